package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.model.FleetModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A shipment is picked up and then delivered, on one route.
 *
 * @param isWhole false for a route's beginning, which may yet deliver what it has on board
 */
record Shipments(FleetModel fleet, boolean isWhole) implements RouteRule<Shipments.Cargo> {
    /** {@code early} are those that were delivered before their pickup, which is reported once. */
    record Cargo(List<Job> onBoard, List<Job> early) {}

    @Override
    public Cargo start(Visit start, Verdict verdict) {
        return new Cargo(List.of(), List.of());
    }

    @Override
    public Cargo extend(Cargo cargo, Visit visit, Verdict verdict) {
        if (visit.stop() < 0) return cargo;
        Job job = fleet.jobOf(visit.stop());
        int direction = job.direction(visit.stop());
        if (direction == 0 || cargo.early.contains(job)) return cargo;
        List<Job> onBoard = new ArrayList<>(cargo.onBoard);
        boolean wasOnBoard = onBoard.remove(job);
        if (direction > 0) onBoard.add(job);
        if (direction > 0 || wasOnBoard) return new Cargo(onBoard, cargo.early);
        verdict.violation(
                "shipment",
                () -> "delivers the " + job + " at \"" + visit.id() + "\" without first picking it up at \""
                        + fleet.stopIds.get(job.stops()[0]) + "\".");
        return new Cargo(
                onBoard, Stream.concat(cargo.early.stream(), Stream.of(job)).toList());
    }

    @Override
    public void finish(Cargo cargo, Visit end, Verdict verdict) {
        if (!isWhole) return;
        for (Job job : cargo.onBoard)
            verdict.violation(
                    "shipment",
                    () -> "picks up the " + job + ", but does not deliver it at \"" + fleet.stopIds.get(job.stops()[1])
                            + "\".");
    }
}
