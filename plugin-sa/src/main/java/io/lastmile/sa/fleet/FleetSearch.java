package io.lastmile.sa.fleet;

import io.lastmile.api.Plan;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.engine.Rng;
import io.lastmile.sa.engine.Search;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The search for fleets. */
public final class FleetSearch implements Search {
    private static final int MOVES_BETWEEN_SQUEEZES = 200;
    private static final double SQUEEZE_UNTIL = 0.5;
    private static final int SAVINGS_ABOVE = 300;
    private static final double MENDING_CHANCE = 0.3;

    private final FleetModel model;
    private final Routes routes;
    private final RouteRuin ruin;
    private final RouteMoves moves;
    private final Penalties penalties;
    private final Squeeze squeeze;
    private final BinPacking packing;
    private final @Nullable Budget budget;
    private final Rng random;
    private final double ruinShare;
    private double temperature;
    private boolean squeezing;
    private int calmMoves;

    public FleetSearch(FleetModel model, Rng random) {

        this.model = model;
        this.random = random;
        // In large plans with windows, swapping tails does most to change their shape.
        ruinShare = model.timed && model.stops > SAVINGS_ABOVE ? 0.3 : 0.55;
        routes = new Routes(model);
        ruin = new RouteRuin(routes, random);
        moves = new RouteMoves(routes, ruin, random);
        penalties = new Penalties(routes);
        squeeze = new Squeeze(routes, ruin, penalties, random);
        packing = new BinPacking(routes, random);
        budget = model.fleet.risk().map(risk -> new Budget(routes, risk)).orElse(null);
    }

    @Override
    public void construct() {
        routes.clear();
        penalties.forbid();
        if (model.stops > SAVINGS_ABOVE && model.types > 0) {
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
        squeeze.finish();
        RouteCopy.load((FleetPlan) plan, routes);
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
                .mapToDouble(stop -> model.perDistance[routes.type[routes.route[stop]]] * routes.legDistance[stop])
                .toArray();
        return FleetModel.ordinaryMean(legs, 3 * FleetModel.OUTLIER_SPREAD);
    }

    @Override
    public void advance(double progress, double currentTemperature) {
        temperature = currentTemperature;
        penalties.advance(progress);
        squeezing = budget == null && progress < SQUEEZE_UNTIL;
        if (!squeezing) squeeze.finish();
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
        if (squeeze.isActive()) {
            squeeze.observe();
            return !squeeze.isActive();
        }
        penalties.observe();
        if (penalties.isStuckOverloaded() && packing.unload()) {
            penalties.hold();
            return true;
        }
        if (budget != null) budget.observe();
        if (squeezing && ++calmMoves > MOVES_BETWEEN_SQUEEZES && !kept && routes.isFeasible()) {
            calmMoves = 0;
            squeeze.begin(temperature);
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
        return routes.isFeasible() && !squeeze.isActive() && budgetPenalty() == 0;
    }

    @Override
    public Supplier<Plan> snapshot() {
        return new RouteCopy(routes)::plan;
    }

    @Override
    public List<FleetPlan.Route> parts(Plan plan) {
        return ((FleetPlan) plan).routes();
    }
}
