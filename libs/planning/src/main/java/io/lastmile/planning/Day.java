package io.lastmile.planning;

import io.lastmile.api.Problem;
import io.lastmile.planning.pipeline.Instance;
import java.util.List;

/** An instance as a {@link Planner} has read it. */
public final class Day {
    final Instance instance;

    Day(Instance instance) {
        this.instance = instance;
    }

    public Problem problem() {
        return instance.problem();
    }

    /** What the user should know about how the file was read, such as a column that was passed over. */
    public List<String> warnings() {
        return instance.warnings();
    }
}
