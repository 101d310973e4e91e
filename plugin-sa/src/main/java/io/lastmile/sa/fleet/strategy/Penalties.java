package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;

/** Steers the prices of lateness and overload, so that the search keeps each rule for a set share of its time. */
public final class Penalties {
    private static final int PERIOD = 100;
    private static final double STEP = 0.1;
    private static final double HIGHEST = 1e5;
    private static final double LOWEST = 1e-2;
    private static final double TOLERANT_UNTIL = 0.75;
    private static final double SHARE_LATE = 0.4;
    private static final double SHARE_OVERLOADED = 0.2;
    private static final double TOLERATED_SHARE = 0.45;

    /** A cooling with less time per stop tolerates fewer broken routes, since it could not mend them all. */
    private static final double SECONDS_PER_STOP = 0.012;

    private static final int LARGE = 300;
    private static final double LOWEST_UNDER_RISK = 100;
    private static final int STUCK_PERIODS = 60;
    private static final int PERIODS_BEFORE_LEAPS = 5;

    private final Routes routes;
    private final double unit;
    private final double ceiling;
    private final int period;
    private double warpFactor = 10;
    private double overloadFactor = 10;
    private double toleratedShare;
    private int tolerated;
    private int latePeriods;
    private int overloadedPeriods;
    private int moves;
    private int lateMoves;
    private int overloadedMoves;

    public Penalties(Routes routes) {
        this.routes = routes;
        FleetModel model = routes.model;
        unit = model.usualCost;
        ceiling = HIGHEST * (1 + model.dearestChoice / unit);
        period = PERIOD + model.stops / 2;
    }

    /** Prices so high that no rule is broken where it can be kept. */
    public void forbid() {
        set(ceiling * unit);
    }

    /** The price of a typical stop's worth of lateness or overload. */
    void set(double price) {
        apply(price, price);
    }

    public void resume() {
        apply(warpFactor * unit, overloadFactor * unit);
    }

    private void apply(double warp, double overload) {
        routes.warpPrice = warp / routes.model.usualTime;
        routes.overloadPrice = overload;
        routes.costs.reprice();
    }

    /**
     * Early in a cooling, a share of a large plan's routes may break a rule without raising the price. Some route
     * nearly always does, so the price would otherwise rise until no window is ever broken.
     */
    public void beginCooling(double seconds) {
        FleetModel model = routes.model;
        boolean tolerant = model.timed && model.stops > LARGE && !model.hasDearVehicles;
        toleratedShare =
                tolerant ? TOLERATED_SHARE * Math.min(1, Math.pow(seconds / (SECONDS_PER_STOP * model.stops), 1.5)) : 0;
    }

    public void advance(double progress) {
        tolerated =
                (int) (toleratedShare * routes.used[routes.model.types] * Math.max(0, 1 - progress / TOLERANT_UNTIL));
    }

    /** Called after every move. */
    public void observe() {
        if (routes.lateRoutes > tolerated) lateMoves++;
        if (routes.overloadedRoutes > tolerated) overloadedMoves++;
        if (++moves < period) return;
        latePeriods = lateMoves == moves ? latePeriods + 1 : 0;
        overloadedPeriods = overloadedMoves == moves ? overloadedPeriods + 1 : 0;
        warpFactor = adjusted(warpFactor * leap(latePeriods), lateMoves, SHARE_LATE);
        // Risk alone would keep routes on time, but the price of warp tells much sooner that a position is hopeless.
        if (routes.risk.length > 0) warpFactor = Math.max(warpFactor, LOWEST_UNDER_RISK);
        overloadFactor = adjusted(overloadFactor * leap(overloadedPeriods), overloadedMoves, SHARE_OVERLOADED);
        moves = 0;
        lateMoves = 0;
        overloadedMoves = 0;
        resume();
    }

    /** Where breaking a rule saves a huge cost, small steps would take too long to outbid it. */
    private double leap(int brokenPeriods) {
        return brokenPeriods > PERIODS_BEFORE_LEAPS && ceiling > 1e4 * HIGHEST ? 3 : 1;
    }

    /** True now and then, while no move has got rid of overload for a long time. */
    public boolean isStuckOverloaded() {
        return moves == 0 && overloadedPeriods > 0 && overloadedPeriods % STUCK_PERIODS == 0;
    }

    /** Makes overload dear, so that a packing that was hard to find is polished before it is given up. */
    public void hold() {
        overloadFactor = Math.max(overloadFactor, 1e-2 * HIGHEST);
        resume();
    }

    /** A search that is stuck at the highest price starts again from a low one, which shakes it loose. */
    private double adjusted(double factor, int brokenMoves, double share) {
        double changed = factor * Math.exp(STEP * ((double) brokenMoves / moves - share));
        return changed > ceiling ? 1 : Math.max(LOWEST, changed);
    }
}
