package io.lastmile.sa.engine;

import io.lastmile.api.Plan;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One family's moves on one current solution. The {@link Annealer} decides which moves stand. */
public interface Search {
    /**
     * A family's cooling schedule: the first and last temperature, and the moves in a quick and a full cooling.
     *
     * @param meltSeconds in a shorter cooling the solution would not recover from the first temperature, so it starts
     *     colder
     */
    record Tuning(double hot, double cold, long quickMoves, long fullMoves, double meltSeconds) {}

    /** Builds a first solution, which may break rules. */
    void construct();

    void load(Plan plan);

    /** Asked once there is a solution. */
    Tuning tuning();

    /** Tells that a cooling starts. */
    default void beginCooling() {}

    /** Tells how far the cooling has come, from 0 to 1. It is called between moves, after every few. */
    default void advance(double progress, double temperature) {}

    /** Makes a random move, and keeps it only where it raises the cost by less than {@code allowance}. */
    boolean move(double allowance);

    /** The current solution's objective, where it is feasible. */
    double cost();

    boolean isFeasible();

    /** How many coolings without a gain it takes to believe that the search has stalled, beyond the first. */
    default int patience() {
        return 0;
    }

    /** Whether it may end before its time is up, once many coolings in a row have found nothing better. */
    default boolean mayGiveUp() {
        return true;
    }

    /** A solution in parts, of which each search of a team holds one. */
    interface Division {
        /** Gives every search the whole solution again. */
        void unite();
    }

    /** Shares the current solution out among a team, of which this is the first, where that is worth it. */
    default Optional<Division> divide(List<Search> team) {
        return Optional.empty();
    }

    /** Copies the current solution cheaply; the plan is made only if it is asked for. */
    Supplier<Plan> snapshot();

    /** Good routes or loops for later stages that it has not given before, with the best last. */
    List<? extends Plan.Part> parts(boolean finished);
}
