package io.lastmile.sa.fleet;

import io.lastmile.api.Plan;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.Search;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.moves.RouteMoves;
import io.lastmile.sa.fleet.moves.Savings;
import io.lastmile.sa.fleet.moves.StringRemoval;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.RoutesSnapshot;
import io.lastmile.sa.fleet.strategy.BinPacking;
import io.lastmile.sa.fleet.strategy.CrewTrials;
import io.lastmile.sa.fleet.strategy.FleetMinimisation;
import io.lastmile.sa.fleet.strategy.Penalties;
import io.lastmile.sa.fleet.strategy.RiskBudget;
import io.lastmile.sa.fleet.strategy.RouteGroups;
import io.lastmile.sa.fleet.strategy.SeenRoutes;
import io.lastmile.sa.fleet.strategy.VehicleBias;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The search for fleets. */
public final class FleetSearch implements Search {
    private static final int MOVES_BETWEEN_TRIES = 200;
    private static final double MINIMISE_UNTIL = 0.6;
    private static final int LARGE = 300;
    private static final int SAVINGS_ABOVE = 100;
    private static final double RUIN_SHARE = 0.55;
    private static final double RUIN_SHARE_WITH_WINDOWS = 0.35;
    private static final double RUIN_SHARE_WITH_ROUNDS = 0.8;
    private static final double HOT = 5;
    private static final double MELT_SECONDS_PER_STOP = 0.005;
    private static final double COLLECT_FROM = 0.15;
    private static final int COLLECT_UP_TO = 2000;
    private static final double MENDING_CHANCE = 0.3;

    private final FleetModel model;
    private final Routes routes;
    private final StringRemoval ruin;
    private final RouteMoves moves;
    private final Penalties penalties;
    private final FleetMinimisation minimisation;
    private final BinPacking packing;
    private final SeenRoutes seen;
    private final VehicleBias bias;
    private final CrewTrials crews;
    private final boolean collects;
    private final RouteGroups.Group group;
    private final @Nullable RiskBudget budget;
    private final RandomSource random;
    private final double ruinShare;
    private double temperature;
    private boolean early = true;
    private int calmMoves;

    /** With {@code sharing} it collects the routes of good solutions. */
    public FleetSearch(FleetModel model, RandomSource random, boolean sharing) {
        collects = sharing && model.stops <= COLLECT_UP_TO;

        this.model = model;
        this.random = random;
        // In large plans with windows, swapping tails does most to change their shape.
        ruinShare = model.timed && model.stops > LARGE
                ? RUIN_SHARE_WITH_WINDOWS
                : model.hasRounds ? RUIN_SHARE_WITH_ROUNDS : RUIN_SHARE;
        routes = new Routes(model);
        ruin = new StringRemoval(routes, random);
        moves = new RouteMoves(routes, ruin, random);
        penalties = new Penalties(routes);
        minimisation = new FleetMinimisation(routes, ruin, penalties, random);
        packing = new BinPacking(routes, random);
        seen = new SeenRoutes(routes);
        bias = new VehicleBias(routes, random);
        crews = new CrewTrials(routes, random);
        group = new RouteGroups.Group(routes);
        budget = model.fleet.risk().map(risk -> new RiskBudget(routes, risk)).orElse(null);
    }

    /** The current solution, for tests. */
    public Routes routes() {
        return routes;
    }

    @Override
    public void construct() {
        routes.clear();
        penalties.forbid();
        if (model.stops > (model.timed ? LARGE : SAVINGS_ABOVE)) {
            int type = Savings.mainType(model);
            for (int[] stops : Savings.routes(model, type)) {
                if (routes.canOpen(type)) routes.add(type, stops, stops.length);
            }
        }
        ruin.begin();
        IntStream.range(0, model.stops)
                .filter(stop -> routes.route[stop] == Routes.HELD)
                .forEach(ruin.held::add);
        ruin.recreate(Double.POSITIVE_INFINITY);
        penalties.resume();
        if (budget != null) budget.calibrate();
    }

    @Override
    public void load(Plan plan) {
        crews.finish();
        minimisation.finish();
        RoutesSnapshot.load((FleetPlan) plan, routes);
        penalties.resume();
        if (budget != null) budget.calibrate();
    }

    @Override
    public Tuning tuning() {
        long size = model.stops;
        // Windows make legs longer than the nearest ones, and a large plan needs more heat to change its shape.
        double hot = HOT * Math.max(model.usualChange, meanLegCost()) * Math.min(1, size / 500.0);
        // Recombination gains more from many short coolings than from a few long ones.
        return new Tuning(
                Math.max(1.5 * model.usualChange, hot),
                (model.hasRounds ? 0.04 : 0.08) * model.usualChange,
                200 + 4 * size * size,
                2000 + (collects || model.hasRounds ? 8 : 30) * size * size,
                MELT_SECONDS_PER_STOP * size);
    }

    /** The mean cost of a leg between stops in the present solution, without outliers. */
    private double meanLegCost() {
        double[] legs = IntStream.range(0, model.stops)
                .filter(stop -> routes.route[stop] >= 0 && routes.next[stop] < model.stops)
                .mapToDouble(stop -> model.costScale[routes.type[routes.route[stop]]] * routes.legCost[stop])
                .toArray();
        return FleetModel.ordinaryMean(legs, 3 * FleetModel.OUTLIER_SPREAD);
    }

    @Override
    public void beginCooling(double seconds) {
        penalties.beginCooling(seconds);
        bias.beginCooling();
    }

    @Override
    public void advance(double progress, double currentTemperature) {
        temperature = currentTemperature;
        penalties.advance(progress);
        bias.advance(progress);
        crews.advance(progress);
        // With several types, the bias tries other sets of vehicles more cheaply.
        early = progress < MINIMISE_UNTIL && !(bias.hasBegun() && model.types > 1);
        if (!early) minimisation.finish();
        if (collects && progress > COLLECT_FROM && !minimisation.isActive() && !group.isActive()) seen.collect();
    }

    @Override
    public boolean move(double allowance) {
        if (model.stops == 0) return false;
        double limit = routes.cost + budgetPenalty() + allowance;
        int vehicles = routes.used[model.types];
        boolean ruins = routes.leavesOut || random.chance(ruinShare);
        boolean kept = (ruins ? ruinAndRecreate(limit) : moves.apply(limit)) && routes.cost + budgetPenalty() <= limit;
        // A move may not save a dear vehicle by breaking rules. Only fleet minimisation may, since it can go back.
        if (model.hasDearVehicles && routes.used[model.types] < vehicles && !routes.isFeasible()) kept = false;
        if (kept && routes.costs.isBlurred()) {
            routes.costs.resum();
            kept = routes.cost + budgetPenalty() <= limit;
        }

        if (kept) {
            routes.commit();
        } else {
            routes.undo();
        }
        if (minimisation.isActive()) {
            minimisation.observe();
            return !minimisation.isActive();
        }
        penalties.observe();
        if (penalties.isStuckOverloaded() && packing.unload()) {
            penalties.hold();
            return true;
        }
        if (budget != null) budget.observe();
        if (kept) group.observe();
        if (crews.observe()) return true;
        if (early
                && budget == null
                && !group.isActive()
                && !crews.isActive()
                && ++calmMoves > MOVES_BETWEEN_TRIES
                && !kept
                && routes.isFeasible()) {
            calmMoves = 0;
            minimisation.begin(temperature);
        }
        return kept;
    }

    private double budgetPenalty() {
        return budget == null ? 0 : budget.penalty();
    }

    private boolean ruinAndRecreate(double limit) {
        int seed = routes.seeds.next();
        if (!routes.isFeasible() && random.chance(MENDING_CHANCE)) {
            for (int tries = 0;
                    tries < 30 && routes.route[seed] >= 0 && !routes.costs.isFaulty(routes.route[seed]);
                    tries++) {
                seed = routes.seeds.any(random);
            }
        }
        ruin.begin();
        ruin.ruinAround(seed);
        return ruin.recreate(limit);
    }

    @Override
    public double cost() {
        return budget == null ? routes.costs.unbiasedCost() : budget.risk();
    }

    @Override
    public boolean isFeasible() {
        return routes.isFeasible() && !minimisation.isActive() && !group.isActive() && budgetPenalty() == 0;
    }

    /** Not under a budget, or while it looks for fewer vehicles, since both concern the whole plan. */
    @Override
    public Optional<Division> divide(List<Search> team) {
        if (budget != null || (early && minimisation.isWorthIt())) return Optional.empty();
        List<FleetSearch> searches = team.stream().map(FleetSearch.class::cast).toList();
        searches.forEach(search -> search.minimisation.finish());
        if (!RouteGroups.isLargeEnough(routes, team.size())) return Optional.empty();
        Runnable endTrials = () -> searches.forEach(search -> search.crews.finish());
        endTrials.run();
        Division groups =
                RouteGroups.divide(searches.stream().map(search -> search.group).toList(), random);
        return Optional.of(onBest -> {
            endTrials.run();
            groups.unite(onBest);
        });
    }

    @Override
    public Supplier<Plan> snapshot() {
        return new RoutesSnapshot(routes)::plan;
    }

    @Override
    public List<FleetPlan.Route> parts(boolean finished) {
        return finished ? seen.routes() : List.of();
    }
}
