package io.lastmile.api.fleet;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Place;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.build.FleetBuilder;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Deadline;
import io.lastmile.api.internal.Explanations;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Loads;
import io.lastmile.api.internal.Network;
import io.lastmile.api.internal.Terms;
import io.lastmile.api.timeline.Timeline;
import io.lastmile.api.tour.TourProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Vehicles of several types, and stops with windows and loads. Its plans are {@link FleetPlan}s. */
public final class Fleet implements Problem {
    public static final String FAMILY = "fleet";

    private static final int USUAL_SAMPLES = 10_000;
    private static final int MAX_SAMPLES = 10_000_000;
    private static final int NANOS_PER_SAMPLED_STOP = 120;

    final CommonFields common;
    final Ids stopIds;
    final Ids typeIds;
    private final List<FleetStop> stops;
    private final List<VehicleType> types;
    private final Jobs jobs;
    private final Map<String, Network> profiles;
    private final int dimensions;
    final boolean hasReleases;
    final Network walking;
    private final Set<Feature> features;
    private final int maxVehicles;
    private final Optional<Risk> risk;
    private final int simulatedSamples;

    /** Under risk: the cheapest plan, once it has been looked for. */
    private final Optional<FleetPlan> cheapest;

    final Explanations<FleetPlan> explanations = new Explanations<>();

    /** A result's fields and each of its outputs ask for the same report, whose simulation may take seconds. */
    private volatile @Nullable FleetReport lastReport;

    private Fleet(Field instance) {
        common = new CommonFields(
                instance,
                FleetNetworks.main(instance),
                true,
                "stops",
                "vehicleTypes",
                "maxVehicles",
                "skipCost",
                "risk",
                "shipments",
                "alternatives",
                "profiles",
                "walking");
        profiles = FleetNetworks.profiles(instance, common);
        Loads loads = new Loads();
        types = instance.get("vehicleTypes").items().stream()
                .map(type -> new VehicleType(type, common, profiles, loads))
                .toList();
        typeIds = new Ids("vehicle type", instance.get("vehicleTypes").items());
        walking = FleetNetworks.walking(instance, common, types);
        BitSet withAide = new BitSet();
        IntStream.range(0, types.size())
                .forEach(type -> withAide.set(type, types.get(type).hasAide()));
        List<Field> stopFields = instance.get("stops").items();
        stopIds = new Ids("stop", stopFields);
        jobs = new Jobs(instance, stopIds, loads);
        stops = IntStream.range(0, stopFields.size())
                .mapToObj(at -> new FleetStop(
                        stopFields.get(at),
                        common.places(),
                        typeIds,
                        withAide,
                        loads,
                        jobs.of(at).skipCost()))
                .toList();
        hasReleases = stops.stream().anyMatch(stop -> Double.isFinite(stop.release()));
        dimensions = loads.dimensions();
        maxVehicles = instance.get("maxVehicles").count(0, Integer.MAX_VALUE);
        risk = Optional.of(instance.get("risk"))
                .filter(Field::isPresent)
                .map(field -> new Risk(field, common, stops, types));
        simulatedSamples = risk.isPresent() ? USUAL_SAMPLES : 0;
        cheapest = Optional.empty();
        features = FleetFeatures.of(this);
        if (risk.isPresent()) {
            Risk.unclearRule(this).ifPresent(rule -> {
                throw instance.get("risk").error("cannot be combined with " + rule + ". Remove one of them.");
            });
        }
    }

    private Fleet(Fleet other, Optional<Risk> risk, int simulatedSamples, Optional<FleetPlan> cheapest) {
        common = other.common;
        stopIds = other.stopIds;
        typeIds = other.typeIds;
        stops = other.stops;
        types = other.types;
        jobs = other.jobs;
        profiles = other.profiles;
        hasReleases = other.hasReleases;
        walking = other.walking;
        dimensions = other.dimensions;
        maxVehicles = other.maxVehicles;
        this.risk = risk;
        this.simulatedSamples = simulatedSamples;
        this.cheapest = cheapest;
        features = FleetFeatures.of(this);
    }

    public static FleetBuilder builder() {
        return new FleetBuilder();
    }

    public static Fleet read(Field instance) {
        return new Fleet(instance);
    }

    Terms terms() {
        return common.terms();
    }

    public List<FleetStop> stops() {
        return stops;
    }

    public List<VehicleType> vehicleTypes() {
        return types;
    }

    /** The single stops, shipments and sets of alternatives, in the order of their first stops. */
    public List<Job> jobs() {
        return jobs.all;
    }

    public Job jobOf(int stop) {
        return jobs.of(stop);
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

    /** Where present, the objective is lateness and the cost is only limited. A solver that ignores it must refuse. */
    public Optional<Risk> risk() {
        return risk;
    }

    /** The same problem, whose plans are described with their lateness on this many fresh samples of traffic. */
    public Fleet withSimulation(int samples) {
        if (samples < 0 || samples > MAX_SAMPLES)
            throw new InputException("The samples to simulate must be from 0 to " + MAX_SAMPLES + ".");
        Optional<String> unclear = Risk.unclearRule(this).filter(rule -> samples > 0);
        if (unclear.isPresent())
            throw new InputException("Traffic cannot be simulated with " + unclear.get() + ". Leave out --simulate.");
        return new Fleet(this, risk, samples, cheapest);
    }

    /** Legs between places, for a vehicle type without a profile or a speed factor. */
    public Travel travel() {
        return common.travel();
    }

    /** Legs on foot. They mean something only where a vehicle type has a {@link VehicleType#walk}. */
    public Travel walking() {
        return walking;
    }

    boolean hasRounds() {
        return types.stream().anyMatch(VehicleType::hasRounds);
    }

    public double timeUnitsPerHour() {
        return common.unitsPerHour();
    }

    /** Whether any window, break, limit on time or hourly pay makes the clock matter. */
    public boolean isTimed() {
        return stops.stream().anyMatch(stop -> Double.isFinite(stop.latest()))
                || types.stream()
                        .anyMatch(type -> Double.isFinite(type.shiftEnd())
                                || type.perTime() > 0
                                || type.perOvertime() > 0
                                || Double.isFinite(type.maxDuration())
                                || !type.breaks().isEmpty());
    }

    /** The same problem as a tour, where it is a travelling salesman problem. */
    public Optional<TourProblem> asTour() {
        return SingleTour.of(this);
    }

    /** The route of a type over stops, all given by position. */
    public FleetPlan.Route route(int type, int... stopIndices) {
        return new FleetPlan.Route(
                typeIds.get(type),
                Arrays.stream(stopIndices).mapToObj(stopIds::get).toList());
    }

    /**
     * The cheapest valid route over these stops in this order, with its breaks, reloads, loops and walks put in; empty where there is none. That can take time exponential in the stops. So once {@code giveUp} says so, it gives the
     * cheapest that it has found.
     */
    public Optional<FleetPlan.Route> cheapestRoute(int type, int[] stopIndices, BooleanSupplier giveUp) {
        return StepPlacement.cheapest(this, type, stopIndices, giveUp).map(RouteEvaluator::route);
    }

    boolean knows(int type, Step step) {
        Ids ids =
                switch (step.kind()) {
                    case STOP -> stopIds;
                    case BREAK -> types.get(type).breakIds;
                    case RELOAD, PARK -> common.places().ids();
                };
        return ids.indexOf(step.id()) >= 0
                && (!step.hasRounds() || step.stops().stream().allMatch(id -> stopIndex(id) >= 0));
    }

    /** What one route costs by the rules; infinite where it breaks one, or names something unknown. */
    public double cost(FleetPlan.Route route) {
        int type = typeIndex(route.vehicleType());
        if (type < 0 || route.stops().isEmpty() || !route.steps().stream().allMatch(step -> knows(type, step)))
            return Double.POSITIVE_INFINITY;
        return RouteEvaluator.ifValid(this, type, route.steps())
                .map(RouteEvaluator::cost)
                .orElse(Double.POSITIVE_INFINITY);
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
        return common.name();
    }

    @Override
    public Set<Feature> features() {
        return features;
    }

    @Override
    public Plan readPlan(Field plan) {
        return FleetPlan.read(plan);
    }

    @Override
    public Data outline() {
        return common.outline();
    }

    @Override
    public Evaluation evaluate(Plan plan) {
        return plan instanceof FleetPlan routes
                ? new PlanEvaluator(this, routes).evaluation()
                : Audit.wrongFamily(FAMILY);
    }

    @Override
    public double variableCost(Plan plan) {
        return risk.isPresent() ? evaluate(plan).objective() : new PlanEvaluator(this, (FleetPlan) plan).variableCost();
    }

    @Override
    public Description describe(Plan plan) {
        return report(plan).description();
    }

    @Override
    public Optional<Timeline> timeline(Plan plan) {
        return Optional.of(report(plan).timeline());
    }

    @Override
    public void explainSkips(Plan plan, BooleanSupplier giveUp) {
        FleetPlan routes = (FleetPlan) plan;
        if (routes.skipped().isEmpty()) return;
        explanations.find(routes, deadline -> SkipReasons.of(this, routes, deadline), new Deadline(giveUp));
        lastReport = null;
    }

    private FleetReport report(Plan plan) {
        FleetReport report = lastReport;
        if (report == null || !report.plan.equals(plan)) {
            report = new FleetReport(this, (FleetPlan) plan, simulatedSamples, cheapest);
            lastReport = report;
        }
        return report;
    }

    @Override
    public List<Place> places() {
        return common.places().all();
    }

    @Override
    public Duration timeToDescribe() {
        return Duration.ofNanos((long) NANOS_PER_SAMPLED_STOP * simulatedSamples * stops.size());
    }

    @Override
    public Optional<Prelude> prelude() {
        return risk.filter(any -> cheapest.isEmpty())
                .map(rules ->
                        new CheapestPlanFirst(this, rules, new Fleet(this, Optional.empty(), 0, Optional.empty())));
    }

    Fleet withRisk(Risk rules, Optional<FleetPlan> cheapestPlan) {
        return new Fleet(this, Optional.of(rules), simulatedSamples, cheapestPlan);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(common.warnings());
        if (types.stream().anyMatch(type -> type.walk().isPresent())) warnings.addAll(walking.warnings("walking"));
        if (types.stream().anyMatch(type -> type.hasAide()) && !isTimed())
            warnings.add(
                    "An aide saves time, but time is neither paid nor limited. Give the vehicles a perHour or a shift.");
        profiles.forEach((name, network) -> warnings.addAll(network.warnings("profiles." + name)));
        return warnings;
    }

    @Override
    public List<String> warnings(Plan plan) {
        PlanEvaluator day = new PlanEvaluator(this, (FleetPlan) plan);
        List<String> warnings = new ArrayList<>(day.audit.standInWarnings());
        if (terms().isClock()) day.unpaidWaiting().ifPresent(warnings::add);
        if (simulatedSamples > 0
                && risk.filter(rules -> rules.hasGivenScenarios).isPresent()) {
            warnings.add(
                    "The out-of-sample figures use " + simulatedSamples
                            + " samples drawn around the travel times, and not"
                            + " the given scenarios. The figures on those are under metrics.inSample; --simulate 0 draws none.");
        }
        return warnings;
    }

    @Override
    public Optional<Plan> repair(Plan plan) {
        return repair(plan, () -> false);
    }

    @Override
    public Optional<Plan> repair(Plan plan, BooleanSupplier giveUp) {
        return plan instanceof FleetPlan routes
                ? new FleetRepair(this, new Deadline(giveUp)).of(routes).map(Plan.class::cast)
                : Optional.empty();
    }

    @Override
    public List<String> obstacles() {
        return obstacles(() -> false);
    }

    @Override
    public List<String> obstacles(BooleanSupplier giveUp) {
        return new FleetObstacles(this, new Deadline(giveUp)).all();
    }

    @Override
    public Optional<String> adviceWithoutPlan() {
        return Optional.of("For the best plan that serves only some stops, give a skipCost, as in "
                + SkipReasons.suggestedCost(this) + ".");
    }
}
