package io.lastmile.colgen.labelling;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.resources.Resources;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** BidirectionalLabelling in one direction, time bucket by time bucket and cheapest first within each. */
public final class DirectedLabelling {
    private static final long[] EMPTY = {};

    public final LabelStore labels;
    private final PricedGraph view;
    private final Resources resources;
    private final Label parent;
    private final Label label;

    /** Pending extensions by bucket, each an arc and the index of the label at its tail. */
    private final long[][] pending = new long[LabelStore.BUCKETS][];

    private final int[] pendingCount = new int[LabelStore.BUCKETS];
    private long[] order = EMPTY;
    private int[] checkedUpTo = {};
    private long waiting;

    /** LabelStore go on until this time; beyond it, only those with a completion below {@link #gap}. */
    public double reach;

    @Nullable
    public LabelStore completions;

    public double gap;

    /** Forward: where set, labels that it shows cannot end below {@link #gap} are not made. */
    @Nullable
    CompletionBounds bounds;

    /** Where set, it collects the arcs that have such a completion. */
    @Nullable
    public BitSet usedArcs;

    /** Heuristic: the most labels per node and bucket. At 1, only a node's cheapest label so far is kept. */
    int perBucket = Integer.MAX_VALUE;

    public long count;

    public DirectedLabelling(LabelStore labels) {
        this.labels = labels;
        view = labels.view;
        resources = labels.resources;
        parent = view.newLabel();
        label = view.newLabel();
        // The two directions must not both own the halfway point.
        reach = view.forward ? labels.halfway : Math.nextDown(-labels.halfway);
    }

    /** False where it had to stop before the end. */
    public boolean run(long maxLabels, BooleanSupplier shouldStop) {
        Label root = resources.root();
        labels.sets[root.node].add(root, labels.key(root), 0, 0);
        spread(root, 0);
        int[] bucketStart = new int[labels.sets.length];
        for (int bucket = 0; waiting > 0; bucket++) {
            if (pendingCount[bucket] == 0) continue;
            if (perBucket < Integer.MAX_VALUE) Arrays.setAll(bucketStart, node -> labels.sets[node].size);
            // Short arcs lead back into the same bucket.
            while (pendingCount[bucket] > 0) {
                long[] batch = pending[bucket];
                int size = pendingCount[bucket];
                pending[bucket] = EMPTY;
                pendingCount[bucket] = 0;
                waiting -= size;
                int survivors = screen(batch, size, shouldStop);
                for (int rank = 0; rank < survivors; rank++) {
                    int at = (int) order[rank];
                    settle(batch[at], checkedUpTo[at], bucketStart);
                    if (count > maxLabels || waiting > 8 * maxLabels) return false;
                    if ((rank & 31) == 0 && shouldStop.getAsBoolean()) return false;
                }
                if (survivors < 0) return false;
            }
        }
        return true;
    }

    /** Drops the extensions that earlier labels dominate, and sorts the rest by key. Gives -1 where it had to stop. */
    private int screen(long[] batch, int size, BooleanSupplier shouldStop) {
        if (order.length < size) {
            order = new long[2 * size];
            checkedUpTo = new int[2 * size];
        }
        int survivors = 0;
        for (int at = 0; at < size; at++) {
            if ((at & 1023) == 1023 && shouldStop.getAsBoolean()) return -1;
            double key = build(batch[at]);
            if (isUseless(batch[at], key, 0)) continue;
            checkedUpTo[at] = labels.sets[label.node].size;
            int bits = Float.floatToRawIntBits((float) key);
            order[survivors++] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32 | at;
        }
        Arrays.sort(order, 0, survivors);
        return survivors;
    }

    private double build(long extension) {
        int arc = (int) (extension >>> 32);
        labels.sets[view.tail[arc]].read((int) extension, parent);
        resources.cross(parent, arc, label);
        resources.visit(label);
        return labels.key(label);
    }

    private boolean isUseless(long extension, double key, int from) {
        if (perBucket == 1) return key >= labels.sets[label.node].minKey();
        if (!labels.dominates(label, key, from, false)) return false;
        if (completions == null || view.forward || view.graph.timeCost == 0) return true;
        // Dominated for late arrivals only: it may still complete an early one.
        if (labels.dominates(label, key, 0, true)) return true;
        resources.cross(parent, (int) (extension >>> 32), label);
        boolean useless = completions.join(label, gap, true) >= gap;
        resources.visit(label);
        return useless;
    }

    private void settle(long extension, int from, int[] bucketStart) {
        int arc = (int) (extension >>> 32);
        NodeLabels set = labels.sets[view.head[arc]];
        if (set.size - bucketStart[set.node] >= perBucket) return;
        double key = build(extension);
        if (set.size > from && isUseless(extension, key, from)) return;
        set.add(label, key, view.tail[arc], (int) extension);
        count++;
        set.read(set.size - 1, parent);
        spread(parent, set.size - 1);
    }

    private void spread(Label from, int index) {
        boolean keyIsCost = view.forward || view.graph.timeCost == 0;
        for (int arc = view.first[from.node]; arc < view.first[from.node + 1]; arc++) {
            int to = view.head[arc];
            double arrival = view.arrival(from, arc);
            if (arrival > reach && completions == null) continue;
            if (bounds != null && from.cost + view.cost[arc] + bounds.of(to, arrival) >= gap) continue;
            if (!resources.allows(from, arc)) continue;
            if (arrival > reach && completions != null) {
                resources.cross(from, arc, label);
                if (completions.join(label, gap, true) >= gap) continue;
                if (usedArcs != null) usedArcs.set(from.node * (view.terminal + 1) + to);
            }
            if (to == view.terminal) continue;
            if (perBucket == 1 && keyIsCost && from.cost + view.cost[arc] >= labels.sets[to].minKey()) continue;
            push(labels.bucket(arrival), (long) arc << 32 | index);
        }
    }

    private void push(int bucket, long extension) {
        int size = pendingCount[bucket]++;
        if (size == 0) {
            pending[bucket] = new long[32];
        } else if (size == pending[bucket].length) {
            pending[bucket] = Arrays.copyOf(pending[bucket], 2 * size);
        }
        pending[bucket][size] = extension;
        waiting++;
    }
}
