package io.lastmile.sa.fleet.solution;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.tables.JobTable;

/** The stops at which moves start: those of the solution, which may be a part of the plan. */
public final class Seeds {
    private static final int NEARBY = 64;

    private final Solution solution;
    private final RandomSource random;
    private final int[] stops;
    private int count;
    private int cursor;

    public Seeds(Solution solution, RandomSource random) {
        this.solution = solution;
        this.random = random;
        stops = new int[solution.model.stops];
    }

    /** After the solution has been given other jobs. */
    public void update() {
        JobTable jobs = solution.model.jobs;
        count = 0;
        for (int stop = 0; stop < stops.length; stop++) {
            boolean isHere = solution.skipped.contains(jobs.jobOf[stop]);
            for (int member : jobs.stops[stop]) isHere |= solution.slotOf[member] != Solution.OUT;
            if (isHere) stops[count++] = stop;
        }
        cursor = random.below(Math.max(1, count));
    }

    public int count() {
        return count;
    }

    public int any() {
        return stops[random.below(count)];
    }

    /** The stops in turn. Near ones have near numbers, so the next move finds its legs in the processor's cache. */
    public int next() {
        if (++cursor >= count) cursor = 0;
        return stops[cursor];
    }

    /** One of those that have lately had their turn. */
    public int recent() {
        int at = cursor - random.below(Math.min(NEARBY, count));
        return stops[at < 0 ? at + count : at];
    }

    /** Any stop of a route that is not empty. */
    public int of(Route route) {
        int at = 1 + random.below(route.size);
        if (route.stopsAt(at, stops.length) == 0) at++;
        return route.stopAt(at, random.below(route.stopsAt(at, stops.length)));
    }
}
