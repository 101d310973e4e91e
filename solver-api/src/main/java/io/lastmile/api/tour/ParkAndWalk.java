package io.lastmile.api.tour;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Place;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.build.ParkAndWalkBuilder;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Deadline;
import io.lastmile.api.internal.FeatureSet;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Loads;
import io.lastmile.api.internal.Network;
import io.lastmile.api.timeline.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** One van whose driver parks and walks rounds. */
public final class ParkAndWalk implements TourProblem {
    public static final String FAMILY = "park-and-walk";

    final CommonFields common;
    final Ids ids;
    final Network walking;
    final int depot;
    final double driveWeight;
    final double parkingTime;
    /** Each stop's time at the door. It moves the clock, and is not part of the objective. */
    final double[] service;

    private final boolean statesParkingTime;
    private final int[] places;
    final List<double[]> loads;
    private final double[] carry;
    private final int dimensions;
    private final double maxWalkTime;
    private final boolean walks;

    /** The best plan that drives to every door, once it has been looked for. */
    final Optional<TourPlan> doorToDoor;

    private ParkAndWalk(Field instance) {
        common = new CommonFields(
                instance, "depot", "stops", "walking", "carry", "driveWeight", "parkingTime", "maxWalkTime");
        walking = common.network(instance.get("walking"), "walking");
        depot = common.places().ids().find(instance.get("depot"));
        driveWeight = instance.get("driveWeight").number(0, 1, 0.5);
        parkingTime = instance.get("parkingTime").amount(0);
        maxWalkTime = instance.get("maxWalkTime").limit();
        Loads reader = new Loads();
        carry = reader.capacity(instance.get("carry"));
        List<Field> stops = instance.get("stops").items();
        places = stops.stream()
                .mapToInt(stop -> common.places().of(stop.allowing("id", "at", "load", "service")))
                .toArray();
        service = stops.stream()
                .mapToDouble(stop -> stop.get("service").amount(0))
                .toArray();
        statesParkingTime = instance.get("parkingTime").isPresent();
        loads = stops.stream().map(stop -> reader.load(stop.get("load"))).toList();
        dimensions = reader.dimensions();
        ids = new Ids("stop", stops);
        walks = true;
        doorToDoor = Optional.empty();
    }

    private ParkAndWalk(ParkAndWalk other, boolean walks, Optional<TourPlan> doorToDoor) {
        common = other.common;
        ids = other.ids;
        walking = other.walking;
        depot = other.depot;
        driveWeight = other.driveWeight;
        parkingTime = other.parkingTime;
        service = other.service;
        statesParkingTime = other.statesParkingTime;
        places = other.places;
        loads = other.loads;
        carry = other.carry;
        dimensions = other.dimensions;
        maxWalkTime = other.maxWalkTime;
        this.walks = walks;
        this.doorToDoor = doorToDoor;
    }

    public static ParkAndWalkBuilder builder() {
        return new ParkAndWalkBuilder();
    }

    public static ParkAndWalk read(Field instance) {
        return new ParkAndWalk(instance);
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
        return new FeatureSet()
                .add(Feature.LOOPS, walks)
                .add(Feature.CAPACITIES, Arrays.stream(carry).anyMatch(Double::isFinite))
                .build();
    }

    @Override
    public Data outline() {
        return common.outline();
    }

    @Override
    public Evaluation evaluate(Plan plan) {
        return plan instanceof TourPlan tour ? new WalkEvaluator(this, tour).evaluation() : Audit.wrongFamily(FAMILY);
    }

    @Override
    public Description describe(Plan plan) {
        return new WalkReport(this, (TourPlan) plan).description();
    }

    @Override
    public Optional<Timeline> timeline(Plan plan) {
        return Optional.of(new WalkReport(this, (TourPlan) plan).timeline());
    }

    @Override
    public List<Place> places() {
        return common.places().all();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(common.warnings());
        warnings.addAll(walking.warnings("walking"));
        if (common.terms().isClock() && !statesParkingTime) {
            warnings.add(
                    "Parking is free of time and cost, so walking will hardly ever pay. Give --parking-time 3min, or 0 to keep it free.");
        }
        return warnings;
    }

    @Override
    public List<String> warnings(Plan plan) {
        return new WalkEvaluator(this, (TourPlan) plan).audit.standInWarnings();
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

    /** The best tour found that drives to every door. The host looks for it first, to measure what walking saves. */
    public Optional<TourPlan> doorToDoor() {
        return doorToDoor;
    }

    @Override
    public Optional<Prelude> prelude() {
        if (!walks || doorToDoor.isPresent() || driveWeight == 0) return Optional.empty();
        return Optional.of(new Prelude() {
            @Override
            public String purpose() {
                return "driving to every door";
            }

            @Override
            public Problem first() {
                return new ParkAndWalk(ParkAndWalk.this, false, Optional.empty());
            }

            @Override
            public Problem then(Plan best) {
                return new ParkAndWalk(ParkAndWalk.this, true, Optional.of((TourPlan) best));
            }
        });
    }

    @Override
    public int stopCount() {
        return places.length;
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
        return stop == places.length ? depot : places[stop];
    }

    @Override
    public int endPlace(int stop) {
        return startPlace(stop);
    }

    @Override
    public double tourLegCost(int from, int to) {
        double time = common.travel().time(startPlace(from), startPlace(to));
        return time == Double.POSITIVE_INFINITY ? time : driveWeight * time;
    }

    @Override
    public double soloCost(int stop) {
        return driveWeight * parkingTime;
    }

    @Override
    public boolean allowsLoops() {
        return walks;
    }

    @Override
    public double anchorCost(int stop) {
        return soloCost(stop);
    }

    @Override
    public Travel loopTravel() {
        return walking;
    }

    @Override
    public boolean isLocated() {
        return walking.isComplete() && common.travel().isComplete();
    }

    @Override
    public double loopTimeCost() {
        return 1 - driveWeight;
    }

    @Override
    public double maxLoopTime() {
        return maxWalkTime;
    }

    @Override
    public int loadDimensions() {
        return dimensions;
    }

    @Override
    public double load(int stop, int dimension) {
        return loads.get(stop).length == 0 ? 0 : loads.get(stop)[dimension];
    }

    @Override
    public double loopCapacity(int dimension) {
        return carry.length == 0 ? Double.POSITIVE_INFINITY : carry[dimension];
    }
}
