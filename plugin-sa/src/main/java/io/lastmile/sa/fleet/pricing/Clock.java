package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/**
 * The time along a row of visits. A late vehicle is put back to the window's end, and that time warp is counted (Nagata
 * et al. 2010). The other figures say how leaving later would change the waiting (Vidal et al. 2013).
 */
class Clock {
    /** When it is free to go on, if it left as early as it may. */
    double time;

    double warp;

    /** The time so far without waiting. */
    double busy;

    /** The first departure after which it never waits. */
    double noWait;

    /** The last departure after which it is never late. */
    double lastDeparture;

    final void start(double at) {
        time = at;
        warp = 0;
        busy = 0;
        noWait = at;
        lastDeparture = Double.POSITIVE_INFINITY;
    }

    final void copy(Clock other) {
        time = other.time;
        warp = other.warp;
        busy = other.busy;
        noWait = other.noWait;
        lastDeparture = other.lastDeparture;
    }

    final void pass(double duration) {
        time += duration;
        busy += duration;
    }

    final void work(double opens, double closes, double duration) {
        if (opens - busy > noWait) noWait = opens - busy;
        if (closes - busy < lastDeparture) lastDeparture = closes - busy;
        if (time < opens) time = opens;
        if (time > closes) {
            warp += time - closes;
            time = closes;
        }
        pass(duration);
    }

    /** As late as it may leave without being late. */
    final double departure(Vehicle vehicle) {
        double latest = lastDeparture - FleetModel.SLACK;
        if (latest > vehicle.type.latestStart()) latest = vehicle.type.latestStart();
        return latest > vehicle.type.shiftStart() ? latest : vehicle.type.shiftStart();
    }

    /** The waiting of a whole route that leaving later does not avoid. */
    final double waiting(Vehicle vehicle) {
        double waiting = noWait - departure(vehicle);
        return waiting > 0 ? waiting : 0;
    }
}
