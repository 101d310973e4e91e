package io.lastmile.sa.fleet.model;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Jobs by stop. A job is a single stop, a shipment's two stops or a set of alternatives. While it is out of the routes,
 * one of its stops stands for it.
 */
public final class JobTable {
    public final boolean hasShipments;
    public final boolean hasAlternatives;

    /** By stop: all stops of its job. A shipment's pickup comes first. */
    public final int[][] stops;

    /** By step: 1 at a shipment's pickup, -1 at its delivery, and otherwise 0. */
    public final int[] direction;

    /** How many stops a plan has that skips nothing. */
    public final int served;

    JobTable(Sites sites) {
        int count = sites.stops.size();
        hasShipments = sites.fleet.features().contains(Feature.SHIPMENTS);
        hasAlternatives = sites.fleet.features().contains(Feature.ALTERNATIVES);
        stops = IntStream.range(0, count)
                .mapToObj(stop -> Arrays.stream(sites.job(stop).stops())
                        .map(sites::number)
                        .toArray())
                .toArray(int[][]::new);
        direction = IntStream.range(0, sites.steps())
                .map(step -> step < count ? sites.direction(step) : 0)
                .toArray();
        served = sites.fleet.jobs().stream()
                .mapToInt(job -> job.kind() == Job.Kind.SHIPMENT ? 2 : 1)
                .sum();
    }

    /** Whether a step that leaves its route stands for its job. A shipment's delivery and a reload do not. */
    public boolean standsForJob(int step) {
        return step < stops.length && direction[step] >= 0;
    }

    /** The other stop of a shipment. */
    public int partner(int stop) {
        return stops[stop][direction[stop] > 0 ? 1 : 0];
    }
}
