package io.lastmile.bcp.ascent;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prices one graph's q-routes; see {@link QRouteTable}. Only the duals of stops and of whole paths count. */
final class QRoutePricing {
    private static final int NEAR = 8;
    private static final int MAX_PASSES = 2;
    private static final double LOCAL_SHARE = 0.6;

    /** The cheapest q-routes of negative reduced cost, and by stop the least reduced cost. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record QRoutes(List<Column> columns, double[] least) {}

    private final Steps resource;
    private final PathGraph graph;
    private final BitSet all;

    /** The arcs that heuristic pricing keeps to: the short ones, and those of q-routes that were useful. */
    private final BitSet few = new BitSet();

    private final double size;
    private List<StepArcs> sparse = List.of();
    private @Nullable LongArcs longArcs;

    /** {@code size} is about what a dear route costs. */
    QRoutePricing(Steps resource, BitSet arcs, double size) {
        this.size = size;
        this.resource = resource;
        graph = resource.graph;
        all = arcs;
        int nodes = graph.stops + 1;
        for (int stop = 0; stop < graph.stops; stop++) {
            few.set(stop * nodes + graph.stops);
            few.set(graph.stops * nodes + stop);
            addNear(stop);
        }
    }

    private void addNear(int from) {
        int nodes = graph.stops + 1;
        int[] near = new int[NEAR];
        double[] costs = new double[NEAR];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        for (int to = 0; to < graph.stops; to++) {
            double cost = all.get(from * nodes + to) ? resource.cost(from, to) : Double.POSITIVE_INFINITY;
            if (cost >= costs[NEAR - 1]) continue;
            int at = NEAR - 1;
            for (; at > 0 && costs[at - 1] > cost; at--) {
                costs[at] = costs[at - 1];
                near[at] = near[at - 1];
            }
            costs[at] = cost;
            near[at] = to;
        }
        for (int to : near) {
            few.set(from * nodes + to);
            few.set(to * nodes + from);
        }
    }

    /** Lets later quick searches take a path's arcs. */
    void learn(int[] path) {
        for (int at = 1; at < path.length; at++) few.set(path[at - 1] * (graph.stops + 1) + path[at]);
        sparse = List.of();
    }

    private List<StepArcs> sparse() {
        if (sparse.isEmpty()) {
            few.and(all);
            sparse = List.of(new StepArcs(resource, few, true), new StepArcs(resource, few, false));
        }
        return sparse;
    }

    /** Heuristic pricing on the {@link #few} arcs: for each stop, the best q-route through it. */
    QRoutes quick(Duals prices, List<QRouteTable> tables, SolverRun run) {
        double[] halfPrize = halfPrizes(prices);
        List<StepArcs> views = sparse();
        run.inParallel(List.of(0, 1), side -> tables.get(side).fill(views.get(side), null, halfPrize, run::shouldStop));
        if (run.shouldStop()) return new QRoutes(List.of(), new double[graph.stops]);
        int[] entries = new int[2 * graph.stops];
        double[] least = tables.get(0).through(views.get(0), tables.get(1), entries);
        return qRoutes(least, stop -> {
            int[] toEnd = new int[resource.last + 1];
            int after = tables.get(1).trace(entries[2 * stop + 1], toEnd);
            return path(tables.get(0), entries[2 * stop], Arrays.copyOfRange(toEnd, 1, after));
        });
    }

    /** Exact pricing: for each stop, the best q-route that ends with it. Empty where it had to stop. */
    Optional<QRoutes> exact(Duals prices, QRouteTable table, SolverRun run) {
        LongArcs far = longArcs == null ? new LongArcs(resource, all, size) : longArcs;
        longArcs = far;
        far.reset(resource, sparse().get(0));
        if (!table.fill(sparse().get(0), far, halfPrizes(prices), run::shouldStop)) return Optional.empty();
        QRoutes qRoutes = qRoutes(table.wholeCost, stop -> path(table, table.wholeEntry[stop], new int[0]));
        qRoutes.columns.forEach(column -> learn(column.stops));
        return Optional.of(qRoutes);
    }

    /**
     * Columns for the cheapest q-routes. A stop that is on several of them already gets none of its own, which would be
     * much the same.
     */
    private QRoutes qRoutes(double[] costs, IntFunction<int[]> pathOf) {
        int[] passes = new int[graph.stops];
        List<Column> columns = new ArrayList<>();
        List<Integer> order = IntStream.range(0, graph.stops)
                .filter(stop -> costs[stop] < 0)
                .boxed()
                .sorted(Comparator.comparingDouble(stop -> costs[stop]))
                .toList();
        for (int stop : order) {
            if (passes[stop] >= MAX_PASSES) continue;
            int[] path = pathOf.apply(stop);
            for (int passed : path) passes[passed]++;
            columns.add(column(path));
        }
        return new QRoutes(columns, costs);
    }

    private Column column(int[] path) {
        double cost = resource.cost(path[path.length - 1], graph.stops);
        for (int at = 0; at < path.length; at++) cost += resource.cost(at == 0 ? graph.stops : path[at - 1], path[at]);
        return new Column(graph.index, path, cost);
    }

    List<Column> circuits() {
        return Circuits.of(resource, sparse().get(0)).stream().map(this::column).toList();
    }

    private int[] path(QRouteTable forward, int entry, int[] rest) {
        int[] toStart = new int[resource.last + 1];
        int count = forward.trace(entry, toStart);
        int[] path = new int[count + rest.length];
        for (int at = 0; at < count; at++) path[at] = toStart[count - 1 - at];
        System.arraycopy(rest, 0, path, count, rest.length);
        return path;
    }

    /** What a stop is likely to be worth: its share of a trip there and back, and most of its shortest arcs. */
    double usualDual(int stop) {
        if (!graph.serves[stop]) return Double.POSITIVE_INFINITY;
        StepArcs arcs = sparse().get(0);
        double cheapest = Double.POSITIVE_INFINITY;
        double second = cheapest;
        int steps = resource.last;
        for (int arc = arcs.first[stop]; arc < arcs.first[stop + 1]; arc++) {
            second = Math.min(second, Math.max(cheapest, arcs.cost[arc]));
            cheapest = Math.min(cheapest, arcs.cost[arc]);
            steps = Math.min(steps, arcs.steps[arc]);
        }
        double trip = resource.cost(graph.stops, stop) + resource.cost(stop, graph.stops);
        return Math.min(trip, trip * steps / Math.max(1, resource.last) + LOCAL_SHARE * (cheapest + second) / 2);
    }

    private double[] halfPrizes(Duals prices) {
        return IntStream.rangeClosed(0, graph.stops)
                .mapToDouble(
                        node -> (node == graph.stops ? prices.path(graph.index) : prices.visit(graph.index, node)) / 2)
                .toArray();
    }
}
