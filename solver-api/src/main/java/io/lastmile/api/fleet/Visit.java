package io.lastmile.api.fleet;

import io.lastmile.api.Problem;

/**
 * A leg with its times.
 *
 * @param arrive for a break: when the vehicle stops driving
 * @param opens the work does not start before this
 * @param closes the work should start by this
 */
record Visit(Leg leg, double arrive, double start, double leave, double opens, double closes) {
    int stop() {
        return leg.stop();
    }

    boolean isLate() {
        return start > closes + Problem.TOLERANCE;
    }
}
