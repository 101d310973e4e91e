package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.StopSet;

/**
 * A rounded capacity cut for a fleet of large and small vehicles, by mixed-integer rounding. A large vehicle counts 1
 * each time that it enters the set. A small one, or a skip, counts the load that it takes, as a share of what would be
 * left for the last large vehicle.
 */
public final class MixedCapacity implements RowExpression {
    private final StopSet set;
    private final boolean[] isLarge;
    private final double[] worth;

    /** {@code isLarge} is by graph. The shares are those that the set was found with. */
    public MixedCapacity(CapacitySets.Found found, boolean[] isLarge, double[] share) {
        set = found.set();
        this.isLarge = isLarge;
        double last = found.load() - found.needed() + 1 - 1e-10;
        worth = new double[share.length];
        for (int stop = 0; stop < share.length; stop++) {
            if (set.contains(stop)) worth[stop] = share[stop] < last ? share[stop] / last : 1;
        }
    }

    @Override
    public double of(Column column) {
        if (column.isLink()) return worth[column.to()];
        if (isLarge[column.graph]) return set.entriesBy(column.stops, false);
        double sum = 0;
        for (int stop : column.stops) sum += worth[stop];
        return sum;
    }

    @Override
    public void addTo(Duals prices, double dual) {
        for (int graph = 0; graph < isLarge.length; graph++) {
            int large = graph;
            if (isLarge[graph]) set.forEachEntry(prices.stops(), (from, to) -> prices.addLeg(large, from, to, dual));
        }
        for (int stop = 0; stop < worth.length; stop++) {
            if (worth[stop] == 0) continue;
            prices.addLinksInto(stop, worth[stop] * dual);
            for (int graph = 0; graph < isLarge.length; graph++) {
                if (!isLarge[graph]) prices.addVisit(graph, stop, worth[stop] * dual);
            }
        }
    }
}
