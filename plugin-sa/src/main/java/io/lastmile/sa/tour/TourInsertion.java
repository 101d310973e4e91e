package io.lastmile.sa.tour;

import io.lastmile.sa.engine.RandomSource;

/**
 * Greedy insertion into the tour or a loop, with blinks: now and then a position is passed over. At its true cost
 * hardly any loop would be opened, since its first stop pays for the driver's whole wait for the aide. So a share of
 * that wait is not charged, in the hope that later stops fill it.
 */
final class TourInsertion {
    private static final int SCAN_ALL_UP_TO = 14;
    private static final int ENOUGH_RINGS = 12;
    private static final int LARGE = 500;
    private static final int BLINK_ONE_IN = 50;

    private final TourModel model;
    private final TourState state;
    private final RandomSource random;
    private final long[] triedIn;
    private long insertions;
    private double idleCredit;
    private double tourBias = 1;
    private int stop;
    private boolean tourOnly;
    private int bestNode;
    private double bestDelta;

    TourInsertion(TourModel model, TourState state, RandomSource random) {
        this.model = model;
        this.state = state;
        this.random = random;
        triedIn = new long[model.stops];
    }

    /** Sets the share of idle time that is credited, and a factor on detours of the tour. */
    void setOutlook(double idleShare, double tourFactor) {
        idleCredit = idleShare * model.timeCost;
        tourBias = tourFactor;
    }

    void insert(int inserted, boolean intoTour) {
        stop = inserted;
        tourOnly = intoTour || !model.loops || state.hasLoop(stop);
        bestNode = model.depot;
        bestDelta = Double.POSITIVE_INFINITY;
        boolean scanned = state.tourSize > SCAN_ALL_UP_TO && scanNear();
        if (!scanned || bestDelta >= model.hugeCost) scanAll();
        state.insertAfter(bestNode, stop);
    }

    private void scanAll() {
        tryTourAfter(model.depot);
        for (int other = state.next[model.depot]; other != model.depot; other = state.next[other]) {
            tryTourAfter(other);
            if (!tourOnly) tryLoop(other);
        }
    }

    /** Tries the nearest stops that are on the tour, and the anchors of those in loops. False where there are none. */
    private boolean scanNear() {
        insertions++;
        int rings = 0;
        for (int other : model.neighbours[stop]) {
            int anchor = state.ring[other] == model.depot ? other : state.ring[other];
            if (anchor == TourState.OUT || triedIn[anchor] == insertions || state.ring[anchor] != model.depot) continue;
            triedIn[anchor] = insertions;
            int before = state.previous[anchor];
            int after = state.next[anchor];
            if (before == model.depot || triedIn[before] != insertions) tryTourAfter(before);
            if (after == model.depot || triedIn[after] != insertions) tryTourAfter(anchor);
            if (!tourOnly) tryLoop(anchor);
            if (++rings == ENOUGH_RINGS) break;
        }
        tryTourAfter(model.depot);
        tryTourAfter(state.previous[model.depot]);
        return rings > 0;
    }

    private void tryTourAfter(int node) {
        consider(node, tourBias * state.tourDetour(node, stop, state.next[node]) + model.soloCost[stop]);
    }

    private void tryLoop(int anchor) {
        if (!state.fits(anchor, stop) || isOvergrown(anchor)) return;
        int hub = model.hub(anchor);
        int cheapest = hub;
        double least = Double.POSITIVE_INFINITY;
        double time = 0;
        double legCost = 0;
        int node = hub;
        do {
            int after = state.next[node];
            double moreTime = state.timeDetour(node, stop, after);
            double moreLegCost = state.legCostDetour(node, stop, after);
            double value = model.timeCost * moreTime + moreLegCost;
            if (value < least) {
                least = value;
                cheapest = node;
                time = moreTime;
                legCost = moreLegCost;
            }
            node = after;
        } while (node != hub);
        double delta = state.costWithLoop(anchor, time, legCost) - state.stopCost(anchor);
        double idle = model.minLoopTime[anchor] - state.loopTime[anchor];
        if (idle > time) delta -= idleCredit * (idle - time);
        if (idle > 0 && state.hasLoop(anchor)) delta += idleCredit * idle;
        consider(cheapest, delta);
    }

    /** Where a stop costs a loop no more than the tour, a loop could grow without end, and so would the time to scan it. */
    private boolean isOvergrown(int anchor) {
        return model.stops > LARGE
                && !model.rotatesFreely
                && state.hasLoop(anchor)
                && state.loopTime[anchor] > model.minLoopTime[anchor];
    }

    private void consider(int node, double delta) {
        if (delta < bestDelta && random.below(BLINK_ONE_IN) != 0) {
            bestDelta = delta;
            bestNode = node;
        }
    }
}
