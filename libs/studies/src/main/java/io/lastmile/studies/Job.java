package io.lastmile.studies;

import io.lastmile.api.data.Data;
import java.util.function.Supplier;

/**
 * A trial to be run elsewhere.
 *
 * @param text the instance's own JSON where it is a line of the trial's file; else empty
 * @param origin what errors in that text start with
 */
public record Job(Trial trial, String origin, Supplier<String> text) {
    public static Job of(Trial trial) {
        return new Job(trial, trial.instance().toString(), () -> "");
    }

    /** As a worker reads it. */
    public Data toData() {
        return Data.object()
                .put("file", trial.instance().toString())
                .put("origin", origin)
                .put("text", text.get())
                .put("solver", trial.chain())
                .put("seed", String.valueOf(trial.seed()))
                .build();
    }
}
