package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.Position;
import io.lastmile.sa.fleet.routes.Routes;

/**
 * Greedy insertion with blinks (Christiaens and Vanden Berghe 2020): a job goes where it adds least, on a new vehicle,
 * or not at all. To blink is to pass over a position at random.
 */
public final class GreedyInsertion {
    private static final int SCAN_ALL_UP_TO = 40;
    private static final int TINY = 12;

    private final FleetModel model;
    private final Routes routes;
    private final StopInsertion stops;
    private final ShipmentInsertion shipments;
    private final TripInsertion trips;
    private final boolean isSmall;
    final BestPosition best;
    final RoundInsertion rounds;

    /** The nodes after which the ruin left a gap. */
    final StopList gaps;

    /** Above 1 it makes skipping look dearer than it is for one job alone. */
    double skipFactor = 1;

    public GreedyInsertion(Routes routes, RandomSource random) {
        this.routes = routes;
        model = routes.model;
        best = new BestPosition(routes, random);
        stops = new StopInsertion(routes, best, random);
        shipments = new ShipmentInsertion(routes, best);
        trips = new TripInsertion(routes, best);
        rounds = new RoundInsertion(routes, best);
        gaps = new StopList(2 * model.steps + 2);
        isSmall = model.stops <= SCAN_ALL_UP_TO;
    }

    /**
     * Inserts a job that a move has taken out, given by the stop that stands for it. The position that the segments
     * choose is mostly right, so only its route is scanned.
     */
    public void insert(int held) {
        best.begin(
                model.required[held] && !routes.leavesOut
                        ? Double.POSITIVE_INFINITY
                        : skipFactor * routes.skipCost[held]);
        boolean needsScan = model.isScanned || (model.countsGaps && model.jobs.direction[held] != 0);
        best.confirming = needsScan && isSmall;
        scanRoutes(held, isSmall);
        if (needsScan && !best.confirming) {
            best.confirming = true;
            if (!best.confirm()) scanRoutes(held, false);
        }
        if (model.jobs.direction[held] != 0) {
            best.offerVehicles(held, model.jobs.partner(held));
        } else {
            for (int stop : model.jobs.stops[held]) {
                best.offerVehicles(stop, Position.NONE);
                if (model.steps > model.stops) trips.scan(stop, isSmall);
            }
        }
        if (best.delta == Double.POSITIVE_INFINITY) scanRoutes(held, true);
        best.apply(held);
    }

    private void scanRoutes(int held, boolean everywhere) {
        if (model.jobs.direction[held] != 0) {
            shipments.scan(held, gaps, everywhere);
            return;
        }
        for (int stop : model.jobs.stops[held]) {
            if (everywhere) {
                stops.scanAll(stop);
            } else {
                stops.scanNear(stop, gaps);
            }
            if (model.hasRounds)
                rounds.scan(stop, everywhere && (model.stops <= TINY || best.delta == Double.POSITIVE_INFINITY));
        }
    }
}
