package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.graph.PricedGraph;

/** A sum over a path's arcs that has a limit, such as its distance or its time at the wheel. */
final class LegLimitResource implements Resource {
    private final PricedGraph view;
    private final PathRules.LegLimit rule;
    private final int sum;

    LegLimitResource(PricedGraph view, PathRules.LegLimit rule, int offset) {
        this.view = view;
        this.rule = rule;
        sum = offset;
    }

    private double sumAfter(Label from, int arc) {
        int nodes = view.terminal + 1;
        return from.state[sum]
                + rule.amount()[view.forward ? from.node * nodes + view.head[arc] : view.head[arc] * nodes + from.node];
    }

    @Override
    public boolean allows(Label from, int arc) {
        return sumAfter(from, arc) <= rule.limit();
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        to.state[sum] = sumAfter(from, arc);
    }

    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        return stored.values[index * stored.valueStride + stored.stateAt + sum] <= label.state[sum] ? lead : -1;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        return stored.values[index * stored.valueStride + stored.stateAt + sum] + other.state[sum] <= rule.limit()
                ? cost
                : Double.POSITIVE_INFINITY;
    }
}
