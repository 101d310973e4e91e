package io.lastmile.sa.tour;

import io.lastmile.sa.engine.Rng;
/**
 * Greedy insertion with blinks, into the tour or a loop. At true cost hardly any loop would be opened, since its first
 * stop pays for the whole wait. So idle time in a loop is credited at a share of its cost, in the hope of later stops.
 */
final class TourInsertion {
    private static final int SCAN_ALL_UP_TO = 50;
    private static final int NEAR = 20;
    private static final int BLINK_ONE_IN = 50;

    private final TourModel model;
    private final TourState state;
    private final Rng random;
    private double idleCredit;
    private double tourBias = 1;
    private int stop;
    private boolean tourOnly;
    private int bestNode;
    private double bestDelta;

    TourInsertion(TourModel model, TourState state, Rng random) {
        this.model = model;
        this.state = state;
        this.random = random;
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
        if (model.stops > SCAN_ALL_UP_TO) scanNear();
        if (bestDelta >= model.penalty / 2) scanAll();
        state.insertAfter(bestNode, stop);
    }

    private void scanAll() {
        tryAfter(model.depot);
        for (int other = 0; other < model.stops; other++) {
            tryAfter(other);
            if (state.ring[other] == model.depot) tryAfter(model.hub(other));
        }
    }

    private void scanNear() {
        int found = 0;
        int onTour = 0;
        for (int other : model.neighbours[stop]) {
            int ring = state.ring[other];
            if (ring == TourState.OUT) continue;
            if (ring == model.depot) onTour++;
            if (found++ >= NEAR && ring != model.depot) continue;
            tryAfter(other);
            tryAfter(state.previous[other]);
            if (ring == model.depot) {
                tryAfter(model.hub(other));
                if (state.hasLoop(other)) tryAfter(state.previous[model.hub(other)]);
            }
            if (found >= NEAR && onTour >= NEAR / 3) break;
        }
        if (onTour == 0) {
            bestDelta = Double.POSITIVE_INFINITY;
        } else {
            tryAfter(model.depot);
            tryAfter(state.previous[model.depot]);
        }
    }

    private void tryAfter(int node) {
        int anchor = state.ring[node];
        int after = state.next[node];
        double delta;
        if (anchor == model.depot) {
            delta = tourBias * state.tourDetour(node, stop, after) + model.soloCost[stop];
        } else {
            if (tourOnly || anchor == TourState.OUT || state.ring[anchor] != model.depot) return;
            if (!state.fits(anchor, stop)) return;
            double time = state.timeDetour(node, stop, after);
            delta = state.costWithLoop(anchor, time, state.legCostDetour(node, stop, after)) - state.stopCost(anchor);
            double idle = model.minLoopTime[anchor] - state.loopTime[anchor];
            if (idle > time) delta -= idleCredit * (idle - time);
            if (idle > 0 && after != node) delta += idleCredit * idle;
        }
        if (delta < bestDelta && random.below(BLINK_ONE_IN) != 0) {
            bestDelta = delta;
            bestNode = node;
        }
    }
}
