package io.lastmile.colgen.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.colgen.graph.NgSets;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.resources.PathScan;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Builds the pricing graph of each vehicle type. Where time does not matter, load takes its place as the main resource. */
final class RouteGraphs {
    private static final int STOPS_BEFORE_LOAD_BINDS = 10;
    private static final List<Feature> CHANGING_LEGS = List.of(
            Feature.SETUP,
            Feature.PROFILES,
            Feature.LEG_COSTS,
            Feature.WORK_PAY,
            Feature.RELOADS,
            Feature.AIDES,
            Feature.WALKS,
            Feature.PREFERENCES,
            Feature.RANKS,
            Feature.LATENESS,
            Feature.TRAFFIC);

    private final Fleet fleet;
    private final List<FleetStop> stops;
    private final int size;
    private final boolean timed;
    private final double[] leastService;

    /** Those of the instance's own network, which the types share unless a rule gives them their own. */
    private final PathGraph.Legs legs;

    final NgSets ng;

    RouteGraphs(Fleet fleet, int ngSize) {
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
            times[leg] = ifTimed(fleet.travel().time(from, to));
            distances[leg] = fleet.travel().distance(from, to);
        }
        legs = new PathGraph.Legs(times, distances);
        int[][] alternatives = IntStream.range(0, size)
                .mapToObj(stop -> fleet.jobOf(stop).kind() == Job.Kind.ALTERNATIVES
                        ? fleet.jobOf(stop).stops()
                        : new int[] {stop})
                .toArray(int[][]::new);
        ng = new NgSets(alternatives, ngSize, this::roundTrip);
    }

    private double ifTimed(double time) {
        return timed || time == Double.POSITIVE_INFINITY ? time : 0;
    }

    /**
     * The graph of a vehicle type. Without its {@link PathRules} it is a relaxation that is quick to price, with one
     * window per stop and sums of loads.
     */
    PathGraph of(int index, FleetFormulation.Rules kept) {
        boolean withRules = kept != FleetFormulation.Rules.NONE;
        VehicleType type = fleet.vehicleTypes().get(index);
        TypeLegs own = new TypeLegs(fleet, index);
        RouteRules rules = new RouteRules(fleet, index, own);
        boolean inTraffic = kept == FleetFormulation.Rules.ALL
                && timed
                && type.travel().traffic().isPresent();
        PathGraph graph = withLegs(index, own, rules.needsTiming() && !inTraffic);
        graph.copies = Math.min(size, Math.min(type.count(), fleet.maxVehicles()));
        graph.fixedCost = own.fixedCost;
        for (int at = 0; at < size; at++)
            graph.serves[at] = stops.get(at).allows(index)
                    && graph.copies > 0
                    && fitsAlone(stops.get(at), type)
                    && (!stops.get(at).isWalkOnly() || type.walk().isPresent());
        double trips = 1.0 + Math.min(size, type.reload().max());
        boolean loadLeads = !timed
                && fleet.loadDimensions() > 0
                && Double.isFinite(type.capacity(0))
                && type.reload().max() == 0
                && stops.stream().anyMatch(stop -> stop.load(0) > 0);
        for (int d = loadLeads ? 1 : 0; d < fleet.loadDimensions(); d++) {
            int dimension = d;
            graph.limitLoad(at -> stops.get(at).load(dimension), trips * (type.capacity(d) + Problem.TOLERANCE));
        }
        if (timed || loadLeads) graph.limitLoad(at -> 1, type.maxStops());
        if (timed) {
            setTimes(graph, type, own);
            if (!rules.needsTiming() && !inTraffic) graph.timeCost = type.perTime();
        } else {
            Arrays.setAll(graph.service, at -> loadLeads ? stops.get(at).load(0) : 1);
            graph.horizon = (loadLeads ? type.capacity(0) : type.maxStops()) + Problem.TOLERANCE;
        }
        graph.usualEnd = graph.horizon;
        if (inTraffic) {
            TrafficRules.addTo(graph, type, own);
            return graph;
        }
        if (withRules) {
            rules.addTo(graph);
        } else if (fleet.features().contains(Feature.PICKUPS)) {
            limitMixedLoads(graph, type, trips);
        }
        if (!graph.rules.isEmpty()) graph.rules.surcharge = new PathScan(graph, ng)::surcharge;
        return graph;
    }

    /**
     * Limits weighted means of deliveries and pickups. Each kind fits the capacity, so any mean does, and a mean also
     * counts stops that have only one kind.
     */
    private void limitMixedLoads(PathGraph graph, VehicleType type, double trips) {
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            int dimension = d;
            for (double weight : new double[] {0.2, 0.5, 0.8})
                graph.limitLoad(
                        at -> weight * stops.get(at).load(dimension)
                                + (1 - weight) * stops.get(at).pickup(dimension),
                        trips * (type.capacity(d) + Problem.TOLERANCE));
        }
    }

    private boolean fitsAlone(FleetStop stop, VehicleType type) {
        return IntStream.range(0, fleet.loadDimensions())
                .allMatch(d -> Math.max(stop.load(d), stop.pickup(d)) <= type.capacity(d) + Problem.TOLERANCE);
    }

    /** A type with legs of its own has each arc's whole cost in place of its distance. */
    private PathGraph withLegs(int index, TypeLegs own, boolean paysWhileBusy) {
        VehicleType type = fleet.vehicleTypes().get(index);
        boolean shares = !paysWhileBusy && Collections.disjoint(fleet.features(), CHANGING_LEGS);
        IntToDoubleFunction time = arc -> ifTimed(
                own.driving(arc / (size + 1), arc % (size + 1)) + own.setup(arc / (size + 1), arc % (size + 1)));
        IntToDoubleFunction cost = arc -> {
            int from = arc / (size + 1);
            int to = arc % (size + 1);
            if (shares) return own.distance(from, to);
            double busy = time.applyAsDouble(arc) + (from == size ? 0 : own.work(from));
            return own.cost(from, to) + (paysWhileBusy && Double.isFinite(busy) ? type.perTime() * busy : 0);
        };
        PathGraph graph =
                new PathGraph(index, size, shares ? legs : new PathGraph.Legs(betweenStops(time), betweenStops(cost)));
        graph.distanceCost = shares ? type.perDistance() : 1;
        for (int at = 0; at < size; at++) {
            graph.startTime[at] = time.applyAsDouble(size * (size + 1) + at);
            graph.startDistance[at] = cost.applyAsDouble(size * (size + 1) + at);
            graph.endTime[at] = time.applyAsDouble(at * (size + 1) + size);
            graph.endDistance[at] = cost.applyAsDouble(at * (size + 1) + size);
        }
        return graph;
    }

    private double[] betweenStops(IntToDoubleFunction byArc) {
        return IntStream.range(0, size * size)
                .mapToDouble(leg -> byArc.applyAsDouble(leg + leg / size))
                .toArray();
    }

    /** Times count from the start of the shift. */
    private void setTimes(PathGraph graph, VehicleType type, TypeLegs own) {
        for (int at = 0; at < size; at++) {
            FleetStop stop = stops.get(at);
            graph.service[at] = own.work(at);
            graph.earliest[at] = stop.release() - type.shiftStart();
            if (!own.keepsWindows()) continue;
            graph.earliest[at] = Math.max(stop.earliest(), stop.release()) - type.shiftStart();
            graph.latest[at] = stop.deadline() + own.savableSetup(at) - type.shiftStart() + Problem.TOLERANCE;
        }
        graph.horizon = Math.min(type.deadline(), type.latestStart() + type.maxDuration())
                - type.shiftStart()
                + Problem.TOLERANCE;
        graph.loadRarelyBinds = type.maxStops() >= size
                && stops.stream().anyMatch(stop -> Double.isFinite(stop.deadline()))
                && IntStream.range(0, fleet.loadDimensions())
                        .allMatch(d -> type.capacity(d)
                                >= STOPS_BEFORE_LOAD_BINDS
                                        * stops.stream()
                                                .mapToDouble(stop -> stop.load(d))
                                                .average()
                                                .orElse(0));
    }

    /** How close {@code b} is for a cycle through {@code a}: far where the windows leave no time to go from b to a and back. */
    private double roundTrip(int a, int b) {
        double there = legs.time()[a * size + b];
        double back = legs.time()[b * size + a];
        FleetStop between = stops.get(a);
        FleetStop twice = stops.get(b);
        double middle = Math.max(twice.earliest() + leastService[b] + back, between.earliest());
        boolean possible = !timed
                || (middle <= between.deadline() + Problem.TOLERANCE
                        && middle + leastService[a] + there <= twice.deadline() + Problem.TOLERANCE);
        return possible
                ? legs.distance()[a * size + b] + legs.distance()[b * size + a] + 1e-6 * (there + back)
                : Double.POSITIVE_INFINITY;
    }
}
