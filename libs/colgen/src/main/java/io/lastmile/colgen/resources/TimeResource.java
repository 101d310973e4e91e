package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;

/**
 * Time windows, and a cost for the time at which a path ends. It is the main resource, by which labels are put in buckets.
 * A backward label does not know when it will be reached, so its cost of time is a function of that arrival.
 */
public final class TimeResource implements Resource {
    private final PricedGraph view;
    private final double timeCost;

    TimeResource(PricedGraph view) {
        this.view = view;
        timeCost = view.graph.timeCost;
    }

    @Override
    public void start(Label root) {
        root.time = view.open[view.terminal];
        root.earliestEnd = view.graph.minEnd;
    }

    @Override
    public boolean allows(Label from, int arc) {
        return from.time + view.time[arc] <= view.arcClose[arc];
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        to.time = view.arrival(from, arc);
        to.duration = from.duration + view.time[arc];
        double afterWaiting = to.duration - view.arcClose[arc];
        to.earliestEnd = view.forward || afterWaiting < from.earliestEnd ? from.earliestEnd : afterWaiting;
    }

    /**
     * Backward, the cost of time depends on the arrival. The given lead holds for an arrival at the halfway point, and
     * the result for any later one too.
     */
    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        int at = index * stored.valueStride;
        if (stored.values[at + NodeLabels.TIME] > label.time) return -1;
        if (view.forward || timeCost == 0) return lead;
        return Math.min(
                lead,
                costLead(stored, at, label) + timeCost * (label.duration - stored.values[at + NodeLabels.DURATION]));
    }

    /** Backward: the lead for an arrival at the very start. */
    double leadFromTheStart(NodeLabels stored, int index, Label label) {
        int at = index * stored.valueStride;
        double start = view.graph.departure;
        double end =
                Math.max(stored.values[at + NodeLabels.EARLIEST_END], start + stored.values[at + NodeLabels.DURATION]);
        return costLead(stored, at, label) + timeCost * (Math.max(label.earliestEnd, start + label.duration) - end);
    }

    private double costLead(NodeLabels stored, int at, Label label) {
        return label.cost - stored.values[at + NodeLabels.COST] + view.tie;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        int at = index * stored.valueStride;
        double[] values = stored.values;
        if (values[at + NodeLabels.TIME] + other.time > 0) return Double.POSITIVE_INFINITY;
        if (timeCost == 0) return cost;
        return cost
                + timeCost
                        * (view.forward
                                ? Math.max(other.earliestEnd, values[at + NodeLabels.TIME] + other.duration)
                                : Math.max(
                                        values[at + NodeLabels.EARLIEST_END],
                                        other.time + values[at + NodeLabels.DURATION]));
    }
}
