package io.lastmile.studies;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A process that takes jobs and gives results as lines of JSON. It needs only the JDK, so that Spark's executors can use it. */
public final class Worker implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    /** Starts each line that is meant for the other side. Native code may print others. */
    public static final String MARK = "@lastmile ";
    /** Starts the reply of a worker that takes no more jobs. */
    public static final String LAST = "last ";

    private final List<String> command;
    private final Duration limit;
    private volatile Optional<Session> session = Optional.empty();

    private record Session(Process process, Writer jobs, BlockingQueue<String> replies) {}

    public Worker(List<String> command, Duration timeLimit) {
        this.command = List.copyOf(command);
        limit = timeLimit.plus(PATIENCE);
    }

    /** Gives an object with the {@code result} and its {@code seconds}, which include the start of a new process. */
    public String ask(String job) throws IOException {
        long started = System.nanoTime();
        Session current = session.isPresent() ? session.get() : start();
        String reply;
        try {
            send(current, job);
            reply = Objects.requireNonNullElse(
                    current.replies.poll(limit.toMillis(), TimeUnit.MILLISECONDS),
                    failure("It ran past its time limit and was killed."));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            close();
            throw new InterruptedIOException();
        }
        double seconds = (System.nanoTime() - started) / 1e9;
        if (reply.startsWith(LAST)) close();
        return "{\"seconds\": " + seconds + ", \"result\": " + reply.substring(reply.indexOf('{')) + "}";
    }

    /** On a thread of its own, since a frozen process does not read. */
    private static void send(Session to, String job) {
        daemon(() -> {
            try {
                to.jobs.write(job + "\n");
                to.jobs.flush();
            } catch (IOException crashed) {
                to.process.destroyForcibly();
            }
        });
    }

    private Session start() throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Session started = new Session(process, process.outputWriter(UTF_8), new LinkedBlockingQueue<>());
        session = Optional.of(started);
        daemon(() -> {
            try (BufferedReader lines = process.inputReader(UTF_8)) {
                lines.lines()
                        .filter(line -> line.startsWith(MARK) && line.endsWith("}"))
                        .forEach(line -> started.replies.add(line.substring(MARK.length())));
            } catch (IOException | UncheckedIOException closed) {
                process.destroyForcibly();
            }
            started.replies.add(failure("Its process crashed, with status "
                    + process.onExit().join().exitValue() + "."));
        });
        return started;
    }

    private static String failure(String reason) {
        return LAST + "{\"status\": \"error\", \"reasons\": [\"" + reason + "\"]}";
    }

    private static void daemon(Runnable work) {
        Thread thread = new Thread(work, "lastmile-worker");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        session.ifPresent(ended -> ended.process.destroyForcibly().onExit().join());
        session = Optional.empty();
    }
}
