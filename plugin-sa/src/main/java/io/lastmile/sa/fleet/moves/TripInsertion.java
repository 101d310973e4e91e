package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.DurationSegments;
import io.lastmile.sa.fleet.routes.Position;
import io.lastmile.sa.fleet.routes.Routes;

/** Looks for a stop's position together with one more reload. Each that looks good is priced by a scan of its route. */
final class TripInsertion {
    private final FleetModel model;
    private final Routes routes;
    private final BestPosition best;

    TripInsertion(Routes routes, BestPosition best) {
        this.model = routes.model;
        this.routes = routes;
        this.best = best;
    }

    /** A trip of its own, before or after any other; with {@code splitting}, also the ends of a trip cut in two. */
    void scan(int stop, boolean splitting) {
        for (int place = 0; place < model.sites.reloadPlaces; place++) {
            int reload = routes.spareReload(place);
            for (int slot = 0; slot < routes.slots && reload != Position.NONE; slot++) {
                int type = routes.type[slot];
                boolean possible = routes.size[slot] > 0
                        && model.allowed[type][stop]
                        && model.allowed[type][reload]
                        && routes.trips.reloads[slot]
                                < model.vehicles[type].reload().max();
                if (possible) scan(slot, stop, reload, splitting);
            }
        }
    }

    private void scan(int slot, int stop, int reload, boolean splitting) {
        if (splitting) {
            for (int node = routes.start(slot); node != routes.end(slot); node = routes.next[node]) {
                if (node < model.stops) tryPair(slot, node, reload, stop);
                if (routes.next[node] < model.stops) tryPair(slot, node, stop, reload);
            }
            return;
        }
        for (int node = routes.previous[routes.end(slot)]; ; node = routes.previous[routes.trips.head[node]]) {
            tryPair(slot, node, reload, stop);
            if (routes.trips.head[node] == routes.start(slot)) break;
        }
        tryPair(slot, routes.start(slot), stop, reload);
    }

    private void tryPair(int slot, int node, int first, int second) {
        int type = routes.type[slot];
        LegTable cost = model.legs[type].cost;
        int[] site = routes.site;
        double detour = cost.get(site[node], site[first])
                + cost.get(site[first], site[second])
                + cost.get(site[second], site[routes.next[node]])
                - routes.legCost[node];
        double estimate = model.costScale[type] * detour;
        if (estimate < best.delta && model.timed) estimate += routes.warpPrice * addedWarp(slot, node, first, second);
        if (estimate < best.delta) best.offer(estimate, node, first, first, second);
    }

    private double addedWarp(int slot, int node, int first, int second) {
        int type = routes.type[slot];
        DurationSegments durations = routes.durations;
        LegTable legs = model.legs[type].time;
        int stop = Math.min(first, second);
        int reload = routes.site[Math.max(first, second)];
        int from = routes.site[node];
        double time = durations.departure(node);
        if (stop == second) {
            time = Math.max(time + legs.get(from, reload), model.release[stop]) + model.service[type][reload];
            from = reload;
        } else if (node >= model.steps) {
            time = Math.max(model.earliest[from], model.release[stop]);
        }
        time = Math.max(time + legs.get(from, stop), model.earliest[stop]);
        double warp = durations.warpUpTo(node) + Math.max(0, time - model.latest[stop]);
        time = Math.min(time, model.latest[stop]) + model.service[type][stop];
        if (stop == first) time += legs.get(stop, reload) + model.service[type][reload];
        int after = routes.next[node];
        return warp
                + durations.warpFrom(after, time + legs.get(routes.site[second], routes.site[after]))
                - durations.warpUpTo(routes.end(slot));
    }
}
