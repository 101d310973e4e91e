package io.lastmile.sa.fleet.solution;

import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Route;

/** Holds each change to a route against its predicted price, and the changed route against the rules. It is slow. */
final class Checker {
    private final Pricing pricing;
    private final Route settled;
    private double priceBefore;
    private boolean wasScanned;
    private double predicted;

    Checker(Pricing pricing) {
        this.pricing = pricing;
        settled = pricing.newRoute(pricing.model.vehicles[0], Solution.OUT);
    }

    void before(Route route, double predictedChange) {
        priceBefore = pricing.choicePrice(route);
        wasScanned = route.vehicle.isScanned;
        predicted = predictedChange;
    }

    void after(Route route) {
        double price = pricing.choicePrice(route);
        boolean isEstimate = pricing.care == Pricing.Care.LAZY && (wasScanned || route.vehicle.isScanned);
        // A penalty's price magnifies the rounding errors of times and loads.
        double noise = 1e-9 * (Math.abs(price) + Math.abs(priceBefore) + pricing.model.usual.cost)
                + 1e-11 * (pricing.overloadPrice(route) + route.warpPrice * pricing.model.usual.time);
        if (!isEstimate && !(Math.abs(price - priceBefore - predicted) <= 100 * noise))
            throw fault(route, "changed its price by " + (price - priceBefore) + ", and not by " + predicted);
        if (route.size == 0) return;
        settled.copy(route);
        pricing.settle(settled);
        double cost = pricing.model.fleet.cost(pricing.steps(settled));
        boolean isValid =
                settled.risk == Double.POSITIVE_INFINITY ? cost < Double.POSITIVE_INFINITY : pricing.isValid(settled);
        // The scan keeps only a few schedules, and may miss the best time to leave.
        boolean mayBeWorse = route.vehicle.isScanned && route.vehicle.leavesLate && !route.vehicle.isReplayed;
        if (isValid ? cost == Double.POSITIVE_INFINITY : cost < Double.POSITIVE_INFINITY && !mayBeWorse)
            throw fault(
                    route,
                    "has a warp of " + settled.warp() + " and an overload of " + settled.overload() + ", but costs "
                            + cost);
        double error = mayBeWorse ? cost - settled.cost() : Math.abs(cost - settled.cost());
        if (isValid && error > 1e-4 + 1e-9 * Math.abs(cost))
            throw fault(route, "costs " + cost + " by the rules, and not " + settled.cost());
    }

    private IllegalStateException fault(Route route, String what) {
        return new IllegalStateException(pricing.steps(route) + " " + what + ".");
    }
}
