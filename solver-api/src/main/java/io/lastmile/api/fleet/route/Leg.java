package io.lastmile.api.fleet.route;

import io.lastmile.api.Window;
import io.lastmile.api.timeline.Activity;
import java.util.List;

/**
 * A step of a route, or its end, with the way there, before any time is known. Places are given by index.
 *
 * @param stop -1 where there is none
 * @param driving the time, on foot where the role says so, from {@code from} to {@code place}. A break has the leg on which it is taken.
 * @param windows when the work may start; empty where at any time
 */
public record Leg(
        Activity.Kind kind,
        Role role,
        String id,
        int stop,
        int from,
        int place,
        double driving,
        List<Window> windows,
        double work) {
    /** Who does it, and how. A loop or a walk ends with a meeting in its own role; a plain meeting is a parking. */
    public enum Role {
        PLAIN,
        AIDE_ALONE,
        DRIVER_ALONE,
        ON_FOOT
    }

    public boolean rejoinsAide() {
        return kind == Activity.Kind.MEETING && role == Role.DRIVER_ALONE;
    }

    public boolean isBreak() {
        return kind == Activity.Kind.BREAK;
    }
}
