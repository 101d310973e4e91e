package io.lastmile.colgen.master;

import java.util.List;

/**
 * An optimal solution of the restricted master.
 *
 * @param entries the real columns above zero
 * @param isArtificial whether it also needs an artificial column
 */
public record Solution(double value, List<Entry> entries, boolean isArtificial) {
    public static final double EPSILON = 1e-6;

    /** A column and its value. */
    public record Entry(Column column, double value) {}

    public double total(RowExpression expression) {
        double total = 0;
        for (Entry entry : entries) total += entry.value * expression.of(entry.column);
        return total;
    }

    public boolean isIntegral() {
        return !isArtificial && entries.stream().noneMatch(entry -> isFractional(entry.value));
    }

    public static boolean isFractional(double value) {
        return Math.abs(value - Math.rint(value)) > 10 * EPSILON;
    }

    /** The columns at 1. */
    public List<Column> chosen() {
        return entries.stream()
                .filter(entry -> entry.value > 0.5)
                .map(Entry::column)
                .toList();
    }
}
