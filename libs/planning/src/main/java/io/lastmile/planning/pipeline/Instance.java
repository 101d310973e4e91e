package io.lastmile.planning.pipeline;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import java.lang.ref.SoftReference;
import java.util.List;

/**
 * A valid problem, with its reader's warnings and explanations.
 *
 * @param document for variants of the problem. It may be far larger, so it gives way where memory is short.
 */
public record Instance(
        Problem problem, List<String> warnings, List<String> explanations, SoftReference<Data> document) {
    public Instance withProblem(Problem other) {
        return new Instance(other, warnings, explanations, document);
    }

    public Instance withWarnings(List<String> others) {
        return new Instance(problem, others, explanations, document);
    }
}
