package io.lastmile.server;

import io.lastmile.server.worker.Reply;
import io.lastmile.server.worker.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Worker processes with a queue of limited length. */
final class WorkerPool {
    static final Reply STOPPING = Reply.error(503, "The server is stopping. Try again later.");

    private final Settings settings;
    private final Path root;
    private final Log log;
    private final int places;
    private final List<Thread> threads = new ArrayList<>();
    private final BlockingQueue<Job> queue = new LinkedBlockingQueue<>();
    private final Set<Job> admitted = ConcurrentHashMap.newKeySet();
    private final AtomicInteger running = new AtomicInteger();
    private boolean isStopping;

    WorkerPool(Settings settings, int workers, Path root, Log log) {
        this.log = log;
        this.settings = settings;
        this.root = root;
        places = workers + settings.maxQueue();
        for (int worker = 0; worker < workers; worker++) threads.add(new Thread(this::serve, "lastmile-pool"));
        threads.forEach(Thread::start);
    }

    synchronized void requireRoom() {
        if (isStopping) throw new Refusal(STOPPING.status(), STOPPING.error());
        if (size() >= places)
            throw new Refusal(
                    429,
                    "All workers are busy, and " + settings.maxQueue()
                            + " requests wait. Try again later, or raise --max-queue.");
    }

    synchronized void admit(Job job) {
        requireRoom();
        admitted.add(job);
    }

    void submit(Job job) {
        queue.add(job);
    }

    /** The jobs that run or wait. */
    int size() {
        admitted.removeIf(job -> job.hasEndedSince(0));
        queue.removeIf(job -> job.hasEndedSince(0));
        return admitted.size();
    }

    int running() {
        return running.get();
    }

    private void serve() {
        try {
            while (true) {
                try (Worker worker = new Worker(settings.workerCommand(), root, log)) {
                    serveWith(worker);
                } catch (IOException e) {
                    log.fault("no worker could be started", e);
                    Job job = queue.take();
                    if (job.start()) job.end(Reply.error(500, "No worker could be started: " + e.getMessage()));
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Until the worker has to be replaced. One that has died while idle costs no job, unless new ones die too. */
    private void serveWith(Worker worker) throws InterruptedException {
        for (boolean isLast = false; !isLast; ) {
            Job job = queue.take();
            if (!worker.process.isAlive() && job.deadWorkers.incrementAndGet() <= threads.size()) {
                log.fault("worker " + worker.process.id() + " has died while idle");
                queue.add(job);
                return;
            }
            if (!job.start()) continue;
            running.incrementAndGet();
            int threadCount = Math.max(
                    1, Runtime.getRuntime().availableProcessors() / Math.min(threads.size(), Math.max(1, size())));
            long started = System.nanoTime();
            Reply reply = STOPPING;
            try {
                reply = worker.run(job, new Work(job.kind, job.folder, job.query, threadCount, settings.maxTime()));
            } catch (IOException | RuntimeException e) {
                log.fault("job " + job.number + " has lost its worker", e);
                reply = Reply.error(500, "The process of this request has crashed. Other requests go on.");
            } finally {
                running.decrementAndGet();
                log.ran(job, worker.process.id(), reply.status(), started);
                job.end(reply);
            }
            isLast = reply.isLast();
        }
    }

    /** Runs end with their best plans. */
    synchronized void cancelAll() {
        isStopping = true;
        admitted.forEach(job -> job.cancel(STOPPING));
    }

    void close() throws InterruptedException {
        threads.forEach(Thread::interrupt);
        for (Thread thread : threads) thread.join();
    }
}
