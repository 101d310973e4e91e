package io.lastmile.server.worker;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.host.Progress;
import io.lastmile.planning.worker.Message;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;

/** Passes a run's progress and its best plan on to the server, a few times a second and off the solving thread. */
final class News implements AutoCloseable {
    private static final long PAUSE_MILLIS = 250;

    private final AtomicReference<Optional<Progress>> progress = new AtomicReference<>(Optional.empty());
    private final AtomicReference<Optional<Plan>> plan = new AtomicReference<>(Optional.empty());
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Problem problem;
    private final BiConsumer<Message, Data> tell;

    News(Problem problem, BiConsumer<Message, Data> tell) {
        this.problem = problem;
        this.tell = tell;
        Thread thread = new Thread(this::passOn, "lastmile-news");
        thread.setDaemon(true);
        thread.start();
    }

    void hear(Progress latest) {
        progress.set(Optional.of(latest));
    }

    void hear(Plan better) {
        plan.set(Optional.of(better));
    }

    /** The reasons for its skips can wait for the result. */
    private void sendPlan(Plan best) {
        problem.explainSkips(best, () -> true);
        send(Message.PLAN, problem.describe(best).plan());
    }

    private void passOn() {
        try {
            // Describing a plan may take seconds, and should take only a tenth of the time.
            for (long pause = PAUSE_MILLIS; !ended.await(pause, TimeUnit.MILLISECONDS); ) {
                long began = System.nanoTime();
                progress.getAndSet(Optional.empty()).ifPresent(latest -> send(Message.PROGRESS, toData(latest)));
                plan.getAndSet(Optional.empty()).ifPresent(this::sendPlan);
                pause = Math.max(PAUSE_MILLIS, (System.nanoTime() - began) / 100_000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Nothing may follow the reply, or the next job would get it. */
    private synchronized void send(Message message, Data content) {
        if (ended.getCount() > 0) tell.accept(message, content);
    }

    private static Data toData(Progress latest) {
        return Data.object()
                .put("seconds", Math.rint(1000 * latest.seconds()) / 1000)
                .put("solver", latest.solver())
                .put("objective", latest.objective())
                .put("bound", latest.bound())
                .put("gap", latest.gap())
                .build();
    }

    @Override
    public synchronized void close() {
        ended.countDown();
    }
}
