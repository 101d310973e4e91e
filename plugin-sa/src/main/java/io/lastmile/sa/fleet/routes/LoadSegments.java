package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.LoadTable;
import io.lastmile.sa.fleet.model.Stay;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The loads of whole routes, kept so that an insertion is checked in constant time. Where all loads are delivered, a
 * segment is just their sum. Otherwise this counts only the stops, and {@link TripLoads} has the rest.
 */
public final class LoadSegments {
    private final LoadTable loads;
    private final int dimensions;
    private final int first;

    /** By route slot and dimension. */
    public final double[] totals;

    /** As in the {@link LoadTable}, but the head of a stay has all its loads. */
    public final double[] delivered;

    LoadSegments(FleetModel model, int slots) {
        delivered = model.hasRounds ? model.loads.delivered.clone() : model.loads.delivered;
        loads = model.loads;
        dimensions = loads.dimensions;
        first = loads.varies ? loads.given : 0;
        totals = new double[slots * dimensions];
    }

    /** While the head is in no route. */
    void setStay(int head, @Nullable Stay stay) {
        for (int d = 0; d < dimensions; d++) {
            double sum = loads.delivered[head * dimensions + d];
            for (int at = 1; stay != null && at < stay.length; at++)
                sum += loads.delivered[stay.stops[at] * dimensions + d];
            delivered[head * dimensions + d] = sum;
        }
    }

    void open(int slot) {
        Arrays.fill(totals, slot * dimensions, (slot + 1) * dimensions, 0);
    }

    /** Adds a stop to a route (+1), or takes it out (-1). */
    void count(int slot, int stop, int sign) {
        for (int d = first; d < dimensions; d++)
            totals[slot * dimensions + d] += sign * delivered[stop * dimensions + d];
    }

    /** By how much a route's loads pass the capacities, in usual stops. */
    double overload(int slot, int type) {
        double overload = 0;
        for (int d = first; d < dimensions; d++) overload += loads.overload(type, d, totals[slot * dimensions + d]);
        return overload;
    }

    /** The overload that a stop adds, as often as it is counted. */
    public double added(int slot, int type, int stop, int times) {
        double added = 0;
        for (int d = first; d < dimensions; d++) {
            double total = totals[slot * dimensions + d];
            double excess = loads.overload(type, d, total + times * loads.delivered[stop * dimensions + d]);
            if (excess > 0) added += excess - loads.overload(type, d, total);
        }
        return added;
    }
}
