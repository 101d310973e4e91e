package io.lastmile.colgen.master;

import io.lastmile.colgen.rankone.RankOneCut;
import java.util.List;

/**
 * What a row counts. Both methods state the same linear function, once per column and once in the terms that pricing
 * needs. The node after the last stop is the depot.
 */
public interface RowExpression {
    double of(Column column);

    void addTo(Duals prices, double dual);

    /** Paths that serve a stop, and links into it. */
    record Cover(int stop) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.isLink() ? (column.to() == stop ? 1 : 0) : column.visits(stop);
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addStop(stop, dual);
            prices.addLinksInto(stop, dual);
        }
    }

    /** As {@link Cover}, for a job of several stops. A visit to each counts this share, and its link leads into the first. */
    record JobCover(List<Integer> stops, double share) implements RowExpression {
        @Override
        public double of(Column column) {
            if (column.isLink()) return column.to() == stops.get(0) ? 1 : 0;
            int visits = 0;
            for (int stop : stops) visits += column.visits(stop);
            return share * visits;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            for (int stop : stops) prices.addStop(stop, share * dual);
            prices.addLinksInto(stops.get(0), dual);
        }
    }

    /** Paths of the graphs from {@code first} to {@code last}. */
    record Paths(int first, int last) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.graph >= first && column.graph <= last ? 1 : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            for (int graph = first; graph <= last; graph++) prices.addPath(graph, dual);
        }
    }

    /** Visits to a stop by the paths of one graph. */
    record Visits(int graph, int stop) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.graph == graph ? column.visits(stop) : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addVisit(graph, stop, dual);
        }
    }

    /** Uses of a leg by paths, one way or both. */
    record Leg(int from, int to, boolean bothWays, int depot) implements RowExpression {
        @Override
        public double of(Column column) {
            if (column.isLink()) return 0;
            int count = 0;
            int previous = depot;
            for (int at = 0; at <= column.stops.length; at++) {
                int stop = at < column.stops.length ? column.stops[at] : depot;
                if ((previous == from && stop == to) || (bothWays && previous == to && stop == from)) count++;
                previous = stop;
            }
            return count;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addLeg(from, to, dual);
            if (bothWays) prices.addLeg(to, from, dual);
        }
    }

    /** A link, one way or both. */
    record Link(int from, int to, boolean bothWays) implements RowExpression {
        @Override
        public double of(Column column) {
            if (!column.isLink()) return 0;
            boolean reversed = bothWays && column.from() == to && column.to() == from;
            return reversed || (column.from() == from && column.to() == to) ? 1 : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addLink(from, to, dual);
            if (bothWays) prices.addLink(to, from, dual);
        }
    }

    /** Links into a node. */
    record LinksInto(int node) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.isLink() && column.to() == node ? 1 : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addLinksInto(node, dual);
        }
    }

    /** The left side of a rank-1 cut. Its dual belongs to no stop or leg, so pricing follows it as a resource. */
    record RankOne(RankOneCut cut) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.isLink() ? 0 : cut.coefficient(column.anchor, column.stops);
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addRankOne(cut, dual);
        }
    }

    /** The columns' spend, times a factor. Pricing must take {@link Duals#spend} into account. */
    record Spend(double factor) implements RowExpression {
        @Override
        public double of(Column column) {
            return factor * column.spend;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            prices.addSpend(factor * dual);
        }
    }

    /** One column. Pricing cannot see it, so it serves heuristics only. */
    record Single(Column only) implements RowExpression {
        @Override
        public double of(Column column) {
            return column.equals(only) ? 1 : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {}
    }
}
