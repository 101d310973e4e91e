package io.lastmile.cp;

import io.lastmile.api.Feature;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Window;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.VehicleType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/** A fleet with one lane per vehicle. A stop's mode is its vehicle's rate per distance. */
final class FleetModel implements Relaxation {
    private final Fleet fleet;
    private final int stops;
    private final int[] types;
    private final List<Double> rates;
    private final Lanes lanes;
    private final Circuit circuit;
    private final Model model;
    private final double origin;
    private final Scale clock;
    private final Scale scale;
    private final IntVar[] start;
    private final IntVar[] leave;
    private final List<IntVar> costs = new ArrayList<>();
    private final IntVar cost;
    private final IntVar unserved;

    FleetModel(Fleet fleet, double worthCounting, BooleanSupplier stopped) {
        this.fleet = fleet;
        stops = fleet.stops().size();
        types = laneTypes(fleet);
        rates = rates(fleet);
        lanes = new Lanes(stops, types.length, rates.size(), (node, before, mode) -> allows(node, before), stopped);
        circuit = lanes.circuit;
        model = circuit.model;
        origin = fleet.vehicleTypes().stream()
                .mapToDouble(VehicleType::shiftStart)
                .min()
                .orElse(0);
        double horizon = horizon();
        clock = Scale.upTo(horizon);
        double credit = IntStream.range(0, types.length)
                .mapToDouble(lane -> Math.max(0, -vehicle(lane).baseCost()))
                .sum();
        scale = Scale.upTo(Math.min(maxCost(horizon), worthCounting + 2 * credit));
        start = new IntVar[stops];
        leave = new IntVar[circuit.nodes];
        IntStream.range(0, stops).forEach(this::serve);
        limitVehicles(IntStream.range(0, types.length).mapToObj(this::chargeEnd).toList());
        limitLoads();
        pairShipments();
        if (fleet.isTimed()) schedule();
        cost = circuit.sum(costs);
        unserved = lanes.unserved(stop -> !Double.isFinite(stop(stop).skipCost()));
    }

    /** The vehicle type of each lane. No plan has more routes than stops. */
    static int[] laneTypes(Fleet fleet) {
        int most = Math.min(fleet.stops().size(), fleet.maxVehicles());
        return IntStream.range(0, fleet.vehicleTypes().size())
                .flatMap(type -> IntStream.range(
                                0, Math.min(most, fleet.vehicleTypes().get(type).count()))
                        .map(copy -> type))
                .toArray();
    }

    static List<Double> rates(Fleet fleet) {
        List<Double> rates = fleet.vehicleTypes().stream()
                .map(VehicleType::perDistance)
                .distinct()
                .toList();
        return rates.isEmpty() ? List.of(0.0) : rates;
    }

    private FleetStop stop(int index) {
        return fleet.stops().get(index);
    }

    private VehicleType vehicle(int lane) {
        return fleet.vehicleTypes().get(types[lane]);
    }

    private double leg(int from, int to, boolean time) {
        if (from == to || to == stops || (to > stops && from >= stops) || from == stops + types.length) return 0;
        int source = from < stops ? stop(from).place() : vehicle(from - stops).start();
        int target = to < stops ? stop(to).place() : vehicle(to - stops - 1).end();
        if (target == VehicleType.OPEN) return 0;
        return time ? fleet.travel().time(source, target) : fleet.travel().distance(source, target);
    }

    private boolean allows(int node, int before) {
        double time = leg(before, node, true);
        if (!Double.isFinite(time + leg(before, node, false))) return false;
        double earliest = before < stops
                ? stop(before).earliest()
                : vehicle(before - stops).shiftStart();
        double latest =
                node < stops ? stop(node).latest() : vehicle(node - stops - 1).shiftEnd();
        return earliest + time <= latest + 2 * Problem.TOLERANCE;
    }

    private double longestLegInto(int node, boolean time) {
        return Scale.largest(circuit.nodes, before -> leg(before, node, time));
    }

    /** No route ends later than this after the origin. */
    private double horizon() {
        double latest = Math.max(
                Scale.largest(
                        stops,
                        stop -> stop(stop).windows().stream()
                                .mapToDouble(window -> window.opens() - origin)
                                .max()
                                .orElse(0)),
                Scale.largest(types.length, lane -> vehicle(lane).shiftStart() - origin));
        latest += Scale.largest(types.length, lane -> longestLegInto(lanes.end(lane), true));
        for (int stop = 0; stop < stops; stop++) {
            latest += longestLegInto(stop, true)
                    + Scale.largest(fleet.vehicleTypes().size(), stop(stop)::service);
        }
        return Math.min(
                latest,
                fleet.vehicleTypes().stream()
                        .mapToDouble(type -> type.shiftEnd() - origin + 1)
                        .max()
                        .orElse(0));
    }

    private double maxCost(double horizon) {
        double most = 0;
        for (int stop = 0; stop < stops; stop++) {
            most += Math.max(Collections.max(rates) * longestLegInto(stop, false), skipCost(stop));
        }
        for (int lane = 0; lane < types.length; lane++) {
            VehicleType vehicle = vehicle(lane);
            most += Math.abs(vehicle.baseCost())
                    + vehicle.perDistance() * longestLegInto(lanes.end(lane), false)
                    + vehicle.perTime() * horizon;
        }
        return most;
    }

    private double skipCost(int stop) {
        // A shipment pays at its pickup.
        return Double.isFinite(stop(stop).skipCost()) && fleet.jobOf(stop).direction(stop) >= 0
                ? stop(stop).skipCost()
                : 0;
    }

    private void serve(int stop) {
        costs.add(circuit.byWay(
                stop,
                (before, mode) ->
                        scale.down(before == stop ? skipCost(stop) : rates.get(mode) * leg(before, stop, false))));
        model.arithm(
                        circuit.mode[stop],
                        "=",
                        lanes.byLane(stop, lane -> rates.indexOf(vehicle(lane).perDistance()), 0))
                .post();
        model.member(
                        lanes.lane[stop],
                        IntStream.rangeClosed(0, types.length)
                                .filter(lane ->
                                        lane == types.length || stop(stop).allows(types[lane]))
                                .toArray())
                .post();
    }

    /** Gives whether the lane is used. */
    private BoolVar chargeEnd(int lane) {
        int end = lanes.end(lane);
        VehicleType vehicle = vehicle(lane);
        costs.add(circuit.byWay(
                end,
                (before, mode) -> before >= stops
                        ? 0
                        : scale.down(vehicle.baseCost() + vehicle.perDistance() * leg(before, end, false))));
        return circuit.isWay(end, (node, before, mode) -> before < stops);
    }

    private void limitVehicles(List<BoolVar> used) {
        if (fleet.maxVehicles() < used.size())
            model.sum(used.toArray(BoolVar[]::new), "<=", fleet.maxVehicles()).post();
    }

    private void limitLoads() {
        IntStream.range(0, fleet.loadDimensions())
                .forEach(dimension -> new LaneLoads(fleet, lanes, dimension, this::vehicle).post());
        if (fleet.vehicleTypes().stream().anyMatch(type -> type.maxStops() < stops))
            lanes.pack(stop -> 1, lane -> vehicle(lane).maxStops());
    }

    private void pairShipments() {
        if (!fleet.features().contains(Feature.SHIPMENTS)) return;
        IntVar[] position = lanes.runningSum(lane -> model.intVar(0), stop -> 1, stops);
        for (Job job : fleet.jobs()) {
            if (job.kind() != Job.Kind.SHIPMENT) continue;
            int[] pair = job.stops();
            model.arithm(lanes.lane[pair[0]], "=", lanes.lane[pair[1]]).post();
            model.arithm(position[pair[0]], "<=", position[pair[1]]).post();
        }
    }

    private void avoidGapsBetweenWindows(int stop) {
        List<Window> windows = stop(stop).windows();
        for (int at = 1; at < windows.size(); at++) {
            model.or(
                            model.arithm(
                                    start[stop],
                                    "<=",
                                    clock.limit(windows.get(at - 1).closes() - origin)),
                            model.arithm(
                                    start[stop],
                                    ">=",
                                    clock.down(windows.get(at).opens() - origin)))
                    .post();
        }
    }

    private void schedule() {
        for (int node = 0; node < circuit.nodes; node++) {
            int lane = node - stops;
            leave[node] = lane < 0
                    ? circuit.range(0, 2 * Scale.TOP)
                    : model.intVar(
                            lane < types.length ? clock.down(vehicle(lane).shiftStart() - origin) : 0);
        }
        IntStream.range(0, stops).forEach(stop -> {
            start[stop] = circuit.range(
                    Math.max(0, clock.down(stop(stop).earliest() - origin)),
                    clock.limit(stop(stop).latest() - origin));
            avoidGapsBetweenWindows(stop);
            arriveBy(stop, start[stop]);
            circuit.fit(
                    start[stop],
                    lanes.byLane(stop, lane -> clock.down(stop(stop).service(types[lane])), 0),
                    leave[stop]);
            model.arithm(leave[stop], "<=", lanes.byLane(stop, this::shiftEnd, Scale.TOP))
                    .post();
        });
        for (int lane = 0; lane < types.length; lane++) {
            VehicleType vehicle = vehicle(lane);
            IntVar back = circuit.range(0, shiftEnd(lane));
            arriveBy(lanes.end(lane), back);
            if (vehicle.perTime() > 0) {
                costs.add(Proportional.of(
                        back,
                        vehicle.perTime() * scale.factor() / clock.factor(),
                        clock.up(vehicle.shiftStart() - origin)));
            }
        }
    }

    private int shiftEnd(int lane) {
        return clock.limit(vehicle(lane).shiftEnd() - origin);
    }

    private void arriveBy(int node, IntVar time) {
        circuit.fit(
                circuit.before(node, leave, 0),
                circuit.byWay(node, (before, mode) -> clock.down(leg(before, node, true))),
                time);
    }

    @Override
    public Circuit circuit() {
        return circuit;
    }

    @Override
    public Objective objective() {
        return new Objective(unserved, cost, scale.factor());
    }

    /** Fills each lane with the stops that it can start soonest. */
    @Override
    public Optional<Choice> branch() {
        return circuit.followPath(from -> to -> {
            if (to >= stops) return Double.MAX_VALUE;
            double time = leg(from, to, true);
            return fleet.isTimed()
                    ? time + Math.max(time, (start[to].getLB() - leave[from].getLB()) / clock.factor())
                    : leg(from, to, false);
        });
    }

    /** Like vehicles go by their first stop, with the unused ones last. */
    @Override
    public List<Constraint> symmetryBreaking() {
        return IntStream.range(1, types.length)
                .filter(lane -> types[lane] == types[lane - 1])
                .mapToObj(
                        lane -> model.arithm(circuit.next[lanes.start(lane - 1)], "<", circuit.next[lanes.start(lane)]))
                .toList();
    }

    @Override
    public boolean modeFollowsRoute() {
        return true;
    }

    @Override
    public double separation(int stop, int other) {
        return leg(stop, other, true);
    }

    @Override
    public Plan plan(Assignment solution) {
        return fleet.plan(IntStream.range(0, types.length)
                .mapToObj(lane -> fleet.route(types[lane], solution.stopsAfter(lanes.start(lane), stops)))
                .filter(route -> !route.stops().isEmpty())
                .toList());
    }

    @Override
    public Assignment assignment(Plan plan) {
        List<FleetPlan.Route> waiting = new ArrayList<>(((FleetPlan) plan).routes());
        int[] mode = new int[circuit.nodes];
        return lanes.assignment(
                lane -> {
                    Optional<FleetPlan.Route> route = waiting.stream()
                            .filter(some ->
                                    some.vehicleType().equals(vehicle(lane).id()))
                            .findFirst();
                    route.ifPresent(waiting::remove);
                    List<Integer> served = route.stream()
                            .flatMap(own -> own.stops().stream())
                            .map(fleet::stopIndex)
                            .toList();
                    served.forEach(
                            stop -> mode[stop] = rates.indexOf(vehicle(lane).perDistance()));
                    return served;
                },
                mode);
    }
}
