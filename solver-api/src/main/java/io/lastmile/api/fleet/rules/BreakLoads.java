package io.lastmile.api.fleet.rules;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.model.FleetModel;

/** A break may limit what is on board during it. */
record BreakLoads(FleetModel fleet, VehicleType type) implements VisitRule {
    @Override
    public void check(Visit visit, Verdict verdict) {
        if (visit.kind() != Visit.Kind.BREAK) return;
        Break taken = type.breaks().get(type.breakIndex(visit.id()));
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            int dimension = d;
            if (visit.onBoard(d) > taken.maxLoad(d) + Problem.TOLERANCE)
                verdict.violation(
                        "break-load",
                        () -> "carries "
                                + fleet.terms().load(visit.onBoard(dimension), dimension, fleet.loadDimensions())
                                + " during the break \"" + visit.id() + "\", above its limit of "
                                + fleet.terms().limit(taken.maxLoad(dimension), dimension) + ".");
        }
    }
}
