package io.lastmile.api.host;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Calls a plugin's code so that a hang or a fault in it cannot stop the host. */
final class PluginCalls {
    private PluginCalls() {}

    /** The answer, or nothing where it did not come in time. The call's own thread is then left behind. */
    static <T> Optional<T> within(Duration limit, Callable<T> call) throws ExecutionException {
        FutureTask<Optional<T>> task = new FutureTask<>(() -> Optional.of(call.call()));
        Thread thread = new Thread(task, "lastmile-plugin");
        thread.setDaemon(true);
        thread.start();
        long deadline = System.nanoTime() + limit.toNanos();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (TimeoutException e) {
                    task.cancel(true);
                    return Optional.empty();
                }
            }
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }

    /** A fault for a message. Its stack trace goes to standard error where LASTMILE_DEBUG is set. */
    @SuppressWarnings("CatchAndPrintStackTrace")
    static String describe(Throwable fault) {
        if (System.getenv("LASTMILE_DEBUG") == null) return fault + " (LASTMILE_DEBUG=1 shows where)";
        fault.printStackTrace();
        return fault.toString();
    }
}
