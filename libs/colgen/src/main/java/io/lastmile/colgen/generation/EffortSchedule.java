package io.lastmile.colgen.generation;

import io.lastmile.colgen.generation.Pricing.Effort;

/**
 * Picks the effort of the next pricing search. Duals that have converged under heuristic pricing are upset by the first
 * exact search, so exact ones are mixed in from the start, as often as their cost allows.
 */
final class EffortSchedule {
    /** A quick search that finds fewer columns has done what it can. */
    private static final int FRUITFUL = 20;

    /** Exact searches follow each other once they find fewer. */
    private static final int NEARLY_DONE = 10;

    private static final double HEURISTIC_WORK_PER_EXACT = 0.7;
    private static final double ABOUT_AS_CHEAP = 2;

    private long thoroughWork;
    private long exactWork;
    private double owed;
    Effort most = Effort.EXACT;
    Effort effort = Effort.EXACT;

    void start(Effort least, Effort greatest) {
        most = greatest;
        effort = least.compareTo(most) < 0 ? least : most;
        owed = HEURISTIC_WORK_PER_EXACT * exactWork;
    }

    /**
     * Sets the effort that follows a search of this much work.
     *
     * @param moved whether the stability centre has just moved, which is when an exact search tells most
     */
    void next(long work, int newColumns, boolean moved) {
        if (effort == Effort.QUICK) {
            if (newColumns < FRUITFUL) raise();
            return;
        }
        if (effort == Effort.EXACT) {
            exactWork = work;
            owed = HEURISTIC_WORK_PER_EXACT * work;
        } else {
            thoroughWork = work;
            owed -= work;
        }
        boolean exact = exactWork > 0
                && ((owed <= 0 && moved)
                        || exactWork < ABOUT_AS_CHEAP * thoroughWork
                        || (effort == Effort.EXACT && newColumns < NEARLY_DONE));
        effort = exact ? most : Effort.THOROUGH;
    }

    /** False where it is at its greatest already. */
    boolean raise() {
        if (effort == most) return false;
        effort = effort == Effort.QUICK ? Effort.THOROUGH : Effort.EXACT;
        return true;
    }
}
