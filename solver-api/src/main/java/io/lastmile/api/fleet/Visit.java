package io.lastmile.api.fleet;

import io.lastmile.api.timeline.Activity;

/**
 * A step of a route, or its end, with its times. Places are given by index, and {@code stop} is -1 where there is none.
 *
 * @param from where the leg to it began
 * @param opens the work does not start before this
 * @param closes the work should start by this
 */
record Visit(
        Activity.Kind kind,
        int stop,
        int from,
        int place,
        double arrive,
        double start,
        double leave,
        double opens,
        double closes) {}
