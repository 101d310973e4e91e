package io.lastmile.colgen.labelling;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;
import java.util.Arrays;

/**
 * Lower bounds on what it costs to finish a forward label, by node and time. Past the halfway point they come from the
 * backward labels; before it, from a dynamic program that ignores cycles, loads and cuts. That is tightest near the
 * halfway point, where most labels are.
 */
final class CompletionBounds {
    private static final int STEPS = 384;
    private static final int PASSES = 4;

    private final PricedGraph view;
    private final double halfway;
    private final double origin;
    private final double width;
    private final double stepsPerTime;
    private final int nodes;

    /** As {@code step * nodes + node}: for a label that arrives there after the halfway point, and for one before. */
    private final double[] late;

    private final double[] early;

    CompletionBounds(PricedGraph view, LabelStore backward) {
        this.view = view;
        halfway = backward.halfway;
        nodes = view.terminal + 1;
        origin = view.graph.departure;
        width = Math.max(1e-9, view.graph.usualEnd - origin) / STEPS;
        stepsPerTime = 1 / width;
        late = new double[(STEPS + 1) * nodes];
        early = new double[(step(halfway) + 1) * nodes];
        for (NodeLabels set : backward.sets) tabulate(set);
        int[] shortArcs = new int[view.head.length];
        for (int step = step(halfway); step >= 0; step--) extend(step, shortArcs);
    }

    /** For a label that reaches the node at this time, whether before or after its visit. */
    double of(int node, double time) {
        return (time > halfway || node == view.terminal ? late : early)[step(time) * nodes + node];
    }

    private int step(double time) {
        return Math.min(STEPS, (int) ((time - origin) * stepsPerTime));
    }

    /** A backward label's cost is flat until waiting is used up, and then rises with the arrival. */
    private void tabulate(NodeLabels set) {
        double timeCost = view.graph.timeCost;
        double[] flatUntil = new double[STEPS + 1];
        double[] risingFrom = new double[STEPS + 1];
        Arrays.fill(flatUntil, Double.POSITIVE_INFINITY);
        Arrays.fill(risingFrom, Double.POSITIVE_INFINITY);
        Label label = view.newLabel();
        for (int index = 0; index < set.size; index++) {
            set.read(index, label);
            double bend = timeCost == 0 ? -label.time : Math.min(-label.time, label.earliestEnd - label.duration);
            int step = Math.max(0, step(bend));
            flatUntil[step] = Math.min(
                    flatUntil[step], label.cost + timeCost * Math.max(label.earliestEnd, origin + label.duration));
            if (bend < -label.time)
                risingFrom[step] = Math.min(risingFrom[step], label.cost + timeCost * label.duration);
        }
        for (int step = STEPS - 1; step >= 0; step--) flatUntil[step] = Math.min(flatUntil[step], flatUntil[step + 1]);
        double rising = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= STEPS; step++) {
            late[step * nodes + set.node] = Math.min(flatUntil[step], rising + timeCost * (origin + step * width));
            rising = Math.min(rising, risingFrom[step]);
        }
    }

    private void extend(int step, int[] shortArcs) {
        // Slightly early, so that rounding cannot make the step start after one of its own times.
        double start = origin + (step - 1e-6) * width;
        int row = step * nodes;
        int shortCount = 0;
        for (int node = 0; node < view.terminal; node++) {
            double time = Math.max(start, view.open[node]);
            double least = Double.POSITIVE_INFINITY;
            for (int arc = view.first[node]; arc < view.first[node + 1] && time <= view.close[node]; arc++) {
                int to = view.head[arc];
                double arrival = time + view.time[arc];
                if (arrival > view.arcClose[arc]) continue;
                if (arrival < view.arcOpen[arc]) arrival = view.arcOpen[arc];
                if (arrival <= halfway && to != view.terminal && step(arrival) <= step) {
                    shortArcs[shortCount++] = arc;
                } else {
                    double value = view.cost[arc] + of(to, arrival);
                    if (value < least) least = value;
                }
            }
            early[row + node] = least;
        }
        // Arcs within one step may form negative cycles, which leave their nodes without a bound.
        boolean changed = shortCount > 0;
        for (int pass = 0; changed; pass++) {
            changed = false;
            for (int at = 0; at < shortCount; at++) {
                int arc = shortArcs[at];
                double value = view.cost[arc] + early[row + view.head[arc]];
                if (value >= early[row + view.tail[arc]]) continue;
                early[row + view.tail[arc]] = pass < PASSES ? value : Double.NEGATIVE_INFINITY;
                changed = true;
            }
        }
    }
}
