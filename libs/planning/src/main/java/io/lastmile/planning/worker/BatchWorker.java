package io.lastmile.planning.worker;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A worker whose replies are results, as in a batch or a comparison. Its process starts on demand, and is replaced as needed. */
public final class BatchWorker implements AutoCloseable {
    private static final Duration BEYOND_THE_LIMIT = Duration.ofSeconds(15);

    private final List<String> command;
    private final Duration patience;
    private volatile Optional<WorkerProcess> process = Optional.empty();

    public BatchWorker(List<String> command, Duration timeLimit) {
        this.command = List.copyOf(command);
        patience = timeLimit.plus(BEYOND_THE_LIMIT);
    }

    /** Gives an object with the {@code result} and its {@code seconds}, which include the start of a new process. */
    public String ask(String job) throws IOException {
        long started = System.nanoTime();
        WorkerProcess.Replied reply;
        try {
            reply = asReply(started().run(job, patience, () -> false, (word, json) -> {}));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            close();
            throw new InterruptedIOException();
        }
        double seconds = (System.nanoTime() - started) / 1e9;
        if (reply.isLast()) close();
        return "{\"seconds\": " + seconds + ", \"result\": " + reply.json() + "}";
    }

    private WorkerProcess started() throws IOException {
        WorkerProcess current = process.orElse(null);
        if (current == null) {
            current = new WorkerProcess(
                    new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD), (id, line) -> {});
            process = Optional.of(current);
        }
        return current;
    }

    private static WorkerProcess.Replied asReply(WorkerProcess.Ending ending) {
        if (ending instanceof WorkerProcess.Replied reply)
            return reply.json().startsWith("{") && reply.json().endsWith("}")
                    ? reply
                    : failure("Its process sent a garbled reply.");
        return failure(
                ending instanceof WorkerProcess.Crashed crash
                        ? "Its process crashed, with status " + crash.status() + "."
                        : "It ran past its time limit and was killed.");
    }

    private static WorkerProcess.Replied failure(String reason) {
        return new WorkerProcess.Replied("{\"status\": \"error\", \"reasons\": [\"" + reason + "\"]}", true);
    }

    @Override
    public void close() {
        process.ifPresent(WorkerProcess::close);
        process = Optional.empty();
    }
}
