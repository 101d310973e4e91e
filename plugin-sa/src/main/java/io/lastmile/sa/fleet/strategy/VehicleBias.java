package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;

/**
 * Which vehicles a plan uses is settled while the temperature is high, and mostly in the same way. So from the second
 * cooling on, each type starts with a random surcharge or discount, which fades.
 */
public final class VehicleBias {
    private static final int MAX_STOPS = 300;
    private static final double LEGS = 25;
    private static final double SHARE_OF_FIXED_COST = 0.2;
    private static final double UNTIL = 0.65;

    private final Routes routes;
    private final RandomSource random;
    private final double[] drawn;
    private int coolings;
    private double strength;

    public VehicleBias(Routes routes, RandomSource random) {
        this.routes = routes;
        this.random = random;
        drawn = new double[routes.model.types];
    }

    public boolean hasBegun() {
        return drawn[0] != 0;
    }

    public void beginCooling() {
        FleetModel model = routes.model;
        if (coolings++ == 0 || model.stops > MAX_STOPS || routes.risk.length > 0) return;
        for (int type = 0; type < model.types; type++) {
            double fixed = Math.min(Math.abs(model.baseCost[type]), model.stops * model.usualCost);
            drawn[type] = (2 * random.uniform() - 1) * (LEGS * model.usualCost + SHARE_OF_FIXED_COST * fixed);
        }
        strength = Double.NaN;
    }

    /** Between moves. */
    public void advance(double progress) {
        double wanted = Math.max(0, Math.ceil(10 * (1 - progress / UNTIL)) / 10);
        if (wanted == strength || !hasBegun()) return;
        strength = wanted;
        for (int type = 0; type < drawn.length; type++) routes.surcharge[type] = strength * drawn[type];
        routes.costs.reprice();
    }
}
