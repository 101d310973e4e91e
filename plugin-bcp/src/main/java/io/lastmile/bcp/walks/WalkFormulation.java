package io.lastmile.bcp.walks;

import io.lastmile.api.Plan;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.fleet.ListedRoutes;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Solution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A small fleet whose drivers walk, as set partitioning over a list of routes that holds a best plan. */
public final class WalkFormulation extends ListedRoutes {
    /** The rest of the time is kept for the bound of a relaxation, in case the list is not finished. */
    private static final double LISTING_SHARE = 0.8;

    private final Fleet fleet;
    private final Map<Column, FleetPlan.Route> routes;

    private WalkFormulation(SolverRun run, Fleet fleet, Map<Column, FleetPlan.Route> routes) {
        super(new FleetFormulation(run, fleet), List.copyOf(routes.keySet()));
        this.fleet = fleet;
        this.routes = routes;
        run.context.statistic("routes", routes.size());
    }

    private static Map<Column, FleetPlan.Route> byColumn(Fleet fleet, List<FleetPlan.Route> listed) {
        Map<Column, FleetPlan.Route> routes = new LinkedHashMap<>();
        for (FleetPlan.Route route : listed) {
            double cost = fleet.cost(route);
            int[] stops = route.stops().stream().mapToInt(fleet::stopIndex).toArray();
            if (Double.isFinite(cost)) routes.put(new Column(0, stops, cost), route);
        }
        return routes;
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
                .map(listed -> new WalkFormulation(run, fleet, byColumn(fleet, listed)));
    }

    private static Optional<List<FleetPlan.Route>> list(
            WalkNetwork network, double dearestPlan, BooleanSupplier giveUp) {
        Completions completions = new Completions(network);
        return completions.compute(giveUp)
                ? new WalkingRoutes(network, completions, dearestPlan).list(giveUp)
                : Optional.empty();
    }

    @Override
    public Pricing pricing() {
        return whole.pricing().over(columns);
    }

    @Override
    public boolean branchesBeforeCuts(Solution solution) {
        return whole.branchesBeforeCuts(solution);
    }

    @Override
    public int preferredClasses() {
        return whole.preferredClasses();
    }

    @Override
    public Plan plan(List<Column> chosen) {
        return fleet.plan(chosen.stream()
                .map(column -> routes.getOrDefault(column, fleet.route(0, column.stops)))
                .toList());
    }

    @Override
    public Optional<Plan> quickPlan() {
        return whole.quickPlan();
    }

    @Override
    public CostRange costRange() {
        double dearest = columns.stream()
                .mapToDouble(column -> Math.abs(column.cost))
                .max()
                .orElse(0);
        return new CostRange(stops() * dearest, whole.costRange().magnitude(), 0);
    }
}
