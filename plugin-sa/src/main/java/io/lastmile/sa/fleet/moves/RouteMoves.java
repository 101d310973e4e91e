package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Seeds;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/**
 * Moves on whole routes and trips, which removing short strings cannot make. They are made whatever they cost, since a
 * ruin may follow that mends them.
 */
public final class RouteMoves {
    private final FleetModel model;
    private final Solution solution;
    private final Ruin ruin;
    private final Seeds seeds;
    private final RandomSource random;
    private final Proposal first;
    private final Proposal second;

    public RouteMoves(Solution solution, Ruin ruin, Seeds seeds, RandomSource random) {
        model = solution.model;
        this.solution = solution;
        this.ruin = ruin;
        this.seeds = seeds;
        this.random = random;
        first = solution.pricing.newProposal();
        second = solution.pricing.newProposal();
    }

    /** The share of all moves that are worth spending on these. */
    public double share() {
        return 0.01 + (model.vehicles.length > 1 ? 0.1 : 0) + (model.hasReloads ? 0.3 : 0);
    }

    /** Makes one around a stop that is served, and may leave jobs held. False where it has changed nothing. */
    public boolean apply(int stop) {
        Route route = solution.routeOf(stop);
        int at = solution.position(stop);
        double choice = random.uniform() * share();
        if (choice < 0.004) {
            if (route.size > 20 && !random.chance(0.1)) return false;
            ruin.removeRoute(route);
            return true;
        }
        if (choice < 0.01) return split(route, at);
        if (model.hasReloads && choice < 0.31) return changeTrips(route, at, stop);
        Vehicle vehicle = model.vehicles[random.below(model.vehicles.length)];
        int other = random.chance(0.5) ? near(stop) : seeds.any();
        if (random.chance(0.5) && solution.used[vehicle.index] < solution.limit[vehicle.index])
            return retype(route, vehicle);
        return solution.slotOf[other] != Solution.OUT && swapVehicles(route, solution.routeOf(other));
    }

    private int near(int stop) {
        int[] near = model.neighbours[stop];
        return near.length == 0 ? stop : near[random.below(Math.min(16, near.length))];
    }

    /** Gives the nodes from one on to a further vehicle. */
    private boolean split(Route route, int at) {
        Route blank = solution.blank[random.below(solution.blank.length)];
        if (at == 1 || !solution.canOpen(blank.vehicle)) return false;
        first.keep(route, at - 1).end();
        second.keep(blank, 0).add(route, at, route.size).end();
        return applyBoth();
    }

    /** The vehicle must be spare. */
    public boolean retype(Route route, Vehicle vehicle) {
        return vehicle != route.vehicle && apply(handOver(first, route, vehicle));
    }

    public boolean swapVehicles(Route route, Route other) {
        if (route.vehicle == other.vehicle) return false;
        handOver(first, route, other.vehicle);
        handOver(second, other, route.vehicle);
        return applyBoth();
    }

    /** A vehicle from another depot may do better to start at another point of the route, or to go the other way round. */
    private Proposal handOver(Proposal proposal, Route route, Vehicle vehicle) {
        proposal.replace(route, vehicle);
        if (random.chance(0.15))
            return proposal.addReversed(route, 1, route.size).end();
        int cut =
                vehicle.type.start() != route.vehicle.type.start() && random.chance(0.4) ? random.below(route.size) : 0;
        return proposal.add(route, cut + 1, route.size).add(route, 1, cut).end();
    }

    /** Adds a reload or drops one; or exchanges or moves trips, or their tails. */
    private boolean changeTrips(Route route, int at, int stop) {
        int reload = model.sites.firstReload + random.below(model.sites.firstParking - model.sites.firstReload);
        int start = tripEnd(route, at, -1);
        int end = tripEnd(route, at, 1);
        int choice = random.below(10);
        if (choice == 0)
            return at < end && apply(first.keep(route, at).add(reload).resume(at + 1));
        if (choice == 1) {
            if (start == 1) return false;
            first.keep(route, start - 2).add(route, start, at);
            return apply((random.chance(0.5) ? first.add(reload) : first).resume(at + 1));
        }
        int other = choice < 6 ? near(stop) : seeds.any();
        if (solution.slotOf[other] == Solution.OUT) return false;
        Route otherRoute = solution.routeOf(other);
        int otherAt = solution.position(other);
        int otherStart = tripEnd(otherRoute, otherAt, -1);
        int otherEnd = tripEnd(otherRoute, otherAt, 1);
        if (route == otherRoute && start == otherStart) return false;
        if (choice < 6) return exchange(route, at + 1, end, otherRoute, otherAt, otherEnd, -1);
        if (choice < 8) return exchange(route, start, end, otherRoute, otherStart, otherEnd, -1);
        int gap = choice == 8 ? otherStart : otherEnd + 1;
        return exchange(route, start, end, otherRoute, gap, gap - 1, reload);
    }

    /** The first or the last node of a trip. */
    private int tripEnd(Route route, int from, int direction) {
        int at = from;
        while (model.sites.isStanding(route.sites[at + direction])) at += direction;
        return at;
    }

    /** Two rows of nodes change places. With a reload, which is -1 for none, the first becomes a trip of its own. */
    private boolean exchange(Route one, int from, int to, Route other, int otherFrom, int otherTo, int reload) {
        if (one != other) {
            first.keep(one, from - 1).add(other, otherFrom, otherTo).resume(to + 1);
            addTrip(second.keep(other, otherFrom - 1), one, from, to, reload).resume(otherTo + 1);
            return applyBoth();
        }
        if (from < otherFrom) {
            first.keep(one, from - 1).add(one, otherFrom, otherTo).add(one, to + 1, otherFrom - 1);
            return apply(addTrip(first, one, from, to, reload).resume(otherTo + 1));
        }
        addTrip(first.keep(one, otherFrom - 1), one, from, to, reload);
        return apply(first.add(one, otherTo + 1, from - 1)
                .add(one, otherFrom, otherTo)
                .resume(to + 1));
    }

    private static Proposal addTrip(Proposal proposal, Route source, int from, int to, int reload) {
        return reload < 0
                ? proposal.add(source, from, to)
                : proposal.add(reload).add(source, from, to).add(reload);
    }

    private boolean apply(Proposal proposal) {
        if (!isSound(proposal)) return false;
        solution.apply(proposal);
        return true;
    }

    private boolean applyBoth() {
        if (!isSound(first) || !isSound(second)) return false;
        solution.apply(first);
        solution.apply(second);
        return true;
    }

    /** No penalty covers a node that the vehicle may not go to, or half a shipment. */
    private boolean isSound(Proposal proposal) {
        return proposal.isAllowed
                && (!model.jobs.hasShipments
                        || solution.pricing.change(proposal, Double.POSITIVE_INFINITY) < Double.POSITIVE_INFINITY);
    }
}
