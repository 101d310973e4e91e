package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Steers the prices of lateness and overload, so that each route breaks each rule for a small share of the time. Every
 * route has prices of its own, since room is worth much more far from the depot than near it.
 */
public final class Penalties {
    /** Prices for a usual stop's worth of warp or overload, in usual legs. */
    private static final double FIRST = 6;

    private static final double LOWEST = 0.02;
    private static final double STEP = 0.12;
    private static final double SHARE_LATE = 0.15;
    private static final double SHARE_OVERLOADED = 0.02;
    private static final double LOWEST_UNDER_RISK = 100;

    /** After this many periods in a row with a broken rule, a route's price rises ever faster. */
    private static final int PATIENCE = 10;

    /** So high that no rule is broken where it can be kept. */
    public final double ceiling;

    /** While set, no price falls. */
    public boolean mending;

    private final Solution solution;
    private final FleetModel model;
    private final double lowestForWarp;
    private final int[] faultyFor;
    private final int[] faulty;
    private int faults;

    public Penalties(Solution solution) {
        this.solution = solution;
        model = solution.model;
        ceiling = 1e7 * model.gapCost;
        // Risk alone would keep routes on time, but the price of warp tells much sooner that a position is hopeless.
        lowestForWarp = model.usual.cost * (model.fleet.risk().isPresent() ? LOWEST_UNDER_RISK : LOWEST);
        faultyFor = new int[solution.routes.length];
        faulty = new int[solution.routes.length];
        reset();
    }

    public void reset() {
        double first = FIRST * model.usual.cost;
        for (int slot = 0; slot < solution.slots; slot++)
            set(solution.routes[slot], Math.max(first, lowestForWarp), first);
        for (Route blank : solution.blank) set(blank, Math.max(first, lowestForWarp), first);
        Arrays.fill(faultyFor, 0);
    }

    /** Makes overload dear, so that a packing that was hard to find is polished before it is given up. */
    public void hold() {
        for (int slot = 0; slot < solution.slots; slot++)
            set(solution.routes[slot], FIRST * model.usual.cost, 1e4 * model.usual.cost);
    }

    /** Gives all routes the highest prices. A fault that is hard to mend would otherwise just move to the cheapest route. */
    public void level() {
        Route blank = solution.blank[0];
        for (int slot = 0; slot < solution.slots; slot++)
            set(solution.routes[slot], blank.warpPrice * model.usual.time, blank.overloadPrice);
    }

    /** To prices per usual stop. */
    private void set(Route route, double warp, double overload) {
        route.warpPrice = warp / model.usual.time;
        route.overloadPrice = overload;
        solution.pricing.reprice(route);
    }

    /**
     * Between moves, once in a period.
     *
     * @param tolerance scales the shares of the time for which rules may be broken
     * @param haste scales the rise of prices
     */
    public void adjust(double tolerance, double haste) {
        double highestForWarp = lowestForWarp;
        double highestForOverload = LOWEST * model.usual.cost;
        double warpFall = mending ? 1 : Math.exp(-STEP * tolerance * SHARE_LATE / (1 - SHARE_LATE));
        double overloadFall = mending ? 1 : Math.exp(-STEP * tolerance * SHARE_OVERLOADED / (1 - SHARE_OVERLOADED));
        faults = 0;
        for (int slot = 0; slot < solution.slots; slot++) {
            Route route = solution.routes[slot];
            if (route.size == 0) continue;
            boolean isValid = solution.pricing.isValid(route);
            if (!isValid) faulty[faults++] = slot;
            faultyFor[slot] = isValid ? 0 : faultyFor[slot] + 1;
            double rise = haste * Math.max(1, faultyFor[slot] - PATIENCE);
            double warp = Math.max(
                    lowestForWarp,
                    route.warpPrice * model.usual.time * (route.warp() > 0 ? 1 + STEP * rise : warpFall));
            double overload = Math.max(
                    LOWEST * model.usual.cost,
                    route.overloadPrice * (route.overload() > 0 ? 1 + STEP * rise : overloadFall));
            if (Math.max(warp, overload) > ceiling) {
                // Starting again from low prices shakes a search loose that is stuck.
                reset();
                return;
            }
            set(route, warp, overload);
            highestForWarp = Math.max(highestForWarp, warp);
            highestForOverload = Math.max(highestForOverload, overload);
        }
        // A route must not escape its prices by moving to another vehicle.
        for (Route blank : solution.blank) set(blank, highestForWarp, highestForOverload);
    }

    /** One of the routes that broke a rule at the last adjustment, if it still does. */
    public @Nullable Route anyFaulty(RandomSource random) {
        Route route = faults == 0 ? null : solution.routes[faulty[random.below(faults)]];
        return route == null || solution.pricing.isValid(route) ? null : route;
    }
}
