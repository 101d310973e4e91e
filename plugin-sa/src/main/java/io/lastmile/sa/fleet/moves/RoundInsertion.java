package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.FleetLegs;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.RoundRules;
import io.lastmile.sa.fleet.model.Stay;
import io.lastmile.sa.fleet.model.StayPricing;
import io.lastmile.sa.fleet.routes.Routes;

/** Looks for a stop's position in loops and walks: beside near stops, in a new round, or as a near stop's new anchor. */
final class RoundInsertion {
    private static final int NEAR = 6;
    private static final int NEAR_PARKING = 4;

    /** A loop in which the driver has time to spare is worth a longer way. */
    private static final int NEAR_IDLE = 40;

    private final FleetModel model;
    private final RoundRules rules;
    private final Routes routes;
    private final BestPosition best;
    private final StayPricing pricing;
    private final Stay draft;
    private int stop;

    /**
     * A loop with one stop leaves the driver waiting for the aide, and would never be opened at its true cost. So this
     * share of the waiting is not charged.
     */
    private double idleDiscount;

    /** The distance on foot may be limited, and is then worth keeping for a later stop. This is its price. */
    private double walkCharge;

    RoundInsertion(Routes routes, BestPosition best) {
        model = routes.model;
        rules = model.rounds;
        this.routes = routes;
        this.best = best;
        pricing = new StayPricing(model);
        draft = new Stay(model.hasRounds ? model.stops : 0);
    }

    /** For the insertions of one move. */
    void drawBiases(RandomSource random) {
        idleDiscount = random.chance(0.2) ? 0 : random.uniform();
        walkCharge = !rules.limitsWalking || random.chance(0.25)
                ? 0
                : 1.3 * random.uniform() * model.usualChange / rules.usualWalkDistance;
    }

    void scan(int held, boolean everywhere) {
        stop = held;
        if (rules.anyLoops) scan(model.neighbours[stop], rules.loops, everywhere);
        if (!rules.anyWalks) return;
        scan(rules.neighbours[stop], rules.walks, everywhere);
        for (int parking : rules.parkings[stop]) scanParking(parking, everywhere);
    }

    private void scan(int[] near, boolean[] types, boolean everywhere) {
        for (int rank = 0, left = everywhere ? near.length : NEAR;
                rank < near.length && (left > 0 || (rules.anyLoops && rank < NEAR_IDLE));
                rank++) {
            int head = routes.stays.headOf(near[rank]);
            int slot = routes.route[head];
            if (slot < 0 || !types[routes.type[slot]] || model.jobs.direction[head] != 0) continue;
            if (left-- <= 0 && !waitsForAide(near[rank])) continue;
            double base = loadDelta(slot);
            if (base < best.delta || rules.walkOnly[head]) tryBeside(near[rank], head, base);
        }
    }

    private boolean waitsForAide(int node) {
        Stay stay = routes.stays.at(node);
        return stay != null && stay.idle > 0;
    }

    private double loadDelta(int slot) {
        int type = routes.type[slot];
        return model.allowed[type][stop]
                ? routes.overloadPrice * routes.loads.added(slot, type, stop, 1)
                : Double.POSITIVE_INFINITY;
    }

    private void tryBeside(int other, int head, double base) {
        Stay stay = routes.stays.at(head);
        if (stay == null || (other == head && stay.parking == Stay.AT_STOP)) {
            tryAt(head, 1, true, true, base);
            if (stay != null) tryAt(head, stay.length, true, true, base);
            if (!rules.walkOnly[stop]) tryAt(head, 0, false, true, base);
            return;
        }
        int at = stay.indexOf(other);
        boolean starts = stay.startsWalk(at);
        boolean ends = stay.startsWalk(at + 1);
        tryAt(head, at, starts, false, base);
        tryAt(head, at + 1, false, ends, base);
        if (starts && rules.walks[routes.type[routes.route[head]]]) tryAt(head, at, true, true, base);
    }

    /** Puts the stop into a head's stay, where it may start a walk and end one. */
    private void tryAt(int head, int at, boolean starts, boolean ends, double base) {
        if (rules.limitsWalking && base + priceOfWalking(head, at, starts, ends) >= best.delta) return;
        routes.stays.copy(head, draft);
        draft.insert(at, stop, starts);
        if (at + 1 < draft.length) draft.setStartsWalk(at + 1, ends);
        pricing.price(routes.type[routes.route[head]], draft);
        offer(routes.previous[head], true, base);
    }

    /** What the added way on foot costs at least. Where that way is limited, this alone rules out most positions. */
    private double priceOfWalking(int head, int at, boolean starts, boolean ends) {
        int slot = routes.route[head];
        int type = routes.type[slot];
        Stay stay = routes.stays.at(head);
        boolean movesVan = at == 0 && (stay == null || stay.parking == Stay.AT_STOP);
        if (!rules.walks[type] || movesVan || rules.walkOnly[head] || (stay != null && stay.overload > 0))
            return Double.NEGATIVE_INFINITY;
        int van = routes.site[head];
        double added = rules.detourOnFoot(
                starts || stay == null ? van : stay.stops[at - 1], stop, ends || stay == null ? van : stay.stops[at]);
        double walked = routes.stays.walked[slot];
        return walkCharge * added
                + routes.overloadPrice
                        * (rules.faultOfWalking(type, walked + added) - rules.faultOfWalking(type, walked));
    }

    private void scanParking(int parking, boolean everywhere) {
        for (int type = 0; type < model.types; type++) {
            if (!rules.mayPark(type, parking) || !model.allowed[type][stop]) continue;
            draft.reset(parking, stop);
            pricing.price(type, draft);
            if (draft.cost + routes.overloadPrice * (draft.overload + rules.faultOfWalking(type, draft.walked))
                    >= best.delta) continue;
            if (routes.canOpen(type)) best.offerVehicle(draft);
            for (int slot = 0; slot < routes.slots && everywhere; slot++) {
                if (routes.size[slot] == 0 || routes.type[slot] != type) continue;
                for (int node = routes.start(slot); node != routes.end(slot); node = routes.next[node])
                    offer(node, false, loadDelta(slot));
            }
            if (!everywhere) parkNearNeighbours();
        }
    }

    /** A route's ends are tried too, since the parking place may be its depot. */
    private void parkNearNeighbours() {
        int[] near = rules.neighbours[stop];
        for (int rank = 0, left = NEAR_PARKING, lastSlot = -1; rank < near.length && left > 0; rank++) {
            int head = routes.stays.headOf(near[rank]);
            int slot = routes.route[head];
            if (slot < 0 || routes.type[slot] != draft.type) continue;
            left--;
            double base = loadDelta(slot);
            offer(head, false, base);
            offer(routes.previous[head], false, base);
            if (slot == lastSlot) continue;
            lastSlot = slot;
            offer(routes.start(slot), false, base);
            offer(routes.previous[routes.end(slot)], false, base);
        }
    }

    /** The priced draft goes after a node, and may take the place of the next. */
    private void offer(int before, boolean replaces, double base) {
        int slot = routes.route[before];
        int type = draft.type;
        int old = routes.next[before];
        int after = replaces ? routes.next[old] : old;
        FleetLegs legs = model.legs[type];
        double detour = legs.costInto.get(draft.site(), routes.site[before])
                + legs.cost.get(draft.site(), routes.site[after])
                - routes.legCost[before]
                - (replaces ? routes.legCost[old] : 0);
        double cost = draft.cost;
        double warp = draft.warp;
        double overload = draft.overload;
        double walked = draft.walked;
        double idle = draft.idle;
        Stay replaced = replaces ? routes.stays.at(old) : null;
        if (replaced != null) {
            cost -= replaced.cost;
            warp -= replaced.warp;
            overload -= replaced.overload;
            walked -= replaced.walked;
            idle -= replaced.idle;
        } else if (replaces) {
            overload -= rules.faultOfDriving(type, old);
        }
        overload += rules.faultOfWalking(type, routes.stays.walked[slot] + walked)
                - rules.faultOfWalking(type, routes.stays.walked[slot]);
        double bias = walkCharge * walked - idleDiscount * model.perTime[type] * idle;
        double delta = base + bias + cost + model.costScale[type] * detour + routes.overloadPrice * overload;
        if (delta >= best.delta) return;
        warp += routes.durations.warpWith(type, before, after, draft) - routes.durations.warpUpTo(routes.end(slot));
        delta += routes.warpPrice * warp + (model.durationCounts ? routes.costs.addedByDuration(slot) : 0);
        if (delta < best.delta) best.offer(delta, bias, before, draft, replaces);
    }
}
