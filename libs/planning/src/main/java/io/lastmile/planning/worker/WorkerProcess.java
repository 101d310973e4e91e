package io.lastmile.planning.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The parent's end of the protocol: a process that does one job at a time. */
public final class WorkerProcess implements AutoCloseable {
    private static final Duration AFTER_CANCELLING = Duration.ofSeconds(5);
    private static final long POLL_MILLIS = 20;
    private static final String END_OF_OUTPUT = "";

    /** How a job has ended. */
    public sealed interface Ending {}

    /** Native code may have printed into the middle of the JSON, so the caller must check it. */
    public record Replied(String json, boolean isLast) implements Ending {}

    public record Crashed(int status) implements Ending {}

    public record Overran() implements Ending {}

    private final Process process;
    private final Writer input;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    /** A frozen process does not read, so a write to it may never return. */
    private final ExecutorService sender = Executors.newSingleThreadExecutor(WorkerProcess::daemon);

    /** {@code errors} hears each line of its standard error, with its id. */
    public WorkerProcess(ProcessBuilder command, BiConsumer<Long, String> errors) throws IOException {
        process = command.start();
        input = process.outputWriter(UTF_8);
        daemon(() -> read(process.errorReader(UTF_8), line -> errors.accept(id(), line)))
                .start();
        daemon(() -> {
                    read(process.inputReader(UTF_8), line -> {
                        if (line.startsWith(Message.MARK)) lines.add(line);
                    });
                    lines.add(END_OF_OUTPUT);
                })
                .start();
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "lastmile-worker");
        thread.setDaemon(true);
        return thread;
    }

    private void read(BufferedReader stream, Consumer<String> listener) {
        try (stream) {
            stream.lines().forEach(listener);
        } catch (IOException | UncheckedIOException closed) {
            process.destroyForcibly();
        }
    }

    public long id() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /**
     * Waits for the job's end. Only after a reply that is not the last can the process take another.
     *
     * @param news hears the word and the JSON of each message before the reply. Either may be garbled
     */
    public Ending run(String job, Duration patience, BooleanSupplier isCancelled, BiConsumer<String, String> news)
            throws InterruptedException {
        send(job);
        long deadline = System.nanoTime() + patience.toNanos();
        for (boolean isTold = false; System.nanoTime() - deadline < 0; ) {
            if (!isTold && isCancelled.getAsBoolean()) {
                send(Message.CANCEL);
                isTold = true;
                deadline = System.nanoTime() + AFTER_CANCELLING.toNanos();
            }
            String line = lines.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (line == null) continue;
            if (line.equals(END_OF_OUTPUT)) return new Crashed(process.waitFor());
            String[] parts = line.substring(Message.MARK.length()).split(" ", 2);
            String json = parts.length > 1 ? parts[1].strip() : "";
            boolean isLast = parts[0].startsWith(Message.LAST_REPLY.name());
            if (isLast || parts[0].startsWith(Message.REPLY.name())) return new Replied(json, isLast);
            news.accept(parts[0], json);
        }
        return new Overran();
    }

    private synchronized void send(String line) {
        if (sender.isShutdown()) return;
        sender.execute(() -> {
            try {
                input.write(line + "\n");
                input.flush();
            } catch (IOException crashed) {
                process.destroyForcibly();
            }
        });
    }

    /** Kills the process. Any thread may call it. */
    @Override
    public synchronized void close() {
        // Process.destroyForcibly would close its standard error, whose last lines may not have been read yet.
        process.toHandle().destroyForcibly();
        process.onExit().join();
        sender.shutdown();
    }
}
