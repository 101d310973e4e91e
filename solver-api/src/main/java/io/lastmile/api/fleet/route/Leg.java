package io.lastmile.api.fleet.route;

import io.lastmile.api.Window;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.Visit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call of a route with the way there, before any time is known. Places are given by index.
 *
 * @param step null at the end
 * @param stop -1 where there is none
 * @param driving the time, on foot where the role says so, from {@code from} to {@code place}. A break has the leg on which it is taken.
 * @param windows when the work may start; empty where at any time
 */
public record Leg(
        Visit.Kind kind,
        Visit.Role role,
        @Nullable Step step,
        String id,
        int stop,
        int from,
        int place,
        double driving,
        double distance,
        List<Window> windows,
        double work) {

    public boolean rejoinsAide() {
        return kind == Visit.Kind.RETURN && role == Visit.Role.DRIVER_ALONE;
    }

    public boolean isBreak() {
        return kind == Visit.Kind.BREAK;
    }

    public boolean isOnFoot() {
        return role == Visit.Role.ON_FOOT;
    }

    boolean isDriven() {
        return !isBreak() && !isOnFoot();
    }
}
