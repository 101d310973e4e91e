package io.lastmile.sa.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Numbers stops so that near ones get near numbers. The legs that a search reads then fit the processor's cache. */
public final class Locality {
    private static final int LEAF = 8;

    private Locality() {}

    /** Halves the stops again and again, each time between two that are far apart. It needs no coordinates. */
    public static int[] order(int stops, LegTable.Source distance) {
        Integer[] order = IntStream.range(0, stops).boxed().toArray(Integer[]::new);
        halve(order, 0, stops, new double[stops], (a, b) -> Math.min(1e100, distance.of(a, b)));
        return Arrays.stream(order).mapToInt(Integer::intValue).toArray();
    }

    private static void halve(Integer[] order, int from, int to, double[] key, LegTable.Source distance) {
        if (to - from <= LEAF) return;
        int one = farthest(order, from, to, order[from], distance);
        int other = farthest(order, from, to, one, distance);
        for (int at = from; at < to; at++) key[order[at]] = distance.of(other, order[at]) - distance.of(one, order[at]);
        Arrays.sort(order, from, to, Comparator.comparingDouble(stop -> key[stop]));
        halve(order, from, (from + to) / 2, key, distance);
        halve(order, (from + to) / 2, to, key, distance);
    }

    private static int farthest(Integer[] order, int from, int to, int origin, LegTable.Source distance) {
        return Arrays.stream(order, from, to)
                .max(Comparator.comparingDouble(stop -> distance.of(origin, stop)))
                .orElseThrow();
    }
}
