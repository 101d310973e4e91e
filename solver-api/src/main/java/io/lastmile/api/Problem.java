package io.lastmile.api;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.List;
import java.util.Optional;
/**
 * A validated, immutable instance with the rules of its family. The host judges every solver by these rules alone.
 * Every objective is minimised.
 */
public interface Problem {
    /** Limits such as windows, capacities and budgets hold within this. */
    double TOLERANCE = 1e-6;

    /** The family's id, such as {@code driver-aide}. */
    String family();

    String name();

    /** Reads the {@code plan} field of a result. Only its shape is checked; {@link #evaluate} applies the rules. */
    Plan readPlan(Field plan);

    /** Prices a plan and lists each rule that it breaks. */
    Evaluation evaluate(Plan plan);

    /** The {@code plan} and {@code metrics} fields of a result, for a valid plan. */
    Description describe(Plan plan);

    /** Doubts about the data that do not stop a run. */
    default List<String> warnings() {
        return List.of();
    }

    /** Reasons that prove that no plan exists. An empty list proves nothing. */
    default List<String> obstacles() {
        return List.of();
    }

    /** What a user can try when no plan was found. */
    default Optional<String> adviceWithoutPlan() {
        return Optional.empty();
    }

    /** A problem to solve first because its answer sets a limit of this one, such as a budget. */
    default Optional<Prelude> prelude() {
        return Optional.empty();
    }

    /** A plan with its times, and its key figures. */
    record Description(Data plan, Data metrics) {}

    /** See {@link #prelude}. */
    interface Prelude {
        Problem first();

        /** The problem proper, given the best plan of the first one. That plan starts it, where it is valid. */
        Problem then(Plan best);
    }
}
