package io.lastmile.api.fleet.route;

import io.lastmile.api.Problem;

/**
 * A leg with its times.
 *
 * @param arrive for a break: when the vehicle stops driving
 * @param opens the work does not start before this
 * @param closes the work should start by this
 */
public record TimedLeg(Leg leg, double arrive, double start, double leave, double opens, double closes) {
    public int stop() {
        return leg.stop();
    }

    boolean isLate() {
        return start > closes + Problem.TOLERANCE;
    }
}
