package io.lastmile.api.host;

import io.lastmile.api.Feature;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** What a run leaves of its time for the reasons of skips. It is spent once, when the result is first looked at. */
final class SkipTime {
    private static final long NANOS_PER_PLACE = Duration.ofMillis(1).toNanos();
    private static final double MAX_SHARE = 0.03;
    private static final long MIN_NANOS = Duration.ofMillis(500).toNanos();

    private final long nanos;
    private final BooleanSupplier cancelled;
    private boolean isSpent;

    SkipTime(long nanosLeft, BooleanSupplier cancelled) {
        nanos = nanosLeft;
        this.cancelled = cancelled;
    }

    /** What the solvers must leave of a time limit, in nanoseconds. */
    static long reserve(Problem problem, long limit) {
        if (!problem.features().contains(Feature.SKIPS)) return 0;
        return Math.min(
                (long) (MAX_SHARE * limit), NANOS_PER_PLACE * problem.places().size());
    }

    synchronized void spendOn(Problem problem, Plan plan) {
        if (isSpent) return;
        isSpent = true;
        long started = System.nanoTime();
        problem.explainSkips(plan, () -> {
            long spent = System.nanoTime() - started;
            return spent > MIN_NANOS && (spent > nanos || cancelled.getAsBoolean());
        });
    }
}
