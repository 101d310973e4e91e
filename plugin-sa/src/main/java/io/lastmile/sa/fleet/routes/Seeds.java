package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.engine.RandomSource;
import java.util.function.IntPredicate;

/** The stops at which moves may start: all of them, unless the search keeps to a part of the plan. */
public final class Seeds {
    private final int[] stops;
    private int count;
    private int cursor;

    Seeds(int all) {
        stops = new int[all];
        keep(stop -> true);
    }

    public int count() {
        return count;
    }

    public void keep(IntPredicate wanted) {
        count = 0;
        for (int stop = 0; stop < stops.length; stop++) {
            if (wanted.test(stop)) stops[count++] = stop;
        }
    }

    public int any(RandomSource random) {
        return stops[random.below(count)];
    }

    /** The stops in turn. Near ones have near numbers, so the next move finds its legs in the processor's cache. */
    public int next() {
        if (++cursor >= count) cursor = 0;
        return stops[cursor];
    }
}
