package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import java.util.List;

/** The price of starting a stop, or ending the shift, late. {@link TimeWindows} says how late that may be. */
record LateCost(List<FleetStop> stops, VehicleType type) implements VisitRule {
    @Override
    public void check(Visit visit, Verdict verdict) {
        if (visit.stop() >= 0) verdict.addCost(stops.get(visit.stop()).late().cost(visit.start() - visit.closes()));
    }

    @Override
    public void finish(Visit last, Visit end, Verdict verdict) {
        verdict.addCost(type.late().cost(end.leave() - type.shiftEnd()));
    }
}
