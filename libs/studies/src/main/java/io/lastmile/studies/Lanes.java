package io.lastmile.studies;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Works through a list on several threads, each with a resource of its own. */
public final class Lanes {
    /** One thread's work. False ends all lanes. */
    public interface Lane<T> extends AutoCloseable {
        boolean work(T item) throws IOException;

        @Override
        default void close() {}
    }

    private Lanes() {}

    /** Gives whether every item was done. A lane's exception ends the others after their items, and is thrown here. */
    public static <T> boolean run(List<T> items, int count, Supplier<Lane<T>> lanes) {
        AtomicInteger next = new AtomicInteger();
        AtomicBoolean going = new AtomicBoolean(true);
        Runnable work = () -> {
            boolean sound = false;
            try (Lane<T> lane = lanes.get()) {
                for (int index = next.getAndIncrement();
                        index < items.size() && going.get();
                        index = next.getAndIncrement()) {
                    if (!lane.work(items.get(index))) return;
                }
                sound = true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                if (!sound) going.set(false);
            }
        };
        try {
            CompletableFuture.allOf(Stream.generate(() ->
                                    CompletableFuture.runAsync(work, task -> new Thread(task, "lastmile-lane").start()))
                            .limit(Math.min(count, items.size()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return going.get();
    }
}
