package io.lastmile.cp;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.chocosolver.solver.variables.IntVar;

/** One load dimension of a fleet's lanes. Every amount is rounded down, so no valid plan is lost. */
record LaneLoads(Fleet fleet, Lanes lanes, int dimension, IntFunction<VehicleType> vehicle) {
    void post() {
        List<FleetStop> stops = fleet.stops();
        double delivered =
                stops.stream().mapToDouble(stop -> stop.load(dimension)).sum();
        double takenOn = stops.stream()
                        .mapToDouble(stop -> stop.pickup(dimension))
                        .sum()
                + fleet.jobs().stream().mapToDouble(job -> job.load(dimension)).sum();
        Scale size = Scale.upTo(1 + delivered + takenOn);
        IntUnaryOperator capacity = lane -> size.limit(vehicle.apply(lane).capacity(dimension));
        IntVar[] atStart = lanes.pack(stop -> size.down(stops.get(stop).load(dimension)), capacity);
        if (takenOn == 0) return;
        IntVar[] onBoard = lanes.runningSum(
                lane -> atStart[lane],
                stop -> size.down(stops.get(stop).pickup(dimension))
                        - size.down(stops.get(stop).load(dimension))
                        + fleet.jobOf(stop).direction(stop)
                                * size.down(fleet.jobOf(stop).load(dimension)),
                Scale.TOP);
        for (int stop = 0; stop < stops.size(); stop++)
            lanes.circuit
                    .model
                    .arithm(onBoard[stop], "<=", lanes.byLane(stop, capacity, Scale.TOP))
                    .post();
    }
}
