package io.lastmile.server;

import io.lastmile.api.data.Data;
import io.lastmile.planning.worker.Message;
import io.lastmile.server.worker.Reply;
import io.lastmile.server.worker.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A piece of work on its way through a pool. Its id cannot be guessed. */
final class Job {
    enum State {
        QUEUED,
        RUNNING,
        DONE
    }

    /** The progress and the plan are JSON, or empty. The reply is there once it is done. */
    record Snapshot(State state, String progress, String plan, Optional<Reply> reply) {}

    private static final AtomicLong COUNT = new AtomicLong();

    /** Its name in the log. The id gives access, so it must not stand there. */
    final long number = COUNT.incrementAndGet();

    final String id = UUID.randomUUID().toString();
    final Work.Kind kind;
    final Data query;
    final Path folder;

    /** How often it has met a worker that was no longer there. */
    final AtomicInteger deadWorkers = new AtomicInteger();

    /** Whether somebody has had its answer. */
    volatile boolean isFetched;

    private Snapshot now = new Snapshot(State.QUEUED, "", "", Optional.empty());
    private volatile boolean isCancelled;
    private boolean isDropped;
    private long endedAt;

    Job(Work.Kind kind, Data query, Path root) throws IOException {
        this.kind = kind;
        this.query = query;
        folder = Files.createDirectory(root.resolve(id));
    }

    synchronized Snapshot now() {
        return now;
    }

    /** Waits until it differs from what has been seen, or the time has passed. */
    synchronized Snapshot next(Snapshot seen, long millis) throws InterruptedException {
        long end = System.nanoTime() + 1_000_000 * millis;
        while (now.equals(seen) && end - System.nanoTime() > 0)
            wait(Math.max(1, (end - System.nanoTime()) / 1_000_000));
        return now;
    }

    /** False where it was cancelled while it waited. */
    synchronized boolean start() {
        if (now.state != State.QUEUED) return false;
        change(new Snapshot(State.RUNNING, "", "", Optional.empty()));
        return true;
    }

    synchronized void report(Message kindOfNews, String json) {
        boolean isPlan = kindOfNews == Message.PLAN;
        change(new Snapshot(now.state, isPlan ? now.progress : json, isPlan ? json : now.plan, now.reply));
    }

    synchronized void end(Reply reply) {
        endedAt = System.nanoTime();
        change(new Snapshot(State.DONE, now.progress, "", Optional.of(reply)));
        if (isDropped) Folders.delete(folder);
    }

    private void change(Snapshot next) {
        now = next;
        notifyAll();
    }

    /** A run ends with its best plan. One that has not begun gets this reply. */
    synchronized void cancel(Reply unstarted) {
        isCancelled = true;
        if (now.state == State.QUEUED) end(unstarted);
    }

    boolean isCancelled() {
        return isCancelled;
    }

    /** Nobody wants it any more. Its files go once no worker needs them. */
    synchronized void drop() {
        if (now.state == State.DONE) Folders.delete(folder);
        isDropped = true;
        cancel(Reply.error(410, "It was dropped."));
    }

    synchronized boolean hasEndedSince(long nanos) {
        return now.state == State.DONE && System.nanoTime() - endedAt >= nanos;
    }

    String stateText() {
        return now().state.name().toLowerCase(Locale.ROOT);
    }
}
