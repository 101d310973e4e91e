package io.lastmile.sa.fleet.tables;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.sa.engine.Neighbours;
import io.lastmile.sa.engine.SetUpClock;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** A fleet in flat arrays, numbered by {@link Sites} and shared by all threads. */
public final class FleetModel {
    /** The tolerance that every limit here includes, just under that of the rules. */
    public static final double SLACK = 0.99 * Problem.TOLERANCE;

    private static final int NEIGHBOURS = 64;

    /** From this many stops on, finding neighbours takes much of the time to the first plan, so it finds half as many. */
    private static final int HUGE = 12_000;

    public final Fleet fleet;
    public final Sites sites;
    public final JobTable jobs;
    public final LoadTable loads;
    public final Scales usual;
    public final RoundRules rounds;
    public final Vehicle[] vehicles;
    public final int stops;
    public final int maxRoutes;

    /** Whether some vehicle makes rounds: an aide's loops or a driver's walks. */
    public final boolean hasRounds;

    public final boolean hasWindows;
    public final boolean hasReleases;
    public final boolean hasReloads;

    /** By site: when the work may start. With several windows, these span them all. */
    public final double[] opens;

    public final double[] closes;

    public final double[] release;

    /** By stop: the room that it takes. */
    public final double[] size;

    /** By stop, the nearest first. */
    public final int[][] neighbours;

    /** The cost of a missing leg is at least this, and that of a route without one is less. */
    public final double gapCost;

    public final SetUpClock clock;

    /** The fleet must have a vehicle type. */
    public FleetModel(Fleet fleet, boolean withRounds, SetUpClock clock) {
        this.clock = clock;
        this.fleet = fleet;
        sites = new Sites(fleet);
        jobs = new JobTable(sites);
        loads = new LoadTable(sites);
        stops = sites.stops.size();
        hasRounds = withRounds
                && (fleet.features().contains(Feature.AIDES) || fleet.features().contains(Feature.WALKS));
        hasReleases = fleet.features().contains(Feature.RELEASE_TIMES);
        hasReloads = sites.firstParking > sites.firstReload;
        opens = new double[sites.place.length];
        closes = new double[sites.place.length];
        size = new double[stops];
        release = new double[stops];
        Arrays.fill(opens, Double.NEGATIVE_INFINITY);
        Arrays.fill(closes, Double.POSITIVE_INFINITY);
        boolean[] isUsed = new boolean[fleet.places().size()];
        boolean[] isShared = new boolean[isUsed.length];
        boolean anyWindow = false;
        for (int stop = 0; stop < stops; stop++) {
            FleetStop given = sites.stops.get(stop);
            opens[stop] = Math.max(given.earliest(), Math.min(given.release(), given.latest()));
            closes[stop] = given.latest() + SLACK;
            release[stop] = given.release();
            size[stop] = loads.size(stop);
            anyWindow |= !given.windows().isEmpty();
            isShared[given.place()] = isUsed[given.place()];
            isUsed[given.place()] = true;
        }
        hasWindows = anyWindow;
        vehicles = vehicles(isShared);
        long routes = 0;
        for (Vehicle vehicle : vehicles) routes += vehicle.count;
        maxRoutes = (int) Math.min(Math.min(stops, fleet.maxVehicles()), routes);
        neighbours = sites.isLocated
                ? sites.tree(sites.stops).nearest(stops > HUGE ? NEIGHBOURS / 2 : NEIGHBOURS, clock)
                : Neighbours.nearest(stops, NEIGHBOURS, this::closeness, clock);
        usual = new Scales(vehicles, jobs, neighbours);
        gapCost = usual.dearestPlan;
        double leastScale = Arrays.stream(vehicles)
                .mapToDouble(vehicle -> vehicle.scale)
                .min()
                .orElseThrow();
        for (Vehicle vehicle : vehicles) vehicle.legs.fillGaps(2 * gapCost / leastScale);
        rounds = new RoundRules(this);
    }

    private Vehicle[] vehicles(boolean[] isShared) {
        List<VehicleType> types = fleet.vehicleTypes();
        boolean timed = false;
        for (VehicleType type : types) timed |= isTimed(fleet, type, hasRounds && type.hasRounds());
        FleetLegs[] legs = FleetLegs.of(sites, timed);
        Vehicle[] all = new Vehicle[types.size()];
        for (int index = 0; index < all.length; index++) {
            Vehicle vehicle = new Vehicle(sites, loads, index, legs[index], hasRounds, isShared);
            VehicleType type = vehicle.type;
            opens[vehicle.start] = type.shiftStart();
            closes[vehicle.end] = Math.min(type.shiftEnd(), type.latestStart() + type.maxDuration()) + SLACK;
            all[index] = vehicle;
        }
        return all;
    }

    public boolean hasAny(Predicate<Vehicle> kind) {
        return Arrays.stream(vehicles).anyMatch(kind);
    }

    /** What it costs to leave a job out. For a required one, that is more than any missing leg. */
    public double skipPrice(int job) {
        return jobs.isRequired(job) ? 10 * gapCost : jobs.skipCost[job];
    }

    /** Where no one ever waits and no time is limited, the pay for time is simply part of each leg and stop. */
    static boolean isTimed(Fleet fleet, VehicleType type, boolean hasRounds) {
        if (hasRounds
                || needsScan(fleet)
                || type.perOvertime() > 0
                || !type.breaks().isEmpty()) return true;
        if (Double.isFinite(Math.min(Math.min(type.shiftEnd(), type.maxDuration()), type.maxDriving()))) return true;
        if (fleet.features().contains(Feature.SETUP) && type.perTime() + type.perServiceTime() > 0) return true;
        for (FleetStop stop : fleet.stops()) {
            if (!stop.windows().isEmpty()) return true;
        }
        return false;
    }

    /** Whether the fleet has a rule that only a scan can price, whatever the vehicle. */
    static boolean needsScan(Fleet fleet) {
        for (Feature used : fleet.features()) {
            if (used.isRule() || used.equals(Feature.SEVERAL_WINDOWS) || used.equals(Feature.RELEASE_TIMES))
                return true;
        }
        return fleet.risk().isPresent();
    }

    /** How near two stops are. Without windows either may come first, so both directions count. */
    private double closeness(int one, int other) {
        double there = vehicles[0].legs.cost.get(one, other);
        double back = vehicles[0].legs.cost.get(other, one);
        return hasWindows || there + back == Double.POSITIVE_INFINITY ? Math.min(there, back) : (there + back) / 2;
    }
}
