package io.lastmile.api.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A solver's own threads. With one thread, all work runs on the caller's. */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final ExecutorService helpers;

    public Workers(int threads) {
        this.threads = threads;
        this.helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1), task -> {
            Thread thread = new Thread(task, "lastmile-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Runs the action on every item and waits for all. A failure on any thread is thrown here. */
    public <T> void forEach(List<T> items, Consumer<? super T> action) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable drain = () -> {
            try {
                for (int index = next.getAndIncrement(); index < items.size(); index = next.getAndIncrement()) {
                    action.accept(items.get(index));
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                next.set(items.size());
            }
        };
        List<java.util.concurrent.CompletableFuture<Void>> running = new ArrayList<>();
        for (int helper = 1; helper < Math.min(threads, items.size()); helper++) {
            running.add(java.util.concurrent.CompletableFuture.runAsync(drain, helpers));
        }
        drain.run();
        running.forEach(java.util.concurrent.CompletableFuture::join);
        if (failure.get() instanceof RuntimeException e) throw e;
        if (failure.get() instanceof Error e) throw e;
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
