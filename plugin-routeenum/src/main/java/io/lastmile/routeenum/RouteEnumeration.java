package io.lastmile.routeenum;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.Risk;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.generation.NodeRelaxation;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.pricing.PathPricing;
import io.lastmile.colgen.pricing.PathState;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The crowdshipping paper's method. Column generation on the cost gives duals and a bound. A plan within the budget can
 * use only routes whose reduced cost is below the gap between bound and budget. Routes are listed for a growing part of
 * that gap, since each better plan shortens the next list.
 */
final class RouteEnumeration {
    private static final int ROOT_PATIENCE = 2;

    private final SolverRun run;
    private final SolveContext context;
    private final Fleet fleet;
    private final Optional<Risk> risk;
    private final int maxRoutes;
    private final FleetFormulation costs;
    private final AtomicBoolean overflowed = new AtomicBoolean();

    RouteEnumeration(SolverRun run, Fleet fleet, int maxRoutes) {
        this.run = run;
        this.context = run.context;
        this.fleet = fleet;
        this.risk = fleet.risk();
        this.maxRoutes = maxRoutes;
        costs = FleetFormulation.forListing(run, fleet);
    }

    void run() {
        if (context.bestPlan().isEmpty())
            costs.quickPlan().filter(plan -> fleet.evaluate(plan).isValid()).ifPresent(context::offer);
        if (risk.isPresent() || fleet.stops().isEmpty()) context.offerBound(0);
        if (fleet.stops().isEmpty() && context.bestPlan().isEmpty()) proveBest();
        if (run.shouldStop()) return;
        Cutoff cutoff = risk.map(rules -> Cutoff.budget(context, costs.costRange(), rules.budget()))
                .orElseGet(() -> new Cutoff(context, costs.costRange()));
        NodeRelaxation.Node root = new NodeRelaxation.Node(costs.pricing().withoutListing(), Double.NEGATIVE_INFINITY);
        Optional<NodeRelaxation.Dual> dual;
        try (NodeRelaxation relaxation = new NodeRelaxation(run, costs, cutoff)) {
            relaxation.solve(root, ROOT_PATIENCE, () -> offerCostBound(cutoff, root.bound));
            dual = relaxation.lastDual();
        }
        if (root.bound >= cutoff.value()) {
            proveBest();
        } else if (dual.isEmpty() || !widen((PathPricing) root.pricing, dual.get(), cutoff)) {
            context.note(
                    run.shouldStop()
                            ? "routeenum stopped before its search was complete."
                            : "routeenum reached its cap on routes (routeenum:routes=" + maxRoutes
                                    + "), on memory or on precision, so its plan is not proved best.");
        }
        context.statistic("rootBound", root.bound);
    }

    /** Returns whether it came to a proof. */
    private boolean widen(PathPricing pricing, NodeRelaxation.Dual dual, Cutoff cutoff) {
        double gap = risk.isPresent() ? (cutoff.value() - dual.bound()) / 4 : 0.004 * cutoff.scale();
        for (; !run.shouldStop(); gap *= 1.6) {
            double needed = cutoff.value() - dual.bound();
            boolean complete = gap >= 0.9 * needed;
            double listedGap = complete ? needed : gap;
            Optional<List<Column>> routes = run.timed(
                    "enumerationSeconds",
                    () -> pricing.list(dual.prices(), listedGap, this::state, maxRoutes, labelBytes()));
            if (routes.isEmpty() || run.shouldStop()) return false;
            context.statistic("routes", routes.get().size());
            // Any plan beyond the list costs at least this much.
            double beyond = complete ? Double.POSITIVE_INFINITY : risk.isPresent() ? 0 : dual.bound() + listedGap;
            boolean solved = new PoolPartitioning(run, fleet, costs, pricing, beyond).solve(routes.get());
            if (solved && (complete || (risk.isEmpty() && beyond >= cutoff.value()))) {
                proveBest();
                return true;
            }
            if (solved) offerCostBound(cutoff, beyond);
            if (complete) return false;
        }
        return false;
    }

    private PathState state(int type) {
        if (risk.isEmpty())
            return costs.isRelaxation() ? StopOrder.withOtherSteps(fleet, type, run::shouldStop) : PathState.NONE;
        boolean stepwise =
                !fleet.features().contains(Feature.SETUP) && !fleet.features().contains(Feature.RELEASE_TIMES);
        return stepwise
                ? new ScenarioTimes(risk.get(), type, context.bestObjective(), overflowed)
                : StopOrder.underRisk(risk.get(), type, context.bestObjective(), overflowed);
    }

    private long labelBytes() {
        return 8L * risk.map(Risk::scenarios).orElse(0);
    }

    private void offerCostBound(Cutoff cutoff, double bound) {
        if (risk.isEmpty() && bound < cutoff.value()) cutoff.publish(bound);
    }

    private void proveBest() {
        if (context.bestPlan().isPresent()) {
            context.offerBound(context.bestObjective());
        } else if (overflowed.get()) {
            context.note(
                    "The exponential measure of every plan, if there is one, is too large for a number. Use another measure.");
        } else {
            context.offerInfeasible(
                    risk.isPresent()
                            ? "No plan keeps within the budget and the limit on lateness. Raise the budget, or gamma."
                            : "The search covered all plans, and each breaks a rule.");
        }
    }
}
