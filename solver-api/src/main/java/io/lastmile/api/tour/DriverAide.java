package io.lastmile.api.tour;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Place;
import io.lastmile.api.Plan;
import io.lastmile.api.Travel;
import io.lastmile.api.build.DriverAideBuilder;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Deadline;
import io.lastmile.api.internal.FeatureSet;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Places;
import io.lastmile.api.timeline.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** One truck with a driver and an aide, who works beside the driver (jumper) or alone at a stop (helper). */
public final class DriverAide implements TourProblem {
    public static final String FAMILY = "driver-aide";

    record Stop(int start, int end, double service, double jumperSaving, double helperFactor) {}

    final CommonFields common;
    final Ids ids;
    final List<Stop> stops = new ArrayList<>();
    final int depot;
    final String aide;
    final boolean minimisesCost;
    final double perHour;
    final double perDistance;
    final double aidePerHour;

    /** The order in which a driver alone has served the stops, to measure savings by. */
    final Optional<TourPlan> driven;

    private DriverAide(Field instance) {
        common = new CommonFields(instance, "depot", "stops", "aide", "objective", "rates", "driven");
        Places places = common.places();
        depot = places.ids().find(instance.get("depot"));
        aide = instance.get("aide").choice("hybrid", "jumper", "none");
        minimisesCost = instance.get("objective").choice("time", "cost").equals("cost");
        Field rates = instance.get("rates");
        if (rates.isPresent()) rates.allowing("truckPerHour", "driverPerHour", "aidePerHour", "perDistance");
        double aideRate = rates.get("aidePerHour").amount(0);
        aidePerHour = aide.equals("none") ? 0 : aideRate;
        perHour =
                rates.get("truckPerHour").amount(0) + rates.get("driverPerHour").amount(0) + aidePerHour;
        perDistance = rates.get("perDistance").amount(0);
        List<Field> items = instance.get("stops").items();
        for (Field stop : items) {
            stop.allowing("id", "at", "endAt", "service", "jumperSaving", "helperFactor");
            int start = places.of(stop);
            stops.add(new Stop(
                    start,
                    stop.get("endAt").isPresent() ? places.ids().find(stop.get("endAt")) : start,
                    stop.get("service").amount(0),
                    stop.get("jumperSaving").number(0, 1, 0),
                    stop.get("helperFactor").number(-1, Double.POSITIVE_INFINITY, 0)));
        }
        ids = new Ids("stop", items);
        driven = Optional.of(instance.get("driven")).filter(Field::isPresent).map(order -> tourOf(order, ids));
    }

    private static TourPlan tourOf(Field order, Ids ids) {
        if (order.items().size() != ids.size()
                || order.items().stream().map(ids::find).distinct().count() != ids.size())
            throw order.error("a stop is missing or repeated. List each stop once.");
        return new TourPlan(order.texts().stream()
                .map(stop -> new TourPlan.Visit(stop, List.of()))
                .toList());
    }

    public static DriverAideBuilder builder() {
        return new DriverAideBuilder();
    }

    public static DriverAide read(Field instance) {
        return new DriverAide(instance);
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
        return new FeatureSet().add(Feature.LOOPS, allowsLoops()).build();
    }

    @Override
    public Data outline() {
        return common.outline();
    }

    @Override
    public Evaluation evaluate(Plan plan) {
        return plan instanceof TourPlan tour
                ? new DriverAideEvaluator(this, tour).evaluation()
                : Audit.wrongFamily(FAMILY);
    }

    @Override
    public Description describe(Plan plan) {
        return new DriverAideReport(this, (TourPlan) plan).description();
    }

    @Override
    public Optional<Timeline> timeline(Plan plan) {
        return Optional.of(new DriverAideReport(this, (TourPlan) plan).timeline());
    }

    @Override
    public List<Place> places() {
        return common.places().all();
    }

    boolean hasAide() {
        return !aide.equals("none");
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(common.warnings());
        if (minimisesCost && perHour == 0 && perDistance == 0) {
            warnings.add("The objective is cost but every rate is 0, so every plan is free. Give rates.");
        }
        return warnings;
    }

    @Override
    public List<String> warnings(Plan plan) {
        return new DriverAideEvaluator(this, (TourPlan) plan).audit.standInWarnings();
    }

    @Override
    public Optional<Plan> repair(Plan plan) {
        return repair(plan, () -> false);
    }

    @Override
    public Optional<Plan> repair(Plan plan, BooleanSupplier giveUp) {
        return plan instanceof TourPlan tour ? TourRepair.of(this, tour, new Deadline(giveUp)) : Optional.empty();
    }

    @Override
    public List<String> obstacles() {
        return CutOffStops.of(this);
    }

    @Override
    public int stopCount() {
        return stops.size();
    }

    @Override
    public String stopId(int stop) {
        return ids.get(stop);
    }

    @Override
    public int stopIndex(String id) {
        return ids.indexOf(id);
    }

    @Override
    public int startPlace(int stop) {
        return stop == stops.size() ? depot : stops.get(stop).start;
    }

    @Override
    public int endPlace(int stop) {
        return stop == stops.size() ? depot : stops.get(stop).end;
    }

    @Override
    public double tourLegCost(int from, int to) {
        double time = common.travel().time(endPlace(from), startPlace(to));
        if (!minimisesCost || time == Double.POSITIVE_INFINITY) return time;
        return loopTimeCost() * time + perDistance * common.travel().distance(endPlace(from), startPlace(to));
    }

    @Override
    public double soloCost(int stop) {
        Stop at = stops.get(stop);
        return loopTimeCost() * at.service * (aide.equals("none") ? 1 : 1 - at.jumperSaving);
    }

    @Override
    public boolean allowsLoops() {
        return aide.equals("hybrid");
    }

    @Override
    public boolean isLocated() {
        return loopTravel().isComplete();
    }

    @Override
    public Travel loopTravel() {
        return common.travel();
    }

    @Override
    public double loopService(int stop) {
        return stops.get(stop).service;
    }

    @Override
    public double minLoopTime(int anchor) {
        return stops.get(anchor).service * (1 + stops.get(anchor).helperFactor);
    }

    @Override
    public double loopTimeCost() {
        return minimisesCost ? perHour / common.unitsPerHour() : 1;
    }

    @Override
    public double loopDistanceCost() {
        return minimisesCost ? perDistance : 0;
    }
}
