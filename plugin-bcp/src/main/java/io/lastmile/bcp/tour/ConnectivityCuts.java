package io.lastmile.bcp.tour;

import io.lastmile.colgen.cuts.MinCut;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.StopSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Exact separation of {@link TourRows.Connectivity}: one minimum cut per stop. */
final class ConnectivityCuts {
    private static final double MIN_VIOLATION = 0.005;
    private static final int MAX_PER_SET = 3;

    private record Violated(TourRows.Connectivity cut, double violation) {}

    private ConnectivityCuts() {}

    static List<Row> separate(int stops, Solution solution, boolean lifted) {
        int sink = stops + 1;
        MinCut network = new MinCut(stops + 2);
        // For each stop, how much of it is served from each tour stop: from itself, or from a loop's anchor.
        double[][] hangsOn = new double[stops + 1][stops + 1];
        for (Solution.Entry entry : solution.entries()) {
            Column column = entry.column();
            if (column.isLink()) {
                network.addArc(column.from(), column.to(), entry.value());
                hangsOn[column.to()][column.to()] += entry.value();
            } else {
                for (int stop : column.stops) hangsOn[stop][lifted ? column.graph : stops] += entry.value();
            }
        }
        int[] toSink = IntStream.rangeClosed(0, stops)
                .map(node -> network.addArc(node, sink, 0))
                .toArray();
        List<Violated> violated = new ArrayList<>();
        for (int stop = 0; stop < stops; stop++) {
            for (int node = 0; node <= stops; node++) network.setCapacity(toSink[node], hangsOn[stop][node]);
            double violation = 1 - network.flow(stops, sink, 1);
            if (violation < MIN_VIOLATION) continue;
            StopSet set = StopSet.of(stops, network.sinkSide(sink));
            violated.add(new Violated(new TourRows.Connectivity(set, stop, lifted), violation));
        }
        violated.sort(Comparator.comparingDouble(entry -> -entry.violation));
        Map<StopSet, Integer> perSet = new HashMap<>();
        List<Row> cuts = new ArrayList<>();
        for (Violated entry : violated) {
            // Where no loop serves the stops, a set's cuts are all the same.
            int most = hangsOn[entry.cut.stop()][entry.cut.stop()] > 1 - Solution.EPSILON ? 1 : MAX_PER_SET;
            if (perSet.merge(entry.cut.set(), 1, Integer::sum) <= most)
                cuts.add(Row.atLeast(entry.cut, 1, Row.Role.CUT));
        }
        return cuts;
    }
}
