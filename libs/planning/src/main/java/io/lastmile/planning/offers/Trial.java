package io.lastmile.planning.offers;

import io.lastmile.api.Plan;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Timeline;
import java.util.List;

/** A plan of a variant, played through. */
record Trial(Plan plan, Timeline timeline) {
    static Trial of(Fleet variant, Plan plan) {
        // An offer names what is left out, and spends no time on why.
        variant.explainSkips(plan, () -> true);
        return new Trial(plan, variant.timeline(plan).orElseThrow());
    }

    /** Stops, and ends of routes. An aide's day repeats some of the driver's. */
    List<Activity> late() {
        return timeline.schedules().stream()
                .flatMap(schedule -> schedule.activities().stream()
                        .filter(activity ->
                                !schedule.isPassenger() || activity.task().isPresent()))
                .filter(activity -> activity.lateness() > 0)
                .toList();
    }

    /** In the instance's unit. */
    double maxLateness() {
        return late().stream().mapToDouble(Activity::lateness).max().orElse(0);
    }
}
