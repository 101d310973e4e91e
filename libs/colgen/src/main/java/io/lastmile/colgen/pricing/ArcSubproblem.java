package io.lastmile.colgen.pricing;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.labelling.BidirectionalLabelling;
import io.lastmile.colgen.labelling.BidirectionalLabelling.Paths;
import io.lastmile.colgen.labelling.Completions;
import io.lastmile.colgen.labelling.PathsBelowGap;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Paths that are given by their arcs, and priced by labelling. */
final class ArcSubproblem implements Subproblem {
    private final BidirectionalLabelling labelling;
    final ArcSet arcs;

    /** Arc fixing and enumeration that failed or did little are not tried again until the gap is below these. */
    private final double fixBelow;

    private final double enumerateBelow;

    ArcSubproblem(BidirectionalLabelling labelling, ArcSet arcs) {
        this(labelling, arcs, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private ArcSubproblem(BidirectionalLabelling labelling, ArcSet arcs, double fixBelow, double enumerateBelow) {
        this.labelling = labelling;
        this.arcs = arcs;
        this.fixBelow = fixBelow;
        this.enumerateBelow = enumerateBelow;
    }

    @Override
    public Paths price(Duals prices, Pricing.Effort effort, int wanted, boolean alone) {
        return labelling.price(arcs, prices, effort, wanted, alone);
    }

    @Override
    public boolean allows(Column column) {
        int terminal = labelling.graph.stops;
        int previous = terminal;
        for (int stop : column.stops) {
            if (!arcs.members().get(previous * (terminal + 1) + stop)) return false;
            previous = stop;
        }
        return arcs.members().get(previous * (terminal + 1) + terminal)
                && labelling.ng.allows(column.stops)
                && (!labelling.checksLoad || labelling.graph.fits(column.stops));
    }

    @Override
    public Subproblem reduce(Duals prices, double gap, Duals branchMarks, int maxListed, BooleanSupplier giveUp) {
        SolverRun run = labelling.run;
        boolean fixing = run.option(Techniques.FIXING);
        if (gap >= fixBelow || (!fixing && maxListed == 0) || giveUp.getAsBoolean()) return this;
        ArcSubproblem untilLater = new ArcSubproblem(labelling, arcs, 0.6 * gap, enumerateBelow);
        long maxLabels = Math.min(labelling.maxLabels, 5_000 + 6 * Math.min(labelling.exactWork, labelling.maxLabels));
        try (PathsBelowGap below = labelling.below(arcs, prices, gap, maxLabels, giveUp)) {
            Completions completions = below.label().orElse(null);
            if (completions == null) return untilLater;
            PathsBelowGap.UsedArcs used = fixing
                    ? below.usedArcs(completions, run.option(Techniques.BUCKET_ARCS))
                            .orElse(null)
                    : new PathsBelowGap.UsedArcs(arcs, 0);
            if (used == null) return untilLater;
            ArcSet kept = used.arcs();
            double fixAgainBelow = kept.size() > 0.9 * arcs.size() ? 0.7 * gap : fixBelow;
            // Paths far outnumber the undominated labels that lead to them.
            if (gap >= enumerateBelow || used.leads() >= maxListed / 8)
                return new ArcSubproblem(labelling, kept, fixAgainBelow, enumerateBelow);
            // A try that fails is wasted, so it may cost only a share of all pricing so far.
            long affordable =
                    Math.min(2000 + 40 * (fixing ? used.leads() : maxListed), 20_000 + labelling.totalWork / 6);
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
    }

    /** All paths below the gap; empty where they are too many. */
    Optional<List<Column>> list(Duals prices, double gap, PathState state, int maxPaths, long maxLabels) {
        Duals noMarks = new Duals(prices.stops(), prices.graphs(), List.of(), new double[0], 0);
        BooleanSupplier shouldStop = labelling.run::shouldStop;
        try (PathsBelowGap below = labelling.below(arcs, prices, gap, labelling.maxLabels, shouldStop)) {
            return below.label()
                    .flatMap(
                            completions -> new Enumeration(labelling.exactView(arcs, prices), completions, gap, noMarks)
                                    .run(state, maxPaths, maxLabels, shouldStop));
        }
    }
}
