package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.fleet.model.FleetModel;
import java.util.Arrays;

/** The loads along linked routes, kept so that an insertion is checked in constant time. Where all loads are delivered, a segment is just their sum. */
public final class LoadSegments {
    private final FleetModel model;
    private final int dimensions;

    /** By route slot and dimension. */
    public final double[] totals;

    LoadSegments(FleetModel model, int slots) {
        this.model = model;
        dimensions = model.dimensions;
        totals = new double[slots * dimensions];
    }

    void open(int slot) {
        Arrays.fill(totals, slot * dimensions, (slot + 1) * dimensions, 0);
    }

    /** Adds a stop to a route (+1), or takes it out (-1). */
    void count(int slot, int stop, int sign) {
        for (int d = 0; d < dimensions; d++) totals[slot * dimensions + d] += sign * model.load[stop * dimensions + d];
    }

    /** By how much a route's loads pass the capacities, in usual stops. */
    double overload(int slot, int type) {
        double overload = 0;
        for (int d = 0; d < dimensions; d++) overload += model.overload(type, d, totals[slot * dimensions + d]);
        return overload;
    }

    public double overloadWith(int slot, int type, int stop) {
        double overload = 0;
        for (int d = 0; d < dimensions; d++)
            overload += model.overload(type, d, totals[slot * dimensions + d] + model.load[stop * dimensions + d]);
        return overload;
    }
}
