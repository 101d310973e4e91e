package io.lastmile.api.fleet;

import java.util.Arrays;
import java.util.List;

/** Drives routes in all scenarios at once, with one clock per scenario. */
final class ScenarioDrive {
    /** Told of each deadline on a route: a stop's, or with stop -1 the shift's end. */
    interface Watcher {
        void at(int stop, double[] clocks, double deadline);
    }

    private final List<FleetStop> stops;
    private final List<VehicleType> types;
    private final Scenarios scenarios;

    ScenarioDrive(List<FleetStop> stops, List<VehicleType> types, Scenarios scenarios) {
        this.stops = stops;
        this.types = types;
        this.scenarios = scenarios;
    }

    int count() {
        return scenarios.count();
    }

    double[] start(int type) {
        double[] clocks = new double[scenarios.count()];
        Arrays.fill(clocks, types.get(type).shiftStart());
        return clocks;
    }

    /** Moves the clocks from one start of service to the next, where -1 is the start or the end. Gives the deadline. */
    double advance(int type, int from, int to, double[] clocks) {
        VehicleType kind = types.get(type);
        int place = to < 0 ? kind.end() : stops.get(to).place();
        if (place != VehicleType.OPEN)
            scenarios.addLeg(from < 0 ? kind.start() : stops.get(from).place(), place, clocks);
        double service = from < 0 ? 0 : stops.get(from).service(type);
        double earliest = to < 0 ? Double.NEGATIVE_INFINITY : stops.get(to).earliest();
        for (int scenario = 0; scenario < clocks.length; scenario++)
            clocks[scenario] = Math.max(clocks[scenario] + service, earliest);
        return to < 0 ? kind.shiftEnd() : stops.get(to).latest();
    }

    void drive(int type, int[] route, Watcher watcher) {
        double[] clocks = start(type);
        for (int at = 0; at <= route.length; at++) {
            int stop = at < route.length ? route[at] : -1;
            double deadline = advance(type, at == 0 ? -1 : route[at - 1], stop, clocks);
            if (Double.isFinite(deadline)) watcher.at(stop, clocks, deadline);
        }
    }
}
