package io.lastmile.api.internal;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.timeline.Skip;
import io.lastmile.api.timeline.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** What the families share in explaining why a plan leaves something out. */
public final class Skips {
    private Skips() {}

    public static Skip notExamined(Task task) {
        return Skip.of(
                task, Skip.Reason.NOT_EXAMINED, "There was no time to work out why. lastmile check gives the reason.");
    }

    /**
     * Finds the missing reasons until the deadline. Proofs that a task is impossible come first, since they take far less
     * time than a search for room. Both functions take a position in {@code skips}.
     */
    public static List<Skip> examine(
            List<Skip> skips, IntFunction<Optional<Skip>> impossible, IntFunction<Skip> byRoom, Deadline deadline) {
        List<Skip> examined = new ArrayList<>(skips);
        deadline.allows(() -> {
            fillIn(examined, at -> impossible.apply(at).orElse(skips.get(at)), deadline);
            fillIn(examined, byRoom, deadline);
        });
        return List.copyOf(examined);
    }

    private static void fillIn(List<Skip> skips, IntFunction<Skip> reason, Deadline deadline) {
        for (int at = 0; at < skips.size(); at++) {
            if (skips.get(at).reason() != Skip.Reason.NOT_EXAMINED) continue;
            deadline.check();
            skips.set(at, reason.apply(at));
        }
    }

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
