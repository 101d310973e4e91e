package io.lastmile.colgen.master;

import io.lastmile.api.Problem;
import io.lastmile.api.spi.SolveContext;

/** Judges bounds against the best plan: what they round up to, and when they rule out a better one. */
public final class Cutoff {
    /** A tenth of the gap that counts as a proof. */
    private static final double TOLERANCE = 1e-7;

    private final SolveContext context;
    private final double ceiling;
    private final double magnitude;
    private final double step;

    private final double budget;

    public Cutoff(SolveContext context, Formulation formulation) {
        this(context, formulation, Double.NaN);
    }

    /** For a formulation whose cost is not the run's objective, but must stay within a budget. */
    public static Cutoff budget(SolveContext context, Formulation formulation, double budget) {
        return new Cutoff(context, formulation, budget);
    }

    private Cutoff(SolveContext context, Formulation formulation, double budget) {
        this.context = context;
        this.budget = budget;
        magnitude = formulation.magnitude();
        ceiling = formulation.ceiling() + 0.01 * Math.abs(formulation.ceiling()) + magnitude;
        step = formulation.costStep();
    }

    /** Every better plan costs less than this. Without a plan, every plan does. */
    public double value() {
        if (isBudget()) return Math.min(ceiling, budget + Problem.TOLERANCE + TOLERANCE * scale());
        double best = context.bestObjective();
        if (best == Double.POSITIVE_INFINITY) return ceiling;
        double tolerance = TOLERANCE * scale();
        return best - Math.max(tolerance, step - tolerance);
    }

    /** The size against which costs are small or large. */
    public double scale() {
        double best = isBudget() ? Math.min(budget, ceiling) : context.bestObjective();
        return best == Double.POSITIVE_INFINITY ? magnitude : Math.max(Math.abs(best), 1e-3 * magnitude);
    }

    boolean isBudget() {
        return !Double.isNaN(budget);
    }

    public boolean hasPlan() {
        return context.bestObjective() < Double.POSITIVE_INFINITY;
    }

    /** Offers the host what follows from a bound on all plans that are better than the best one. */
    public void publish(double bound) {
        if (bound < value()) {
            context.offerBound(Math.min(context.bestObjective(), roundUp(bound)));
        } else if (hasPlan()) {
            context.offerBound(context.bestObjective());
        } else {
            context.offerInfeasible("The search covered all plans, and each breaks a rule.");
        }
    }

    public double roundUp(double bound) {
        return step == 0 ? bound : Math.max(bound, step * Math.ceil((bound - TOLERANCE * scale()) / step));
    }
}
