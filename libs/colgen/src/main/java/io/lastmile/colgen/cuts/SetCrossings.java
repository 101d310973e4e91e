package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.StopSet;

/**
 * How often routes enter a set of stops, plus its stops that are skipped. A skipped stop takes at most one vehicle's
 * load out of the set, so a rounded capacity cut holds with it.
 */
public record SetCrossings(StopSet set) implements RowExpression {
    @Override
    public double of(Column column) {
        if (column.isLink()) return set.contains(column.to()) ? 1 : 0;
        return set.entriesBy(column.stops, false);
    }

    @Override
    public void addTo(Duals prices, double dual) {
        set.forEachEntry(prices.stops(), (from, to) -> prices.addLeg(from, to, dual));
        for (int stop = 0; stop < prices.stops(); stop++) {
            if (set.contains(stop)) prices.addLinksInto(stop, dual);
        }
    }
}
