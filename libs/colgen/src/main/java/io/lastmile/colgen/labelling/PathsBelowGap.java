package io.lastmile.colgen.labelling;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;
import io.lastmile.colgen.graph.PricedGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Labels from both ends that cover every path whose reduced cost is below a gap, and the arcs that such paths use. */
public final class PathsBelowGap implements AutoCloseable {
    /** The arcs that are left, and how many undominated labels can be completed over them. */
    public record UsedArcs(ArcSet arcs, long leads) {}

    private final SolverRun run;
    private final DirectedLabelling forward;
    private final DirectedLabelling backward;
    private final PricedGraph view;
    private final double gap;
    private final long maxLabels;
    private final BooleanSupplier giveUp;

    /** Without rules or a cost of time, the directions are alike, and an arc's window changes no path's cost. */
    private final boolean plain;

    PathsBelowGap(
            SolverRun run,
            DirectedLabelling forward,
            DirectedLabelling backward,
            double gap,
            long maxLabels,
            BooleanSupplier giveUp) {
        this.run = run;
        this.forward = forward;
        this.backward = backward;
        this.gap = gap;
        this.maxLabels = maxLabels;
        this.giveUp = giveUp;
        view = forward.labels.view;
        plain = view.graph.timeCost == 0 && view.graph.rules.isEmpty();
    }

    /** Labels, and gives the ways to finish a forward label wherever it has got to. Empty where it had to stop. */
    public Optional<Completions> label() {
        boolean complete;
        if (plain) {
            complete = both(direction -> direction.run(maxLabels, giveUp));
            if (!complete) return Optional.empty();
            forward.allowBeyond(new Completions(backward.labels), gap);
            backward.allowBeyond(new Completions(forward.labels), gap);
            complete = both(direction -> direction.resume(maxLabels, giveUp));
        } else {
            if (!forward.run(maxLabels, giveUp)) return Optional.empty();
            backward.allowBeyond(new Completions(forward.labels), gap);
            complete = backward.run(maxLabels, giveUp);
        }
        return complete ? Optional.of(new Completions(backward.labels)) : Optional.empty();
    }

    private boolean both(Predicate<DirectedLabelling> step) {
        AtomicBoolean complete = new AtomicBoolean(true);
        run.inParallel(List.of(forward, backward), direction -> {
            if (complete.get() && !step.test(direction)) complete.set(false);
        });
        return complete.get();
    }

    /**
     * Arc fixing by reduced cost (Irnich et al. 2010). With {@code narrow}, each arc also keeps only the times at which it
     * is used, which is bucket arc elimination (Sadykov, Uchoa and Pessoa 2021) with one range of buckets per arc.
     */
    public Optional<UsedArcs> usedArcs(Completions completions, boolean narrow) {
        if (!plain) {
            forward.allowBeyond(completions, gap);
            if (!forward.resume(maxLabels, giveUp)) return Optional.empty();
        }
        double[] windows = new double[2 * view.head.length];
        Arrays.setAll(windows, at -> at % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        AtomicLong leads = new AtomicLong();
        AtomicBoolean stopped = new AtomicBoolean();
        run.inParallel(List.of(forward.labels.sets), set -> {
            leads.addAndGet(mark(set, completions, narrow && plain, windows));
            if (giveUp.getAsBoolean()) stopped.set(true);
        });
        if (stopped.get()) return Optional.empty();
        int[] used = IntStream.range(0, view.head.length)
                .filter(arc -> windows[2 * arc] < Double.POSITIVE_INFINITY)
                .toArray();
        BitSet members = new BitSet();
        for (int arc : used) members.set(view.tail[arc] * (view.terminal + 1) + view.head[arc]);
        if (!narrow || !plain) return Optional.of(new UsedArcs(new ArcSet(members), leads.get()));
        // Sums of the same times in another order differ by rounding errors.
        double hair = 1e-12 * view.graph.horizon;
        double[] kept = new double[2 * used.length];
        Arrays.setAll(kept, at -> windows[2 * used[at / 2] + at % 2] + (at % 2 == 0 ? -hair : hair));
        return Optional.of(new UsedArcs(new ArcSet(members, kept), leads.get()));
    }

    /** Widens the windows of a node's arcs by what its labels use. Gives the number of labels that lead somewhere. */
    private long mark(NodeLabels set, Completions completions, boolean narrow, double[] windows) {
        Label from = view.newLabel();
        Label crossed = view.newLabel();
        long leads = 0;
        for (int index = 0; index < set.size; index++) {
            if ((index & 63) == 0 && giveUp.getAsBoolean()) break;
            set.read(index, from);
            boolean leadsOn = false;
            for (int arc = view.first[set.node], end = view.first[set.node + 1]; arc < end; arc++) {
                double arrival = view.arrival(from.time, arc);
                double cost = from.cost + view.cost[arc];
                int to = view.head[arc];
                if (cost + completions.atLeast(to, view.progress(from, to, arrival)) >= gap) continue;
                boolean known = narrow ? arrival >= windows[2 * arc] : windows[2 * arc] < Double.POSITIVE_INFINITY;
                double latest = windows[2 * arc + 1];
                if (known
                        && leadsOn
                        && (!narrow || cost + completions.atLeast(to, view.progress(from, to, latest)) >= gap))
                    continue;
                if (!forward.labels.resources.allows(from, arc)) continue;
                forward.labels.resources.cross(from, arc, crossed);
                if (!known || !leadsOn) {
                    if (!completions.completes(crossed, gap)) continue;
                    leadsOn = true;
                    windows[2 * arc] = Math.min(windows[2 * arc], arrival);
                }
                if (narrow) windows[2 * arc + 1] = completions.latestArrival(crossed, gap, latest);
            }
            if (leadsOn) leads++;
        }
        return leads;
    }

    @Override
    public void close() {
        forward.close();
        backward.close();
    }
}
