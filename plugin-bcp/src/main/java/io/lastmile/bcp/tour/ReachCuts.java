package io.lastmile.bcp.tour;

import io.lastmile.api.tour.TourProblem;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Connectivity with capacity: the tour leaves the stops near the depot, or else enough walks start there to carry all the
 * other stops' loads. Without these cuts the LP drives a fraction of a long tour, and walks from a short one.
 */
final class ReachCuts {
    private static final double MIN_VIOLATION = 0.02;
    private static final int MAX_SETS = 150;
    private static final int MAX_CUTS = 12;
    private static final double SMALL_SLACK = 0.05;

    /**
     * The left side of a cut that is at least {@code needed}, the walks that the far stops' loads take: {@code needed}
     * times the tour's legs out of the near stops, plus the walks that start at those. A near stop whose own load is
     * {@code counted} in that need adds its tour visit in place of its walk.
     */
    record Reach(BitSet near, BitSet counted, int needed, int depot) implements RowExpression {
        private boolean isNear(int node) {
            return node == depot || near.get(node);
        }

        @Override
        public double of(Column column) {
            if (!column.isLink()) return near.get(column.graph) && !counted.get(column.graph) ? 1 : 0;
            if (isNear(column.to())) return counted.get(column.to()) ? 1 : 0;
            return isNear(column.from()) ? needed : 0;
        }

        @Override
        public void addTo(Duals prices, double dual) {
            for (int from = 0; from <= depot; from++) {
                if (!isNear(from)) continue;
                for (int to = near.nextClearBit(0); to < depot; to = near.nextClearBit(to + 1))
                    prices.addLink(from, to, needed * dual);
                if (counted.get(from)) {
                    prices.addLinksInto(from, dual);
                } else if (from != depot) {
                    prices.addPath(from, dual);
                }
            }
        }
    }

    private record Near(BitSet stops, double leaving) {}

    private record Violated(Reach cut, double violation) {}

    private final int depot;
    private final List<double[]> shares;
    private final double[][] legs;
    private final double[] visits;
    private final double[] walks;
    private final List<Violated> violated = new ArrayList<>();

    private ReachCuts(TourProblem problem, Solution solution) {
        depot = problem.stopCount();
        shares = IntStream.range(0, problem.loadDimensions())
                .mapToObj(d -> WalkCapacityCuts.shares(problem, d))
                .toList();
        legs = new double[depot + 1][depot + 1];
        visits = new double[depot + 1];
        walks = new double[depot];
        for (Solution.Entry entry : solution.entries()) {
            Column column = entry.column();
            if (column.isLink()) {
                legs[column.from()][column.to()] += entry.value();
                visits[column.to()] += entry.value();
            } else {
                walks[column.graph] += entry.value();
            }
        }
    }

    static List<Row> separate(TourProblem problem, Solution solution) {
        if (problem.loadDimensions() == 0) return List.of();
        ReachCuts search = new ReachCuts(problem, solution);
        search.grow();
        return search.violated.stream()
                .sorted(Comparator.comparingDouble(found -> -found.violation / found.cut.needed))
                .limit(MAX_CUTS)
                .map(found -> Row.atLeast(found.cut, found.cut.needed, Row.Role.CUT))
                .toList();
    }

    /** From the depot along the LP's legs, first the sets that the tour leaves least. */
    private void grow() {
        PriorityQueue<Near> open = new PriorityQueue<>(Comparator.comparingDouble(Near::leaving));
        Set<BitSet> seen = new HashSet<>();
        open.add(new Near(new BitSet(), visits[depot]));
        for (int tried = 0; tried < MAX_SETS && !open.isEmpty(); tried++) {
            Near near = open.remove();
            if (near.leaving < 1 - Solution.EPSILON && !test(near)) continue;
            for (int stop = near.stops.nextClearBit(0); stop < depot; stop = near.stops.nextClearBit(stop + 1)) {
                if (visits[stop] < Solution.EPSILON) continue;
                int added = stop;
                double between = legs[depot][stop]
                        + legs[stop][depot]
                        + near.stops.stream()
                                .mapToDouble(other -> legs[other][added] + legs[added][other])
                                .sum();
                if (between < Solution.EPSILON) continue;
                BitSet larger = (BitSet) near.stops.clone();
                larger.set(stop);
                if (seen.add(larger)) open.add(new Near(larger, near.leaving + visits[stop] - between));
            }
        }
    }

    /** False where the near stops have so many walks that no larger set can give a cut. */
    private boolean test(Near near) {
        BitSet tight = new BitSet();
        near.stops.stream()
                .filter(stop -> visits[stop] - walks[stop] < SMALL_SLACK)
                .forEach(tight::set);
        Violated worst = List.of(new BitSet(), tight, near.stops).stream()
                .map(counted -> violation(near, counted))
                .max(Comparator.comparingDouble(Violated::violation))
                .orElseThrow();
        if (worst.violation > MIN_VIOLATION && worst.cut.needed > 1) violated.add(worst);
        return near.stops.stream().mapToDouble(stop -> walks[stop]).sum() < needed(near.stops, near.stops);
    }

    private Violated violation(Near near, BitSet counted) {
        int needed = needed(near.stops, counted);
        double clusters = near.stops.stream()
                .mapToDouble(stop -> counted.get(stop) ? visits[stop] : walks[stop])
                .sum();
        return new Violated(new Reach(near.stops, counted, needed, depot), needed * (1 - near.leaving) - clusters);
    }

    private int needed(BitSet near, BitSet counted) {
        double most = 0;
        for (double[] share : shares) {
            double load = 0;
            for (int stop = 0; stop < depot; stop++) {
                if (!near.get(stop) || counted.get(stop)) load += Math.min(1, share[stop]);
            }
            most = Math.max(most, load);
        }
        return (int) Math.ceil(most - 1e-9);
    }
}
