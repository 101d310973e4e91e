package io.lastmile.sa.engine;

import io.lastmile.api.spi.Outliers;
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

    public LegTable(int size, Source source) {
        this(size, 1, source);
    }

    /** One of this many tables that share the memory. */
    public LegTable(int size, int tables, Source source) {
        this.source = source;
        this.size = size;
        this.tables = tables;
        if (size > LARGEST_STORED / Math.sqrt(tables)) {
            table = null;
            return;
        }
        table = new double[size][size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) table[from][to] = source.of(from, to);
        }
    }

    /** The table with its two indices swapped, so that the legs into one node lie side by side too. */
    public LegTable transposed() {
        boolean symmetric = table != null;
        for (int from = 0; from < size && symmetric; from++) {
            for (int to = 0; to < from; to++) symmetric &= get(from, to) == get(to, from);
        }
        return symmetric ? this : new LegTable(size, tables, (from, to) -> get(to, from));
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
        return table != null ? table[from][to] : source.of(from, to);
    }

    public boolean isStored() {
        return table != null;
    }

    /** For a table that {@link #isStored}. */
    public double[] row(int from) {
        return Objects.requireNonNull(table)[from];
    }
}
