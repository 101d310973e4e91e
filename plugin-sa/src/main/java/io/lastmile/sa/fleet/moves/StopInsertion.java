package io.lastmile.sa.fleet.moves;

import io.lastmile.api.Feature;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetLegs;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.DurationSegments;
import io.lastmile.sa.fleet.routes.Position;
import io.lastmile.sa.fleet.routes.Routes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Looks for a single stop's position: beside near stops, and at the ends of trips. */
final class StopInsertion {
    private static final int NEAR = 30;
    private static final int ROUTE_ENDS = 4;

    /** The shortlist has the positions on both sides of so many neighbours, and those after so many. */
    private static final int LISTED_BOTH_SIDES = 10;

    private static final int LISTED_AFTER = 20;
    private static final int LISTED_GAPS = 40;

    private final FleetModel model;
    private final Routes routes;
    private final RandomSource random;
    private final BestPosition best;
    private int stop;

    /** Whether one sum per route is all that its load needs, and every type may serve every stop. */
    private final boolean hasPlainLoads;

    private final Shortlist shortlist;

    private double demand;
    private double overloadPrice;

    StopInsertion(Routes routes, BestPosition best, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.best = best;
        this.random = random;
        shortlist = new Shortlist(routes);

        hasPlainLoads = model.loads.dimensions == 1
                && !model.loads.varies
                && !model.fleet.features().contains(Feature.WALKS)
                && Arrays.stream(model.allowed)
                        .allMatch(own -> IntStream.range(0, model.stops).allMatch(any -> own[any]));
    }

    private void begin(int held) {
        stop = held;
        demand = model.loads.delivered[held];
        overloadPrice = routes.overloadPrice * model.loads.weight[0];
    }

    void scanAll(int held) {
        begin(held);
        for (int slot = 0; slot < routes.slots; slot++) {
            if (routes.size[slot] == 0) continue;
            double base = loadDelta(slot);
            for (int node = routes.start(slot); base < best.delta && node != routes.end(slot); node = routes.next[node])
                tryAfter(node, slot, base);
        }
    }

    /** {@code gaps} are the nodes after which the ruin left one. */
    void scanNear(int held, StopList gaps) {
        begin(held);
        if (model.hasOneMatrix) {
            scanShortlist(gaps);
            return;
        }
        scanNeighbours();
        for (int at = 0; at < gaps.size(); at++) {
            int slot = routes.route[gaps.get(at)];
            if (slot >= 0 && routes.size[slot] > 0) tryAfter(gaps.get(at), slot, loadDelta(slot));
        }
        scanEnds();
    }

    private void scanShortlist(StopList gaps) {
        shortlist.clear();
        shortlist.addBeside(model.neighbours[stop], LISTED_BOTH_SIDES, LISTED_AFTER);
        for (int at = Math.min(gaps.size(), LISTED_GAPS) - 1; at >= 0; at--) shortlist.add(gaps.get(at));
        int slot = random.below(Math.max(1, routes.slots));
        for (int left = Math.min(routes.slots, ROUTE_ENDS); left > 0; left--) {
            if (++slot >= routes.slots) slot = 0;
            shortlist.add(routes.start(slot));
            int last = routes.previous[routes.end(slot)];
            shortlist.add(last);
            for (int more = routes.size[slot] == 0 ? 0 : routes.trips.reloads[slot];
                    more > 0 && shortlist.room() > 2 * ROUTE_ENDS + 2;
                    more--) {
                shortlist.add(routes.trips.head[last]);
                last = routes.previous[routes.trips.head[last]];
                shortlist.add(last);
            }
        }

        shortlist.rank(stop);
        for (int node = shortlist.first(); shortlist.estimate() < best.delta; node = shortlist.first()) {
            double estimate = shortlist.estimate();
            slot = routes.route[node];
            if (slot >= 0 && routes.size[slot] > 0) tryAfter(node, slot, loadDelta(slot));
            if (best.hasTriedEnough() || best.delta <= estimate + 3e-4 * (Math.abs(estimate) + model.usualCost)) return;
            shortlist.dropFirst();
        }
    }

    /**
     * Tries the legs at the nearest stops. A leg is met first at its nearer end, so its detour is at least twice the
     * way to that end, less the leg. That rules out most legs without a look at the tables.
     */
    private void scanNeighbours() {
        int[] near = model.neighbours[stop];
        float[] ways = model.neighbourCosts[stop];
        int[] route = routes.route;
        double[] legCost = routes.legCost;
        double reach = best.delta * model.perCost;
        for (int rank = 0, left = NEAR; rank < near.length && left > 0; rank++) {
            int other = near[rank];
            int slot = route[other];
            if (slot < 0) continue;
            left--;
            int before = routes.previous[other];
            double shortest = 2 * ways[rank] - reach;
            if (legCost[other] <= shortest && legCost[before] <= shortest) continue;
            double base = loadDelta(slot);
            if (base >= best.delta) continue;
            shortest += base * model.perCost;
            if (legCost[other] > shortest) tryAfter(other, slot, base);
            if (legCost[before] > shortest) tryAfter(before, slot, base);
            reach = best.delta * model.perCost;
        }
    }

    /** The legs from and to a depot are long, and pass stops that are near neither end. */
    private void scanEnds() {
        int slot = random.below(Math.max(1, routes.slots));
        for (int left = Math.min(routes.slots, ROUTE_ENDS); left > 0; left--) {
            if (++slot >= routes.slots) slot = 0;
            if (routes.size[slot] == 0) continue;
            double base = loadDelta(slot);
            if (base >= best.delta) continue;
            tryAfter(routes.start(slot), slot, base);
            int last = routes.previous[routes.end(slot)];
            tryAfter(last, slot, base);
            for (int more = routes.trips.reloads[slot]; more > 0; more--) {
                int reload = routes.trips.head[last];
                last = routes.previous[reload];
                tryAfter(reload, slot, base);
                tryAfter(last, slot, base);
            }
        }
    }

    /** What the stop adds to a route wherever it goes. */
    private double loadDelta(int slot) {
        int type = routes.type[slot];
        if (hasPlainLoads) {
            double excess = routes.loads.totals[slot] + demand - model.loads.capacity[type];
            return excess <= 0 ? 0 : overloadPrice * (excess < demand ? excess : demand);
        }
        if (!model.allowed[type][stop]) return Double.POSITIVE_INFINITY;
        return routes.overloadPrice * (routes.loads.added(slot, type, stop, 1) + (model.rounds.walkOnly[stop] ? 1 : 0));
    }

    private void tryAfter(int node, int slot, double base) {
        int type = routes.type[slot];
        FleetLegs legs = model.legs[type];
        double detour = legs.costInto.get(stop, routes.site[node])
                + legs.cost.get(stop, routes.site[routes.next[node]])
                - routes.legCost[node];
        double delta = base + model.costScale[type] * detour;
        if (model.countsGaps) delta += routes.warpPrice * model.usualTime * addedGaps(legs, node);
        if (delta >= best.delta) return;
        if (model.loads.varies) {
            delta += routes.overloadPrice * routes.trips.added(type, node, stop);
            if (delta >= best.delta) return;
        }
        if (model.timed) {
            delta += timeDelta(node, slot, type);
            if (delta >= best.delta) return;
        }
        best.offer(delta, node, stop, Position.NONE, Position.NONE);
    }

    private int addedGaps(FleetLegs legs, int node) {
        return legs.gaps(legs.costInto.get(stop, routes.site[node]))
                + legs.gaps(legs.cost.get(stop, routes.site[routes.next[node]]))
                - legs.gaps(routes.legCost[node]);
    }

    private double timeDelta(int node, int slot, int type) {
        DurationSegments durations = routes.durations;
        double warp = durations.warpWith(type, node, stop) - durations.warpUpTo(routes.end(slot));
        if (model.hasReleases) {
            int head = routes.trips.reloads[slot] > 0 ? routes.trips.head[node] : routes.start(slot);
            if (head != node) warp = Math.max(warp, durations.warpByRelease(type, head, model.release[stop]));
        }
        double delta = routes.warpPrice * warp;
        if (!model.durationCounts || delta >= best.delta) return delta;
        return delta + Math.max(0, routes.costs.addedByDuration(slot));
    }
}
