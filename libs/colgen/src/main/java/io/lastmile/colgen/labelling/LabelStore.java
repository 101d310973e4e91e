package io.lastmile.colgen.labelling;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.resources.Resources;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The labels of one direction, with the two questions that are asked of them: is a new label dominated, and what is its
 * cheapest completion? A backward label's key includes the cost of its time as if it were reached at the halfway point,
 * where the two directions meet.
 */
public final class LabelStore {
    static final int BUCKETS = 1024;

    public final PricedGraph view;
    public final Resources resources;
    final NodeLabels[] sets;
    final double halfway;
    private final double origin;
    private final double bucketsPerTime;
    private final double timeCost;

    /** The label that the last successful {@link #join} chose. */
    int joined;

    LabelStore(PricedGraph view, double halfway, int bucketsPerPath) {
        this.view = view;
        this.halfway = halfway;
        resources = new Resources(view);
        PathGraph graph = view.graph;
        sets = new NodeLabels[view.terminal + 1];
        Label sample = view.newLabel();
        Arrays.setAll(sets, node -> new NodeLabels(node, sample));
        origin = view.open[view.terminal];
        bucketsPerTime = bucketsPerPath / Math.max(1e-9, graph.usualEnd - graph.departure);
        timeCost = graph.timeCost;
    }

    int bucket(double time) {
        return Math.min(BUCKETS - 1, (int) ((time - origin) * bucketsPerTime));
    }

    public double key(Label label) {
        if (view.forward || timeCost == 0) return label.cost;
        return label.cost + timeCost * Math.max(label.earliestEnd, halfway + label.duration);
    }

    /**
     * Whether a label from index {@code from} on is as good in every way.
     *
     * @param anyStart backward: whether that must hold for arrivals before the halfway point too
     */
    boolean dominates(Label label, double labelKey, int from, boolean anyStart) {
        NodeLabels set = sets[label.node];
        double limit = labelKey + view.tie;
        double[] keys = set.key;
        if (label.open.length > 0) {
            for (int at = set.sameOpen.newest(label.open); at >= from; at = set.sameOpen.older(at)) {
                if (keys[at] <= limit && resources.dominates(set, at, label, limit - keys[at], anyStart)) return true;
            }
            return false;
        }

        for (int index = set.size - 1; index >= from && set.prefixMin[index] <= limit; ) {
            int blockStart = Math.max(from, index & -NodeLabels.BLOCK);
            if (set.blockMin[index / NodeLabels.BLOCK] <= limit) {
                for (int at = index; at >= blockStart; at--) {
                    if (keys[at] <= limit && resources.dominates(set, at, label, limit - keys[at], anyStart)) {
                        return true;
                    }
                }
            }
            index = blockStart - 1;
        }
        return false;
    }

    /**
     * The least reduced cost of a whole path made of a label from the other direction, which has crossed an arc, and
     * one of these. Gives {@code limit} where none is below it.
     *
     * @param any whether the first one below the limit will do
     */
    public double join(Label other, double limit, boolean any) {
        NodeLabels set = sets[other.node];
        double base = other.cost;
        if (timeCost != 0) {
            base += view.forward
                    ? timeCost * Math.max(other.earliestEnd, view.graph.departure + other.duration)
                    : -timeCost * Math.max(0, halfway - other.time);
        }
        double best = limit;
        if (base + set.minKey() >= best) return limit;
        if (other.open.length > 0) return joinWithSameOpen(set, other, base, limit, any);
        for (int index = lastUpTo(set, -other.time); index >= 0 && base + set.prefixMin[index] < best; ) {
            int blockStart = index & -NodeLabels.BLOCK;
            if (base + set.blockMin[index / NodeLabels.BLOCK] < best) {
                for (int at = index; at >= blockStart; at--) {
                    if (base + set.key[at] >= best) continue;
                    double value = resources.join(set, at, other, best);
                    if (value < best) {
                        best = value;
                        joined = at;
                        if (any) return best;
                    }
                }
            }
            index = blockStart - 1;
        }
        return best;
    }

    private double joinWithSameOpen(NodeLabels set, Label other, double base, double limit, boolean any) {
        double best = limit;
        for (int at = set.sameOpen.newest(other.open); at >= 0 && !(any && best < limit); at = set.sameOpen.older(at)) {
            double value = base + set.key[at] < best ? resources.join(set, at, other, best) : best;
            if (value < best) {
                best = value;
                joined = at;
            }
        }
        return best;
    }

    private int lastUpTo(NodeLabels set, double time) {
        int bucket = bucket(time);
        int low = 0;
        int high = set.size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (bucket(set.time(middle)) <= bucket) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    /** The stops from a label back to the terminal. */
    int[] trace(int node, int index) {
        IntStream.Builder stops = IntStream.builder();
        for (int at = node, position = index; at != view.terminal; ) {
            stops.add(at);
            NodeLabels set = sets[at];
            at = set.parentNode[position];
            position = set.parentIndex[position];
        }
        return stops.build().toArray();
    }
}
