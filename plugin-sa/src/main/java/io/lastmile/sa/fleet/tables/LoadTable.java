package io.lastmile.sa.fleet.tables;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.Fleet;

/** Loads, each at {@code site * dimensions + dimension}. There is at least one dimension. */
public final class LoadTable {
    public final int dimensions;

    /** Whether loads also come on at stops. */
    public final boolean comeOn;

    public final double[] delivered;

    /** What comes on until the trip's end. */
    public final double[] collected;

    /** The change in the shipments on board. */
    public final double[] shipped;

    /** What one unit of each dimension counts in an overload, which is measured in usual stops. */
    public final double[] weight;

    LoadTable(Sites sites) {
        Fleet fleet = sites.fleet;
        dimensions = Math.max(1, fleet.loadDimensions());
        comeOn = fleet.features().contains(Feature.PICKUPS) || fleet.features().contains(Feature.SHIPMENTS);
        delivered = new double[sites.place.length * dimensions];
        collected = new double[delivered.length];
        shipped = new double[delivered.length];
        weight = new double[dimensions];
        double[] sizes = new double[sites.stops.size()];
        for (int d = 0; d < dimensions; d++) {
            for (int stop = 0; stop < sizes.length; stop++) {
                delivered[stop * dimensions + d] = sites.stops.get(stop).load(d);
                collected[stop * dimensions + d] = sites.stops.get(stop).pickup(d);
                shipped[stop * dimensions + d] =
                        sites.direction(stop) * sites.job(stop).load(d);
                sizes[stop] = largest(stop, d);
            }
            weight[d] = 1 / Scales.positive(Scales.ordinaryMean(sizes, 100));
        }
    }

    /** The most that is on board for a stop's sake. */
    double largest(int stop, int dimension) {
        int at = stop * dimensions + dimension;
        return Math.max(delivered[at] + Math.max(0, -shipped[at]), collected[at] + Math.max(0, shipped[at]));
    }

    /** The room that a stop takes, in usual stops. */
    double size(int stop) {
        double size = 0;
        for (int d = 0; d < dimensions; d++) size += largest(stop, d) * weight[d];
        return size;
    }
}
