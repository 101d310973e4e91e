package io.lastmile.colgen.graph;

import java.util.Arrays;

/** A graph's pairs of pickup and delivery, and the quickest ways between its nodes, which need not be the direct arcs. */
public final class Shipments {
    private final int[] pickups;
    private final int[] deliveries;
    private final int[] shipmentAt;
    private final int nodes;

    /** As {@code from * nodes + to}, from the start of one service to that of another, without waiting. */
    private final double[] quickest;

    private final PathGraph graph;

    /** The graph must have its times. Takes time cubic in its stops (Floyd and Warshall). */
    public Shipments(PathGraph graph, int[] pickups, int[] deliveries) {
        this.graph = graph;
        this.pickups = pickups;
        this.deliveries = deliveries;
        nodes = graph.stops + 1;
        shipmentAt = new int[nodes];
        Arrays.fill(shipmentAt, -1);
        for (int shipment = 0; shipment < pickups.length; shipment++) {
            shipmentAt[pickups[shipment]] = shipment;
            shipmentAt[deliveries[shipment]] = shipment;
        }
        quickest = new double[nodes * nodes];
        // Slightly less, since the same legs may be summed in another order.
        Arrays.setAll(
                quickest, arc -> arc / nodes == arc % nodes ? 0 : graph.time(arc / nodes, arc % nodes) * (1 - 1e-12));
        for (int via = 0; via < graph.stops; via++) {
            for (int from = 0; from < nodes; from++) {
                double first = quickest[from * nodes + via];
                for (int to = 0; to < nodes; to++)
                    quickest[from * nodes + to] =
                            Math.min(quickest[from * nodes + to], first + quickest[via * nodes + to]);
            }
        }
    }

    int count() {
        return pickups.length;
    }

    /** The shipment that a node belongs to, or -1. */
    public int at(int node) {
        return shipmentAt[node];
    }

    /** The stop at which a path in this direction meets a shipment first. */
    public int first(int shipment, boolean forward) {
        return forward ? pickups[shipment] : deliveries[shipment];
    }

    public double quickest(int from, int to, boolean forward) {
        return quickest[forward ? from * nodes + to : to * nodes + from];
    }

    /** Whether there is time for an arc together with the other stops of its ends' shipments (Dumas, Desrosiers and Soumis 1991). */
    boolean allows(int from, int to) {
        int earlier = partner(from, false);
        int later = partner(to, true);
        if (earlier == to
                || (from == graph.stops && partner(to, false) >= 0)
                || (to == graph.stops && partner(from, true) >= 0)) return false;
        boolean paired = partner(from, true) == to;
        int[] before = {earlier, paired ? -1 : partner(to, false)};
        int[] after = {later, paired ? -1 : partner(from, true)};
        for (int order = 0; order < 4; order++) {
            if (hasTime(
                    from,
                    to,
                    before[order & 1],
                    before[1 - (order & 1)],
                    from,
                    to,
                    after[order / 2],
                    after[1 - order / 2],
                    graph.stops)) return true;
        }
        return false;
    }

    /** The other stop of a node's shipment where it comes after (or before) the node; else -1. */
    private int partner(int node, boolean after) {
        int shipment = shipmentAt[node];
        return shipment >= 0 && first(shipment, after) == node ? first(shipment, !after) : -1;
    }

    private boolean hasTime(int from, int to, int... sequence) {
        double time = graph.departure;
        int at = graph.stops;
        for (int node : sequence) {
            if (node < 0 || node == at) continue;
            if (node < graph.stops && !graph.serves[node]) return false;
            time = Math.max(
                    graph.open(node),
                    time + (at == from && node == to ? graph.time(from, to) : quickest[at * nodes + node]));
            if (time > graph.close(node)) return false;
            at = node;
        }
        return true;
    }
}
