package io.lastmile.api.internal;

import io.lastmile.api.timeline.Skip;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The reasons for the skips of a problem's latest plans. Every output asks for them, and gets those that were found within
 * the time limit.
 *
 * @param <K> what tells plans apart, even after they were written and read again
 */
public final class Explanations<K> {
    private static final int KEPT = 4;

    private record Entry<K>(K plan, List<Skip> skips) {}

    private final Deque<Entry<K>> latest = new ArrayDeque<>();

    /** Those that are known; else all of them, however long that takes. */
    public List<Skip> of(K plan, Function<Deadline, List<Skip>> search) {
        return known(plan).orElseGet(() -> keep(plan, search.apply(new Deadline(() -> false))));
    }

    /** Searches until the deadline, unless all are known. */
    public void find(K plan, Function<Deadline, List<Skip>> search, Deadline deadline) {
        boolean isKnown = known(plan)
                .filter(skips -> skips.stream().noneMatch(skip -> skip.reason() == Skip.Reason.NOT_EXAMINED))
                .isPresent();
        if (!isKnown) keep(plan, search.apply(deadline));
    }

    private synchronized Optional<List<Skip>> known(K plan) {
        return latest.stream()
                .filter(entry -> entry.plan.equals(plan))
                .findFirst()
                .map(Entry::skips);
    }

    private synchronized List<Skip> keep(K plan, List<Skip> skips) {
        latest.addFirst(new Entry<>(plan, skips));
        if (latest.size() > KEPT) latest.removeLast();
        return skips;
    }
}
