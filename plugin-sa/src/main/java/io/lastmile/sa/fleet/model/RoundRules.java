package io.lastmile.sa.fleet.model;

import io.lastmile.api.Travel;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Walk;
import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.Neighbours;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The tables for a driver's rounds, which leave from a stop or parking place and return there: a loop by van while the
 * aide works, or a walk. They are empty in a fleet that has none.
 */
public final class RoundRules {
    private static final int NEAR = 16;
    private static final int NEAR_PARKINGS = 3;

    /** By type. */
    public final boolean[] loops;

    public final boolean[] walks;
    public final boolean anyLoops;
    public final boolean anyWalks;
    public final boolean limitsWalking;

    /** By type and stop: the work of the aide alone, and of the driver alone without setup. */
    final double[][] aideWork;

    final double[][] driverWork;

    /** By type and stop: the setup that is due however the stop is driven to. */
    final double[][] setup;

    /** By type and site; infinite where it may not park. */
    final double[][] parkingSetup;

    public final boolean[] walkOnly;

    /** Between sites, and infinite where a leg is missing. */
    final LegTable walkTime;

    final LegTable walkDistance;

    /** By stop: the stops and the parking sites that are nearest on foot. */
    public final int[][] neighbours;

    public final int[][] parkings;

    final double usualWalkTime;
    public final double usualWalkDistance;
    private final double[] maxWalked;
    private final boolean[][] allowed;

    /** The model's work times and legs must be set already. */
    RoundRules(FleetModel model) {
        Sites sites = model.sites;
        int stops = model.hasRounds ? model.stops : 0;
        allowed = model.allowed;
        loops = new boolean[model.types];
        walks = new boolean[model.types];
        aideWork = new double[model.types][stops];
        driverWork = new double[model.types][stops];
        setup = new double[model.types][stops];
        parkingSetup = new double[model.types][model.hasRounds ? sites.place.length : 0];
        maxWalked = new double[model.types];
        for (int type = 0; type < model.types && model.hasRounds; type++) fill(model, type);
        anyLoops = IntStream.range(0, model.types).anyMatch(type -> loops[type]);
        anyWalks = IntStream.range(0, model.types).anyMatch(type -> walks[type]);
        limitsWalking =
                IntStream.range(0, model.types).anyMatch(type -> walks[type] && Double.isFinite(maxWalked[type]));
        walkOnly = new boolean[model.stops];
        for (int stop = 0; stop < stops; stop++)
            walkOnly[stop] = sites.stops.get(stop).isWalkOnly();

        Travel walking = model.fleet.walking();
        int size = anyWalks ? sites.place.length : 0;
        walkTime = new LegTable(
                size,
                4,
                (a, b) ->
                        sites.isStanding(a) && sites.isStanding(b) ? walking.time(sites.place[a], sites.place[b]) : 0);
        walkDistance = new LegTable(
                size,
                4,
                (a, b) -> sites.isStanding(a) && sites.isStanding(b)
                        ? walking.distance(sites.place[a], sites.place[b])
                        : 0);
        neighbours = !anyWalks || (sites.isLocated && walking.isComplete())
                ? model.neighbours
                : Neighbours.nearest(
                        stops, NEAR, (a, b) -> Math.min(walkTime.get(a, b), walkTime.get(b, a)), model.clock);
        parkings = IntStream.range(0, anyWalks ? stops : 0)
                .mapToObj(stop -> nearParkings(model, stop))
                .toArray(int[][]::new);
        usualWalkTime = anyWalks ? usual(walkTime) : 1;
        usualWalkDistance = anyWalks ? usual(walkDistance) : 1;
    }

    private void fill(FleetModel model, int type) {
        VehicleType vehicle = model.vehicles[type];
        loops[type] = vehicle.hasAide();
        walks[type] = vehicle.walk().isPresent();
        maxWalked[type] = vehicle.walk().map(Walk::maxDistance).orElse(0.0) + FleetModel.SLACK;
        for (int stop = 0; stop < model.stops; stop++) {
            FleetStop given = model.sites.stops.get(stop);
            aideWork[type][stop] = given.aideService(type);
            driverWork[type][stop] = given.service(type);
            setup[type][stop] = given.setup(type) - model.savableSetup[type][stop];
        }
        Map<Integer, Double> parking = vehicle.walk().map(Walk::parking).orElse(Map.of());
        for (int site = model.sites.firstParking; site < model.sites.place.length; site++)
            parkingSetup[type][site] = parking.getOrDefault(model.sites.place[site], Double.POSITIVE_INFINITY);
    }

    private int[] nearParkings(FleetModel model, int stop) {
        model.clock.check(stop);
        return IntStream.range(model.sites.firstParking, model.sites.place.length)
                .mapToObj(site -> Map.entry(site, Math.min(walkTime.get(site, stop), walkTime.get(stop, site))))
                .sorted(Map.Entry.comparingByValue())
                .limit(NEAR_PARKINGS)
                .mapToInt(Map.Entry::getKey)
                .toArray();
    }

    private double usual(LegTable table) {
        double[] legs = IntStream.range(0, neighbours.length)
                .boxed()
                .flatMapToDouble(
                        stop -> Arrays.stream(neighbours[stop]).limit(3).mapToDouble(other -> table.get(stop, other)))
                .filter(Double::isFinite)
                .toArray();
        return FleetModel.positive(FleetModel.ordinaryMean(legs, FleetModel.OUTLIER_SPREAD));
    }

    /** The way on foot that a stop adds between two sites. */
    public double detourOnFoot(int from, int stop, int to) {
        return walkDistance.get(from, stop) + walkDistance.get(stop, to) - walkDistance.get(from, to);
    }

    public boolean mayPark(int type, int site) {
        return parkingSetup[type][site] < Double.POSITIVE_INFINITY;
    }

    /** Whether a vehicle can make a stay's rounds at all. */
    public boolean suits(int type, Stay stay) {
        return stay.parking == Stay.AT_STOP ? loops[type] || walks[type] : mayPark(type, stay.parking);
    }

    /**
     * The penalty, in units of overload, for driving to a stop that must be walked to or that the type may not serve.
     */
    public double faultOfDriving(int type, int stop) {
        return walkOnly[stop] || !allowed[type][stop] ? 1 : 0;
    }

    /** The penalty, in units of overload, for walking further on a route than is allowed. */
    public double faultOfWalking(int type, double distance) {
        return distance > maxWalked[type] ? (distance - maxWalked[type]) / usualWalkDistance : 0;
    }
}
