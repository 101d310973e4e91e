package io.lastmile.api.host;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** A family's own work within a run, such as a repair. It is watched as a solver is: asked to stop, and then left behind. */
final class Chore {
    /** Even the shortest run allows this much, and as much again for stopping. */
    private static final long GRACE_NANOS = Duration.ofMillis(300).toNanos();

    private static final long TICK_NANOS = Duration.ofMillis(10).toNanos();

    private final long started = System.nanoTime();
    private final long deadline;
    private final BooleanSupplier cancelled;
    private volatile boolean stopping;

    /** {@code deadline} is a {@link System#nanoTime}. */
    Chore(long deadline, BooleanSupplier cancelled) {
        this.deadline = deadline;
        this.cancelled = cancelled;
    }

    /** The work hears when to give up. Empty where it did not. */
    <T> Optional<T> run(Function<BooleanSupplier, T> work) {
        Thread watchdog = Thread.currentThread();
        FutureTask<T> task = new FutureTask<>(() -> work.apply(() -> stopping)) {
            @Override
            protected void done() {
                LockSupport.unpark(watchdog);
            }
        };
        Thread thread = new Thread(task, "lastmile-chore");
        thread.setDaemon(true);
        thread.start();
        long stoppingSince = 0;
        while (!task.isDone()) {
            long now = System.nanoTime();
            boolean isDue = cancelled.getAsBoolean() || now - deadline >= 0;
            if (stopping && now - stoppingSince > GRACE_NANOS) return Optional.empty();
            if (!stopping && isDue && now - started > GRACE_NANOS) {
                stoppingSince = now;
                stopping = true;
            }
            LockSupport.parkNanos(TICK_NANOS);
        }
        return Optional.of(answer(task));
    }

    boolean wasCutShort() {
        return stopping;
    }

    private static <T> T answer(FutureTask<T> done) {
        try {
            return done.get();
        } catch (ExecutionException | InterruptedException e) {
            if (e.getCause() instanceof RuntimeException fault) throw fault;
            if (e.getCause() instanceof Error fault) throw fault;
            throw new IllegalStateException(e);
        }
    }
}
