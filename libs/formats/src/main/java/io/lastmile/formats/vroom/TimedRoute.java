package io.lastmile.formats.vroom;

import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.timeline.Schedule;
import java.util.List;

/**
 * What an answer has to say of one vehicle.
 *
 * @param breakIds in the order in which they are taken
 * @param violations one for each of the schedule's activities
 */
record TimedRoute(Field vehicle, Schedule schedule, List<String> breakIds, List<Violations> violations) {
    /** A solver takes all breaks, in their order. It is late only where a flag has allowed that. */
    static TimedRoute solved(Field vehicle, VehicleType type, Schedule schedule) {
        return new TimedRoute(
                vehicle,
                schedule,
                type.breaks().stream().map(Break::id).toList(),
                schedule.activities().stream()
                        .map(activity -> new Violations().add(Violations.Cause.DELAY, activity.lateness()))
                        .toList());
    }

    Violations allViolations() {
        Violations all = new Violations()
                .add(
                        Violations.Cause.MISSING_BREAK,
                        breakIds.size() < vehicle.get("breaks").itemsOrNone().size());
        violations.forEach(all::addAll);
        return all;
    }
}
