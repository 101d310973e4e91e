package io.lastmile.colgen.labelling;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.Lead;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.resources.Resources;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Labelling in one direction, bucket by bucket and cheapest first within each. */
final class DirectedLabelling implements AutoCloseable {
    final LabelStore labels;
    private final PricedGraph view;
    private final Resources resources;
    private final Workspace workspace;
    private final PendingExtensions pending;
    private final Ceilings ceilings;
    private final Label parent;
    private final Label label;
    private long[] order = {};
    private int current;
    private double keyRate;

    /**
     * Labels are extended up to this value of the {@link Lead}; beyond it, only those with a completion below
     * {@link #gap}.
     */
    private final double reach;

    private @Nullable Completions completions;
    private double gap;

    /** Forward: where set, labels that it shows cannot end below 0 are not made. */
    @Nullable
    CompletionBounds bounds;

    /** Heuristic: the most labels per node and bucket. At 1, only a node's cheapest label so far is kept. */
    int perBucket = Integer.MAX_VALUE;

    /** The resolution of the {@link Ceilings}; 0 for none. */
    int ceilingSteps;

    long count;

    DirectedLabelling(PricedGraph view, Workspace.Pool pool, Lead lead, int buckets) {
        this.view = view;
        workspace = pool.borrow(view.terminal + 1);
        pending = workspace.pending;
        ceilings = workspace.ceilings;
        labels = new LabelStore(view, workspace.sets, lead, buckets);
        resources = labels.resources;
        parent = view.newLabel();
        label = view.newLabel();
        // The two directions must not both own the halfway point.
        reach = view.forward ? lead.halfway : Math.nextDown(-lead.halfway);
    }

    /** From now on labels pass the halfway point, where the other direction can finish them below the gap. */
    void allowBeyond(Completions others, double belowGap) {
        completions = others;
        gap = belowGap;
    }

    /** False where it had to stop before the end. */
    boolean run(long maxLabels, BooleanSupplier shouldStop) {
        prepare();
        Label root = resources.root();
        labels.sets[root.node].add(root, labels.key(root), 0, 0);
        spread(root, 0, Double.NEGATIVE_INFINITY);
        return drain(maxLabels, shouldStop);
    }

    /** Goes on from a run that ended at the halfway point, after {@link #allowBeyond}. */
    boolean resume(long maxLabels, BooleanSupplier shouldStop) {
        prepare();
        for (NodeLabels set : labels.sets) {
            for (int index = 0; index < set.size; index++) {
                if ((index & 255) == 0 && shouldStop.getAsBoolean()) return false;
                set.read(index, parent);
                spread(parent, index, reach);
            }
        }
        return drain(maxLabels, shouldStop);
    }

    private void prepare() {
        pending.clear();
        current = 0;
        PathGraph graph = view.graph;
        keyRate = view.forward ? 0 : graph.timeCost;
        // Without windows, a backward label's time tells its duration, and so its key.
        boolean knowsKey = keyRate == 0 || (completions == null && graph.hasNoWindows());
        if (!knowsKey || (perBucket > 1 && !resources.fewDecide())) ceilingSteps = 0;
        if (ceilingSteps == 0) return;
        boolean halfway = completions == null;
        double lastTime = halfway && !view.loadLeads() ? reach : view.forward ? graph.usualEnd : -graph.departure;
        if (keyRate > 0) lastTime = Math.min(lastTime, view.open[view.terminal] + 2 * graph.usualEnd);
        if (!view.checksLoad || graph.capacity.length == 0 || (perBucket == 1 && !view.loadLeads())) {
            ceilings.reset(view, lastTime, ceilingSteps, 0, 1);
        } else if (view.loadLeads()) {
            double lastLoad = !halfway ? graph.capacity[0] : view.forward ? reach : graph.capacity[0] + reach;
            ceilings.reset(view, lastTime, perBucket == 1 ? 1 : ceilingSteps / 8, lastLoad, ceilingSteps / 4);
        } else {
            ceilings.reset(view, lastTime, ceilingSteps / 4, graph.capacity[0], ceilingSteps / 8);
        }
    }

    private boolean drain(long maxLabels, BooleanSupplier shouldStop) {
        for (int bucket = 0; pending.waiting > 0; bucket++) {
            current = bucket;
            // Short arcs lead back into the same bucket.
            while (pending.has(bucket)) {
                int size = pending.take(bucket, view.head, labels.sets.length);
                for (int first = 0, end = 0; first < size; first = end) {
                    int node = head(first);
                    while (end < size && head(end) == node) end++;
                    if (!settle(labels.sets[node], bucket, first, end, shouldStop)) return false;
                    if (count > maxLabels || pending.waiting > 8 * maxLabels) return false;
                }
                if (shouldStop.getAsBoolean()) return false;
            }
        }
        return true;
    }

    private int head(int inBatch) {
        return view.head[PendingExtensions.arc(pending.batch[inBatch])];
    }

    /** Makes labels of one node's extensions in the batch. False where it had to stop. */
    private boolean settle(NodeLabels set, int bucket, int first, int end, BooleanSupplier shouldStop) {
        int older = set.size;
        int room = perBucket;
        if (room < Integer.MAX_VALUE) {
            for (int at = older - 1; at >= 0 && room > 0 && set.bucket[at] == bucket; at--) room--;
        }
        int survivors = screen(first, end, shouldStop);
        for (int rank = 0; rank < survivors && set.size - older < room; rank++) {
            if ((rank & 255) == 255 && shouldStop.getAsBoolean()) return false;
            long extension = pending.batch[(int) order[rank]];
            double key = survivors == 1 && end - first == 1 ? labels.key(label) : build(extension);
            if (set.size > older && isUseless(extension, key, older)) continue;
            label.bucket = bucket;
            label.burden = labels.burden(label, key);
            set.add(label, key, view.tail[PendingExtensions.arc(extension)], PendingExtensions.label(extension));
            count++;
            set.read(set.size - 1, parent);
            spread(parent, set.size - 1, Double.NEGATIVE_INFINITY);
        }
        return survivors >= 0;
    }

    /** Drops the extensions that earlier labels dominate, and sorts the rest by key. Gives -1 where it had to stop. */
    private int screen(int first, int end, BooleanSupplier shouldStop) {
        if (order.length < end - first) order = new long[2 * (end - first)];
        int survivors = 0;
        for (int at = first; at < end; at++) {
            if ((at & 1023) == 1023 && shouldStop.getAsBoolean()) return -1;
            long extension = pending.batch[at];
            if (ceilingSteps > 0 && isAboveCeiling(extension)) continue;
            double key = build(extension);
            if (isUseless(extension, key, 0)) continue;
            int bits = Float.floatToRawIntBits((float) key);
            order[survivors++] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32 | at;
        }
        if (survivors > 1) Arrays.sort(order, 0, survivors);
        return survivors;
    }

    /** The key that an arrival would have as a label; see {@link LabelStore#key}. */
    private double key(double cost, double arrival) {
        if (keyRate == 0) return cost;
        return cost + keyRate * Math.max(view.graph.minEnd, labels.halfway + arrival - view.open[view.terminal]);
    }

    private boolean isAboveCeiling(long extension) {
        int arc = PendingExtensions.arc(extension);
        int index = PendingExtensions.label(extension);
        NodeLabels tail = labels.sets[view.tail[arc]];
        double arrival = view.arrival(tail.time(index), arc);
        return key(tail.cost(index) + view.cost[arc], arrival)
                > ceilings.at(view.head[arc], arrival, ceilings.loadStep(tail.firstLoad(index)));
    }

    private double build(long extension) {
        int arc = PendingExtensions.arc(extension);
        labels.sets[view.tail[arc]].read(PendingExtensions.label(extension), parent);
        resources.cross(parent, arc, label);
        resources.visit(label);
        label.rank = labels.rank(label);
        return labels.key(label);
    }

    private boolean isUseless(long extension, double key, int from) {
        if (perBucket == 1) return key >= labels.sets[label.node].minKey();
        if (!labels.dominates(label, key, from, false)) return false;
        if (completions == null || view.forward || view.graph.timeCost == 0) return true;
        // Dominated for late arrivals only: it may still complete an early one.
        if (labels.dominates(label, key, 0, true)) return true;
        resources.cross(parent, PendingExtensions.arc(extension), label);
        boolean useless = !completions.completes(label, gap);
        resources.visit(label);
        return useless;
    }

    /** Queues a label's extensions that get further than {@code after}. */
    private void spread(Label from, int index, double after) {
        double until = completions == null ? reach : Double.POSITIVE_INFINITY;
        boolean hasCeilings = ceilingSteps > 0;
        double time = from.time;
        int loadStep = hasCeilings ? ceilings.loadStep(from.firstLoad()) : 0;
        for (int arc = view.first[from.node], end = view.first[from.node + 1]; arc < end; arc++) {
            double arrival = view.arrival(time, arc);
            int to = view.head[arc];
            double progress = view.progress(from, to, arrival);
            if (progress > until || time + view.time[arc] > view.arcClose[arc] || progress <= after) continue;
            double cost = from.cost + view.cost[arc];
            if (to == view.terminal || (hasCeilings && key(cost, arrival) > ceilings.at(to, arrival, loadStep)))
                continue;
            queue(from, index, arc, arrival, progress, cost);
        }
    }

    private void queue(Label from, int index, int arc, double arrival, double progress, double cost) {
        int to = view.head[arc];
        if (bounds != null && cost + bounds.of(to, arrival) >= 0) return;
        Completions others = progress > reach ? completions : null;
        if (others != null && cost + others.atLeast(to, progress) >= gap) return;
        if (!resources.allows(from, arc)) return;
        if (others != null) {
            resources.cross(from, arc, label);
            if (!others.completes(label, gap)) return;
        }
        if (ceilingSteps > 0) {
            double handicap = perBucket == 1 ? 0 : resources.handicap(from, arc);
            if (handicap < Double.POSITIVE_INFINITY)
                ceilings.lower(to, arrival, from.firstLoad(), key(cost, arrival) + handicap);
        }
        pending.add(Math.max(current, labels.bucket(progress)), arc, index);
    }

    @Override
    public void close() {
        workspace.giveBack();
    }
}
