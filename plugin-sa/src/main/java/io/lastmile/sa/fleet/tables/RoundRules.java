package io.lastmile.sa.fleet.tables;

import io.lastmile.api.Feature;
import io.lastmile.api.Travel;
import io.lastmile.api.fleet.FleetStop;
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

    public final boolean anyLoops;
    public final boolean anyWalks;
    public final boolean limitsWalking;

    /** By type and stop: the work of the aide alone, and of the driver alone without setup. */
    public final double[][] aideWork;

    public final double[][] driverWork;

    /** By type and stop: the setup that is due however the stop is driven to. */
    public final double[][] setup;

    /** By site. */
    public final boolean[] walkOnly;

    /** Between sites, and infinite where a leg is missing. */
    public final LegTable walkTime;

    public final LegTable walkDistance;

    /** By stop: the stops and the parking sites that are nearest on foot. */
    public final int[][] neighbours;

    public final int[][] parkings;
    public final double usualWalkTime;
    public final double usualWalkDistance;
    private final double[] maxWalked;

    /** The model's vehicles and neighbours must be set already. */
    RoundRules(FleetModel model) {
        Sites sites = model.sites;
        int stops = model.hasRounds ? model.stops : 0;
        int types = model.vehicles.length;
        aideWork = new double[types][stops];
        driverWork = new double[types][stops];
        setup = new double[types][stops];
        maxWalked = new double[types];
        walkOnly = new boolean[sites.place.length];
        for (Vehicle vehicle : model.vehicles) {
            int type = vehicle.index;
            maxWalked[type] = vehicle.walks()
                    ? vehicle.type.walk().orElseThrow().maxDistance() + FleetModel.SLACK
                    : Double.POSITIVE_INFINITY;
            for (int stop = 0; stop < stops; stop++) {
                FleetStop given = sites.stops.get(stop);
                aideWork[type][stop] = given.aideService(type);
                driverWork[type][stop] = given.service(type);
                setup[type][stop] = given.setup(type) - vehicle.savableSetup[stop];
                walkOnly[stop] = given.isWalkOnly();
            }
        }
        anyLoops = model.hasRounds && model.fleet.features().contains(Feature.AIDES);
        anyWalks = model.hasRounds && model.fleet.features().contains(Feature.WALKS);
        limitsWalking = anyWalks && Arrays.stream(maxWalked).anyMatch(Double::isFinite);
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
        parkings = new int[anyWalks ? stops : 0][];
        for (int stop = 0; stop < parkings.length; stop++) parkings[stop] = nearParkings(model, stop);
        usualWalkTime = anyWalks ? Scales.positive(Scales.usualLeg(walkTime, neighbours)) : 1;
        usualWalkDistance = anyWalks ? Scales.positive(Scales.usualLeg(walkDistance, neighbours)) : 1;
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

    /** The way on foot that a stop adds between two sites. */
    public double detourOnFoot(int from, int stop, int to) {
        return walkDistance.get(from, stop) + walkDistance.get(stop, to) - walkDistance.get(from, to);
    }

    /** The penalty, in units of overload, for driving to a stop that must be walked to. */
    public double faultOfDriving(int site) {
        return walkOnly[site] ? 1 : 0;
    }

    /** The penalty, in units of overload, for walking further on a route than is allowed. */
    public double faultOfWalking(Vehicle vehicle, double distance) {
        double most = maxWalked[vehicle.index];
        return distance > most ? (distance - most) / usualWalkDistance : 0;
    }
}
