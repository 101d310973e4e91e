package io.lastmile.api.fleet;

import io.lastmile.api.Window;
import io.lastmile.api.timeline.Activity;
import java.util.List;

/**
 * A step of a route, or its end, with the way there, before any time is known. Places are given by index.
 *
 * @param stop -1 where there is none
 * @param driving the time from {@code from} to {@code place}. A break has the leg on which it is taken.
 * @param windows when the work may start; empty where at any time
 */
record Leg(
        Activity.Kind kind,
        String id,
        int stop,
        int from,
        int place,
        double driving,
        List<Window> windows,
        double work) {
    boolean isBreak() {
        return kind == Activity.Kind.BREAK;
    }
}
