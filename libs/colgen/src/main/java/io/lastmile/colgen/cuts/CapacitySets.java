package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.StopSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds sets of stops that an LP solution enters too rarely for their load. It grows them along the solution's legs, and
 * then adds and drops single stops by tabu search (Augerat et al. 1998).
 */
public final class CapacitySets {
    private static final double MIN_VIOLATION = 0.03;
    private static final double WORTH_A_SEARCH = -0.4;
    private static final int MAX_SEARCHES = 60;
    private static final int SEARCH_STEPS = 15;

    /**
     * A set of stops, its load in vehicles or walks, how many of those it needs, and how often it is entered. Load that
     * small vehicles or skips take counts as a part of an entry.
     */
    public record Found(StopSet set, double load, int needed, double entries) {
        public boolean isViolated() {
            return violation() > MIN_VIOLATION;
        }

        double violation() {
            return needed - entries;
        }
    }

    private final int stops;
    private final double[][] flow;
    private final double[] visits;

    /** {@code flow[a][b]} is what passes between two stops, both ways together. Each stop is entered once. */
    public CapacitySets(double[][] flow) {
        this(flow, Arrays.stream(flow).mapToDouble(row -> 1).toArray());
    }

    /**
     * For the flow of the large vehicles alone, which enter each stop {@code visits} times. Small vehicles or skips
     * take the rest of its load.
     */
    public CapacitySets(double[][] flow, double[] visits) {
        this.stops = flow.length;
        this.flow = flow;
        this.visits = visits;
    }

    /**
     * The most violated set that grows from each stop, the most violated first. {@code share} is each stop's load over
     * the capacity.
     */
    public List<Found> grow(double[] share) {
        Map<StopSet, Found> found = new LinkedHashMap<>();
        for (int seed = 0; seed < stops; seed++) {
            if (share[seed] <= 1) new Search(share).growFrom(seed, found);
        }
        List<Found> grown = sorted(found).stream()
                .filter(set -> set.violation() > WORTH_A_SEARCH)
                .limit(MAX_SEARCHES)
                .toList();
        new Search(share).improve(StopSet.of(stops, stop -> share[stop] <= 1), found);
        for (Found start : grown) {
            new Search(share).improve(start.set, found);
            if (start.set.size() < stops / 2)
                new Search(share)
                        .improve(StopSet.of(stops, stop -> share[stop] <= 1 && !start.set.contains(stop)), found);
        }
        return sorted(found);
    }

    private static List<Found> sorted(Map<StopSet, Found> found) {
        return found.values().stream()
                .sorted(Comparator.<Found>comparingDouble(set -> -set.violation())
                        .thenComparingInt(set -> set.set.size()))
                .toList();
    }

    private static int needed(double load) {
        return Math.max(1, (int) Math.ceil(load - 1e-9));
    }

    /**
     * Mixed-integer rounding: load that is {@code carried} by small vehicles replaces a large one once it equals what
     * the last large one would carry.
     */
    private static double violation(double load, double entries, double carried) {
        int needed = needed(load);
        return needed - entries - (carried > 1e-9 ? carried / Math.max(1e-9, load - needed + 1) : 0);
    }

    /** One set as stops are added and dropped, and its most violated state so far. */
    private final class Search {
        private final double[] share;
        private final boolean[] inside = new boolean[stops];
        private final double[] attraction = new double[stops];
        private int size;
        private double load;
        private double entries;
        private double carried;
        private @Nullable Found worst;

        Search(double[] share) {
            this.share = share;
        }

        private void flip(int stop) {
            int sign = inside[stop] ? -1 : 1;
            inside[stop] = !inside[stop];
            size += sign;
            load += sign * share[stop];
            carried += sign * share[stop] * (1 - visits[stop]);
            entries += sign * (visits[stop] - attraction[stop]);
            double[] row = flow[stop];
            for (int other = 0; other < stops; other++) attraction[other] += sign * row[other];
        }

        private void note() {
            double violation = violation(load, entries, carried);
            if (size == 0 || (violation <= MIN_VIOLATION && !Solution.isFractional(entries))) return;
            if (worst != null && violation <= worst.violation() + 1e-6) return;
            // Summed afresh, since a cut must not rest on the rounding errors of many flips.
            double exactLoad = 0;
            for (int stop = 0; stop < stops; stop++) exactLoad += inside[stop] ? share[stop] : 0;
            int needed = needed(exactLoad);
            worst = new Found(
                    StopSet.of(stops, stop -> inside[stop]),
                    exactLoad,
                    needed,
                    needed - violation(exactLoad, entries, carried));
        }

        void growFrom(int seed, Map<StopSet, Found> found) {
            for (int next = seed; next >= 0; ) {
                flip(next);
                note();
                next = -1;
                double most = Double.NEGATIVE_INFINITY;
                for (int stop = 0; stop < stops; stop++) {
                    if (attraction[stop] < 1e-6 || inside[stop] || share[stop] > 1) continue;
                    double pull = attraction[stop] - visits[stop] + 0.1 * share[stop];
                    if (pull <= most) continue;
                    most = pull;
                    next = stop;
                }
            }
            if (worst != null) found.putIfAbsent(worst.set, worst);
        }

        void improve(StopSet start, Map<StopSet, Found> found) {
            for (int stop = 0; stop < stops; stop++) {
                if (start.contains(stop)) flip(stop);
            }
            note();
            boolean[] flipped = new boolean[stops];
            for (int step = 0; step < SEARCH_STEPS; step++) {
                int best = -1;
                double most = Double.NEGATIVE_INFINITY;
                for (int stop = 0; stop < stops; stop++) {
                    if (flipped[stop] || share[stop] > 1 || (!inside[stop] && attraction[stop] < 1e-6)) continue;
                    int sign = inside[stop] ? -1 : 1;
                    double violation = violation(
                            load + sign * share[stop],
                            entries + sign * (visits[stop] - attraction[stop]),
                            carried + sign * share[stop] * (1 - visits[stop]));
                    if (violation + 0.01 * sign * share[stop] <= most) continue;
                    most = violation + 0.01 * sign * share[stop];
                    best = stop;
                }
                if (best < 0) break;
                flipped[best] = true;
                flip(best);
                note();
            }
            if (worst != null && worst.isViolated()) found.putIfAbsent(worst.set, worst);
        }
    }
}
