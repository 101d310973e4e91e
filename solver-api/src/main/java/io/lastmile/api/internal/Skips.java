package io.lastmile.api.internal;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.timeline.Skip;
import io.lastmile.api.timeline.Task;
import java.util.List;

/** What the families share in explaining why a plan leaves something out. */
public final class Skips {
    private Skips() {}

    /** For a task that fits at this added cost. */
    public static Skip byCost(Task task, double added, double skipCost) {
        return Skip.of(
                task,
                added >= skipCost - Problem.TOLERANCE ? Skip.Reason.CHEAPER_TO_SKIP : Skip.Reason.COULD_BE_ADDED,
                "Adding it would cost " + Audit.figure(added) + ", and skipping it costs " + Audit.figure(skipCost)
                        + ".");
    }

    /** Adds a plan's {@code skipped} and {@code skipReasons}, in which a task is called by this noun. */
    public static Data.Builder describe(Data.Builder plan, List<Skip> skips, String noun) {
        return plan.put(
                        "skipped",
                        Data.texts(skips.stream().map(skip -> skip.task().id()).toList()))
                .put(
                        "skipReasons",
                        skips.stream()
                                .map(skip -> Data.object()
                                        .put(noun, skip.task().id())
                                        .put("reason", skip.reason().toString())
                                        .put("message", skip.message())
                                        .build())
                                .toList());
    }

    /** Suggests a skip cost: a power of ten well above the most that one stop can cost. A fixed figure would skip every stop of a day in metres. */
    public static String advice(double dearestStop) {
        double wanted = dearestStop > 0 ? Math.min(1e14, 10 * dearestStop) : 1000;
        return "--set skipCost="
                + Data.of(Math.pow(10, Math.max(0, Math.ceil(Math.log10(wanted)))))
                        .text();
    }
}
