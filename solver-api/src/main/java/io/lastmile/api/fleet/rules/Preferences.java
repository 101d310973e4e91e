package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import java.util.List;

/** A stop costs more with a vehicle type that it does not prefer. */
record Preferences(List<FleetStop> stops) implements VisitRule {
    @Override
    public void check(Visit visit, Verdict verdict) {
        if (visit.stop() >= 0) verdict.addCost(stops.get(visit.stop()).preferenceCost(visit.vehicleType()));
    }
}
