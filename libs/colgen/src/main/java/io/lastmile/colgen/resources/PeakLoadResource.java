package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.graph.PricedGraph;
import java.util.Arrays;

/**
 * One load dimension where stops also put loads on. A label has the peak load of its own stops. Each later delivery
 * raises that peak, since it was on board from the start. Backward, deliveries and pickups change places.
 */
final class PeakLoadResource implements Resource {
    private final int[] head;
    private final double[] broughtAlong;
    private final double[] takenAlong;
    private final double[] shipped;
    private final int sign;
    private final double capacity;
    private final int peak;
    private final int carried;
    private final int inTransit;

    /** Where only shipments are carried, a peak that is past can be forgotten. */
    private final boolean peakCanRise;

    PeakLoadResource(PricedGraph view, PathRules.Peak rule, int offset) {
        head = view.head;
        broughtAlong = view.forward ? rule.delivered() : rule.collected();
        takenAlong = view.forward ? rule.collected() : rule.delivered();
        shipped = rule.shipped();
        sign = view.forward ? 1 : -1;
        capacity = rule.capacity();
        peak = offset;
        carried = offset + 1;
        inTransit = offset + 2;
        peakCanRise = Arrays.stream(broughtAlong).anyMatch(amount -> amount > 0);
    }

    private double peakAfter(Label label, int node) {
        return Math.max(
                label.state[peak] + broughtAlong[node],
                label.state[carried] + takenAlong[node] + label.state[inTransit] + sign * shipped[node]);
    }

    @Override
    public boolean allows(Label from, int arc) {
        return peakAfter(from, head[arc]) <= capacity;
    }

    @Override
    public void cross(Label from, int arc, Label to) {
        System.arraycopy(from.state, peak, to.state, peak, 3);
    }

    @Override
    public void visit(Label label) {
        label.state[peak] = peakCanRise ? peakAfter(label, label.node) : 0;
        label.state[carried] += takenAlong[label.node];
        label.state[inTransit] += sign * shipped[label.node];
    }

    /** The load in transit follows from the open shipments, which are compared on their own. */
    @Override
    public double lead(NodeLabels stored, int index, Label label, double lead) {
        int at = index * stored.valueStride + stored.stateAt;
        return stored.values[at + peak] <= label.state[peak] && stored.values[at + carried] <= label.state[carried]
                ? lead
                : -1;
    }

    @Override
    public double join(NodeLabels stored, int index, Label other, double cost, double limit) {
        int at = index * stored.valueStride + stored.stateAt;
        double fullest = Math.max(
                stored.values[at + peak] + other.state[carried], other.state[peak] + stored.values[at + carried]);
        return fullest <= capacity ? cost : Double.POSITIVE_INFINITY;
    }
}
