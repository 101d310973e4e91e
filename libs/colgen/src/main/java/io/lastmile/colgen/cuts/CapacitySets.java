package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.StopSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Grows sets of stops along an LP solution's legs, in search of those that it enters too rarely for their load. */
public final class CapacitySets {
    private static final double MIN_VIOLATION = 0.03;

    /** A set, the vehicles or walks that it needs, and how often it is entered. */
    public record Found(StopSet set, int needed, double entries) {
        public boolean isViolated() {
            return needed - entries > MIN_VIOLATION;
        }
    }

    private final int stops;
    private final double[][] flow;

    /** {@code flow[a][b]} is what passes between two stops, both ways together. Each stop is entered once. */
    public CapacitySets(double[][] flow) {
        this.stops = flow.length;
        this.flow = flow;
    }

    /** From each seed, the worst set on the way; the most violated first. Loads are shares of the capacity. */
    public List<Found> grow(double[] share) {
        Map<StopSet, Found> found = new LinkedHashMap<>();
        for (int seed = 0; seed < stops; seed++) {
            if (share[seed] <= 1) growFrom(seed, share, found);
        }
        return found.values().stream()
                .sorted(Comparator.<Found>comparingDouble(set -> set.entries - set.needed)
                        .thenComparingInt(set -> set.set.size()))
                .toList();
    }

    private void growFrom(int seed, double[] share, Map<StopSet, Found> found) {
        double[] attraction = new double[stops];
        StopSet set = StopSet.empty(stops);
        double load = 0;
        double entries = 0;
        Found worst = null;
        for (int next = seed; next >= 0; ) {
            set = set.with(next);
            load += share[next];
            entries += 1 - attraction[next];
            int needed = (int) Math.ceil(load - 1e-9);
            Found now = new Found(set, Math.max(1, needed), entries);
            if (Solution.isFractional(entries) || now.isViolated()) {
                if (worst == null || now.needed - entries > worst.needed - worst.entries + 1e-6) worst = now;
            }
            int added = next;
            next = -1;
            for (int stop = 0; stop < stops; stop++) {
                attraction[stop] += flow[added][stop];
                if (set.contains(stop) || attraction[stop] < 1e-6 || share[stop] > 1) continue;
                if (next < 0 || attraction[stop] + 0.1 * share[stop] > attraction[next] + 0.1 * share[next])
                    next = stop;
            }
        }
        if (worst != null) found.putIfAbsent(worst.set, worst);
    }
}
