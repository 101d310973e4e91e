package io.lastmile.sa.engine;

import io.lastmile.api.spi.Outliers;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A number per pair of nodes: a flat matrix where that is small, and worked out on demand where not. */
public final class LegTable {
    /** The number for one leg. */
    public interface Source {
        double of(int from, int to);
    }

    private static final int LARGEST_STORED = 3200;
    private static final int SAMPLED_LEGS = 4000;

    private final Source source;
    private final int size;
    private final int tables;
    private final double @Nullable [][] table;

    /** What stands for a missing leg. */
    private double gap = Double.POSITIVE_INFINITY;

    private boolean hasGaps;
    private @Nullable LegTable transposed;

    public LegTable(int size, Source source) {
        this(size, 1, source);
    }

    /** One of this many tables that share the memory. */
    public LegTable(int size, int tables, Source source) {
        this(size, tables, false, source);
    }

    /** Where the numbers are known to be the same both ways, it asks for each only once. */
    public LegTable(int size, int tables, boolean symmetric, Source source) {
        this.source = source;
        this.size = size;
        this.tables = tables;
        if (symmetric) transposed = this;
        if (size > LARGEST_STORED / Math.sqrt(tables)) {
            table = null;
            return;
        }
        table = new double[size][size];
        for (int from = 0; from < size; from++) fill(table, from, symmetric);
    }

    /** A method of its own is compiled sooner than the loop around it. */
    private void fill(double[][] rows, int from, boolean symmetric) {
        double[] row = rows[from];
        for (int to = 0; to < size; to++) row[to] = symmetric && to < from ? rows[to][from] : source.of(from, to);
    }

    /** The other table where it has the same numbers, which saves room in the processor's cache. */
    public LegTable orEqual(LegTable other) {
        return table != null && Arrays.deepEquals(table, other.table) ? other : this;
    }

    /**
     * At least the largest number of a leg that exists.
     *
     * @param metric whether no leg is missing, or much longer than two legs through one node
     */
    public double largestFinite(boolean metric) {
        double largest = 0;
        for (int from = 0; from < (metric ? Math.min(1, size) : size); from++) {
            for (int to = 0; to < size; to++) {
                double leg = get(from, to);
                if (leg > largest && leg < Double.POSITIVE_INFINITY) largest = leg;
                hasGaps |= leg == Double.POSITIVE_INFINITY;
            }
        }
        return metric ? 2 * largest + 1 : largest;
    }

    /** While it is set up, and after {@link #largestFinite}: gives missing legs a number, unless they have a larger one. */
    public void fillGaps(double number) {
        if (!hasGaps || (number <= gap && gap < Double.POSITIVE_INFINITY)) return;
        for (int from = 0; table != null && from < size; from++) {
            for (int to = 0; to < size; to++) {
                if (table[from][to] >= gap) table[from][to] = number;
            }
        }
        gap = number;
    }

    /** The table with its two indices swapped, so that the legs into one node lie side by side too. */
    public synchronized LegTable transposed() {
        if (transposed == null) {
            boolean symmetric = table != null;
            for (int from = 0; from < size && symmetric; from++) symmetric = isSymmetric(from);
            transposed = symmetric ? this : new LegTable(size, tables, (from, to) -> get(to, from));
        }
        return transposed;
    }

    private boolean isSymmetric(int from) {
        for (int to = 0; to < from; to++) {
            if (get(from, to) != get(to, from)) return false;
        }
        return true;
    }

    /** The least number that seems to stand for "no way", judged by a sample of the legs; infinite where none does. */
    public double leastStandIn() {
        long legs = (long) size * size;
        double[] sample = new double[(int) Math.min(legs, SAMPLED_LEGS)];
        RandomSource random = new RandomSource(1);
        for (int at = 0; at < sample.length; at++) {
            sample[at] =
                    legs == sample.length ? get(at / size, at % size) : get(random.below(size), random.below(size));
        }
        return Outliers.leastStandIn(sample);
    }

    public double get(int from, int to) {
        return table != null ? table[from][to] : Math.min(gap, source.of(from, to));
    }

    /** A row that holds at least the legs to these nodes. Where no rows are stored, it is written into {@code spare}. */
    public double[] row(int from, int[] nodes, int first, int last, double[] spare) {
        if (table != null) return table[from];
        for (int at = first; at <= last; at++) spare[nodes[at]] = get(from, nodes[at]);
        return spare;
    }

    public boolean isStored() {
        return table != null;
    }

    /** For a table that {@link #isStored}. */
    public double[] row(int from) {
        return Objects.requireNonNull(table)[from];
    }
}
