package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import java.util.List;

/** A stop allows only some vehicle types, or must be reached on foot. */
record Access(List<FleetStop> stops) implements VisitRule {
    @Override
    public void check(Visit visit, Verdict verdict) {
        if (visit.stop() < 0) return;
        FleetStop stop = stops.get(visit.stop());
        if (stop.isWalkOnly() && visit.role() != Visit.Role.ON_FOOT)
            verdict.violation("walk-only", () -> "drives to \"" + stop.id() + "\", which must be reached on foot.");
        if (!stop.allows(visit.vehicleType()))
            verdict.violation("allowed", () -> "serves \"" + stop.id() + "\", which does not allow this vehicle type.");
    }
}
