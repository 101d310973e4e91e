package io.lastmile.sa.fleet.tables;

import io.lastmile.api.Feature;
import java.util.Arrays;

/** Jobs by stop. A job is a single stop, a shipment's two stops or a set of alternatives. It goes by its first stop. */
public final class JobTable {
    public final boolean hasShipments;
    public final boolean hasAlternatives;

    public final int[] all;

    /** By stop. */
    public final int[] jobOf;

    /** By job: its stops. A shipment's pickup comes first. */
    public final int[][] stops;

    /** By site: 1 at a shipment's pickup, -1 at its delivery, and otherwise 0. */
    public final int[] direction;

    /** By job; infinite where it must be served. */
    public final double[] skipCost;

    JobTable(Sites sites) {
        int count = sites.stops.size();
        hasShipments = sites.fleet.features().contains(Feature.SHIPMENTS);
        hasAlternatives = sites.fleet.features().contains(Feature.ALTERNATIVES);
        jobOf = new int[count];
        stops = new int[count][];
        direction = new int[sites.place.length];
        skipCost = new double[count];
        int[] jobs = new int[count];
        int found = 0;
        for (int stop = 0; stop < count; stop++) {
            int[] own = sites.job(stop).stops();
            for (int at = 0; at < own.length; at++) own[at] = sites.number(own[at]);
            stops[stop] = own;
            jobOf[stop] = own[0];
            direction[stop] = sites.direction(stop);
            skipCost[stop] = sites.job(stop).skipCost();
            if (own[0] == stop) jobs[found++] = stop;
        }
        all = Arrays.copyOf(jobs, found);
    }

    public boolean isRequired(int job) {
        return skipCost[job] == Double.POSITIVE_INFINITY;
    }

    /** The other stop of a shipment. */
    public int partner(int stop) {
        return stops[stop][direction[stop] > 0 ? 1 : 0];
    }
}
