package io.lastmile.api.spi;

import io.lastmile.api.Plan;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** A solver's link to the host. Only the host implements it, and any thread may call it. */
public interface SolveContext {
    /** True once time is up, the user cancels, or the run has its proof or gap. Cheap enough for inner loops. */
    boolean shouldStop();

    /** Time until this stage's deadline. */
    Duration remaining();

    /** Whether a later stage waits for the remaining time. A heuristic should then stop once it stalls. */
    boolean hasNextStage();

    /** Whether a later stage may use what this one {@link #share}s. */
    default boolean isPoolWanted() {
        return hasNextStage();
    }

    long seed();

    int threads();

    Options options();

    /** The best valid plan so far, from any solver. */
    Optional<Plan> bestPlan();

    /** The objective of the best plan; positive infinity without one. */
    double bestObjective();

    /**
     * The size of the best plan's {@link io.lastmile.api.Problem#variableCost}, and at least 0.001; positive infinity
     * without a plan. A proof must hold to 1e-6 of this, so take tolerances from here and not from the objective.
     */
    default double objectiveScale() {
        return Math.abs(bestObjective());
    }

    /** The best bound so far; negative infinity without one. */
    double bestBound();

    /** The gap at which the run ends, as a fraction. */
    double targetGap();

    /** Good routes or loops that solvers have shared. They are not checked. */
    List<Plan.Part> pool();

    void share(Collection<? extends Plan.Part> parts);

    /**
     * Names a plan near which better ones are likely, such as a rounded LP solution. It may leave stops out. From now on,
     * the {@link Support#resumable} stages before this one search on beside it, on a thread that it {@link #keepsBusy
     * leaves idle}. Where that has given them less than a tenth of the stage's time, this call waits for them.
     */
    default void suggest(Plan plan) {}

    /** Tells how many of its {@link #threads} the solver uses from now on. At first that is all of them. */
    default void keepsBusy(int threads) {}

    /**
     * Present where a solver is called again beside a later stage: a valid plan to start from. It should then make one
     * short search, and {@link #shouldStop} may pause it.
     */
    default Optional<Plan> suggestion() {
        return Optional.empty();
    }

    /** Has the plan checked and priced. Returns whether it is the new best; an invalid one is dropped and reported. */
    boolean offer(Plan plan);

    /** States that no valid plan of the whole instance has an objective below this. */
    void offerBound(double bound);

    /** States that no valid plan exists. */
    void offerInfeasible(String reason);

    /** Sets a figure in this stage's record. */
    void statistic(String name, double value);

    /** Adds a sentence for the user to this stage's record. */
    void note(String message);

    /** Adds a sentence to the result's warnings, once, as when the solver has to do without a library. */
    default void warn(String message) {
        note(message);
    }
}
