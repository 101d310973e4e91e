package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/**
 * Surcharges that fade in the course of a cooling. Which vehicles a plan uses is settled while the temperature is high,
 * and mostly in the same way, so from the second cooling on each type gets a random surcharge or discount. Hot routes are
 * too long to pay for their stops, and a route that is given up hardly ever returns, so skips get a surcharge too.
 */
public final class Surcharges {
    private static final int MAX_STOPS = 300;
    private static final double LEGS = 25;
    private static final double SHARE_OF_FIXED_COST = 0.2;
    private static final double SKIP_SURCHARGE = 0.3;
    private static final double UNTIL = 0.65;

    private final Solution solution;
    private final RandomSource random;
    private final double[] drawn;
    private int coolings;
    private double strength = Double.NaN;

    public Surcharges(Solution solution, RandomSource random) {
        this.solution = solution;
        this.random = random;
        drawn = new double[solution.model.vehicles.length];
    }

    public void beginCooling() {
        FleetModel model = solution.model;
        if (coolings++ == 0 || model.stops > MAX_STOPS || model.fleet.risk().isPresent()) return;
        for (Vehicle vehicle : model.vehicles) {
            double fixed = Math.min(Math.abs(vehicle.type.baseCost()), model.stops * model.usual.cost);
            drawn[vehicle.index] = (2 * random.uniform() - 1) * (LEGS * model.usual.cost + SHARE_OF_FIXED_COST * fixed);
        }
        strength = Double.NaN;
    }

    /** Between moves. */
    public void advance(double progress) {
        double wanted = Math.max(0, Math.ceil(10 * (1 - progress / UNTIL)) / 10);
        if (wanted == strength) return;
        strength = wanted;
        for (int job : solution.model.jobs.all) {
            double cost = solution.model.jobs.skipCost[job];
            if (cost < solution.model.usual.dear && solution.budget == Double.POSITIVE_INFINITY)
                solution.skipped.cost[job] =
                        Math.min(0.99 * solution.model.usual.dear, cost * (1 + SKIP_SURCHARGE * strength));
        }
        for (int type = 0; type < drawn.length; type++) solution.pricing.surcharge[type] = strength * drawn[type];
        solution.reprice();
    }
}
