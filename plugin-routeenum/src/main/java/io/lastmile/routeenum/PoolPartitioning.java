package io.lastmile.routeenum;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.Option;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.generation.MasterMip;
import io.lastmile.colgen.generation.NodeRelaxation;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.pricing.PathPricing;
import io.lastmile.colgen.tree.Tree;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Picks the best set among listed routes. An LP with cuts first throws out most of them by reduced cost; the MIP solver
 * then gets the most promising ones, and more each time, until it has had all that could matter.
 */
final class PoolPartitioning {
    static final Option<Integer> MIP_ROUTES = Option.integer(
            "mipRoutes",
            2000,
            0,
            100_000_000,
            "Under risk, more routes than this go to branch-and-bound, not to the MIP solver.");

    private static final int PATIENCE = 3;
    private static final int FIRST_BATCH = 500;
    private static final double RESCALE_AT = 100;

    private final SolverRun run;
    private final Fleet fleet;
    private final FleetFormulation costs;
    private final PathPricing pricing;
    private final double beyond;

    /** {@code beyond} is a bound on the plans that use a route outside the list. */
    PoolPartitioning(SolverRun run, Fleet fleet, FleetFormulation costs, PathPricing pricing, double beyond) {
        this.run = run;
        this.fleet = fleet;
        this.costs = costs;
        this.pricing = pricing;
        this.beyond = beyond;
    }

    /** Returns whether these routes are proved to hold no plan better than the best one now known. */
    boolean solve(List<Column> listed) {
        boolean risky = fleet.risk().isPresent();
        while (!run.shouldStop()) {
            double best = run.context.bestObjective();
            List<Column> columns = listed.stream()
                    .map(column -> risky && column.isLink() ? column.withObjective(0) : column)
                    .filter(column -> !risky || column.cost < best)
                    .toList();
            PoolFormulation formulation = new PoolFormulation(costs, fleet.risk(), pricing, columns);
            Cutoff cutoff = new Cutoff(run.context, formulation.costRange());
            double scale = cutoff.scale();
            // Lateness spans many powers of ten. A proof holds only at about the scale of the plan that it proves.
            BooleanSupplier outgrown = () ->
                    risky && run.context.bestObjective() < scale / RESCALE_AT && run.context.bestObjective() < best;
            boolean proved = solve(formulation, cutoff, outgrown);
            if (!outgrown.getAsBoolean()) return proved;
        }
        return false;
    }

    private boolean solve(PoolFormulation formulation, Cutoff cutoff, BooleanSupplier outgrown) {
        NodeRelaxation.Node node = new NodeRelaxation.Node(formulation.pricing(), Double.NEGATIVE_INFINITY);
        try (NodeRelaxation relaxation = new NodeRelaxation(run, formulation, cutoff)) {
            for (int batch = FIRST_BATCH; !run.shouldStop() && !outgrown.getAsBoolean(); batch *= 3) {
                relaxation.solve(node, batch == FIRST_BATCH ? PATIENCE : 1, () -> offerBound(cutoff, node.bound));
                if (relaxation.isCutOff(node)) return true;
                Optional<NodeRelaxation.Dual> dual = relaxation.lastDual();
                if (dual.isEmpty() || run.shouldStop()) return false;
                Duals prices = dual.get().prices();
                double gap = cutoff.value() - dual.get().bound();
                List<Map.Entry<Column, Double>> ranked = node.pricing.enumerated().orElseThrow().stream()
                        .map(column -> Map.entry(column, prices.reducedCost(column)))
                        .filter(entry -> entry.getValue() < gap)
                        .sorted(Map.Entry.comparingByValue())
                        .toList();
                boolean all = ranked.size() <= 2 * batch;
                List<Column> chosen = ranked.stream()
                        .limit(all ? ranked.size() : batch)
                        .map(Map.Entry::getKey)
                        .toList();
                boolean complete = beyond == Double.POSITIVE_INFINITY;
                if (fleet.risk().isPresent() && cutoff.hasPlan() && chosen.size() > run.option(MIP_ROUTES))
                    return complete && Tree.search(run, formulation);
                Duration limit = all && complete
                        ? run.context.remaining()
                        : run.context.remaining().dividedBy(20);
                boolean proved = MasterMip.solve(run, formulation, cutoff, relaxation.master.rows(), chosen, limit);
                if (all || (!proved && !complete)) return proved;
                if (!proved || outgrown.getAsBoolean()) continue;
                double rest = dual.get().bound() + ranked.get(batch).getValue();
                if (rest >= cutoff.value()) return true;
                offerBound(cutoff, rest);
                // A partial list under risk can only give plans, and its best routes have had their turn.
                if (!complete && fleet.risk().isPresent() && cutoff.hasPlan()) return false;
            }
            return false;
        }
    }

    private void offerBound(Cutoff cutoff, double bound) {
        double least = Math.min(bound, beyond);
        if (least < cutoff.value()) cutoff.publish(least);
    }
}
