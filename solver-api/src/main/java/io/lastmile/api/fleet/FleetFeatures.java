package io.lastmile.api.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.internal.FeatureSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Which rules a fleet uses. A new rule must be named here, or solvers that do not know it would get the problem. */
final class FleetFeatures {
    private FleetFeatures() {}

    static Set<Feature> of(Fleet fleet) {
        List<FleetStop> stops = fleet.stops();
        List<VehicleType> types = fleet.vehicleTypes();
        return new FeatureSet()
                .add(Feature.WINDOWS, stops, stop -> Double.isFinite(stop.latest()) || stop.earliest() > 0)
                .add(Feature.WINDOWS, types, type -> Double.isFinite(type.shiftEnd()))
                .add(
                        Feature.CAPACITIES,
                        types,
                        type -> type.maxStops() < stops.size()
                                || IntStream.range(0, fleet.loadDimensions())
                                        .anyMatch(d -> Double.isFinite(type.capacity(d))))
                .add(Feature.SKIPS, stops, stop -> Double.isFinite(stop.skipCost()))
                .add(Feature.VEHICLE_TYPES, types.size() > 1)
                .add(Feature.VEHICLE_TYPES, stops, stop -> !stop.allows(0))
                .add(Feature.OPEN_ROUTES, types, type -> type.end() != type.start())
                .add(Feature.HOURLY_PAY, types, type -> type.perTime() > 0)
                .add(Feature.RISK, fleet.risk().isPresent())
                .build();
    }
}
