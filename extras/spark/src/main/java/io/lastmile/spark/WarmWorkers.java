package io.lastmile.spark;

import io.lastmile.planning.worker.BatchWorker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** An executor's idle workers, kept from task to task. They end with the executor, which closes their input. */
final class WarmWorkers {
    private static final Queue<BatchWorker> IDLE = new ConcurrentLinkedQueue<>();

    private WarmWorkers() {}

    static String ask(List<String> command, Duration timeLimit, String job) {
        BatchWorker worker = Objects.requireNonNullElseGet(IDLE.poll(), () -> new BatchWorker(command, timeLimit));
        try {
            return worker.ask(job);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            IDLE.add(worker);
        }
    }
}
