package io.lastmile.colgen.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.colgen.graph.PathGraph;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the pricing graph of each vehicle type. Where time does not matter, load takes its place as the main resource. */
final class RouteGraphs {
    private static final int STOPS_BEFORE_LOAD_BINDS = 10;

    private final Fleet fleet;
    private final List<FleetStop> stops;
    private final int size;
    private final boolean timed;
    private final double[] leastService;
    final PathGraph.Legs legs;

    RouteGraphs(Fleet fleet) {
        this.fleet = fleet;
        stops = fleet.stops();
        size = stops.size();
        timed = fleet.isTimed();
        leastService = stops.stream()
                .mapToDouble(stop -> IntStream.range(0, fleet.vehicleTypes().size())
                        .mapToDouble(stop::service)
                        .min()
                        .orElse(0))
                .toArray();
        double[] times = new double[size * size];
        double[] distances = new double[size * size];
        for (int leg = 0; leg < size * size; leg++) {
            int from = stops.get(leg / size).place();
            int to = stops.get(leg % size).place();
            times[leg] = time(from, to);
            distances[leg] = distance(from, to);
        }
        legs = new PathGraph.Legs(times, distances);
    }

    private double time(int from, int to) {
        double time = to == VehicleType.OPEN ? 0 : fleet.travel().time(from, to);
        return timed || time == Double.POSITIVE_INFINITY ? time : 0;
    }

    private double distance(int from, int to) {
        return to == VehicleType.OPEN ? 0 : fleet.travel().distance(from, to);
    }

    PathGraph of(int index) {
        VehicleType type = fleet.vehicleTypes().get(index);
        PathGraph graph = new PathGraph(index, size, legs);
        graph.copies = Math.min(size, Math.min(type.count(), fleet.maxVehicles()));
        graph.distanceCost = type.perDistance();
        graph.fixedCost = type.baseCost();
        for (int at = 0; at < size; at++) {
            FleetStop stop = stops.get(at);
            graph.serves[at] = stop.allows(index) && graph.copies > 0;
            graph.startTime[at] = time(type.start(), stop.place());
            graph.startDistance[at] = distance(type.start(), stop.place());
            graph.endTime[at] = time(stop.place(), type.end());
            graph.endDistance[at] = distance(stop.place(), type.end());
        }
        boolean loadLeads = !timed && fleet.loadDimensions() > 0 && Double.isFinite(type.capacity(0));
        for (int d = loadLeads ? 1 : 0; d < fleet.loadDimensions(); d++) {
            int dimension = d;
            graph.limitLoad(at -> stops.get(at).load(dimension), type.capacity(d) + Problem.TOLERANCE);
        }
        if (timed || loadLeads) graph.limitLoad(at -> 1, type.maxStops());
        if (timed) {
            setTimes(graph, type);
        } else {
            Arrays.setAll(graph.service, at -> loadLeads ? stops.get(at).load(0) : 1);
            graph.horizon = (loadLeads ? type.capacity(0) : type.maxStops()) + Problem.TOLERANCE;
        }
        graph.usualEnd = graph.horizon;
        return graph;
    }

    /** Times count from the start of the shift. */
    private void setTimes(PathGraph graph, VehicleType type) {
        for (int at = 0; at < size; at++) {
            graph.service[at] = stops.get(at).service(graph.index);
            graph.earliest[at] = stops.get(at).earliest() - type.shiftStart();
            graph.latest[at] = stops.get(at).latest() - type.shiftStart() + Problem.TOLERANCE;
        }
        graph.horizon = type.shiftEnd() - type.shiftStart() + Problem.TOLERANCE;
        graph.timeCost = type.perTime();
        graph.loadRarelyBinds = type.maxStops() >= size
                && stops.stream().anyMatch(stop -> Double.isFinite(stop.latest()))
                && IntStream.range(0, fleet.loadDimensions())
                        .allMatch(d -> type.capacity(d)
                                >= STOPS_BEFORE_LOAD_BINDS
                                        * stops.stream()
                                                .mapToDouble(stop -> stop.load(d))
                                                .average()
                                                .orElse(0));
    }

    /** How close {@code b} is for a cycle through {@code a}: far where the windows leave no time to go from b to a and back. */
    double roundTrip(int a, int b) {
        double there = legs.time()[a * size + b];
        double back = legs.time()[b * size + a];
        FleetStop between = stops.get(a);
        FleetStop twice = stops.get(b);
        double middle = Math.max(twice.earliest() + leastService[b] + back, between.earliest());
        boolean possible = !timed
                || (middle <= between.latest() + Problem.TOLERANCE
                        && middle + leastService[a] + there <= twice.latest() + Problem.TOLERANCE);
        return possible
                ? legs.distance()[a * size + b] + legs.distance()[b * size + a] + 1e-6 * (there + back)
                : Double.POSITIVE_INFINITY;
    }
}
