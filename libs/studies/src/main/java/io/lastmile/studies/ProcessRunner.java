package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.planning.worker.BatchWorker;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Runs jobs in worker processes on this machine. */
public final class ProcessRunner implements Runner {
    private final List<String> command;
    private final int workers;
    private final Duration timeLimit;
    private final CompletableFuture<Void> cancelled = new CompletableFuture<>();
    private final Set<BatchWorker> active = ConcurrentHashMap.newKeySet();

    /** A worker that ends after its job, or is killed, is replaced by a new one from {@code command}. */
    public ProcessRunner(List<String> command, int workers, Duration timeLimit) {
        this.command = List.copyOf(command);
        this.workers = workers;
        this.timeLimit = timeLimit;
    }

    @Override
    public void cancel() {
        cancelled.complete(null);
        active.forEach(BatchWorker::close);
    }

    @Override
    public boolean run(List<Job> jobs, BiConsumer<Integer, Trial.Outcome> done) {
        return Lanes.run(IntStream.range(0, jobs.size()).boxed().toList(), workers, () -> new Lanes.Lane<Integer>() {
            private final BatchWorker worker = new BatchWorker(command, timeLimit);

            @Override
            public boolean work(Integer index) throws IOException {
                active.add(worker);
                if (cancelled.isDone()) return false;
                Job job = jobs.get(index);
                Data reply = JsonInput.read(worker.ask(JsonOutput.compact(job.toData())), "a worker");
                Trial.Outcome outcome = Trial.Outcome.of(job.trial(), reply);
                // Ctrl-C reaches the workers too, and may end them before it is noticed here.
                if (outcome.result().status().isEmpty())
                    cancelled
                            .copy()
                            .completeOnTimeout(null, 100, TimeUnit.MILLISECONDS)
                            .join();
                if (cancelled.isDone()) return false;
                done.accept(index, outcome);
                return true;
            }

            @Override
            public void close() {
                worker.close();
            }
        });
    }
}
