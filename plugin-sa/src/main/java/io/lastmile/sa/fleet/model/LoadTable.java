package io.lastmile.sa.fleet.model;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.sa.engine.LegTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Loads by stop and capacities by type, each as {@code index * dimensions + dimension}. A limit on stops is one more dimension. */
public final class LoadTable {
    public final int dimensions;

    /** The dimensions of the instance, which come first. */
    public final int given;

    /** Whether loads also come on. The load on board must then be followed along each route. */
    public final boolean varies;

    public final double[] delivered;

    /** What comes on until the trip's end, and the change in the shipments on board; empty unless the load {@link #varies}. */
    public final double[] collected;

    public final double[] shipped;
    public final double[] capacity;

    /** What one unit of each dimension counts in an overload. */
    public final double[] weight;

    LoadTable(Sites sites) {
        Fleet fleet = sites.fleet;
        List<FleetStop> stops = sites.stops;
        List<VehicleType> types = fleet.vehicleTypes();
        given = fleet.loadDimensions();
        dimensions = given + (given == 0 || types.stream().anyMatch(type -> type.maxStops() < stops.size()) ? 1 : 0);
        varies = Stream.of(Feature.PICKUPS, Feature.SHIPMENTS, Feature.RELOADS).anyMatch(fleet.features()::contains);
        delivered = table(
                stops.size(), (stop, d) -> d == given ? 1 : stops.get(stop).load(d));
        collected = table(
                varies ? stops.size() : 0,
                (stop, d) -> d == given ? 0 : stops.get(stop).pickup(d));
        shipped = table(
                varies ? stops.size() : 0,
                (stop, d) ->
                        d == given ? 0 : sites.direction(stop) * sites.job(stop).load(d));
        capacity = table(
                types.size(),
                (type, d) -> FleetModel.SLACK
                        + (d == given
                                ? types.get(type).maxStops()
                                : types.get(type).capacity(d)));
        weight = new double[dimensions];
        Arrays.setAll(
                weight,
                d -> 1
                        / FleetModel.positive(FleetModel.ordinaryMean(
                                IntStream.range(0, stops.size())
                                        .mapToDouble(stop -> largest(stop, d))
                                        .toArray(),
                                100)));
    }

    private double[] table(int rows, LegTable.Source value) {
        return IntStream.range(0, rows * dimensions)
                .mapToDouble(at -> value.of(at / dimensions, at % dimensions))
                .toArray();
    }

    /** The most that is on board for a stop's sake. */
    double largest(int stop, int dimension) {
        int at = stop * dimensions + dimension;
        return varies
                ? Math.max(delivered[at] + Math.max(0, -shipped[at]), collected[at] + Math.max(0, shipped[at]))
                : delivered[at];
    }

    boolean fits(int type, int stop) {
        for (int d = 0; d < dimensions; d++) {
            if (largest(stop, d) > capacity[type * dimensions + d]) return false;
        }
        return true;
    }

    /** By how much a load passes a type's capacity, in usual stops. */
    public double overload(int type, int dimension, double amount) {
        double excess = amount - capacity[type * dimensions + dimension];
        return excess > 0 ? excess * weight[dimension] : 0;
    }
}
