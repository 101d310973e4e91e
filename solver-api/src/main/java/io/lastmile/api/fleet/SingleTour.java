package io.lastmile.api.fleet;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Place;
import io.lastmile.api.Plan;
import io.lastmile.api.Travel;
import io.lastmile.api.data.Field;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A fleet of one vehicle that must serve all stops and has no limit that binds, seen as a tour without loops. */
final class SingleTour implements TourProblem {
    /** A fleet with any other feature is never taken for a tour. */
    private static final Set<Feature> FEATURES = Set.of(Feature.WINDOWS, Feature.CAPACITIES, Feature.OPEN_ROUTES);

    private final Fleet fleet;
    private final VehicleType type;

    private SingleTour(Fleet fleet) {
        this.fleet = fleet;
        type = fleet.vehicleTypes().get(0);
    }

    static Optional<TourProblem> of(Fleet fleet) {
        List<FleetStop> stops = fleet.stops();
        if (!FEATURES.containsAll(fleet.features())
                || fleet.vehicleTypes().isEmpty()
                || stops.isEmpty()
                || fleet.isTimed()) return Optional.empty();
        VehicleType type = fleet.vehicleTypes().get(0);
        boolean plain = Math.min(type.count(), fleet.maxVehicles()) == 1
                && type.maxStops() >= stops.size()
                && type.baseCost() >= 0
                && IntStream.range(0, fleet.loadDimensions())
                        .allMatch(d ->
                                stops.stream().mapToDouble(stop -> stop.load(d)).sum() <= type.capacity(d));
        return plain ? Optional.of(new SingleTour(fleet)) : Optional.empty();
    }

    @Override
    public Plan planOf(TourPlan tour) {
        List<String> stops = tour.tour().stream().map(TourPlan.Visit::stop).toList();
        return new FleetPlan(List.of(new FleetPlan.Route(type.id(), stops)), List.of());
    }

    @Override
    public TourPlan tourOf(Plan plan) {
        return new TourPlan(((FleetPlan) plan)
                .routes().get(0).stops().stream()
                        .map(stop -> new TourPlan.Visit(stop, List.of()))
                        .toList());
    }

    @Override
    public String family() {
        return fleet.family();
    }

    @Override
    public String name() {
        return fleet.name();
    }

    @Override
    public Plan readPlan(Field plan) {
        return fleet.readPlan(plan);
    }

    @Override
    public Evaluation evaluate(Plan plan) {
        return fleet.evaluate(plan);
    }

    @Override
    public double variableCost(Plan plan) {
        return fleet.variableCost(plan);
    }

    @Override
    public Description describe(Plan plan) {
        return fleet.describe(plan);
    }

    @Override
    public List<Place> places() {
        return fleet.places();
    }

    @Override
    public int stopCount() {
        return fleet.stops().size();
    }

    @Override
    public String stopId(int stop) {
        return fleet.stops().get(stop).id();
    }

    @Override
    public int stopIndex(String id) {
        return fleet.stopIndex(id);
    }

    @Override
    public int startPlace(int stop) {
        return stop == stopCount() ? type.end() : fleet.stops().get(stop).place();
    }

    @Override
    public int endPlace(int stop) {
        return stop == stopCount() ? type.start() : fleet.stops().get(stop).place();
    }

    @Override
    public double tourLegCost(int from, int to) {
        double distance =
                startPlace(to) == VehicleType.OPEN ? 0 : fleet.travel().distance(endPlace(from), startPlace(to));
        if (distance == Double.POSITIVE_INFINITY) return distance;
        return type.perDistance() * distance + (from == stopCount() ? type.baseCost() : 0);
    }

    @Override
    public Travel loopTravel() {
        return fleet.travel();
    }

    @Override
    public boolean isLocated() {
        return fleet.travel().isComplete();
    }
}
