package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetLegs;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.DurationSegments;
import io.lastmile.sa.fleet.routes.Position;
import io.lastmile.sa.fleet.routes.Routes;

/** Looks for a single stop's position: beside near stops, and at the ends of trips. */
final class StopInsertion {
    private static final int NEAR = 24;
    private static final int ROUTE_ENDS = 10;

    private final FleetModel model;
    private final Routes routes;
    private final RandomSource random;
    private final BestPosition best;
    private final int[] scannedIn;
    private int scans;
    private int stop;

    StopInsertion(Routes routes, BestPosition best, RandomSource random) {
        this.model = routes.model;
        this.routes = routes;
        this.best = best;
        this.random = random;
        scannedIn = new int[routes.next.length];
    }

    void scanAll(int held) {
        stop = held;
        for (int slot = 0; slot < routes.slots; slot++) {
            if (routes.size[slot] == 0) continue;
            double base = loadDelta(slot);
            for (int node = routes.start(slot); base < best.delta && node != routes.end(slot); node = routes.next[node])
                tryAfter(node, slot, base);
        }
    }

    /** {@code gaps} are the nodes after which the ruin left one. */
    void scanNear(int held, StopList gaps) {
        stop = held;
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
            if (base < best.delta) {
                // Next-door neighbours share a position, which the nearer one has tried.
                int before = routes.previous[other];
                if (scannedIn[routes.next[other]] != scans) tryAfter(other, slot, base);
                if (scannedIn[before] != scans) tryAfter(before, slot, base);
                scannedIn[other] = scans;
            }
            if (--left == 0) break;
        }
        scanEnds();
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
        if (!model.allowed[type][stop]) return Double.POSITIVE_INFINITY;
        return routes.overloadPrice * routes.loads.added(slot, type, stop, 1);
    }

    private void tryAfter(int node, int slot, double base) {
        int type = routes.type[slot];
        FleetLegs legs = model.legs[type];
        double detour = legs.costInto.get(stop, routes.site[node])
                + legs.cost.get(stop, routes.site[routes.next[node]])
                - routes.legCost[node];
        double delta = base + model.costScale[type] * detour;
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

    private double timeDelta(int node, int slot, int type) {
        DurationSegments durations = routes.durations;
        double warp = durations.warpWith(type, node, stop) - durations.warpUpTo(routes.end(slot));
        if (model.hasReleases) {
            int head = routes.trips.reloads[slot] > 0 ? routes.trips.head[node] : routes.start(slot);
            if (head != node) warp = Math.max(warp, durations.warpByRelease(type, head, model.release[stop]));
        }
        double delta = routes.warpPrice * warp;
        if (!model.durationCounts || delta >= best.delta) return delta;
        return delta
                + Math.max(
                        0,
                        price(type, durations.durationWith) - price(type, durations.duration(type, routes.end(slot))));
    }

    private double price(int type, double duration) {
        return model.vehicles[type].durationCost(duration) + routes.warpPrice * model.overrun(type, duration);
    }
}
