package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.graph.Shipments;

/**
 * The shipments of which a path has just one stop (Dumas, Desrosiers and Soumis 1991). Labels compete only where these
 * are the same. The usual rule, that a subset will do, needs the triangle inequality in times and reduced costs.
 */
final class ShipmentResource implements Resource {
    private final PricedGraph view;
    private final Shipments shipments;

    ShipmentResource(PricedGraph view, Shipments shipments) {
        this.view = view;
        this.shipments = shipments;
    }

    @Override
    public boolean allows(Label from, int arc) {
        int to = view.head[arc];
        int own = shipments.at(to);
        boolean opens = own >= 0 && shipments.first(own, view.forward) == to;
        if (own >= 0 && opens == ((from.open[own >> 6] >>> own & 1) != 0)) return false;
        double arrival = view.arrival(from, arc);
        int added = opens ? shipments.first(own, !view.forward) : -1;
        if (opens && !(reach(to, arrival, added) <= view.close[added])) return false;
        for (int word = 0; word < from.open.length; word++) {
            for (long rest = from.open[word]; rest != 0; rest &= rest - 1) {
                int due = shipments.first(64 * word + Long.numberOfTrailingZeros(rest), !view.forward);
                if (to == view.terminal || (due != to && !hasTimeFor(to, arrival, due, added))) return false;
            }
        }
        return true;
    }

    /** For a stop that is still due, and another one unless that is -1, in either order. */
    private boolean hasTimeFor(int node, double time, int due, int other) {
        double first = reach(node, time, due);
        if (first > view.close[due]) return false;
        return other < 0
                || reach(due, first, other) <= view.close[other]
                || reach(other, reach(node, time, other), due) <= view.close[due];
    }

    private double reach(int from, double time, int to) {
        double arrival = time + shipments.quickest(from, to, view.forward);
        return arrival > view.open[to] ? arrival : view.open[to];
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        for (int word = 0; word < to.open.length; word++) to.open[word] = from.open[word];
    }

    @Override
    public void visit(Label label) {
        int shipment = shipments.at(label.node);
        if (shipment >= 0) label.open[shipment >> 6] ^= 1L << shipment;
    }

    private static boolean isSame(NodeLabels stored, int index, Label label) {
        int at = index * stored.bitStride + stored.openAt;
        for (int word = 0; word < label.open.length; word++) {
            if (stored.bits[at + word] != label.open[word]) return false;
        }
        return true;
    }

    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        return isSame(stored, index, label) ? lead : -1;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        return isSame(stored, index, other) ? cost : Double.POSITIVE_INFINITY;
    }
}
