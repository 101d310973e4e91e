package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.DurationSegments;
import io.lastmile.sa.fleet.routes.Routes;

/** Greedy insertion with blinks: beside near stops, at the ends of routes, on a new vehicle, or not at all. */
public final class GreedyInsertion {
    private static final int SCAN_ALL_UP_TO = 40;
    private static final int NEAR = 24;
    private static final int ROUTE_ENDS = 10;
    private static final int BLINK_ONE_IN = 100;

    private final FleetModel model;
    private final Routes routes;
    private final RandomSource random;

    /** The nodes after which the ruin left a gap. */
    final StopList gaps;

    /** Below 1 it makes vehicles look cheaper, and above 1 skipping dearer, than they are for one stop alone. */
    double baseFactor = 1;

    double skipFactor = 1;

    private final int[] scannedIn;
    private int scans;
    private int stop;
    private int bestNode;
    private int bestType;
    private double bestDelta;

    public GreedyInsertion(Routes routes, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.random = random;
        scannedIn = new int[routes.next.length];
        gaps = new StopList(2 * model.stops + 2);
    }

    public void insert(int held) {
        find(held);
        if (bestType >= 0) {
            routes.insertAfter(routes.start(routes.open(bestType)), stop);
        } else if (bestNode >= 0) {
            routes.insertAfter(bestNode, stop);
        } else {
            routes.skip(stop, 1);
        }
    }

    /** The cost of the best place for a held stop. */
    double find(int held) {
        stop = held;
        bestNode = -1;
        bestType = -1;
        bestDelta = model.required[stop] ? Double.POSITIVE_INFINITY : skipFactor * model.skipCost[stop];
        if (model.stops <= SCAN_ALL_UP_TO) {
            scanAll();
        } else {
            scanNear();
            scanEnds();
        }
        for (int type = 0; type < model.types; type++) {
            if (routes.canOpen(type) && model.allowed[type][stop]) tryVehicle(type);
        }
        if (bestDelta == Double.POSITIVE_INFINITY) scanAll();
        return bestDelta;
    }

    private void scanAll() {
        for (int slot = 0; slot < routes.slots; slot++) {
            if (routes.size[slot] == 0) continue;
            double base = loadDelta(slot);
            for (int node = routes.start(slot);
                    base < bestDelta && node != routes.end(slot);
                    node = routes.next[node]) {
                tryAfter(node, slot, base);
            }
        }
    }

    private void scanNear() {
        for (int at = 0; at < gaps.size(); at++) {
            int slot = routes.route[gaps.get(at)];
            if (slot >= 0 && routes.size[slot] > 0) tryAfter(gaps.get(at), slot, loadDelta(slot));
        }
        int left = NEAR;
        scans++;
        for (int other : model.neighbours[stop]) {
            int slot = routes.route[other];
            if (slot < 0) continue;
            double base = loadDelta(slot);
            if (base < bestDelta) {
                // Next-door neighbours share a position, which the nearer one has tried.
                int before = routes.previous[other];
                if (scannedIn[routes.next[other]] != scans) tryAfter(other, slot, base);
                if (scannedIn[before] != scans) tryAfter(before, slot, base);
                scannedIn[other] = scans;
            }
            if (--left == 0) return;
        }
    }

    /** The legs from and to a depot are long, and pass stops that are near neither end. */
    private void scanEnds() {
        int slot = random.below(Math.max(1, routes.slots));
        for (int left = Math.min(routes.slots, ROUTE_ENDS); left > 0; left--) {
            if (++slot >= routes.slots) slot = 0;
            if (routes.size[slot] == 0) continue;
            double base = loadDelta(slot);
            if (base >= bestDelta) continue;
            tryAfter(routes.start(slot), slot, base);
            tryAfter(routes.previous[routes.end(slot)], slot, base);
        }
    }

    /** What the stop adds to a route wherever it goes. */
    private double loadDelta(int slot) {
        int type = routes.type[slot];
        if (!model.allowed[type][stop]) return Double.POSITIVE_INFINITY;
        return routes.overloadPrice * (routes.loads.overloadWith(slot, type, stop) - routes.overload[slot]);
    }

    private void tryAfter(int node, int slot, double base) {
        int type = routes.type[slot];
        double detour = model.distanceInto.get(stop, routes.site[node])
                + model.distance.get(stop, routes.site[routes.next[node]])
                - routes.legDistance[node];
        double delta = base + model.perDistance[type] * detour;
        if (delta >= bestDelta) return;
        if (model.timed) {
            DurationSegments durations = routes.durations;
            int end = routes.end(slot);
            delta += routes.warpPrice * (durations.warpWith(type, node, stop) - durations.warp(end));
            if (model.paysTime)
                delta += model.perTime[type] * Math.max(0, durations.endWith - durations.departure(end));
            if (delta >= bestDelta) return;
        }
        if (routes.risks != null) {
            double risk = routes.risks.of(type, routes.start(slot), node, stop);
            delta += routes.riskCost(risk) - routes.riskCost(routes.risk[slot]);
            if (delta >= bestDelta) return;
        }
        if (random.below(BLINK_ONE_IN) == 0) return;
        bestDelta = delta;
        bestNode = node;
    }

    private void tryVehicle(int type) {
        int start = model.start(type);
        int end = model.end(type);
        double base = routes.baseShare * model.baseCost[type];
        double delta = (base > 0 ? baseFactor * base : base)
                + model.perDistance[type] * (model.distanceInto.get(stop, start) + model.distance.get(stop, end));
        if (delta >= bestDelta) return;

        if (model.timed) {
            double begin = Math.max(model.earliest[start] + model.timeInto.get(stop, start), model.earliest[stop]);
            double back = Math.min(begin, model.latest[stop]) + model.service[type][stop] + model.time.get(stop, end);
            delta +=
                    routes.warpPrice * (Math.max(0, begin - model.latest[stop]) + Math.max(0, back - model.latest[end]))
                            + model.perTime[type] * (Math.min(back, model.latest[end]) - model.earliest[start]);
        }
        if (delta < bestDelta && (bestDelta == Double.POSITIVE_INFINITY || random.below(BLINK_ONE_IN) != 0)) {
            bestDelta = delta;
            bestType = type;
        }
    }
}
