package io.lastmile.cli;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.report.Figures;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The process as a command sees it: its streams, its clock and Ctrl-C. */
final class Console {
    private static final int WRAP_UP_SECONDS = 20;

    final PrintWriter out;
    final PrintWriter err;
    private final long started = System.nanoTime();
    private final CountDownLatch done = new CountDownLatch(1);
    private volatile @Nullable Runnable onInterrupt;
    private volatile int status = Main.FAULT;

    Console(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Runs a command and ends the process with its status, even where Ctrl-C came first. */
    void exitWith(IntSupplier command) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::wrapUp));
        status = command.getAsInt();
        onInterrupt = null;
        done.countDown();
        System.exit(status);
    }

    /** Makes Ctrl-C call this and then wait for the command, so that it can still write what it has. */
    void onInterrupt(Runnable action) {
        onInterrupt = action;
    }

    /** Turns true at Ctrl-C, which then waits for the command. */
    BooleanSupplier interruption() {
        AtomicBoolean interrupted = new AtomicBoolean();
        onInterrupt(() -> interrupted.set(true));
        return interrupted::get;
    }

    private void wrapUp() {
        Runnable action = onInterrupt;
        if (action == null) return;
        action.run();
        try {
            if (done.await(WRAP_UP_SECONDS, TimeUnit.SECONDS))
                Runtime.getRuntime().halt(status);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    /** Whether standard error is a terminal. Java cannot tell, so the launcher does. */
    boolean isTerminal() {
        return Boolean.getBoolean("lastmile.terminal");
    }

    void warn(String message) {
        err.println("warning: " + Figures.printable(message));
    }

    void error(String message) {
        err.println("error: " + Figures.printable(message));
    }

    void printJson(Data document) throws IOException {
        JsonOutput.write(document, out);
    }
}
