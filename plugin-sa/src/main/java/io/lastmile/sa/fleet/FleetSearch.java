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
import io.lastmile.sa.fleet.strategy.FleetMinimisation;
import io.lastmile.sa.fleet.strategy.Penalties;
import io.lastmile.sa.fleet.strategy.RiskBudget;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The search for fleets. */
public final class FleetSearch implements Search {
    private static final int MOVES_BETWEEN_TRIES = 200;
    private static final double MINIMISE_UNTIL = 0.5;
    private static final int SAVINGS_ABOVE = 300;
    private static final double MENDING_CHANCE = 0.3;

    private final FleetModel model;
    private final Routes routes;
    private final StringRemoval ruin;
    private final RouteMoves moves;
    private final Penalties penalties;
    private final FleetMinimisation minimisation;
    private final BinPacking packing;
    private final @Nullable RiskBudget budget;
    private final RandomSource random;
    private final double ruinShare;
    private double temperature;
    private boolean minimising;
    private int calmMoves;

    public FleetSearch(FleetModel model, RandomSource random) {

        this.model = model;
        this.random = random;
        // In large plans with windows, swapping tails does most to change their shape.
        ruinShare = model.timed && model.stops > SAVINGS_ABOVE ? 0.3 : 0.55;
        routes = new Routes(model);
        ruin = new StringRemoval(routes, random);
        moves = new RouteMoves(routes, ruin, random);
        penalties = new Penalties(routes);
        minimisation = new FleetMinimisation(routes, ruin, penalties, random);
        packing = new BinPacking(routes, random);
        budget = model.fleet.risk().map(risk -> new RiskBudget(routes, risk)).orElse(null);
    }

    @Override
    public void construct() {
        routes.clear();
        penalties.forbid();
        if (model.stops > SAVINGS_ABOVE) {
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
        minimisation.finish();
        RoutesSnapshot.load((FleetPlan) plan, routes);
        penalties.resume();
        if (budget != null) budget.calibrate();
    }

    @Override
    public Tuning tuning() {
        long size = model.stops;
        // Windows make legs longer than the nearest ones, and a large plan needs more heat to change its shape.
        double hot = 5 * Math.max(model.usualCost, meanLegCost()) * Math.min(1, size / 500.0);
        return new Tuning(
                Math.max(1.5 * model.usualCost, hot),
                0.08 * model.usualCost,
                200 + 4 * size * size,
                2000 + 60 * size * size);
    }

    /** Between stops, in the present solution. */
    private double meanLegCost() {
        double[] legs = IntStream.range(0, model.stops)
                .filter(stop -> routes.route[stop] >= 0 && routes.next[stop] < model.stops)
                .mapToDouble(stop -> model.costScale[routes.type[routes.route[stop]]] * routes.legCost[stop])
                .toArray();
        return FleetModel.ordinaryMean(legs, 3 * FleetModel.OUTLIER_SPREAD);
    }

    @Override
    public void advance(double progress, double currentTemperature) {
        temperature = currentTemperature;
        penalties.advance(progress);
        minimising = budget == null && progress < MINIMISE_UNTIL;
        if (!minimising) minimisation.finish();
    }

    @Override
    public boolean move(double allowance) {
        if (model.stops == 0) return false;
        double limit = routes.cost + budgetPenalty() + allowance;
        boolean kept = (random.chance(ruinShare) ? ruinAndRecreate(limit) : moves.apply(limit))
                && routes.cost + budgetPenalty() <= limit;
        if (kept && routes.isBlurred()) {
            routes.resum();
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
        if (minimising && ++calmMoves > MOVES_BETWEEN_TRIES && !kept && routes.isFeasible()) {
            calmMoves = 0;
            minimisation.begin(temperature);
        }
        return kept;
    }

    private double budgetPenalty() {
        return budget == null ? 0 : budget.penalty();
    }

    private boolean ruinAndRecreate(double limit) {
        int seed = random.below(model.stops);
        if (!routes.isFeasible() && random.chance(MENDING_CHANCE)) {
            for (int tries = 0;
                    tries < 30 && routes.route[seed] >= 0 && !routes.isFaulty(routes.route[seed]);
                    tries++) {
                seed = random.below(model.stops);
            }
        }
        ruin.begin();
        ruin.ruinAround(seed);
        return ruin.recreate(limit);
    }

    @Override
    public double cost() {
        return budget == null ? routes.cost : budget.risk();
    }

    @Override
    public boolean isFeasible() {
        return routes.isFeasible() && !minimisation.isActive() && budgetPenalty() == 0;
    }

    @Override
    public Supplier<Plan> snapshot() {
        return new RoutesSnapshot(routes)::plan;
    }

    @Override
    public List<FleetPlan.Route> parts(Plan plan) {
        return ((FleetPlan) plan).routes();
    }
}
