package io.lastmile.colgen.pricing;

import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.labelling.BidirectionalLabelling.Paths;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Paths that have been enumerated, and are priced by looking at each. */
final class PathPool implements Subproblem {
    /** Up to so many columns, each is charged for the cuts on its own. */
    private static final int FEW = 8;

    final List<Column> columns;
    private @Nullable Set<Column> members;

    /** For each stop, a bit for each column that serves it or has it as its anchor. */
    private long @Nullable [][] servedBy;

    /** The paths must have no cycles. */
    PathPool(List<Column> columns) {
        this.columns = columns;
    }

    @Override
    public Paths price(Duals prices, Pricing.Effort effort, int wanted, boolean alone) {
        double[] reducedCosts = reducedCosts(prices, 0);
        double[] negative =
                Arrays.stream(reducedCosts).filter(value -> value < 0).sorted().toArray();
        if (negative.length == 0) return new Paths(List.of(), 0, true, 0);
        double limit = negative[Math.min(wanted, negative.length) - 1];
        List<Column> cheapest = IntStream.range(0, reducedCosts.length)
                .filter(index -> reducedCosts[index] <= limit)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> reducedCosts[index]))
                .limit(wanted)
                .map(columns::get)
                .toList();
        return new Paths(cheapest, negative[0], true, 0);
    }

    /** Exact only where they are below the limit. */
    private double[] reducedCosts(Duals prices, double limit) {
        double[] values = new double[columns.size()];
        Arrays.setAll(values, index -> prices.reducedCostBeforeCharges(columns.get(index)));
        if (values.length > FEW && prices.charges().addTo(values, servedBy(prices.stops()))) return values;
        for (int index = 0; index < values.length; index++) {
            Column path = columns.get(index);
            if (values[index] < limit) values[index] += prices.charges().of(path.anchor, path.stops);
        }
        return values;
    }

    private long[][] servedBy(int stops) {
        if (servedBy != null) return servedBy;
        long[][] bits = new long[stops][(columns.size() + 63) / 64];
        for (int index = 0; index < columns.size(); index++) {
            for (int stop : columns.get(index).withAnchor()) bits[stop][index / 64] |= 1L << index;
        }
        servedBy = bits;
        return bits;
    }

    @Override
    public boolean allows(Column column) {
        if (members == null) members = new HashSet<>(columns);
        return members.contains(column);
    }

    @Override
    public Subproblem reduce(Duals prices, double gap, Duals branchMarks, int maxListed, BooleanSupplier giveUp) {
        double[] reducedCosts = reducedCosts(prices, gap);
        List<Column> kept = IntStream.range(0, reducedCosts.length)
                .filter(index -> reducedCosts[index] < gap)
                .mapToObj(columns::get)
                .toList();
        return kept.size() == columns.size() ? this : new PathPool(kept);
    }
}
