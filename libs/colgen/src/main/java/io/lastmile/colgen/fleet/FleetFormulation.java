package io.lastmile.colgen.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.Plan;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.Risk;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.pricing.PathPricing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A fleet as set partitioning: a column per route, a graph per vehicle type, and a link per stop that may be skipped. */
public final class FleetFormulation implements Formulation {
    private static final int MAX_POOLED = 3000;
    private static final int MAX_PLACEMENT_STEPS = 100_000;

    private final SolverRun run;
    private final Fleet fleet;
    private final int stops;
    private final RouteGraphs builder;
    private final FleetCuts cuts;
    private final List<PathGraph> graphs;
    private final List<Column> skips = new ArrayList<>();
    private final CostSurvey costs;
    private final boolean isRelaxation;
    private double[] guess = {};

    /** Which rules the graphs have, of those that they can. */
    enum Rules {
        NONE,
        /** Each leg takes its least time. */
        BUT_TRAFFIC,
        ALL
    }

    public FleetFormulation(SolverRun run, Fleet fleet) {
        this(run, fleet, run.option(Techniques.NG), TrafficRules.suit(fleet) ? Rules.ALL : Rules.BUT_TRAFFIC);
    }

    /** One whose paths can be listed. */
    public static FleetFormulation forListing(SolverRun run, Fleet fleet) {
        return new FleetFormulation(run, fleet, run.option(Techniques.NG), Rules.BUT_TRAFFIC);
    }

    /** A relaxation that is quick to build: its graphs keep only one window per stop, and sums of loads. */
    public static FleetFormulation withoutRules(SolverRun run, Fleet fleet) {
        return new FleetFormulation(run, fleet, 1, Rules.NONE);
    }

    /** Its rows, graphs and known columns, for a method that bounds it without an LP. */
    public RouteMaster master() {
        return new RouteMaster(
                stops,
                graphs,
                rows(),
                skips,
                routes(bestRoutes()),
                skips.isEmpty() && fleet.jobs().stream().noneMatch(job -> job.kind() == Job.Kind.ALTERNATIVES),
                CheapestArcs.vehicles(fleet, graphs),
                maxRoutes());
    }

    private FleetFormulation(SolverRun run, Fleet fleet, int ngSize, Rules kept) {
        isRelaxation = DroppedRules.any(fleet)
                || (kept != Rules.ALL && fleet.features().contains(Feature.TRAFFIC));
        this.run = run;
        this.fleet = fleet;
        stops = fleet.stops().size();
        cuts = new FleetCuts(run, fleet);
        builder = new RouteGraphs(fleet, ngSize);
        graphs = IntStream.range(0, fleet.vehicleTypes().size())
                .mapToObj(type -> builder.of(type, kept))
                .toList();
        for (int stop = 0; stop < stops; stop++) {
            double skipCost = fleet.stops().get(stop).skipCost();
            if (Double.isFinite(skipCost) && fleet.jobOf(stop).stops()[0] == stop)
                skips.add(Column.link(stop, stop, skipCost));
        }
        costs = new CostSurvey(fleet, graphs);
    }

    @Override
    public boolean isRelaxation() {
        return isRelaxation;
    }

    @Override
    public int stops() {
        return stops;
    }

    @Override
    public int graphs() {
        return graphs.size();
    }

    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (Job job : fleet.jobs()) rows.add(Row.exactly(cover(job), 1));
        for (PathGraph graph : graphs) {
            if (graph.copies < stops)
                rows.add(Row.atMost(new RowExpression.Paths(graph.index, graph.index), graph.copies, Row.Role.MODEL));
        }
        if (fleet.maxVehicles() < stops && graphs.size() > 1)
            rows.add(Row.atMost(allRoutes(), fleet.maxVehicles(), Row.Role.MODEL));
        return rows;
    }

    /** A shipment's two stops share its dual, so that the bounds and heuristics of pricing see a prize at each. */
    private static RowExpression cover(Job job) {
        if (job.kind() == Job.Kind.STOP) return new RowExpression.Cover(job.stops()[0]);
        return new RowExpression.JobCover(
                Arrays.stream(job.stops()).boxed().toList(), job.kind() == Job.Kind.SHIPMENT ? 0.5 : 1);
    }

    /** Sets {@link #dualGuess} to duals that were found for the same fleet's rows. */
    public void guess(double[] duals) {
        guess = duals;
    }

    @Override
    public double[] dualGuess() {
        return guess;
    }

    private RowExpression allRoutes() {
        return new RowExpression.Paths(0, graphs.size() - 1);
    }

    @Override
    public PathPricing pricing() {
        // A limit far beyond the routes that are known says little about where the two directions should meet.
        double longest = routes(bestRoutes()).stream()
                .mapToDouble(route -> graphs.get(route.graph).end(route.stops))
                .max()
                .orElse(0);
        double dearestPlan = dearestPlan();
        double credit = graphs.stream()
                .mapToDouble(graph -> graph.copies * Math.max(0, -graph.fixedCost))
                .sum();
        for (PathGraph graph : graphs) {
            graph.maxArcCost = dearestPlan + credit + 1e-6 * (1 + Math.abs(dearestPlan) + credit);
            if (longest > 0 && graph.horizon > 3 * longest) graph.usualEnd = 1.5 * longest;
        }
        return new PathPricing(run, stops, graphs, builder.ng, skips, maxRoutes());
    }

    private double dearestPlan() {
        return fleet.risk().map(Risk::budget).orElseGet(run.context::bestObjective);
    }

    private int maxRoutes() {
        return Math.min(affordableRoutes(dearestPlan()), fleet.maxVehicles());
    }

    /** Each route of a plan begins at another stop, and pays at least for getting there. */
    private int affordableRoutes(double dearestPlan) {
        if (graphs.stream().anyMatch(graph -> graph.fixedCost < 0)) return stops;
        double[] starts = IntStream.range(0, stops)
                .mapToDouble(stop -> graphs.stream()
                        .filter(graph -> graph.serves[stop] && Double.isFinite(graph.time(stops, stop)))
                        .mapToDouble(graph -> graph.cost(stops, stop))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .sorted()
                .toArray();
        double left = dearestPlan + 1e-6 * (1 + Math.abs(dearestPlan));
        int routes = 0;
        while (routes < stops && starts[routes] <= left && Double.isFinite(starts[routes])) left -= starts[routes++];
        return routes;
    }

    private List<? extends Plan.Part> bestRoutes() {
        return run.context.bestPlan().orElse(null) instanceof FleetPlan plan ? plan.routes() : List.of();
    }

    /** The valid ones among routes that anyone may have made. */
    private List<Column> routes(List<? extends Plan.Part> parts) {
        List<Column> columns = new ArrayList<>();
        for (Plan.Part part : parts) {
            if (!(part instanceof FleetPlan.Route route)) continue;
            int type = fleet.typeIndex(route.vehicleType());
            int[] path = route.stops().stream().mapToInt(fleet::stopIndex).toArray();
            if (type >= 0
                    && Arrays.stream(path).allMatch(stop -> stop >= 0)
                    && graphs.get(type).isValid(path)) {
                columns.add(graphs.get(type).column(path));
            }
        }
        return columns;
    }

    @Override
    public List<Column> firstColumns() {
        List<Column> columns = new ArrayList<>(skips);
        columns.addAll(routes(bestRoutes()));
        List<Plan.Part> pool = run.context.pool();
        columns.addAll(routes(pool.subList(Math.max(0, pool.size() - MAX_POOLED), pool.size())));
        for (int stop = 0; stop < stops; stop++) {
            int direction = fleet.jobOf(stop).direction(stop);
            if (direction < 0) continue;
            int[] alone = direction > 0 ? fleet.jobOf(stop).stops() : new int[] {stop};
            graphs.stream()
                    .filter(graph -> graph.isFeasible(alone))
                    .limit(2)
                    .forEach(graph -> columns.add(graph.column(alone)));
        }
        return columns;
    }

    @Override
    public List<Row> separate(Solution solution) {
        return cuts.separate(solution);
    }

    @Override
    public boolean rowsAreComplete() {
        return true;
    }

    /** Where a vehicle costs much, no cut moves the bound as far as making the vehicles whole. */
    @Override
    public boolean branchesBeforeCuts(Solution solution) {
        double fixed = graphs.stream()
                .mapToDouble(
                        graph -> graph.fixedCost * solution.total(new RowExpression.Paths(graph.index, graph.index)))
                .sum();
        return fixed > 0.3 * Math.abs(solution.value())
                && counts().stream().anyMatch(count -> Solution.isFractional(solution.total(count)));
    }

    /** With a few long routes, half a vehicle less can be worth much. */
    @Override
    public List<RowExpression> earlyBranchings() {
        return graphs.stream()
                .filter(graph -> graph.copies > 1)
                .<RowExpression>map(graph -> new RowExpression.Paths(graph.index, graph.index))
                .toList();
    }

    private List<RowExpression> counts() {
        List<RowExpression> counts = new ArrayList<>(List.of(allRoutes()));
        graphs.forEach(graph -> counts.add(new RowExpression.Paths(graph.index, graph.index)));
        return counts;
    }

    /** Vehicle counts, edges, cut sets, and who serves or skips a stop; arcs as a last resort. */
    @Override
    public List<List<RowExpression>> branchings(Solution solution) {
        if (branchesBeforeCuts(solution)) return List.of(counts());
        List<RowExpression> edges = new ArrayList<>();
        List<RowExpression> servers = new ArrayList<>();
        List<RowExpression> arcs = new ArrayList<>();
        for (Solution.Entry entry : solution.entries()) {
            Column column = entry.column();
            if (column.isLink()) {
                servers.add(new RowExpression.LinksInto(column.to()));
                continue;
            }
            int previous = stops;
            for (int stop : column.stops) {
                edges.add(new RowExpression.Leg(Math.min(previous, stop), Math.max(previous, stop), true, stops));
                arcs.add(new RowExpression.Leg(previous, stop, false, stops));
                if (graphs.size() > 1) servers.add(new RowExpression.Visits(column.graph, stop));
                previous = stop;
            }
            edges.add(new RowExpression.Leg(previous, stops, true, stops));
        }
        return List.of(counts(), edges, cuts.crossings(solution), servers, arcs);
    }

    @Override
    public int preferredClasses() {
        return 4;
    }

    @Override
    public FleetPlan plan(List<Column> chosen) {
        return fleet.plan(chosen.stream()
                .filter(column -> !column.isLink())
                .sorted(Comparator.comparingInt(column -> column.graph))
                .map(this::route)
                .toList());
    }

    @Override
    public List<FleetPlan.Route> parts(Solution solution) {
        return solution.entries().stream()
                .map(Solution.Entry::column)
                .filter(column -> !column.isLink())
                .map(column -> fleet.leavingBest(fleet.route(column.graph, builder.ng.withoutCycles(column.stops))))
                .toList();
    }

    /** Takes route after route, each time the one whose stops that are still open have the most value. */
    @Override
    public Optional<Plan> rounded(Solution solution) {
        BitSet taken = new BitSet();
        List<FleetPlan.Route> routes = new ArrayList<>();
        List<Solution.Entry> left = new ArrayList<>(solution.entries());
        left.removeIf(entry -> entry.column().isLink());
        ToDoubleFunction<Solution.Entry> openShare = entry -> Arrays.stream(entry.column().stops)
                .mapToDouble(stop -> taken.get(stop) ? 0 : 1)
                .average()
                .orElse(0);
        while (!left.isEmpty()) {
            Column fullest = Collections.max(
                            left,
                            Comparator.comparingDouble(
                                    entry -> entry.value() * Math.pow(openShare.applyAsDouble(entry), 4)))
                    .column();
            int[] open = Arrays.stream(fullest.stops)
                    .filter(stop -> !taken.get(stop))
                    .distinct()
                    .toArray();
            routes.add(fleet.route(fullest.graph, open));
            Arrays.stream(open).forEach(taken::set);
            left.removeIf(entry -> openShare.applyAsDouble(entry) < 0.5);
        }
        return Optional.of(fleet.plan(routes));
    }

    private FleetPlan.Route route(Column column) {
        FleetPlan.Route bare = fleet.route(column.graph, column.stops);
        if (!isRelaxation) return fleet.leavingBest(bare);
        int[] left = {MAX_PLACEMENT_STEPS};
        return fleet.cheapestRoute(column.graph, column.stops, () -> left[0]-- < 0 || run.shouldStop())
                .orElse(bare);
    }

    @Override
    public Optional<Plan> quickPlan() {
        if (!Feature.ORIGINAL.containsAll(fleet.features()))
            return fleet.repair(fleet.plan(List.of()), run::shouldStop);
        return GreedyRoutes.of(fleet, graphs).map(this::plan);
    }

    @Override
    public double quickBound() {
        return CheapestArcs.bound(fleet, graphs);
    }

    @Override
    public CostRange costRange() {
        return costs.range(isRelaxation);
    }
}
