package io.lastmile.bcp.walks;

import io.lastmile.api.Plan;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A small fleet whose drivers walk, as set partitioning over a list of routes that holds a best plan. */
public final class WalkFormulation implements Formulation {
    /** The rest of the time is kept for the bound of a relaxation, in case the list is not finished. */
    private static final double LISTING_SHARE = 0.8;

    private final Fleet fleet;
    private final FleetFormulation relaxed;
    private final Map<Column, FleetPlan.Route> routes = new LinkedHashMap<>();
    private final double dearest;

    private WalkFormulation(SolverRun run, Fleet fleet, List<FleetPlan.Route> listed) {
        this.fleet = fleet;
        relaxed = new FleetFormulation(run, fleet);
        for (FleetPlan.Route route : listed) {
            double cost = fleet.cost(route);
            if (Double.isFinite(cost))
                routes.put(
                        new Column(
                                0,
                                route.stops().stream()
                                        .mapToInt(fleet::stopIndex)
                                        .toArray(),
                                cost),
                        route);
        }
        dearest = routes.keySet().stream()
                .mapToDouble(column -> Math.abs(column.cost))
                .max()
                .orElse(0);
        run.context.statistic("routes", routes.size());
    }

    /** Whether its rules and its number of stops allow a list. It may still have too many walks. */
    public static boolean suits(Fleet fleet) {
        return WalkNetwork.suits(fleet);
    }

    /** Empty where the routes cannot be listed. */
    public static Optional<Formulation> ifSmall(SolverRun run, Fleet fleet) {
        long began = System.nanoTime();
        double seconds = LISTING_SHARE * (double) run.context.remaining().toMillis() / 1e3;
        BooleanSupplier giveUp = () -> run.shouldStop() || (System.nanoTime() - began) / 1e9 > seconds;
        return WalkNetwork.of(fleet)
                .filter(network ->
                        Completions.bytes(network) < Runtime.getRuntime().maxMemory() / 2)
                .flatMap(network ->
                        run.timed("enumerationSeconds", () -> list(network, run.context.bestObjective(), giveUp)))
                .map(listed -> new WalkFormulation(run, fleet, listed));
    }

    private static Optional<List<FleetPlan.Route>> list(
            WalkNetwork network, double dearestPlan, BooleanSupplier giveUp) {
        Completions completions = new Completions(network);
        return completions.compute(giveUp)
                ? new WalkingRoutes(network, completions, dearestPlan).list(giveUp)
                : Optional.empty();
    }

    @Override
    public int stops() {
        return relaxed.stops();
    }

    @Override
    public int graphs() {
        return 1;
    }

    @Override
    public List<Row> rows() {
        return relaxed.rows();
    }

    @Override
    public Pricing pricing() {
        return relaxed.pricing().over(List.copyOf(routes.keySet()));
    }

    @Override
    public List<Column> firstColumns() {
        return routes.keySet().stream().limit(3L * stops()).toList();
    }

    @Override
    public List<Row> separate(Solution solution) {
        return relaxed.separate(solution);
    }

    @Override
    public boolean rowsAreComplete() {
        return true;
    }

    @Override
    public List<List<RowExpression>> branchings(Solution solution) {
        return relaxed.branchings(solution);
    }

    @Override
    public boolean branchesBeforeCuts(Solution solution) {
        return relaxed.branchesBeforeCuts(solution);
    }

    @Override
    public int preferredClasses() {
        return relaxed.preferredClasses();
    }

    @Override
    public Plan plan(List<Column> chosen) {
        return fleet.plan(chosen.stream()
                .map(column -> routes.getOrDefault(column, fleet.route(0, column.stops)))
                .toList());
    }

    @Override
    public Optional<Plan> quickPlan() {
        return relaxed.quickPlan();
    }

    @Override
    public CostRange costRange() {
        return new CostRange(stops() * dearest, relaxed.costRange().magnitude(), 0);
    }
}
