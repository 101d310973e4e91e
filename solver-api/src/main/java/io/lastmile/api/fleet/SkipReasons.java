package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Audit;
import java.util.Optional;

/** Says why a stop is left out of a plan: it is impossible, it is cheaper to skip, or no room was found. */
final class SkipReasons {
    private final Fleet fleet;
    private final FleetDay day;
    private final FleetObstacles obstacles;
    private final Insertions insertions;

    SkipReasons(Fleet fleet, FleetDay day) {
        this.fleet = fleet;
        this.day = day;
        obstacles = new FleetObstacles(fleet);
        insertions = new Insertions(fleet);
    }

    Data explain(int index) {
        FleetStop stop = fleet.stops().get(index);
        Optional<String> impossible = obstacles.whyImpossible(index);
        if (impossible.isPresent()) return reason(stop, "impossible", impossible.get());
        double cheapest = insertions
                .cheapest(day.drives, index)
                .map(Insertions.Insertion::addedCost)
                .orElse(Double.POSITIVE_INFINITY);
        if (cheapest == Double.POSITIVE_INFINITY) {
            return reason(stop, "no-room", "No room was found for it in these routes, or on a spare vehicle.");
        }
        String costs = "Adding it would cost " + Audit.figure(cheapest) + ", and skipping it costs "
                + Audit.figure(stop.skipCost()) + ".";
        return reason(
                stop, cheapest >= stop.skipCost() - Problem.TOLERANCE ? "cheaper-to-skip" : "could-be-added", costs);
    }

    private static Data reason(FleetStop stop, String reason, String message) {
        return Data.object()
                .put("stop", stop.id())
                .put("reason", reason)
                .put("message", message)
                .build();
    }
}
