package io.lastmile.colgen.labelling;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.Lead;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.resources.Resources;
import java.util.stream.IntStream;

/**
 * The labels of one direction, and whether they dominate a new one. Labels are compared by their key, which is the
 * reduced cost. A backward label's key also includes the cost of its time, as if it were reached at the halfway point.
 */
final class LabelStore {
    static final int BUCKETS = 1024;

    final PricedGraph view;
    final Resources resources;
    final NodeLabels[] sets;
    final double halfway;

    private final double origin;
    private final double bucketsPerUnit;
    private final double ranksPerUnit;
    private final double timeCost;

    LabelStore(PricedGraph view, NodeLabels[] sets, Lead lead, int bucketsPerPath) {
        this.view = view;
        this.sets = sets;
        halfway = lead.halfway;
        resources = new Resources(view);
        PathGraph graph = view.graph;
        Label sample = view.newLabel();
        for (NodeLabels set : sets) set.clear(sample);
        origin = view.forward ? lead.first() : lead.isLoad ? -lead.last() : view.open[view.terminal];
        bucketsPerUnit = bucketsPerPath / Math.max(1e-9, lead.usualLast() - lead.first());
        boolean hasLoad = view.checksLoad && graph.capacity.length > 0;
        ranksPerUnit = !hasLoad
                ? 0
                : Integer.SIZE / Math.max(1e-9, lead.isLoad ? graph.usualEnd - graph.departure : graph.capacity[0]);
        timeCost = graph.timeCost;
    }

    int bucket(double progress) {
        return Math.max(0, Math.min(BUCKETS - 1, (int) ((progress - origin) * bucketsPerUnit)));
    }

    double burden(Label label, double key) {
        return key + view.cutWeight * view.charges.weight(label.cuts);
    }

    /** See {@link Label#rank}. */
    int rank(Label label) {
        if (ranksPerUnit == 0) return 0;
        double amount = view.loadLeads() ? label.time - view.open[label.node] : label.load[0];
        return Math.min(Integer.SIZE, (int) (amount * ranksPerUnit));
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
    @SuppressWarnings("ShortCircuitBoolean") // One branch that is seldom taken is quicker than three.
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
        long missing = ~label.signature();
        int last = set.lastWinner;
        if (from == 0
                && last < set.size
                && keys[last] <= limit
                && resources.dominates(set, last, label, limit - keys[last], anyStart)) return true;
        double heaviest = burden(label, limit) + view.tie;
        long[] signatures = set.signature;
        double[] burdens = set.burden;
        for (int index = set.size - 1; index >= from && set.prefixMin[index] <= limit; ) {
            int blockStart = Math.max(from, index & -NodeLabels.BLOCK);
            if (set.blockMin[index / NodeLabels.BLOCK] <= limit) {
                for (int at = blockStart; at <= index; at++) {
                    if (!((signatures[at] & missing) == 0 & keys[at] <= limit & burdens[at] <= heaviest)) continue;
                    if (!resources.dominates(set, at, label, limit - keys[at], anyStart)) continue;
                    set.lastWinner = at;
                    return true;
                }
            }
            index = blockStart - 1;
        }
        return false;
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
