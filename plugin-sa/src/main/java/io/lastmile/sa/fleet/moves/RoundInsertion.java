package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Cheapest;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.pricing.Stay;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.RoundRules;
import org.jspecify.annotations.Nullable;

/** Offers a stop's positions in loops and walks: beside near stops, in a new round, or as a near stop's new anchor. */
final class RoundInsertion {
    private static final int NEAR = 6;
    private static final int NEAR_PARKING = 4;

    /** A loop in which the driver has time to spare is worth a longer way. */
    private static final int NEAR_IDLE = 40;

    private final FleetModel model;
    private final RoundRules rules;
    private final Solution solution;
    private final Cheapest cheapest;
    private final Proposal proposal;
    private final Stay draft;
    private int stop;

    /**
     * A loop with one stop leaves the driver waiting for the aide, and would never be opened at its true cost. So this
     * share of the waiting is not charged.
     */
    private double idleDiscount;

    /** The distance on foot may be limited, and is then worth keeping for a later stop. This is its price. */
    private double walkCharge;

    RoundInsertion(Solution solution, Cheapest cheapest) {
        model = solution.model;
        rules = model.rounds;
        this.solution = solution;
        this.cheapest = cheapest;
        proposal = solution.pricing.newProposal();
        draft = new Stay(model.hasRounds ? model.stops : 0);
    }

    /** For the insertions of one move. */
    void drawBiases(RandomSource random) {
        idleDiscount = random.chance(0.2) ? 0 : random.uniform();
        walkCharge = !rules.limitsWalking || random.chance(0.25)
                ? 0
                : 1.3 * random.uniform() * model.usual.cost / rules.usualWalkDistance;
    }

    void offer(int held, boolean everywhere) {
        stop = held;
        if (rules.anyLoops) offerNear(model.neighbours[stop], true, everywhere);
        if (!rules.anyWalks) return;
        offerNear(rules.neighbours[stop], false, everywhere);
        for (int parking : rules.parkings[stop]) offerParking(parking, everywhere);
    }

    private void offerNear(int[] near, boolean loops, boolean everywhere) {
        int left = everywhere ? near.length : NEAR;
        for (int rank = 0; rank < near.length && (left > 0 || (loops && rank < NEAR_IDLE)); rank++) {
            int other = near[rank];
            if (solution.slotOf[other] == Solution.OUT || model.jobs.direction[other] != 0) continue;
            Route route = solution.routeOf(other);
            if (!route.vehicle.hasRounds || route.vehicle.loops() != loops) continue;
            int node = solution.position(other);
            Stay stay = route.stay(node);
            if (left-- <= 0 && (stay == null || stay.idle == 0)) continue;
            if (route.vehicle.allows(stop)) tryBeside(other, route, node, stay);
        }
    }

    private void tryBeside(int other, Route route, int node, @Nullable Stay stay) {
        if (stay == null || other == stay.site()) {
            tryAt(route, node, 1, true, true);
            if (stay != null) tryAt(route, node, stay.length, true, true);
            if (!rules.walkOnly[stop]) tryAt(route, node, 0, false, true);
            return;
        }
        int at = stay.indexOf(other);
        boolean starts = stay.startsWalk(at);
        tryAt(route, node, at, starts, false);
        tryAt(route, node, at + 1, false, stay.startsWalk(at + 1));
        if (starts && route.vehicle.walks()) tryAt(route, node, at, true, true);
    }

    /** Puts the stop into a node's stay, where it may start a walk and end one. */
    private void tryAt(Route route, int node, int at, boolean starts, boolean ends) {
        if (rules.limitsWalking && priceOfWalking(route, node, at, starts, ends) >= cheapest.change) return;
        draft.setStops(route, node);
        draft.insert(at, stop, starts);
        if (at + 1 < draft.length) draft.setStartsWalk(at + 1, ends);
        offerDraft(route, node - 1, node + 1);
    }

    /** What the added way on foot costs at least. Where that way is limited, this alone rules out most positions. */
    private double priceOfWalking(Route route, int node, int at, boolean starts, boolean ends) {
        Stay stay = route.stay(node);
        int van = route.sites[node];
        boolean movesVan = at == 0 && van < model.stops;
        if (!route.vehicle.walks() || movesVan) return Double.NEGATIVE_INFINITY;
        double added = rules.detourOnFoot(
                starts || stay == null ? van : stay.stops[at - 1], stop, ends || stay == null ? van : stay.stops[at]);
        double fault = rules.faultOfWalking(route.vehicle, route.walked() + added) - route.overload();
        return walkCharge * added + solution.pricing.overloadPrice(route) * fault;
    }

    private void offerParking(int parking, boolean everywhere) {
        draft.reset(parking, stop);
        for (Route blank : solution.blank) {
            if (solution.canOpen(blank.vehicle)) tryParking(blank, 0);
        }
        for (int slot = 0; slot < solution.slots && everywhere; slot++) {
            Route route = solution.routes[slot];
            for (int after = 0; after <= route.size && route.size > 0; after++) tryParking(route, after);
        }
        int[] near = rules.neighbours[stop];
        for (int rank = 0, left = NEAR_PARKING, lastSlot = Solution.OUT;
                rank < near.length && left > 0 && !everywhere;
                rank++) {
            if (solution.slotOf[near[rank]] == Solution.OUT) continue;
            Route route = solution.routeOf(near[rank]);
            left--;
            tryParking(route, solution.position(near[rank]));
            tryParking(route, solution.position(near[rank]) - 1);
            if (route.slot == lastSlot) continue;
            // The parking place may be the route's depot.
            lastSlot = route.slot;
            tryParking(route, 0);
            tryParking(route, route.size);
        }
    }

    private void tryParking(Route route, int after) {
        if (!route.vehicle.allows(draft.parking)) return;
        double walked = rules.detourOnFoot(draft.parking, stop, draft.parking);
        double fault = rules.faultOfWalking(route.vehicle, route.walked() + walked) - route.overload();
        if (fault <= 0 || solution.pricing.overloadPrice(route) * fault < cheapest.change)
            offerDraft(route, after, after + 1);
    }

    /** The draft takes the place of the nodes between two positions, which are one or none. */
    private void offerDraft(Route route, int before, int after) {
        proposal.keep(route, before).add(draft).resume(after);
        Stay replaced = after - before > 1 ? route.stay(before + 1) : null;
        double walked = draft.walked - (replaced == null ? 0 : replaced.walked);
        double idle = draft.idle - (replaced == null ? 0 : replaced.idle);
        cheapest.offer(proposal, walkCharge * walked - idleDiscount * route.vehicle.type.perTime() * idle);
    }
}
