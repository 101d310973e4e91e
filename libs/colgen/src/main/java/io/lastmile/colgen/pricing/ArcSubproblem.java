package io.lastmile.colgen.pricing;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.PricedGraph;
import io.lastmile.colgen.labelling.BidirectionalLabelling;
import io.lastmile.colgen.labelling.BidirectionalLabelling.Paths;
import io.lastmile.colgen.labelling.DirectedLabelling;
import io.lastmile.colgen.labelling.LabelStore;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Paths that are given by their arcs, and priced by labelling. */
final class ArcSubproblem implements Subproblem {
    private final BidirectionalLabelling labelling;
    private final BitSet arcs;

    /** What has failed or done little at one gap is not tried again until the gap is below these. */
    private final double fixBelow;

    private final double enumerateBelow;

    ArcSubproblem(BidirectionalLabelling labelling, BitSet arcs) {
        this(labelling, arcs, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private ArcSubproblem(BidirectionalLabelling labelling, BitSet arcs, double fixBelow, double enumerateBelow) {
        this.labelling = labelling;
        this.arcs = arcs;
        this.fixBelow = fixBelow;
        this.enumerateBelow = enumerateBelow;
    }

    @Override
    public Paths price(Duals prices, Pricing.Effort effort, int wanted) {
        return labelling.price(arcs, prices, effort, wanted);
    }

    @Override
    public boolean allows(Column column) {
        int terminal = labelling.graph.stops;
        int previous = terminal;
        for (int stop : column.stops) {
            if (!arcs.get(previous * (terminal + 1) + stop)) return false;
            previous = stop;
        }
        return arcs.get(previous * (terminal + 1) + terminal)
                && labelling.ng.allows(column.stops)
                && (!labelling.checksLoad || labelling.graph.fits(column.stops));
    }

    @Override
    public Subproblem reduce(Duals prices, double gap, Duals branchMarks, int maxListed) {
        SolverRun run = labelling.run;
        boolean fixing = run.option(Techniques.FIXING);
        if (gap >= fixBelow || (!fixing && maxListed == 0)) return this;
        ArcSubproblem untilLater = new ArcSubproblem(labelling, arcs, 0.6 * gap, enumerateBelow);
        long maxLabels = Math.min(labelling.maxLabels, 5_000 + 6 * Math.min(labelling.exactWork, labelling.maxLabels));
        // A wide gap makes this far dearer than pricing, and then it removes little.
        long deadline = System.nanoTime() + (long) (1e9 * (0.25 + 0.2 * run.essentialSeconds()));
        BooleanSupplier giveUp = () -> run.shouldStop() || System.nanoTime() - deadline > 0;
        LabelStore completions = completions(prices, gap, maxLabels, giveUp).orElse(null);
        if (completions == null) return untilLater;
        BitSet kept = arcs;
        long leads = 0;
        if (fixing) {
            DirectedLabelling marking = new DirectedLabelling(labelling.newLabels(labelling.exactView(arcs, prices)));
            marking.reach = Double.NEGATIVE_INFINITY;
            marking.completions = completions;
            marking.gap = gap;
            kept = new BitSet();
            marking.usedArcs = kept;
            if (!marking.run(maxLabels, giveUp)) return untilLater;
            leads = marking.count;
        }
        double fixAgainBelow = kept.cardinality() > 0.9 * arcs.cardinality() ? 0.7 * gap : fixBelow;
        // Paths far outnumber the undominated labels that lead to them.
        if (gap >= enumerateBelow || leads >= maxListed / 8)
            return new ArcSubproblem(labelling, kept, fixAgainBelow, enumerateBelow);
        // A try that fails is wasted, so it may cost only a share of all pricing so far.
        long affordable = Math.min(2000 + 40 * (fixing ? leads : maxListed), 20_000 + labelling.totalWork / 6);
        Optional<List<Column>> listed = new Enumeration(
                        labelling.exactView(kept, prices), completions, gap, branchMarks)
                .run(
                        PathState.NONE,
                        maxListed,
                        Math.min(Math.min(2L * maxListed, affordable), labelling.maxLabels),
                        run::shouldStop);
        return listed.isPresent()
                ? new PathPool(listed.get())
                : new ArcSubproblem(labelling, kept, fixAgainBelow, 0.65 * gap);
    }

    /** All paths below the gap; empty where they are too many. */
    Optional<List<Column>> list(Duals prices, double gap, PathState state, int maxPaths, long maxLabels) {
        Duals noMarks = new Duals(prices.stops(), prices.graphs(), List.of(), new double[0], 0);
        return completions(prices, gap, labelling.maxLabels, labelling.run::shouldStop)
                .flatMap(completions -> new Enumeration(labelling.exactView(arcs, prices), completions, gap, noMarks)
                        .run(state, maxPaths, maxLabels, labelling.run::shouldStop));
    }

    /** Backward labels that complete every path with a reduced cost below the gap, wherever it has got to. */
    private Optional<LabelStore> completions(Duals prices, double gap, long maxLabels, BooleanSupplier giveUp) {
        PricedGraph view = labelling.exactView(arcs, prices);
        DirectedLabelling forward = new DirectedLabelling(labelling.newLabels(view));
        if (!forward.run(maxLabels, giveUp)) return Optional.empty();
        DirectedLabelling backward = new DirectedLabelling(labelling.newLabels(view.reversed()));
        backward.completions = forward.labels;
        backward.gap = gap;
        return backward.run(maxLabels, giveUp) ? Optional.of(backward.labels) : Optional.empty();
    }
}
