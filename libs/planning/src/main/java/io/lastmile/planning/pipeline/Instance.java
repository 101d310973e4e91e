package io.lastmile.planning.pipeline;

import io.lastmile.api.Problem;
import java.util.List;

/** A valid problem, with its reader's warnings and explanations. It holds no document, which may be far larger. */
public record Instance(Problem problem, List<String> warnings, List<String> explanations) {
    public Instance withProblem(Problem other) {
        return new Instance(other, warnings, explanations);
    }
}
