package io.lastmile.colgen.paths;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Job;
import io.lastmile.colgen.master.Prices;
import io.lastmile.colgen.master.Pricing;
import io.lastmile.colgen.master.Techniques;
import java.nio.file.Paths;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Paths that are given by their arcs, and priced by labelling. */
final class Labelled implements Subproblem {
    private final Labelling labelling;
    private final BitSet arcs;

    /** What has failed or done little at one gap is not tried again until the gap is below these. */
    private final double fixBelow;

    private final double enumerateBelow;

    Labelled(Labelling labelling, BitSet arcs) {
        this(labelling, arcs, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private Labelled(Labelling labelling, BitSet arcs, double fixBelow, double enumerateBelow) {
        this.labelling = labelling;
        this.arcs = arcs;
        this.fixBelow = fixBelow;
        this.enumerateBelow = enumerateBelow;
    }

    @Override
    public Paths price(Prices prices, Pricing.Effort effort, int wanted) {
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
    public Subproblem reduce(Prices prices, double gap, Prices branchMarks, int mostListed) {
        Job job = labelling.job;
        boolean fixing = job.option(Techniques.FIXING);
        if (gap >= fixBelow || (!fixing && mostListed == 0)) return this;
        Labelled untilLater = new Labelled(labelling, arcs, 0.6 * gap, enumerateBelow);
        long mostLabels =
                Math.min(labelling.mostLabels, 5_000 + 6 * Math.min(labelling.exactWork, labelling.mostLabels));
        // A wide gap makes this far dearer than pricing, and then it removes little.
        long deadline = System.nanoTime() + (long) (1e9 * (0.25 + 0.2 * job.essentialSeconds()));
        BooleanSupplier giveUp = () -> job.shouldStop() || System.nanoTime() - deadline > 0;
        Labels completions = completions(prices, gap, mostLabels, giveUp).orElse(null);
        if (completions == null) return untilLater;
        BitSet kept = arcs;
        long leads = 0;
        if (fixing) {
            Sweep marking = new Sweep(labelling.newLabels(labelling.exactView(arcs, prices)));
            marking.reach = Double.NEGATIVE_INFINITY;
            marking.completions = completions;
            marking.gap = gap;
            kept = new BitSet();
            marking.usedArcs = kept;
            if (!marking.run(mostLabels, giveUp)) return untilLater;
            leads = marking.count;
        }
        double fixAgainBelow = kept.cardinality() > 0.9 * arcs.cardinality() ? 0.7 * gap : fixBelow;
        // Paths far outnumber the undominated labels that lead to them.
        if (gap >= enumerateBelow || leads >= mostListed / 8)
            return new Labelled(labelling, kept, fixAgainBelow, enumerateBelow);
        // A try that fails is wasted, so it may cost only a share of all pricing so far.
        long affordable = Math.min(2000 + 40 * (fixing ? leads : mostListed), 20_000 + labelling.totalWork / 6);
        Optional<List<Column>> listed = new Enumeration(
                        labelling.exactView(kept, prices), completions, gap, branchMarks)
                .run(
                        Cargo.NONE,
                        mostListed,
                        Math.min(Math.min(2L * mostListed, affordable), labelling.mostLabels),
                        job::shouldStop);
        return listed.isPresent() ? new Listed(listed.get()) : new Labelled(labelling, kept, fixAgainBelow, 0.65 * gap);
    }

    /** All paths below the gap; empty where they are too many. */
    Optional<List<Column>> list(Prices prices, double gap, Cargo cargo, int mostPaths, long mostLabels) {
        Prices noMarks = new Prices(prices.stops(), prices.graphs(), List.of(), new double[0], 0);
        return completions(prices, gap, labelling.mostLabels, labelling.job::shouldStop)
                .flatMap(completions -> new Enumeration(labelling.exactView(arcs, prices), completions, gap, noMarks)
                        .run(cargo, mostPaths, mostLabels, labelling.job::shouldStop));
    }

    /** Backward labels that complete every path with a reduced cost below the gap, wherever it has got to. */
    private Optional<Labels> completions(Prices prices, double gap, long mostLabels, BooleanSupplier giveUp) {
        PricedGraph view = labelling.exactView(arcs, prices);
        Sweep forward = new Sweep(labelling.newLabels(view));
        if (!forward.run(mostLabels, giveUp)) return Optional.empty();
        Sweep backward = new Sweep(labelling.newLabels(view.reversed()));
        backward.completions = forward.labels;
        backward.gap = gap;
        return backward.run(mostLabels, giveUp) ? Optional.of(backward.labels) : Optional.empty();
    }
}
