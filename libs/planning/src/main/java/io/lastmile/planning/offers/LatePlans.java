package io.lastmile.planning.offers;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.host.Lastmile;
import io.lastmile.planning.pipeline.Instance;
import java.util.Optional;
import java.util.Set;

/** Lets a plan be shown whose only fault is that it is late. Only a valid plan has a timeline. */
public final class LatePlans {
    private static final Set<String> RULES_OF_LATENESS = Set.of("window", "shift");

    /** For an hour. No saving makes up for a second of it. */
    private static final double DETERRENT = 1e9;

    private LatePlans() {}

    /** For a plan that is late, among any other faults: the problem whose cheapest plan is the least late. */
    public static Optional<Problem> againstLateness(Lastmile lastmile, Instance instance, Evaluation evaluation) {
        return evaluation.violations().stream().anyMatch(LatePlans::isLateness)
                ? Variants.of(lastmile, instance).map(variants -> variants.late(Double.POSITIVE_INFINITY, DETERRENT))
                : Optional.empty();
    }

    private static boolean isLateness(Evaluation.Violation fault) {
        return RULES_OF_LATENESS.contains(fault.rule());
    }

    /**
     * The problem by which the outputs play a plan through: the instance's own for a valid plan, and one without
     * deadlines for a late one. Empty for a plan with any other fault.
     */
    public static Optional<Problem> shownBy(Lastmile lastmile, Instance instance, Plan plan, Evaluation evaluation) {
        if (evaluation.isValid()) return Optional.of(instance.problem());
        if (!evaluation.violations().stream().allMatch(LatePlans::isLateness)) return Optional.empty();
        return Variants.of(lastmile, instance)
                .<Problem>map(Variants::withoutDeadlines)
                .filter(lenient -> lenient.evaluate(plan).isValid());
    }
}
