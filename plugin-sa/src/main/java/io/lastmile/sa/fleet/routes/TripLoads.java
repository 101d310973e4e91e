package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.LoadTable;

/**
 * The load along linked routes where it also rises. Each node has the peaks before and after it within its trip, so an
 * insertion is checked in constant time. It has no journal: after an undo, the routes that changed are gone through again.
 */
public final class TripLoads {
    private final FleetModel model;
    private final LoadTable loads;
    private final int dimensions;
    private final int[] next;
    private final int[] previous;

    /** By node and dimension, for the leg after the node. */
    private final double[] onBoard;

    private final double[] peakBefore;
    private final double[] peakAfter;

    /** By node: the start or reload that begins its trip, and how many shipments are on board after it. */
    public final int[] head;

    public final int[] openShipments;

    /** By route slot. */
    public final int[] reloads;

    TripLoads(FleetModel model, int[] next, int[] previous, int slots) {
        this.model = model;
        this.next = next;
        this.previous = previous;
        loads = model.loads;
        dimensions = loads.dimensions;
        int nodes = loads.varies ? next.length : 0;
        onBoard = new double[nodes * dimensions];
        peakBefore = new double[nodes * dimensions];
        peakAfter = new double[nodes * dimensions];
        head = new int[nodes];
        openShipments = new int[nodes];
        reloads = new int[slots];
    }

    /** Gives the overload of all the route's trips. */
    double update(int slot, int type, int start, int end) {
        if (model.jobs.hasShipments || model.steps > model.stops) markTrips(slot, start);
        double overload = 0;
        for (int d = 0; d < loads.given; d++) {
            double shipped = 0;
            for (int first = start; first != end; ) {
                double load = shipped;
                for (int node = next[first]; node < model.stops; node = next[node])
                    load += loads.delivered[node * dimensions + d];
                double peak = load;
                onBoard[first * dimensions + d] = load;
                peakBefore[first * dimensions + d] = load;
                int last = first;
                for (int node = next[first]; node < model.stops; last = node, node = next[node]) {
                    int at = node * dimensions + d;
                    shipped += loads.shipped[at];
                    load += loads.collected[at] + loads.shipped[at] - loads.delivered[at];
                    if (load > peak) peak = load;
                    onBoard[at] = load;
                    peakBefore[at] = peak;
                }
                markPeaksAfter(first, last, d);
                overload += loads.overload(type, d, peak);
                first = next[last];
            }
        }
        return overload;
    }

    private void markTrips(int slot, int start) {
        int trip = start;
        int open = 0;
        reloads[slot] = 0;
        head[start] = start;
        openShipments[start] = 0;
        for (int node = next[start]; node < model.steps; node = next[node]) {
            if (node >= model.stops) {
                trip = node;
                reloads[slot]++;
            }
            open += model.jobs.direction[node];
            head[node] = trip;
            openShipments[node] = open;
        }
    }

    private void markPeaksAfter(int first, int last, int d) {
        double peak = 0;
        for (int node = last; ; node = previous[node]) {
            int at = node * dimensions + d;
            if (onBoard[at] > peak) peak = onBoard[at];
            peakAfter[at] = peak;
            if (node == first) return;
        }
    }

    /** The overload that a stop adds after a node. */
    public double added(int type, int node, int stop) {
        double added = 0;
        for (int d = 0; d < loads.given; d++) {
            double before = peakBefore[node * dimensions + d];
            double after = peakAfter[node * dimensions + d];
            double first = before + loads.delivered[stop * dimensions + d];
            double second = after + loads.collected[stop * dimensions + d];
            double excess = loads.overload(type, d, first > second ? first : second);
            if (excess > 0) added += excess - loads.overload(type, d, before > after ? before : after);
        }
        return added;
    }

    /** The overload that a shipment adds by being on board after a node. */
    public double addedByShipment(int type, int node, int pickup) {
        double added = 0;
        for (int d = 0; d < loads.given; d++) {
            int at = node * dimensions + d;
            double excess = loads.overload(type, d, onBoard[at] + loads.shipped[pickup * dimensions + d]);
            if (excess > 0)
                added += Math.max(0, excess - loads.overload(type, d, Math.max(peakBefore[at], peakAfter[at])));
        }
        return added;
    }
}
