package io.lastmile.bcp.ascent;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The arcs between stops that a {@link QRouteTable} does not follow one by one, which are most of them. They are
 * relaxed so that all arcs from a stop are handled in one vectorised loop: costs are rounded down to whole units, each
 * arc takes as few steps as the quickest from its stop, and a q-route may go straight back on one.
 */
final class LongArcs {
    /** Sums of two numbers up to this size stay within an int. */
    private static final int MISSING = 1 << 29;

    private final int stops;
    private final double unit;
    private final int[][] cost;
    private final int[] steps;

    /** By step and stop: the cheapest arrival on a long arc. */
    private final int[][] arrivals;

    /** By step and stop: the cost of the q-route that left from there on the long arcs. */
    private final int[][] departures;

    private boolean isInRange;

    /** Costs up to about {@code size} are told apart. */
    LongArcs(Steps resource, BitSet arcs, double size) {
        stops = resource.graph.stops;
        unit = 16 * size / MISSING;
        cost = new int[stops][stops];
        steps = new int[stops];
        for (int from = 0; from < stops; from++) {
            for (int to = 0; to < stops; to++)
                cost[from][to] = arcs.get(from * (stops + 1) + to)
                        ? (int) Math.min(MISSING / 2, resource.cost(from, to) / unit)
                        : 2 * MISSING;
        }
        arrivals = new int[resource.last + 1][stops];
        departures = new int[resource.last + 1][stops];
    }

    /** Starts a search. The {@code others} are followed one by one, so they are taken out of this table. */
    void reset(Steps resource, StepArcs others) {
        for (int from = 0; from < stops; from++) {
            int[] row = cost[from];
            for (int arc = others.first[from]; arc < others.first[from + 1]; arc++) {
                if (others.head[arc] < stops) row[others.head[arc]] = 2 * MISSING;
            }
            steps[from] = resource.fewest(from, to -> row[to] < 2 * MISSING);
        }
        for (int[] row : arrivals) Arrays.fill(row, MISSING);
        for (int[] row : departures) Arrays.fill(row, MISSING);
        isInRange = true;
    }

    /** Whether all costs fitted into an int. If not, the search proves nothing. */
    boolean isInRange() {
        return isInRange;
    }

    void leave(int step, int stop, double value) {
        if (step + steps[stop] >= arrivals.length) return;
        double units = Math.floor(value / unit);
        isInRange &= units > -MISSING;
        departures[step][stop] = (int) Math.max(-MISSING, Math.min(MISSING / 2 - 1, units));
        lower(arrivals[step + steps[stop]], cost[stop], departures[step][stop]);
    }

    private static void lower(int[] least, int[] costs, int start) {
        for (int to = 0; to < least.length; to++) least[to] = Math.min(least[to], start + costs[to]);
    }

    /** Makes the arrivals so far count at this step too. */
    void advanceTo(int step) {
        if (step > 0) lower(arrivals[step], arrivals[step - 1], 0);
    }

    /** Infinite where there is none. */
    double arrival(int step, int stop) {
        return arrivals[step][stop] >= MISSING ? Double.POSITIVE_INFINITY : arrivals[step][stop] * unit;
    }

    /** The state, {@code step * nodes + stop}, from which that arrival set out. */
    int origin(int step, int stop) {
        int first = step;
        while (first > 0 && arrivals[first - 1][stop] == arrivals[step][stop]) first--;
        for (int from = 0; from < stops; from++) {
            int left = first - steps[from];
            if (left >= 0
                    && departures[left][from] < MISSING
                    && departures[left][from] + cost[from][stop] == arrivals[step][stop])
                return left * (stops + 1) + from;
        }
        throw new IllegalStateException("no long arc leads to this arrival");
    }
}
