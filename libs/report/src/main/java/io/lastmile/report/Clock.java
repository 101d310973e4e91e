package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Shows the times of one result in its own unit. */
record Clock(String unit) {
    Clock(Data metrics) {
        this(metrics.get("timeUnit").text());
    }

    String of(Data owner, String field) {
        return Figures.clock(owner.get(field).number(), unit);
    }

    /** The duration as the sum of its parts. */
    String breakdown(Data metrics, String... parts) {
        return "Duration " + of(metrics, "duration") + " = "
                + Arrays.stream(parts)
                        .map(part -> part + " " + of(metrics, part))
                        .collect(Collectors.joining(" + "));
    }

    /** The time after a label; empty where it is zero or missing. */
    String unlessZero(String label, Data owner, String field) {
        return owner.get(field).number() > 1e-9 ? label + of(owner, field) : "";
    }
}
