package io.lastmile.colgen.pricing;

import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.graph.ArcSet;
import io.lastmile.colgen.labelling.BidirectionalLabelling;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.traffic.TrafficPricing;
import java.util.function.BooleanSupplier;

/**
 * Paths that are given by their arcs, and priced under traffic. They are never listed.
 *
 * @param paths the same arcs, which say which paths are allowed
 * @param fixBelow arc fixing that failed or did little is not tried again until the gap is below this
 */
record TrafficSubproblem(BidirectionalLabelling state, TrafficPricing pricing, ArcSubproblem paths, double fixBelow)
        implements Subproblem {
    TrafficSubproblem(BidirectionalLabelling state, ArcSubproblem paths) {
        this(state, new TrafficPricing(state), paths, Double.POSITIVE_INFINITY);
    }

    @Override
    public BidirectionalLabelling.Paths price(Duals prices, Pricing.Effort effort, int wanted, boolean alone) {
        return pricing.price(paths.arcs, prices, effort, wanted, alone);
    }

    @Override
    public boolean allows(Column column) {
        return paths.allows(column);
    }

    @Override
    public Subproblem reduce(Duals prices, double gap, Duals branchMarks, int maxListed, BooleanSupplier giveUp) {
        if (gap >= fixBelow || !state.run.option(Techniques.FIXING)) return this;
        ArcSet kept = pricing.arcsBelow(paths.arcs, prices, gap, giveUp).orElse(paths.arcs);
        double again = kept.size() > 0.9 * paths.arcs.size() ? 0.65 * gap : fixBelow;
        return new TrafficSubproblem(state, pricing, new ArcSubproblem(state, kept), again);
    }
}
