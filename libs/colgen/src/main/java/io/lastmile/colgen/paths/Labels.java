package io.lastmile.colgen.paths;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The labels of one direction, with the two questions that are asked of them: is a new label dominated, and what is its
 * cheapest completion? A backward label's key includes the cost of its time as if it were reached at the halfway point,
 * where the two directions meet.
 */
final class Labels {
    static final int BUCKETS = 1024;

    final PricedGraph view;
    final LabelSet[] sets;
    final double halfway;
    private final double origin;
    private final double bucketsPerTime;
    private final double timeCost;

    /** The label that the last successful {@link #join} chose. */
    int joined;

    Labels(PricedGraph view, double halfway, int bucketsPerPath) {
        this.view = view;
        this.halfway = halfway;
        PathGraph graph = view.graph;
        sets = new LabelSet[view.terminal + 1];
        Arrays.setAll(sets, node -> new LabelSet(node, graph.capacity.length, view.charges.words));
        origin = view.open[view.terminal];
        bucketsPerTime = bucketsPerPath / Math.max(1e-9, graph.usualEnd - graph.departure);
        timeCost = graph.timeCost;
    }

    int bucket(double time) {
        return Math.min(BUCKETS - 1, (int) ((time - origin) * bucketsPerTime));
    }

    double key(Label label) {
        if (view.forward || timeCost == 0) return label.cost;
        return label.cost + timeCost * Math.max(label.earliestEnd, halfway + label.duration);
    }

    /**
     * Whether a label from index {@code from} on is as good in every way.
     *
     * @param anyStart backward: whether that must hold for arrivals before the halfway point too
     */
    boolean dominates(Label label, double labelKey, int from, boolean anyStart) {
        LabelSet set = sets[label.node];
        double limit = labelKey + view.tie;
        double[] keys = set.key;
        long[] bits = set.bits;
        long forgotten = ~label.memory;
        for (int index = set.size - 1; index >= from && set.prefixMin[index] <= limit; ) {
            int blockStart = Math.max(from, index & -LabelSet.BLOCK);
            if (set.blockMin[index / LabelSet.BLOCK] <= limit) {
                for (int at = index; at >= blockStart; at--) {
                    if (keys[at] <= limit
                            && (bits[at * set.bitStride] & forgotten) == 0
                            && isAsGood(set, at, label, limit - keys[at], anyStart)) {
                        return true;
                    }
                }
            }
            index = blockStart - 1;
        }
        return false;
    }

    private boolean isAsGood(LabelSet set, int index, Label label, double keyLead, boolean anyStart) {
        int at = index * set.valueStride;
        double[] values = set.values;
        if (values[at + LabelSet.TIME] > label.time) return false;
        if (view.checksLoad) {
            for (int d = 0; d < label.load.length; d++) {
                if (values[at + LabelSet.LOAD + d] > label.load[d]) return false;
            }
        }
        double lead = keyLead;
        if (!view.forward && timeCost != 0) {
            double costLead = label.cost - values[at + LabelSet.COST] + view.tie;
            double duration = values[at + LabelSet.DURATION];
            lead = Math.min(lead, costLead + timeCost * (label.duration - duration));
            if (anyStart) {
                double start = view.graph.departure;
                double end = Math.max(values[at + LabelSet.EARLIEST_END], start + duration);
                lead = Math.min(
                        lead, costLead + timeCost * (Math.max(label.earliestEnd, start + label.duration) - end));
            }
        }
        for (int word = 0; word < label.cuts.length && lead >= 0; word++) {
            lead = view.charges.deduct(lead, set.bits[index * set.bitStride + 1 + word] & ~label.cuts[word], word);
        }
        return lead >= 0;
    }

    /**
     * The least reduced cost of a whole path made of a label from the other direction, which has crossed an arc, and
     * one of these. Gives {@code limit} where none is below it.
     *
     * @param any whether the first one below the limit will do
     */
    double join(Label other, double limit, boolean any) {
        LabelSet set = sets[other.node];
        double base = other.cost;
        if (timeCost != 0) {
            base += view.forward
                    ? timeCost * Math.max(other.earliestEnd, view.graph.departure + other.duration)
                    : -timeCost * Math.max(0, halfway - other.time);
        }
        double best = limit;
        if (base + set.minKey() >= best) return limit;
        for (int index = lastUpTo(set, -other.time); index >= 0 && base + set.prefixMin[index] < best; ) {
            int blockStart = index & -LabelSet.BLOCK;
            if (base + set.blockMin[index / LabelSet.BLOCK] < best) {
                for (int at = index; at >= blockStart; at--) {
                    if (base + set.key[at] >= best || (set.bits[at * set.bitStride] & other.memory) != 0) continue;
                    double value = joinedCost(set, at, other, best);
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

    private int lastUpTo(LabelSet set, double time) {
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

    private double joinedCost(LabelSet set, int index, Label other, double limit) {
        int at = index * set.valueStride;
        double[] values = set.values;
        if (values[at + LabelSet.TIME] + other.time > 0) return Double.POSITIVE_INFINITY;
        if (view.checksLoad) {
            for (int d = 0; d < other.load.length; d++) {
                if (values[at + LabelSet.LOAD + d] + other.load[d] > view.graph.capacity[d])
                    return Double.POSITIVE_INFINITY;
            }
        }
        double cost = other.cost + values[at + LabelSet.COST];
        if (timeCost != 0) {
            cost += timeCost
                    * (view.forward
                            ? Math.max(other.earliestEnd, values[at + LabelSet.TIME] + other.duration)
                            : Math.max(
                                    values[at + LabelSet.EARLIEST_END], other.time + values[at + LabelSet.DURATION]));
        }
        for (int word = 0; word < other.cuts.length && cost < limit; word++) {
            cost += view.charges.sum(set.bits[index * set.bitStride + 1 + word] & other.cuts[word], word);
        }
        return cost;
    }

    /** The stops from a label back to the terminal. */
    int[] trace(int node, int index) {
        IntStream.Builder stops = IntStream.builder();
        for (int at = node, position = index; at != view.terminal; ) {
            stops.add(at);
            LabelSet set = sets[at];
            at = set.parentNode[position];
            position = set.parentIndex[position];
        }
        return stops.build().toArray();
    }
}
