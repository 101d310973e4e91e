package io.lastmile.cp;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.exception.ContradictionException;

/**
 * Searches a model, and has the rules judge each solution. The cutoff comes from the true cost of the best plan, so a
 * search that ends by itself has seen every better plan, whatever the rounding.
 */
final class Exploration {
    private static final int FIRST_BUDGET = 1000;
    private static final int FAILS_PER_NEIGHBOURHOOD = 100;
    private static final int PROVABLE_STOPS = 15;
    private static final double DETOUR = 0.6;

    private final Problem problem;
    private final Relaxation relaxation;
    private final Relaxation.Objective objective;
    private final SolveContext context;
    private final Model model;
    private final org.chocosolver.solver.Solver solver;
    private final Cutoff cutoff;
    private final Neighbourhood neighbourhood;

    /** The best solution that leaves out stops, while there is no plan. */
    private Optional<Assignment> partial = Optional.empty();

    private Optional<Relaxation.Choice> choice = Optional.empty();
    /** A worse solution to go on from, after the best plan's neighbourhoods have stopped giving anything. */
    private Optional<Assignment> detour = Optional.empty();

    /** The cost that a {@link #detour} must stay below; empty while the search works on the best plan. */
    private OptionalInt detourLimit = OptionalInt.empty();

    /** The best objective when the model was scaled. */
    private final double scaledFor;

    private long fails;
    private long nodes;

    Exploration(Problem problem, Relaxation relaxation, SolveContext context) {
        this.problem = problem;
        this.relaxation = relaxation;
        this.context = context;
        objective = relaxation.objective();
        scaledFor = context.bestObjective();
        model = relaxation.circuit().model;
        solver = model.getSolver();
        cutoff = new Cutoff(objective.unserved(), objective.cost());
        neighbourhood = new Neighbourhood(relaxation, context.seed());
        solver.setSearch(org.chocosolver.solver.search.strategy.Search.intVarSearch(
                variables -> {
                    choice = relaxation.branch();
                    return choice.map(Relaxation.Choice::variable).orElse(null);
                },
                variable -> choice.orElseThrow().value(),
                relaxation.circuit().way));
    }

    void run(boolean lns) {
        offerRootBound();
        int share = relaxation.circuit().stops <= PROVABLE_STOPS ? 1 : 10;
        for (long budget = FIRST_BUDGET; !isOver(); budget *= 2) {
            if (lns && context.bestPlan().isEmpty() && partial.isEmpty()) search(List.of(), 10 * budget, true);
            if (lns && relaxation.circuit().stops > 3) {
                double before = context.bestObjective();
                improve(detour.isPresent() ? budget / 4 : budget);
                if (Double.isFinite(before) && context.bestObjective() == before) wander(2 * budget);
            }
            if (search(wholeProblem(), lns ? budget / share : Long.MAX_VALUE, false)) {
                if (context.bestPlan().isPresent()) {
                    context.offerBound(context.bestObjective());
                } else {
                    context.offerInfeasible("A complete search found no plan that keeps every rule.");
                }
                return;
            }
        }
    }

    /** Whether the best plan has become so cheap that a model scaled to it would tell plans apart much better. */
    boolean isTooCoarse() {
        double size = Math.max(Math.abs(context.bestObjective()), context.objectiveScale());
        return size * objective.units() < Scale.TOP / 10_000.0 && size < 0.01 * Math.abs(scaledFor);
    }

    private boolean isOver() {
        return context.shouldStop() || isTooCoarse();
    }

    private List<Constraint> wholeProblem() {
        List<Constraint> constraints = new ArrayList<>(relaxation.symmetryBreaking());
        constraints.add(model.arithm(objective.unserved(), "=", 0));
        return constraints;
    }

    private void offerRootBound() {
        if (context.shouldStop()) return;
        Constraint[] posted = wholeProblem().toArray(Constraint[]::new);
        model.post(posted);
        solver.getEnvironment().worldPush();
        try {
            solver.propagate();
            // The cutoff has removed only solutions that are no better than the best plan.
            context.offerBound(
                    Math.min(context.bestObjective(), objective.cost().getLB() / objective.units()));
        } catch (ContradictionException e) {
            solver.getEngine().flush();
        }
        solver.getEnvironment().worldPop();
        solver.getEngine().reset();
        model.unpost(posted);
    }

    private void improve(long budget) {
        long perSearch = FAILS_PER_NEIGHBOURHOOD + budget / 100;
        for (long end = fails + budget; fails < end && !isOver(); ) {
            Optional<Assignment> current =
                    context.bestPlan().map(relaxation::assignment).or(() -> partial);
            if (current.isEmpty()) return;
            neighbourhood.adapt(search(neighbourhood.around(current.get(), false), perSearch, false));
        }
    }

    /**
     * Record-to-record travel (Dueck 1993), which accepts solutions a little worse than the best plan. Its cutoff is
     * looser than the best plan's, so it must be over before a complete search.
     */
    private void wander(long budget) {
        for (long end = fails + budget; fails < end && !isOver(); ) {
            double allowance = DETOUR / relaxation.circuit().stops * context.objectiveScale();
            detourLimit = OptionalInt.of((int) ((context.bestObjective() + allowance) * objective.units()));
            Assignment from = detour.orElseGet(
                    () -> relaxation.assignment(context.bestPlan().orElseThrow()));
            neighbourhood.adapt(search(neighbourhood.around(from, true), FAILS_PER_NEIGHBOURHOOD, false));
        }
        detourLimit = OptionalInt.empty();
    }

    /** Returns whether it has searched all that these constraints leave. */
    private boolean search(List<Constraint> constraints, long maxFails, boolean firstOnly) {
        if (isOver()) return false;
        Constraint[] posted = constraints.toArray(Constraint[]::new);
        model.post(posted);
        followBestPlan();
        solver.addStopCriterion(() -> isOver() || solver.getFailCount() >= maxFails);
        while (solver.solve()) {
            judge();
            if (firstOnly) break;
        }
        boolean finished =
                solver.getSearchState() == org.chocosolver.solver.search.SearchState.TERMINATED && !firstOnly;
        fails += 1 + solver.getFailCount();
        nodes += solver.getNodeCount();
        context.statistic("fails", (double) fails);
        context.statistic("nodes", (double) nodes);
        solver.reset();
        model.unpost(posted);
        return finished;
    }

    private void judge() {
        Assignment solution = relaxation.circuit().current();
        int unserved = objective.unserved().getLB();
        if (unserved > 0) {
            partial = Optional.of(solution);

            cutoff.set(unserved, objective.cost().getLB() - 1);
        } else {
            Plan plan = relaxation.plan(solution);
            Evaluation evaluation = problem.evaluate(plan);
            if (evaluation.isValid() && evaluation.objective() < context.bestObjective()) context.offer(plan);
            if (detourLimit.isPresent()) {
                detour = Optional.of(solution);
                detourLimit = OptionalInt.of(objective.cost().getLB());
            }
        }
        followBestPlan();
    }

    private void followBestPlan() {
        double best = context.bestObjective() * objective.units();
        if (!Double.isFinite(best)) return;
        double tie = 1e-9 * context.objectiveScale() * objective.units();
        cutoff.set(0, detourLimit.orElse((int) Math.ceil(best - tie)) - 1);
    }
}
