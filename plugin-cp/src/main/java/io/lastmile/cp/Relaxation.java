package io.lastmile.cp;

import io.lastmile.api.Plan;
import java.util.List;
import java.util.Optional;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.variables.IntVar;

/**
 * A family's integer model. Every amount is rounded down, so each valid plan is a solution at no more than its true cost.
 * The reverse need not hold, and so each solution is judged by the rules.
 */
interface Relaxation {
    /** A value for one variable. */
    record Choice(IntVar variable, int value) {}

    /**
     * What a search minimises: first the stops that are left out although they must be served, and then the cost.
     * Allowing such stops at first lets a greedy search reach a solution.
     *
     * @param units the units of {@code cost} in one unit of the problem's objective
     */
    record Objective(IntVar unserved, IntVar cost, double units) {}

    Circuit circuit();

    Objective objective();

    /** The next decision; none once all are made. */
    Optional<Choice> branch();

    /** Constraints that keep one of each set of equivalent solutions. */
    default List<Constraint> symmetryBreaking() {
        return List.of();
    }

    /** Whether a stop's mode may have to change when its route does, far from it. */
    default boolean modeFollowsRoute() {
        return false;
    }

    /** Low for stops that are worth freeing together. */
    double separation(int stop, int other);

    Plan plan(Assignment solution);

    Assignment assignment(Plan plan);
}
