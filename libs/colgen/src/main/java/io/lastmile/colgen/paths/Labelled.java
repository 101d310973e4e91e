package io.lastmile.colgen.paths;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Job;
import io.lastmile.colgen.master.Prices;
import io.lastmile.colgen.master.Pricing;
import io.lastmile.colgen.master.Techniques;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
/** Paths that are given by their arcs, and priced by labelling. */
final class Labelled implements Subproblem {
    private final Labelling labelling;
    private final BitSet arcs;

    /** Enumeration is not tried again until the gap is below this. */
    private final double enumerateBelow;

    Labelled(Labelling labelling, BitSet arcs, double enumerateBelow) {
        this.labelling = labelling;
        this.arcs = arcs;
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
        if (!fixing && mostListed == 0) return this;
        long mostLabels = Math.min(labelling.mostLabels, 20_000 + 10 * Math.min(labelling.exactWork, labelling.mostLabels));
        Labels completions = completions(prices, gap, mostLabels).orElse(null);
        if (completions == null) return this;
        BitSet kept = arcs;
        if (fixing) {
            Sweep marking = new Sweep(labelling.newLabels(labelling.exactView(arcs, prices)));
            marking.reach = Double.NEGATIVE_INFINITY;
            marking.completions = completions;
            marking.gap = gap;
            BitSet used = new BitSet();
            marking.usedArcs = used;
            if (!marking.run(mostLabels, job::shouldStop)) return this;
            kept = used;
            // There are at least as many paths as labels that lead to one.
            if (marking.count > mostListed / 2) return new Labelled(labelling, kept, enumerateBelow);
        }
        if (mostListed == 0 || gap >= enumerateBelow) return new Labelled(labelling, kept, enumerateBelow);
        Optional<List<Column>> listed = new Enumeration(labelling.exactView(kept, prices), completions, gap, branchMarks)
                .run(mostListed, Math.min(3L * mostListed, labelling.mostLabels), job::shouldStop);
        return listed.isPresent() ? new Listed(listed.get()) : new Labelled(labelling, kept, 0.75 * gap);
    }

    /** Backward labels that complete every path with a reduced cost below the gap, wherever it has got to. */
    Optional<Labels> completions(Prices prices, double gap, long mostLabels) {
        PricedGraph view = labelling.exactView(arcs, prices);
        Sweep forward = new Sweep(labelling.newLabels(view));
        if (!forward.run(mostLabels, labelling.job::shouldStop)) return Optional.empty();
        Sweep backward = new Sweep(labelling.newLabels(view.reversed()));
        backward.completions = forward.labels;
        backward.gap = gap;
        return backward.run(mostLabels, labelling.job::shouldStop) ? Optional.of(backward.labels) : Optional.empty();
    }
}
