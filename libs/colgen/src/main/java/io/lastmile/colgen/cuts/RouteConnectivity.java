package io.lastmile.colgen.cuts;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.StopSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The left side of a cut against cycles: a graph's visits to a stop, less the times that its routes enter a set that
 * holds the stop, are at most 0. Only routes with cycles violate it, and its duals lie on legs, so labelling stays as
 * fast.
 */
public record RouteConnectivity(int graph, StopSet set, int stop) implements RowExpression {
    private static final double MIN_VIOLATION = 0.03;
    private static final int MAX_PER_SET = 3;
    private static final int MAX_CUTS = 50;

    private record Violated(RouteConnectivity cut, double violation) {}

    @Override
    public double of(Column column) {
        return column.graph == graph ? column.visits(stop) - set.entriesBy(column.stops, false) : 0;
    }

    @Override
    public void addTo(Duals prices, double dual) {
        prices.addVisit(graph, stop, dual);
        set.forEachEntry(prices.stops(), (from, to) -> prices.addLeg(graph, from, to, -dual));
    }

    /** Exact: one minimum cut for each stop that a route serves twice. */
    public static List<Row> separate(int stops, int graphs, Solution solution) {
        List<Violated> violated = new ArrayList<>();
        for (int graph = 0; graph < graphs; graph++) separate(stops, graph, solution, violated);
        violated.sort(Comparator.comparingDouble(entry -> -entry.violation));
        Map<StopSet, Integer> perSet = new HashMap<>();
        List<Row> cuts = new ArrayList<>();
        for (Violated entry : violated) {
            if (cuts.size() < MAX_CUTS && perSet.merge(entry.cut.set, 1, Integer::sum) <= MAX_PER_SET)
                cuts.add(Row.atMost(entry.cut, 0, Row.Role.CUT));
        }
        return cuts;
    }

    private static void separate(int stops, int graph, Solution solution, List<Violated> violated) {
        Map<Integer, Double> legs = new HashMap<>();
        double[] visits = new double[stops];
        boolean[] twice = new boolean[stops];
        int[] lastRoute = new int[stops];
        Arrays.fill(lastRoute, -1);
        for (int index = 0; index < solution.entries().size(); index++) {
            Solution.Entry entry = solution.entries().get(index);
            if (entry.column().graph != graph) continue;
            int previous = stops;
            for (int stop : entry.column().stops) {
                legs.merge(previous * stops + stop, entry.value(), Double::sum);
                visits[stop] += entry.value();
                twice[stop] |= lastRoute[stop] == index;
                lastRoute[stop] = index;
                previous = stop;
            }
        }
        MinCut network = new MinCut(stops + 1);
        legs.forEach((leg, value) -> network.addArc(leg / stops, leg % stops, value));
        for (int stop = 0; stop < stops; stop++) {
            double violation = twice[stop] ? visits[stop] - network.flow(stops, stop, visits[stop]) : 0;
            if (violation < MIN_VIOLATION) continue;
            StopSet set = StopSet.of(stops, network.sinkSide(stop));
            violated.add(new Violated(new RouteConnectivity(graph, set, stop), violation));
        }
    }
}
