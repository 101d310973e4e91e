package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.Splices;

/** Moves on whole routes and long parts of them, which removing short strings cannot make. */
public final class RouteMoves {
    private static final int NEAR = 16;
    private static final int TRIES = 16;
    private static final int SMALL = 40;
    private static final double EXCHANGE_SHARE = 0.55;
    private static final double ROUND_SHARE = 0.5;

    private final FleetModel model;
    private final Routes routes;
    private final Splices splices;
    private final StringRemoval ruin;
    private final RandomSource random;
    private final Rebuilding rebuilding;
    private final TripMoves tripMoves;
    private final SegmentExchange exchange;
    private final RoundMoves roundMoves;

    private final int[] first;
    private final int[] second;

    public RouteMoves(Routes routes, StringRemoval ruin, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        splices = new Splices(routes);
        this.ruin = ruin;
        this.random = random;
        rebuilding = new Rebuilding(routes);
        exchange = new SegmentExchange(routes, random);
        roundMoves = new RoundMoves(routes, random);
        tripMoves = new TripMoves(routes, ruin, rebuilding, random);
        first = new int[model.steps];
        second = new int[model.steps];
    }

    /** Tries one move; false where it cannot be made, or will clearly cost more than the limit. */
    public boolean apply(double limit) {
        int seed = routes.seeds.next();
        if (model.hasRounds && random.chance(ROUND_SHARE)) return roundMoves.apply(seed);
        int stop = routes.stays.headOf(seed);
        int[] near = model.neighbours[stop];
        int other = near.length == 0 ? stop : near[random.below(Math.min(NEAR, near.length))];
        if (routes.route[stop] < 0) return false;
        if (model.steps > model.stops && random.chance(0.5)) return tripMoves.apply(stop, other, limit);
        int choice = random.below(model.stops <= SMALL ? 60 : 200);
        if (choice < 2) return dissolve(routes.route[stop], limit);
        if (choice < 5) return split(stop);
        if (choice < 20 && model.types > 1) return changeType(stop, limit);
        // Most of these fail at once, which takes less time than to start a move.
        for (int left = TRIES; left > 0 && near.length > 0; left--) {
            boolean made = join(stop, near[random.below(Math.min(NEAR, near.length))], limit);
            if (made || routes.isChanged()) return made;
        }
        return false;
    }

    private boolean join(int stop, int other, double limit) {
        int slot = routes.route[stop];
        int otherSlot = routes.route[other];
        if (otherSlot < 0) return false;
        if (!model.jobs.hasShipments && random.chance(EXCHANGE_SHARE))
            return exchange.apply(
                    stop,
                    other,
                    limit
                            - routes.cost
                            + routes.costs.penalty(slot)
                            + (slot == otherSlot ? 0 : routes.costs.penalty(otherSlot)));
        return slot == otherSlot ? reverse(stop, other, limit) : swapTails(stop, other, limit);
    }

    private boolean dissolve(int slot, double limit) {
        if (routes.size[slot] > 20 && !random.chance(0.1)) return false;
        ruin.begin();
        ruin.removeRoute(slot);
        return ruin.recreate(limit);
    }

    /** Gives the stops from this one on to a new vehicle. */
    private boolean split(int stop) {
        int type = random.below(model.types);
        if (!routes.canOpen(type) || routes.previous[stop] >= model.steps || carriesShipment(routes.previous[stop]))
            return false;
        int length = copy(stop, routes.next, first, 0);
        int before = routes.previous[stop];
        rebuilding.cut(before < model.stops ? stop : before);
        return add(type, first, length);
    }

    private boolean carriesShipment(int node) {
        return model.jobs.hasShipments && routes.trips.openShipments[node] > 0;
    }

    /** Gives a route a spare vehicle of another type, or another route's; half the time it is then repaired. */
    private boolean changeType(int stop, double limit) {
        int slot = routes.route[stop];
        int oldType = routes.type[slot];
        int otherSlot = random.chance(0.5) ? routes.route[routes.seeds.any(random)] : -1;
        int type = otherSlot >= 0 ? routes.type[otherSlot] : random.below(model.types);
        if (type == oldType || (otherSlot < 0 && routes.used[type] >= routes.limit[type])) return false;
        int length = take(slot, first);
        if (otherSlot >= 0 && !add(oldType, second, take(otherSlot, second))) return false;
        if (random.chance(0.2)) Rebuilding.flip(first, 0, length - 1);
        if (!add(type, first, length)) return false;

        if (routes.cost <= limit || random.chance(0.5)) return true;
        ruin.begin();
        ruin.ruinAround(stop);
        return ruin.recreate(limit);
    }

    /** 2-opt: reverses the stops between two, which makes them adjacent. */
    private boolean reverse(int stop, int other, double limit) {
        int slot = routes.route[stop];
        int type = routes.type[slot];
        boolean behind = random.chance(0.5);
        int[] side = behind ? routes.next : routes.previous;
        LegTable cost = model.legs[type].cost;
        double change = cost.get(stop, other)
                + cost.get(routes.site[side[stop]], routes.site[side[other]])
                - routes.legCost[behind ? stop : side[stop]]
                - routes.legCost[behind ? other : side[other]];
        if (side[stop] == other || side[other] == stop || isHopeless(slot, slot, model.costScale[type] * change, limit))
            return false;
        int length = take(slot, first);
        int low = 0;
        while (first[low] != stop && first[low] != other) low++;
        int high = low + 1;
        while (first[high] != stop && first[high] != other) high++;
        Rebuilding.flip(first, behind ? low + 1 : low, behind ? high : high - 1);
        return add(type, first, length);
    }

    /** 2-opt*: goes on from a stop with the other's tail, or with its head backwards. */
    private boolean swapTails(int stop, int other, double limit) {
        int slot = routes.route[stop];
        int otherSlot = routes.route[other];
        int type = routes.type[slot];
        int otherType = routes.type[otherSlot];
        boolean backwards = random.chance(model.timed ? 0.1 : 0.5);
        int after = routes.next[stop];
        int loose = backwards ? routes.next[other] : routes.previous[other];
        if (carriesShipment(stop) || carriesShipment(backwards ? other : loose)) return false;
        if (type == otherType && (after < model.steps || loose < model.steps)) {
            LegTable cost = model.legs[type].cost;
            double change = model.costScale[type]
                    * (cost.get(stop, other)
                            + cost.get(routes.site[loose], routes.site[after])
                            - routes.legCost[stop]
                            - routes.legCost[backwards ? other : loose]);
            if (model.timed && !backwards) {
                change += routes.warpPrice
                        * (routes.durations.warpOver(type, stop, other)
                                + routes.durations.warpOver(type, loose, after));
            }
            if (isHopeless(slot, otherSlot, change, limit)) return false;
            if (!model.loads.varies
                    && isHopeless(
                            slot,
                            otherSlot,
                            change + routes.overloadPrice * overloadAfterSwap(stop, other, backwards),
                            limit)) return false;
        }
        if (!backwards && type == otherType && after < model.stops && loose < model.stops) {
            splices.swapTails(stop, loose);
            return true;
        }
        int head = copy(stop, routes.previous, first, 0);
        Rebuilding.flip(first, 0, head - 1);
        int length = copy(other, backwards ? routes.previous : routes.next, first, head);
        int otherHead = backwards ? copy(after, routes.next, second, 0) : copy(loose, routes.previous, second, 0);
        Rebuilding.flip(second, 0, otherHead - 1);
        int otherLength = copy(backwards ? loose : after, routes.next, second, otherHead);
        rebuilding.dissolve(slot);
        rebuilding.dissolve(otherSlot);
        return add(type, first, length) && add(otherType, second, otherLength);
    }

    /** In the first load dimension. */
    private double overloadAfterSwap(int stop, int other, boolean backwards) {
        int dimensions = model.loads.dimensions;
        int slot = routes.route[stop];
        double moved =
                loadFrom(other, backwards ? routes.previous : routes.next) - loadFrom(routes.next[stop], routes.next);
        return model.loads.overload(routes.type[slot], 0, routes.loads.totals[slot * dimensions] + moved)
                + model.loads.overload(
                        routes.type[slot], 0, routes.loads.totals[routes.route[other] * dimensions] - moved);
    }

    private double loadFrom(int first, int[] onward) {
        double load = 0;
        for (int node = first; node < model.stops; node = onward[node])
            load += routes.loads.delivered[node * model.loads.dimensions];
        return load;
    }

    private boolean isHopeless(int slot, int otherSlot, double change, double limit) {
        return routes.cost
                        + change
                        - routes.costs.penalty(slot)
                        - (slot == otherSlot ? 0 : routes.costs.penalty(otherSlot))
                > limit;
    }

    /** Copies the stops from a node to the end of its route, either way; returns the new length. */
    private int copy(int from, int[] onward, int[] into, int length) {
        int at = length;
        for (int node = from; node < model.steps; node = onward[node]) into[at++] = node;
        return at;
    }

    private int take(int slot, int[] into) {
        int length = copy(routes.next[routes.start(slot)], routes.next, into, 0);
        rebuilding.dissolve(slot);
        return length;
    }

    private boolean add(int type, int[] stops, int length) {
        return rebuilding.add(type, stops, length);
    }
}
