package io.lastmile.sa.tour;

import io.lastmile.sa.engine.Journal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tour and its loops as rings of linked nodes, with constant-time changes and undo. The tour's ring passes the depot
 * and a loop's ring passes its hub. A stop that leaves the tour takes its loop along.
 */
final class TourState {
    static final int OUT = -1;

    private final TourModel model;
    final int[] next;
    final int[] previous;

    /** The depot for a tour stop, the anchor for a loop stop or hub, or {@link #OUT}. */
    final int[] ring;

    final double[] loopTime;
    private final double[] loopLegCost;
    private final double[] loopLoad;
    double cost;
    int tourSize;
    private int savedTourSize;
    private final Journal journal;
    private final Journal sums;
    private double savedCost;

    /** The highest cost in the course of this move. */
    private double peak;

    TourState(TourModel model) {
        this.model = model;
        int nodes = 2 * model.stops + 1;
        next = new int[nodes];
        previous = new int[nodes];
        ring = new int[nodes];
        loopTime = new double[nodes];
        loopLegCost = new double[nodes];
        loopLoad = new double[nodes * model.dimensions];
        journal = new Journal(nodes, List.of(next, previous, ring), List.of());
        sums = new Journal(nodes, List.of(), List.of(loopTime, loopLegCost, loopLoad));
    }

    void clear() {
        Arrays.setAll(next, node -> node);
        Arrays.setAll(previous, node -> node);
        Arrays.setAll(ring, node -> node < model.depot ? OUT : node == model.depot ? node : node - model.depot - 1);
        recompute();
    }

    /** Works all sums out afresh, which sheds the rounding errors of many small changes. */
    void recompute() {
        cost = 0;
        tourSize = (int) IntStream.range(0, model.stops)
                .filter(stop -> ring[stop] == model.depot)
                .count();
        for (int anchor = 0; anchor < model.stops; anchor++) {
            if (model.loops) recomputeLoop(anchor);
            if (ring[anchor] == model.depot) cost += model.tourCost(previous[anchor], anchor) + stopCost(anchor);
        }
        cost += model.tourCost(previous[model.depot], model.depot);
        commit();
    }

    private void recomputeLoop(int anchor) {
        int hub = model.hub(anchor);
        loopTime[anchor] = model.loopTime(previous[hub], hub);
        loopLegCost[anchor] = model.loopCost(previous[hub], hub);
        System.arraycopy(model.load, anchor * model.dimensions, loopLoad, anchor * model.dimensions, model.dimensions);
        for (int stop = next[hub]; stop != hub; stop = next[stop]) {
            loopTime[anchor] += model.loopTime(previous[stop], stop) + model.service[stop];
            loopLegCost[anchor] += model.loopCost(previous[stop], stop);
            addLoad(anchor, stop, 1);
        }
    }

    boolean hasLoop(int stop) {
        return next[model.hub(stop)] != model.hub(stop);
    }

    /** What a tour stop costs with its loop, if any. */
    double stopCost(int stop) {
        return hasLoop(stop) ? costWithLoop(stop, 0, 0) : model.soloCost[stop];
    }

    double costWithLoop(int anchor, double moreTime, double moreLegCost) {
        double time = loopTime[anchor] + moreTime;
        double paid = time > model.minLoopTime[anchor] ? time : model.minLoopTime[anchor];
        return model.anchorCost[anchor]
                + model.timeCost * paid
                + loopLegCost[anchor]
                + moreLegCost
                + (time > model.maxLoopTime ? model.penalty : 0);
    }

    /** Whether the stop's load fits the anchor's loop. */
    boolean fits(int anchor, int stop) {
        int dimensions = model.dimensions;
        for (int d = 0; d < dimensions; d++) {
            if (loopLoad[anchor * dimensions + d] + model.load[stop * dimensions + d] > model.capacity[d]) return false;
        }
        return true;
    }

    void insertAfter(int node, int stop) {
        int after = next[node];
        journal.save(stop);
        ring[stop] = ring[node];
        previous[stop] = node;
        next[stop] = after;
        change(stop, 1);
    }

    void remove(int stop) {
        journal.save(stop);
        change(stop, -1);
        ring[stop] = OUT;
    }

    /** Links a stop in between its two neighbours (+1), or takes it out from between them (-1). */
    private void change(int stop, int sign) {
        int before = previous[stop];
        int after = next[stop];
        int anchor = ring[stop];
        double costBefore = anchor == model.depot ? 0 : stopCost(anchor);
        journal.save(before);
        journal.save(after);
        next[before] = sign > 0 ? stop : after;
        previous[after] = sign > 0 ? stop : before;
        if (anchor == model.depot) {
            cost += sign * (tourDetour(before, stop, after) + stopCost(stop));
            tourSize += sign;
            if (cost > peak) peak = cost;
            return;
        }
        sums.save(anchor);
        loopTime[anchor] += sign * timeDetour(before, stop, after);
        loopLegCost[anchor] += sign * legCostDetour(before, stop, after);
        addLoad(anchor, stop, sign);
        if (ring[anchor] == model.depot) cost += stopCost(anchor) - costBefore;
        if (cost > peak) peak = cost;
        if (loopTime[anchor] > peak) peak = loopTime[anchor];
    }

    /** Whether a huge term has passed through the running sums in this move, and taken their last digits with it. */
    boolean isBlurred() {
        return Math.max(peak, savedCost) > 1e5 * Math.abs(cost);
    }

    double tourDetour(int before, int stop, int after) {
        return model.tourCost(before, stop) + model.tourCost(stop, after) - model.tourCost(before, after);
    }

    double timeDetour(int before, int stop, int after) {
        return model.loopTime(before, stop)
                + model.service[stop]
                + model.loopTime(stop, after)
                - model.loopTime(before, after);
    }

    double legCostDetour(int before, int stop, int after) {
        return model.loopCost(before, stop) + model.loopCost(stop, after) - model.loopCost(before, after);
    }

    private void addLoad(int anchor, int stop, int sign) {
        int dimensions = model.dimensions;
        for (int d = 0; d < dimensions; d++)
            loopLoad[anchor * dimensions + d] += sign * model.load[stop * dimensions + d];
    }

    void commit() {
        journal.commit();
        sums.commit();
        peak = 0;
        savedCost = cost;
        savedTourSize = tourSize;
    }

    void undo() {
        journal.undo();
        sums.undo();
        peak = 0;
        cost = savedCost;
        tourSize = savedTourSize;
    }
}
