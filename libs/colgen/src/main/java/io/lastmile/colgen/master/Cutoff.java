package io.lastmile.colgen.master;

import io.lastmile.api.Problem;
import io.lastmile.api.spi.SolveContext;

/**
 * Judges bounds against the best plan: what they round up to, and when they rule out a better plan. Every tolerance is
 * relative to the plan's objective without its fixed and skip costs, as the host's is.
 */
public final class Cutoff {
    /** The share of {@link #scale} that the host allows between a proved plan and its bound. */
    private static final double PROVED_GAP = 1e-6;

    /** About what an LP can resolve in a sum, as a share of the sum. */
    private static final double LP_NOISE = 1e-13;

    private final SolveContext context;
    private final double ceiling;
    private final double magnitude;
    private final double step;

    private final double budget;

    /**
     * The lowest cutoff used so far, so no plan that has been pruned costs less. A later, cheaper plan has a finer
     * tolerance, and its proof must allow for this.
     */
    private double leastRuledOut = Double.POSITIVE_INFINITY;

    public Cutoff(SolveContext context, CostRange costs) {
        this(context, costs, Double.NaN);
    }

    /** For a formulation whose cost is not the run's objective, but must stay within a budget. */
    public static Cutoff budget(SolveContext context, CostRange costs, double budget) {
        return new Cutoff(context, costs, budget);
    }

    private Cutoff(SolveContext context, CostRange costs, double budget) {
        this.context = context;
        this.budget = budget;
        magnitude = costs.magnitude();
        ceiling = costs.ceiling() + 0.01 * Math.abs(costs.ceiling()) + magnitude;
        step = costs.step();
    }

    /** Every better plan costs less than this. Without a plan, every plan does. */
    public double value() {
        if (isBudget()) return Math.min(ceiling, budget + Problem.TOLERANCE + 0.1 * PROVED_GAP * scale());
        double best = context.bestObjective();
        if (best == Double.POSITIVE_INFINITY) return ceiling;
        if (step > 2 * noise()) return best - step + noise();
        // Plans that are better by under a tenth of the host's tolerance are not looked for. The margin grows where
        // huge costs blur the bounds.
        double allowed = PROVED_GAP * scale();
        double value = best - Math.max(0.1 * allowed, Math.min(0.8 * allowed, LP_NOISE * Math.abs(best)));
        leastRuledOut = Math.min(leastRuledOut, value);
        return value;
    }

    /** The size to which tolerances are relative: the objective without fixed and skip costs, or an estimate of it. */
    public double scale() {
        if (isBudget()) return Math.max(Math.abs(Math.min(budget, ceiling)), 1e-3 * magnitude);
        return hasPlan() ? context.objectiveScale() : magnitude;
    }

    /** The size of a plan's whole cost, with fixed and skip costs. */
    public double wholeScale() {
        return isBudget() || !hasPlan() ? scale() : Math.max(scale(), Math.abs(context.bestObjective()));
    }

    /** The size that an LP's tolerances should follow: {@link #scale}, unless large costs leave too few digits for it. */
    public double lpScale() {
        return Math.max(scale(), 1e-5 * wholeScale());
    }

    /** How far a bound must pass a multiple of the step to count as beyond it. */
    private double noise() {
        return 0.1 * PROVED_GAP * scale() + LP_NOISE * wholeScale();
    }

    public boolean isBudget() {
        return !Double.isNaN(budget);
    }

    public boolean hasPlan() {
        return context.bestObjective() < Double.POSITIVE_INFINITY;
    }

    /** Offers the host what follows from a bound on all plans that are better than the best one. */
    public void publish(double bound) {
        if (bound < value()) {
            context.offerBound(Math.min(Math.min(context.bestObjective(), leastRuledOut), roundUp(bound)));
        } else if (hasPlan()) {
            double best = context.bestObjective();
            context.offerBound(best - leastRuledOut <= PROVED_GAP * scale() ? best : leastRuledOut);
        } else {
            context.offerInfeasible("The search covered all plans, and each breaks a rule.");
        }
    }

    private double roundUp(double bound) {
        if (step == 0) return bound;
        return Math.max(bound, step * Math.ceil((bound - noise() - LP_NOISE * Math.abs(bound)) / step));
    }
}
