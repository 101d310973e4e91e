package io.lastmile.api.spi;

import java.util.Arrays;

/**
 * Takes scales from data so that a few huge numbers change nothing. People write 9999 or 2147483647 for "no way", and one
 * stop may lie far from all others. Use it for temperatures and step sizes, and never to leave anything out of a proof.
 */
public final class Outliers {
    private static final double MIN_STAND_IN = 999;
    private static final int MAX_DISTINCT_STAND_INS = 3;

    private Outliers() {}

    /**
     * The least of the values that seem to stand for "no way"; positive infinity where none does. They may be most of the
     * values. They are large and follow a gap: a factor of 10 where they repeat a few numbers, and otherwise 10,000.
     */
    public static double leastStandIn(double[] values) {
        double[] sorted = positives(values);
        int distinct = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int at = sorted.length - 1; at > 0 && sorted[at] >= MIN_STAND_IN; at--) {
            if (sorted[at] == sorted[at - 1]) continue;
            double gap = ++distinct <= MAX_DISTINCT_STAND_INS ? 10 : 10_000;
            if (sorted[at] >= gap * sorted[at - 1]) least = sorted[at];
        }
        return least;
    }

    /**
     * The finite values without the stand-ins, and without those above {@code spread} times the 80th percentile of the
     * positive ones that remain.
     */
    public static double[] ordinary(double[] values, double spread) {
        double standIn = leastStandIn(values);
        double[] real = Arrays.stream(values).filter(value -> value < standIn).toArray();
        double[] sorted = positives(real);
        if (sorted.length == 0) return real;
        double limit = spread * sorted[(int) (0.8 * (sorted.length - 1))];
        return Arrays.stream(real).filter(value -> value <= limit).toArray();
    }

    private static double[] positives(double[] values) {
        return Arrays.stream(values)
                .filter(value -> value > 0 && Double.isFinite(value))
                .sorted()
                .toArray();
    }
}
