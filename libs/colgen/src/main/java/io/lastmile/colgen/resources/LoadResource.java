package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;

/** Sums over a path's stops that have a limit, such as its loads or its number of stops. */
public final class LoadResource implements Resource {
    private final int[] head;
    private final double[] load;
    private final double[] capacity;

    LoadResource(PricedGraph view) {
        head = view.head;
        load = view.graph.load;
        capacity = view.graph.capacity;
    }

    @Override
    public boolean allows(Label from, int arc) {
        int at = head[arc] * capacity.length;
        for (int d = 0; d < capacity.length; d++) {
            if (from.load[d] + load[at + d] > capacity[d]) return false;
        }
        return true;
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        for (int d = 0; d < to.load.length; d++) to.load[d] = from.load[d];
    }

    @Override
    public void visit(Label label) {
        for (int d = 0; d < capacity.length; d++) label.load[d] += load[label.node * capacity.length + d];
    }

    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        int at = index * stored.valueStride + NodeLabels.LOAD;
        for (int d = 0; d < label.load.length; d++) {
            if (stored.values[at + d] > label.load[d]) return -1;
        }
        return lead;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        int at = index * stored.valueStride + NodeLabels.LOAD;
        for (int d = 0; d < capacity.length; d++) {
            if (stored.values[at + d] + other.load[d] > capacity[d]) return Double.POSITIVE_INFINITY;
        }
        return cost;
    }
}
