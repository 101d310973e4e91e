package io.lastmile.sa.engine;

import io.lastmile.api.Plan;
import java.util.List;
import java.util.function.Supplier;

/** One family's moves on one current solution. The {@link Annealer} decides which moves stand. */
public interface Search {
    /** How a family likes to be cooled: first and last temperature, and the moves in a quick and a full round. */
    record Tuning(double hot, double cold, long quickMoves, long fullMoves) {}

    /** Builds a first solution, which may break rules. */
    void construct();

    void load(Plan plan);

    /** Asked once there is a solution. */
    Tuning tuning();

    /** Tells how far the round has come, from 0 to 1. It comes every few moves, between them. */
    default void advance(double progress, double temperature) {}

    /** Makes a random move, and keeps it only where it raises the cost by less than {@code allowance}. */
    boolean move(double allowance);

    /** The current solution's objective, where it is feasible. */
    double cost();

    boolean isFeasible();

    /** How many fruitless rounds it takes to believe that the search has stalled, beyond the first. */
    default int patience() {
        return 0;
    }

    /** Copies the current solution cheaply; the plan is made only if it is asked for. */
    Supplier<Plan> snapshot();

    /** The routes or loops of a plan, for later stages. */
    List<? extends Plan.Part> parts(Plan plan);
}
