package io.lastmile.bcp.ascent;

import io.lastmile.bcp.ascent.QRoutePricing.QRoutes;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.fleet.RouteMaster;
import io.lastmile.colgen.lp.RoughProjection;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowIndex;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A Lagrangian bound by a deadline, with no LP. Each iteration moves the duals uphill by a shrinking step, and projects
 * them so that no known q-route (see {@link QRouteTable}) has a negative reduced cost. Heuristic pricing then adds more
 * q-routes. Now and then the duals are lowered by a margin and priced exactly, which gives a bound: the first early on,
 * and the last just before the deadline.
 */
final class DualAscent {
    private static final int MAX_ITERATIONS = 150;
    private static final int ITERATIONS_PER_TRIM = 5;
    private static final int GRAPHS_WITH_CIRCUITS = 3;
    private static final int COLUMNS_PER_ROW = 6;
    private static final int LOOKS = 3;

    /** The first and the last step size, as shares of a stop's usual dual. */
    private static final double FIRST_STEP = 0.15;

    private static final double LAST_STEP = 0.015;
    private static final double BETWEEN_BOUNDS = 0.1;

    /** Quick searches get this many times as long as exact ones. */
    private static final double QUICK_TIME_PER_EXACT = 2.5;

    /**
     * Over this last share of the run the steps are tiny, so the duals become nearly feasible and need hardly any
     * margin.
     */
    private static final double SETTLING = 0.1;

    private static final double LEAST_MARGIN = 1e-4;

    /** Of the margin that an exact search would have needed, this share goes to the next. */
    private static final double MARGIN_KEPT = 0.5;

    private final SolverRun run;
    private final RouteMaster master;
    private final List<QRoutePricing> pricings;
    private final RowIndex index;
    private final RoughProjection<Column> projection;
    private final Deque<List<QRouteTable>> idleTables = new ConcurrentLinkedDeque<>();
    double[] duals;
    double bound = Double.NEGATIVE_INFINITY;

    /** The most negative reduced cost of the last search, as a share of the duals that its q-route earns. */
    private double shortfall;

    /** With one pricing for each graph. */
    DualAscent(SolverRun run, RouteMaster master, List<QRoutePricing> pricings) {
        this.run = run;
        this.master = master;
        this.pricings = pricings;
        List<Row> rows = master.rows();
        index = new RowIndex(rows);
        projection = new RoughProjection<>(
                rows.stream().mapToDouble(row -> row.lower).toArray(),
                rows.stream().mapToDouble(row -> row.upper).toArray());
        master.skips().forEach(this::add);
        master.routes().forEach(this::add);
        master.routes().forEach(route -> pricings.get(route.graph).learn(route.stops));
        pricings.stream()
                .limit(GRAPHS_WITH_CIRCUITS)
                .forEach(pricing -> pricing.circuits().forEach(this::add));
        duals = new double[rows.size()];
        double[] worth = IntStream.range(0, master.stops())
                .mapToDouble(stop -> pricings.stream()
                        .mapToDouble(pricing -> pricing.usualDual(stop))
                        .min()
                        .orElse(0))
                .toArray();
        for (int stop = 0; stop < worth.length; stop++) {
            int row = index.entries(new Column(0, new int[] {stop}, 0)).indices()[0];
            if (Double.isFinite(worth[stop])) duals[row] += worth[stop];
        }
    }

    private void add(Column column) {
        if (!projection.contains(column)) projection.add(column, column.cost, index.entries(column));
    }

    void run(long nanos, Cutoff cutoff, DoubleConsumer onBound) {
        long started = System.nanoTime();
        double usualDual = cutoff.wholeScale() / master.stops();
        double nextBoundAt = BETWEEN_BOUNDS;
        double exactShare = 0;
        double margin = 0;
        for (int iteration = 0; !run.shouldStop() && bound < run.context.bestObjective(); iteration++) {
            double spent = (System.nanoTime() - started) / (double) Math.max(1, nanos);
            double progress =
                    Math.max((double) iteration / MAX_ITERATIONS, spent / Math.max(0.5, 0.97 - 1.5 * exactShare));
            double step = usualDual * FIRST_STEP * Math.pow(LAST_STEP / FIRST_STEP, Math.min(1, progress));
            climb(progress < 1 - SETTLING ? step : step / 20);
            if (iteration % ITERATIONS_PER_TRIM == ITERATIONS_PER_TRIM - 1)
                projection.trim(COLUMNS_PER_ROW * duals.length);
            if (progress < Math.min(1, nextBoundAt)) {
                search(
                        duals,
                        (pricing, prices) -> withTables(tables -> Optional.of(pricing.quick(prices, tables, run))));
                continue;
            }
            long before = System.nanoTime();
            prove(Math.max(margin, progress < 1 ? 0 : shortfall) + LEAST_MARGIN);
            onBound.accept(bound);
            if (progress >= 1) break;
            margin = MARGIN_KEPT * (margin + shortfall);
            exactShare = (System.nanoTime() - before) / (double) Math.max(1, nanos);
            nextBoundAt = progress + Math.max(BETWEEN_BOUNDS, QUICK_TIME_PER_EXACT * exactShare);
        }
    }

    /**
     * Prices exactly at duals that are lowered by this share. The bound counts a negative reduced cost once per route
     * of a plan, so removing it with a margin loses less.
     */
    private void prove(double margin) {
        double[] lowered = Arrays.stream(duals)
                .map(dual -> (1 - Math.min(0.5, margin)) * dual)
                .toArray();
        List<QRoutes> found =
                search(lowered, (pricing, prices) -> withTables(tables -> pricing.exact(prices, tables.get(0), run)));
        if (found.size() < pricings.size()) return;
        Duals prices = prices(lowered);
        double value = prices.rowValue();
        for (Column skip : master.skips()) value += Math.min(0, prices.reducedCost(skip));
        // No two routes of a plan end at the same stop, so each stop's least reduced cost counts at most once.
        double[] worst = new double[master.stops()];
        for (int graph = 0; graph < found.size(); graph++) {
            double[] least = found.get(graph).least();
            Arrays.setAll(worst, stop -> Math.min(worst[stop], least[stop]));
        }
        int routes = Math.min(
                master.maxRoutes(),
                master.graphs().stream().mapToInt(graph -> graph.copies).sum());
        value += Arrays.stream(worst).sorted().limit(routes).sum();
        bound = Math.max(bound, value);
    }

    private Duals prices(double[] at) {
        return new Duals(master.stops(), pricings.size(), master.rows(), at, 0);
    }

    private void climb(double step) {
        double[] projected = projection.project(duals, step, LOOKS);
        Arrays.setAll(projected, row -> master.rows().get(row).clamp(projected[row]));
        duals = projected;
    }

    private Optional<QRoutes> withTables(Function<List<QRouteTable>, Optional<QRoutes>> search) {
        List<QRouteTable> tables =
                Optional.ofNullable(idleTables.poll()).orElseGet(() -> List.of(new QRouteTable(), new QRouteTable()));
        Optional<QRoutes> qRoutes = search.apply(tables);
        idleTables.push(tables);
        return qRoutes;
    }

    /** Prices every graph, and keeps the new columns. The result leaves out graphs whose search had to stop. */
    private List<QRoutes> search(double[] at, BiFunction<QRoutePricing, Duals, Optional<QRoutes>> how) {
        Duals prices = prices(at);
        Map<Integer, QRoutes> found = new ConcurrentSkipListMap<>();
        run.inParallel(
                IntStream.range(0, pricings.size()).boxed().toList(),
                graph -> how.apply(pricings.get(graph), prices).ifPresent(qRoutes -> found.put(graph, qRoutes)));
        shortfall = 0;
        for (QRoutes qRoutes : found.values()) {
            for (Column column : qRoutes.columns()) {
                double reducedCost = prices.reducedCost(column);
                if (column.cost > 0) shortfall = Math.max(shortfall, -reducedCost / (column.cost - reducedCost));
                add(column);
            }
        }
        return List.copyOf(found.values());
    }
}
