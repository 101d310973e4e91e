package io.lastmile.bcp.tour;

import io.lastmile.api.Problem;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.colgen.cuts.CapacitySets;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.StopSet;
import java.util.List;
import java.util.stream.IntStream;

/** Rounded capacity cuts for loops with loads: a set of stops needs as many tour stops or walks as its load takes. */
final class WalkCapacityCuts {
    private static final int MAX_CUTS = 30;

    /** Tour legs into stops of the set, plus the times that loops enter it. A loop anchored inside starts inside. */
    record Clusters(StopSet set) implements RowExpression {
        @Override
        public double of(Column column) {
            if (column.isLink()) return set.contains(column.to()) ? 1 : 0;
            return set.entriesBy(column.stops, set.contains(column.graph));
        }

        @Override
        public void addTo(Duals prices, double dual) {
            set.forEachEntry(prices.stops(), (from, to) -> prices.addLeg(from, to, dual));
            int[] inside =
                    IntStream.range(0, prices.stops()).filter(set::contains).toArray();
            for (int stop : inside) {
                prices.addLinksInto(stop, dual);
                for (int first : inside) prices.addFirstLeg(stop, first, -dual);
            }
        }
    }

    private WalkCapacityCuts() {}

    static List<Row> separate(TourProblem problem, Solution solution) {
        int stops = problem.stopCount();
        double[][] flow = new double[stops][stops];
        for (Solution.Entry entry : solution.entries()) {
            if (entry.column().isLink()) continue;
            int previous = entry.column().graph;
            for (int stop : entry.column().stops) {
                flow[previous][stop] += entry.value();
                flow[stop][previous] += entry.value();
                previous = stop;
            }
        }
        CapacitySets sets = new CapacitySets(flow);
        return IntStream.range(0, problem.loadDimensions())
                .mapToObj(d -> sets.grow(shares(problem, d)))
                .flatMap(List::stream)
                .filter(CapacitySets.Found::isViolated)
                .limit(MAX_CUTS)
                .map(found -> Row.atLeast(new Clusters(found.set()), found.needed(), Row.Role.CUT))
                .toList();
    }

    /** Each stop's load as a share of what a walk can carry. */
    static double[] shares(TourProblem problem, int dimension) {
        double capacity = problem.loopCapacity(dimension) + Problem.TOLERANCE;
        return IntStream.range(0, problem.stopCount())
                .mapToDouble(stop -> problem.load(stop, dimension) / capacity)
                .toArray();
    }
}
