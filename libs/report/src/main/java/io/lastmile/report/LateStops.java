package io.lastmile.report;

import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Schedule;
import io.lastmile.api.timeline.Task;
import io.lastmile.api.timeline.Timeline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What is late in a plan, in one place: stops after their windows, and routes that end after their shifts. */
final class LateStops {
    private LateStops() {}

    /** Empty where all is in time. What an aide does together with the driver is listed once, for the driver. */
    static Optional<Table> table(Timeline timeline, UnitFormat format) {
        Table table = new Table("Late", "Who", "Window", "Time", "Late by");
        Set<String> listed = new HashSet<>();
        for (Schedule schedule : timeline.schedules()) {
            for (Activity activity : schedule.activities()) {
                if (activity.lateness() == 0) continue;
                Optional<Task> task = activity.task();
                if (!task.map(own -> listed.add(own.id())).orElse(!schedule.isPassenger())) continue;
                table.add(
                        task.map(Task::id).orElse("(end of the route)"),
                        schedule.person(),
                        task.map(format.clock()::windows)
                                .orElse("by " + format.timeOfDay(activity.start() - activity.lateness())),
                        format.timeOfDay(activity.start()),
                        format.lateness(activity));
            }
        }
        return Optional.of(table).filter(any -> table.rows().size() > 1);
    }

    /** Such as "2 stops late, ends 5 min late"; empty where all is in time. */
    static String summary(Schedule schedule, UnitFormat format) {
        List<String> parts = new ArrayList<>();
        int stops = (int) schedule.activities().stream()
                .filter(activity -> activity.lateness() > 0 && activity.task().isPresent())
                .count();
        if (stops > 0) parts.add(RouteSheets.stops(stops) + " late");
        Activity last = schedule.activities().get(schedule.activities().size() - 1);
        if (last.kind() == Activity.Kind.END && last.lateness() > 0) parts.add("ends " + format.late(last));
        return String.join(", ", parts);
    }
}
