package io.lastmile.bcp.tour;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.StopSet;

/** The rows of a tour with loops. Links are the tour's legs, and graph i holds the loops anchored at stop i. */
final class TourRows {
    private TourRows() {}

    /** Legs into a node less legs out of it. */
    record Balance(int node) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.isLink() ? (column.to() == node ? 1 : 0) - (column.from() == node ? 1 : 0) : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addLinksInto(node, dual);
            prices.addLinksFrom(node, -dual);
        }
    }

    /** A stop's loops less the legs into it. */
    record Anchoring(int stop) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.isLink() ? (column.to() == stop ? -1 : 0) : column.graph == stop ? 1 : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addPath(stop, dual);
            prices.addLinksInto(stop, -dual);
        }
    }

    /**
     * At least 1: the tour enters the set, or the stop is served from outside it. Lifted, only loops anchored outside
     * count as outside; in the paper's form, all loops do.
     */
    record Connectivity(StopSet set, int stop, boolean lifted) implements RowExpression {
        @Override
        public double of(Column column) {
            if (!column.isLink()) return lifted && set.contains(column.graph) ? 0 : column.visits(stop);
            return set.contains(column.to()) ? (set.contains(column.from()) ? 0 : 1) : column.to() == stop ? 1 : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            set.forEachEntry(prices.stops(), (from, to) -> prices.addLink(from, to, dual));
            if (!set.contains(stop)) prices.addLinksInto(stop, dual);
            for (int anchor = 0; anchor < prices.graphs(); anchor++) {
                if (!lifted || !set.contains(anchor)) prices.addVisit(anchor, stop, dual);
            }
        }
    }
}
