package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Routes;

/**
 * Lets required jobs be left out for a while, at a cost that grows as long as they are (after the absence counters of
 * Christiaens and Vanden Berghe 2020). So the jobs that are hard to place push easier ones out.
 */
final class Absences {
    private static final double FIRST_COST = 300;
    private static final double COST_PER_MOVE = 5;
    private static final int PERIOD = 8;

    private final FleetModel model;
    private final Routes routes;
    private int moves;

    Absences(Routes routes) {
        this.model = routes.model;
        this.routes = routes;
    }

    /** While no job is left out. */
    void begin() {
        routes.leavesOut = true;
        for (int stop = 0; stop < model.stops; stop++) {
            if (model.required[stop]) routes.skipCost[stop] = FIRST_COST * model.usualCost;
        }
    }

    /** Between moves. */
    void count() {
        if (++moves % PERIOD != 0) return;
        double rise = PERIOD * COST_PER_MOVE * model.usualCost;
        for (int stop = 0; stop < model.stops; stop++) {
            if (routes.route[stop] != Routes.SKIPPED || !model.required[stop]) continue;
            routes.skipCost[stop] += rise;
            routes.cost += rise;
        }
        routes.commit();
    }

    /** The routes must then be priced anew. */
    void end() {
        routes.leavesOut = false;
        System.arraycopy(model.skipCost, 0, routes.skipCost, 0, model.stops);
    }
}
