package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.model.FleetModel;
import java.util.List;

/** A loop needs an aide, a walk a driver who walks, and a parking its place. No shipment is part of a loop or a walk. */
record Crew(FleetModel fleet, VehicleType type) implements VisitRule {
    @Override
    public void check(Visit visit, Verdict verdict) {
        boolean parks = visit.kind() == Visit.Kind.PARK;
        boolean opensStep = parks
                || (visit.stop() >= 0 && (visit.role() == Visit.Role.PLAIN || visit.role() == Visit.Role.AIDE_ALONE));
        if (!opensStep) return;
        Step step = visit.step().orElseThrow();
        if (parks) checkParking(step, visit.place(), verdict);
        if (!step.hasRounds()) return;
        if (!step.loop().isEmpty() && (parks || !type.hasAide()))
            verdict.violation(
                    "loop-not-allowed",
                    () -> "has a loop at \"" + step.id() + "\", " + (parks ? "which is not a stop." : "but no aide."));
        for (String id : step.stops()) {
            Job job = fleet.jobOf(fleet.stopIndex(id));
            if (job.kind() == Job.Kind.SHIPMENT)
                verdict.violation(
                        "shipment-in-loop",
                        () -> "has a loop or walk with \"" + id + "\", which is part of the " + job + ".");
        }
        if (!step.walks().isEmpty() && type.walk().isEmpty())
            verdict.violation(
                    "walk-not-allowed", () -> "walks from \"" + step.id() + "\", but its driver may not walk.");
        if (step.walks().contains(List.<String>of()))
            verdict.violation("empty-walk", () -> "has a walk from \"" + step.id() + "\" without a stop.");
    }

    private void checkParking(Step step, int place, Verdict verdict) {
        if (type.walk().filter(walk -> walk.parking().containsKey(place)).isEmpty())
            verdict.violation(
                    "parking-place", () -> "parks at \"" + step.id() + "\", where this vehicle type may not.");
        if (step.walks().isEmpty())
            verdict.violation("empty-walk", () -> "parks at \"" + step.id() + "\" without a walk.");
    }
}
