package io.lastmile.sa.engine;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Ends a long set-up once the time is up. It waits a moment first, so that a small instance gets a plan at any limit. */
public final class SetUpClock {
    public static final SetUpClock UNLIMITED = new SetUpClock(() -> false);

    private static final long GRACE_NANOS = 330_000_000;

    private final BooleanSupplier shouldStop;
    private volatile long lastInTime = System.nanoTime();

    public SetUpClock(BooleanSupplier shouldStop) {
        this.shouldStop = shouldStop;
    }

    /**
     * For each step of a long loop.
     *
     * @throws CancellationException where the set-up must end
     */
    public void check(int step) {
        if ((step & 127) != 127) return;
        if (!shouldStop.getAsBoolean()) lastInTime = System.nanoTime();
        if (shouldStop.getAsBoolean() && System.nanoTime() - lastInTime > GRACE_NANOS)
            throw new CancellationException();
    }
}
