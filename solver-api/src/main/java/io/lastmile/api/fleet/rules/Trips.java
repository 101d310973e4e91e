package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.Reload;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;

/** A vehicle reloads only where it may, and each trip between reloads has a stop. */
record Trips(Reload reload) implements RouteRule<Trips.Trip> {
    /** Numbered from 1. */
    record Trip(int number, boolean hasStop) {}

    @Override
    public Trip start(Visit start, Verdict verdict) {
        return new Trip(1, false);
    }

    @Override
    public Trip extend(Trip trip, Visit visit, Verdict verdict) {
        if (visit.kind() != Visit.Kind.RELOAD)
            return trip.hasStop || visit.stop() < 0 ? trip : new Trip(trip.number, true);
        if (!reload.places().contains(visit.place()))
            verdict.violation(
                    "reload-place", () -> "reloads at \"" + visit.id() + "\", where this vehicle type may not.");
        checkHasStop(trip, verdict);
        return new Trip(trip.number + 1, false);
    }

    @Override
    public void finish(Trip trip, Visit end, Verdict verdict) {
        if (trip.number > 1) checkHasStop(trip, verdict);
    }

    private static void checkHasStop(Trip trip, Verdict verdict) {
        if (!trip.hasStop) verdict.violation("empty-trip", () -> "has no stop on trip " + trip.number + ".");
    }
}
