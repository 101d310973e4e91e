package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetLegs;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.DurationSegments;
import io.lastmile.sa.fleet.routes.Routes;

/** Looks for a shipment's two positions. From each place for the pickup it drives on, until the delivery cannot pay any more. */
final class ShipmentInsertion {
    private static final int ALL_ROUTES_UP_TO = 20;
    private static final int NEAR = 25;

    private final FleetModel model;
    private final Routes routes;
    private final DurationSegments durations;
    private final BestPosition best;
    private final int[] scannedIn;
    private int scans;
    private int pickup;
    private int delivery;

    /** Whether to prune as if the triangle inequality held, so that one more stop never shortens a route. */
    private boolean pruning;

    ShipmentInsertion(Routes routes, BestPosition best) {
        this.model = routes.model;
        this.routes = routes;
        this.best = best;
        durations = routes.durations;
        scannedIn = new int[model.maxRoutes + 1];
    }

    void scan(int held, StopList gaps, boolean everywhere) {
        pickup = held;
        delivery = model.jobs.partner(held);
        pruning = !everywhere;
        scans++;
        for (int at = 0; at < gaps.size(); at++) scanOnce(routes.route[gaps.get(at)]);
        boolean all = everywhere || routes.used[model.types] <= ALL_ROUTES_UP_TO;
        // Near routes come first, since a good position cuts the scan of the others short.
        for (int rank = 0; rank < Math.min(all ? 3 : NEAR, model.neighbours[pickup].length); rank++) {
            scanOnce(routes.route[model.neighbours[pickup][rank]]);
            scanOnce(routes.route[model.neighbours[delivery][rank]]);
        }
        for (int slot = 0; slot < routes.slots && all; slot++) scanOnce(slot);
    }

    private void scanOnce(int slot) {
        if (slot < 0 || routes.size[slot] == 0 || scannedIn[slot] == scans) return;
        scannedIn[slot] = scans;
        int type = routes.type[slot];
        if (!model.allowed[type][pickup] || !model.allowed[type][delivery]) return;
        FleetLegs legs = model.legs[type];
        int end = routes.end(slot);
        double warpNow = model.timed ? durations.warpUpTo(end) : 0;
        double base = routes.overloadPrice * routes.loads.added(slot, type, pickup, 2) - routes.warpPrice * warpNow;
        for (int node = routes.start(slot); node != end; node = routes.next[node]) {
            double detour = legs.costInto.get(pickup, routes.site[node])
                    + legs.cost.get(pickup, routes.site[routes.next[node]])
                    - routes.legCost[node];
            double added = model.costScale[type] * detour;
            if (pruning) {
                if (model.timed
                        && base + routes.warpPrice * (durations.departure(node) - model.latest[pickup]) >= best.delta)
                    return;
                if (added >= best.delta) continue;
                if (model.timed
                        && base + added + routes.warpPrice * durations.warpWith(type, node, pickup) >= best.delta)
                    continue;
            }
            scanDeliveries(type, node, base + added);
        }
    }

    /** With the pickup after {@code first}, at this price but for time and load. */
    private void scanDeliveries(int type, int first, double price) {
        FleetLegs legs = model.legs[type];
        double time = model.timed ? durations.departure(first) : 0;
        double warp = model.timed ? durations.warpUpTo(first) : 0;
        double overload = 0;
        int from = routes.site[first];
        for (int node = pickup, gap = first; node < model.steps; node = routes.next[gap], gap = node) {
            int site = routes.site[node];
            int after = routes.next[gap];
            if (model.timed) {
                time += legs.time.get(from, site);
                if (time < durations.opens(node)) time = durations.opens(node);
                if (time > model.latest[site]) {
                    warp += time - model.latest[site];
                    time = model.latest[site];
                }
                time += model.service[type][site];
            }
            from = site;
            double here = routes.trips.addedByShipment(type, gap, pickup);
            if (here > overload) overload = here;
            double sure = price + routes.overloadPrice * overload + routes.warpPrice * warp;
            if (pruning
                    && sure + (time > model.latest[delivery] ? routes.warpPrice * (time - model.latest[delivery]) : 0)
                            >= best.delta) return;
            double replaced = node == pickup ? legs.cost.get(pickup, routes.site[after]) : routes.legCost[node];
            double delta = sure
                    + model.costScale[type]
                            * (legs.costInto.get(delivery, site)
                                    + legs.cost.get(delivery, routes.site[after])
                                    - replaced);
            if (delta < best.delta && model.timed)
                delta += routes.warpPrice * warpFromDelivery(type, site, time, after);
            if (delta < best.delta) best.offer(delta, first, pickup, node, delivery);
        }
    }

    private double warpFromDelivery(int type, int from, double departure, int after) {
        FleetLegs legs = model.legs[type];
        double time = departure + legs.timeInto.get(delivery, from);
        if (time < model.earliest[delivery]) time = model.earliest[delivery];
        double late = time > model.latest[delivery] ? time - model.latest[delivery] : 0;
        return late
                + durations.warpFrom(
                        after,
                        time - late + model.service[type][delivery] + legs.time.get(delivery, routes.site[after]));
    }
}
