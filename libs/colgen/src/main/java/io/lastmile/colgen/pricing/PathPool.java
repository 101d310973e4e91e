package io.lastmile.colgen.pricing;

import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.labelling.BidirectionalLabelling.Paths;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Paths that have been enumerated, and are priced by looking at each. */
final class PathPool implements Subproblem {
    private record Priced(Column column, double reducedCost) {}

    final List<Column> columns;
    private @Nullable Set<Column> members;

    PathPool(List<Column> columns) {
        this.columns = columns;
    }

    @Override
    public Paths price(Duals prices, Pricing.Effort effort, int wanted) {
        List<Priced> negative = new ArrayList<>();
        for (Column column : columns) {
            double value = reducedCost(prices, column, 0);
            if (value < 0) negative.add(new Priced(column, value));
        }
        negative.sort(Comparator.comparingDouble(Priced::reducedCost));
        double least = negative.isEmpty() ? 0 : negative.get(0).reducedCost;
        return new Paths(negative.stream().limit(wanted).map(Priced::column).toList(), least, true, 0);
    }

    /** Exact only where it is below the limit. */
    private static double reducedCost(Duals prices, Column column, double limit) {
        double value = prices.reducedCostBeforeCharges(column);
        return value < limit ? value + prices.charges().of(column) : value;
    }

    @Override
    public boolean allows(Column column) {
        if (members == null) members = new HashSet<>(columns);
        return members.contains(column);
    }

    @Override
    public Subproblem reduce(Duals prices, double gap, Duals branchMarks, int maxListed) {
        List<Column> kept = columns.stream()
                .filter(column -> reducedCost(prices, column, gap) < gap)
                .toList();
        return kept.size() == columns.size() ? this : new PathPool(kept);
    }
}
