package io.lastmile.api.fleet;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Basics;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Loads;
import io.lastmile.api.tour.TourProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Vehicles of several types, and stops with windows and loads. Its plans are {@link FleetPlan}s. */
public final class Fleet implements Problem {
    public static final String FAMILY = "fleet";

    final Basics basics;
    final Ids stopIds;
    final Ids typeIds;
    private final List<FleetStop> stops;
    private final List<VehicleType> types;
    private final int dimensions;
    private final int maxVehicles;

    private Fleet(Field instance) {
        basics = new Basics(instance, "stops", "vehicleTypes", "maxVehicles", "skipCost");
        Loads loads = new Loads();
        types = instance.get("vehicleTypes").items().stream()
                .map(type -> new VehicleType(type, basics, loads))
                .toList();
        typeIds = new Ids("vehicle type", instance.get("vehicleTypes").items());
        double skipCost = instance.get("skipCost").amount(Double.POSITIVE_INFINITY);
        stops = instance.get("stops").items().stream()
                .map(stop -> new FleetStop(stop, basics.places(), typeIds, loads, skipCost))
                .toList();
        stopIds = new Ids("stop", instance.get("stops").items());
        dimensions = loads.dimensions();
        maxVehicles = instance.get("maxVehicles").count(0, Integer.MAX_VALUE);
    }

    public static Fleet read(Field instance) {
        return new Fleet(instance);
    }

    public List<FleetStop> stops() {
        return stops;
    }

    public List<VehicleType> vehicleTypes() {
        return types;
    }

    /** The position of a stop, or -1. */
    public int stopIndex(String id) {
        return stopIds.indexOf(id);
    }

    /** The position of a vehicle type, or -1. */
    public int typeIndex(String id) {
        return typeIds.indexOf(id);
    }

    public int loadDimensions() {
        return dimensions;
    }

    public int maxVehicles() {
        return maxVehicles;
    }

    /** Legs between places. */
    public Travel travel() {
        return basics.travel();
    }

    public double timeUnitsPerHour() {
        return basics.unitsPerHour();
    }

    /** Whether any window, shift end or hourly pay makes time matter. */
    public boolean isTimed() {
        return stops.stream().anyMatch(stop -> Double.isFinite(stop.latest()))
                || types.stream().anyMatch(type -> Double.isFinite(type.shiftEnd()) || type.perTime() > 0);
    }

    /** The same problem as a tour, where it is a travelling salesman problem. */
    public Optional<TourProblem> asTour() {
        return Salesman.of(this);
    }

    /** The route of a type over stops, all given by position. */
    public FleetPlan.Route route(int type, int... stopIndices) {
        return new FleetPlan.Route(
                typeIds.get(type),
                Arrays.stream(stopIndices).mapToObj(stopIds::get).toList());
    }

    /** The plan of these routes, which skips all other stops. */
    public FleetPlan plan(List<FleetPlan.Route> routes) {
        Set<String> served =
                routes.stream().flatMap(route -> route.stops().stream()).collect(Collectors.toSet());
        return new FleetPlan(
                routes,
                stops.stream()
                        .map(FleetStop::id)
                        .filter(id -> !served.contains(id))
                        .toList());
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public String name() {
        return basics.name();
    }

    @Override
    public Plan readPlan(Field plan) {
        return FleetPlan.read(plan);
    }

    @Override
    public Evaluation evaluate(Plan plan) {
        return plan instanceof FleetPlan routes ? new FleetDay(this, routes).evaluation() : Audit.wrongFamily(FAMILY);
    }

    @Override
    public Description describe(Plan plan) {
        return new FleetDay(this, (FleetPlan) plan).description();
    }

    @Override
    public List<String> warnings() {
        return basics.warnings();
    }

    @Override
    public List<String> obstacles() {
        return new FleetObstacles(this).all();
    }

    @Override
    public Optional<String> adviceWithoutPlan() {
        return Optional.of(
                "For the best plan that serves only some stops, give a skipCost, as in --set skipCost=1000.");
    }
}
