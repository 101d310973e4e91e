package io.lastmile.sa.fleet.model;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.spi.Outliers;
import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.Locality;
import io.lastmile.sa.engine.Neighbours;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A fleet in flat arrays, shared by all threads. Sites are the stops, then a start and an end per vehicle type. A limit
 * on stops is one more load dimension, and a missing leg takes longer than any route may.
 */
public final class FleetModel {
    private static final int NEIGHBOURS = 100;
    /** A short leg this many times the usual one belongs to a stop far from all others. */
    public static final double OUTLIER_SPREAD = 8;

    private static final double SLACK = 0.99 * Problem.TOLERANCE;

    public final Fleet fleet;
    public final int stops;
    public final int types;
    public final int maxRoutes;
    public final int dimensions;
    public final boolean timed;
    public final boolean paysTime;

    public final LegTable distance;
    public final LegTable distanceInto;
    public final LegTable time;
    public final LegTable timeInto;

    public final double[] earliest;
    public final double[] latest;
    public final double[][] service;
    public final boolean[][] allowed;
    public final double[] skipCost;
    public final boolean[] required;
    public final double[] load;

    public final int[] count;
    public final double[] capacity;
    public final double[] baseCost;
    public final double[] perDistance;
    public final double[] perTime;

    /** What one unit of each load dimension counts in an overload. */
    final double[] loadWeight;

    public final double[] size;
    public final double[] remoteness;
    public final double[] windowLength;
    public final int[][] neighbours;

    /** The time that a typical stop takes, with the leg to it. */
    public final double usualTime;

    /** The cost of a typical short leg; above 0. */
    public final double usualCost;

    /** A rise in cost from which on a leg that stands for "no way" is likely to be the cause. */
    public final double hugeCost;

    /** The most that breaking a rule may save at one stroke: a skip cost, a vehicle or a huge leg. */
    public final double dearestChoice;

    /** Stops are numbered anew here: each number's position in the fleet, and the reverse. */
    private final int[] positions;

    private final int[] numbers;

    public FleetModel(Fleet fleet) {
        this.fleet = fleet;
        List<FleetStop> original = fleet.stops();
        positions = Locality.order(
                original.size(),
                (a, b) -> fleet.travel()
                        .distance(original.get(a).place(), original.get(b).place()));
        numbers = new int[positions.length];
        for (int stop = 0; stop < positions.length; stop++) numbers[positions[stop]] = stop;
        List<FleetStop> list = Arrays.stream(positions).mapToObj(original::get).toList();
        List<VehicleType> kinds = fleet.vehicleTypes();
        stops = list.size();
        types = kinds.size();
        count = kinds.stream().mapToInt(type -> Math.min(stops, type.count())).toArray();
        maxRoutes = (int) Math.min(
                Math.min(stops, fleet.maxVehicles()),
                Arrays.stream(count).asLongStream().sum());
        baseCost = kinds.stream().mapToDouble(VehicleType::baseCost).toArray();
        perDistance = kinds.stream().mapToDouble(VehicleType::perDistance).toArray();
        perTime = kinds.stream().mapToDouble(VehicleType::perTime).toArray();
        paysTime = Arrays.stream(perTime).anyMatch(rate -> rate > 0);

        int sites = stops + 2 * types;
        int[] place = new int[sites];
        earliest = new double[sites];
        latest = new double[sites];
        service = new double[types][sites];
        allowed = new boolean[types][stops];
        for (int stop = 0; stop < stops; stop++) {
            place[stop] = list.get(stop).place();
            earliest[stop] = list.get(stop).earliest();
            latest[stop] = list.get(stop).latest() + SLACK;
            for (int type = 0; type < types; type++) {
                service[type][stop] = list.get(stop).service(type);
                allowed[type][stop] = list.get(stop).allows(type);
            }
        }
        for (int type = 0; type < types; type++) {
            place[start(type)] = kinds.get(type).start();
            place[end(type)] = kinds.get(type).end();
            earliest[start(type)] = kinds.get(type).shiftStart();
            earliest[end(type)] = kinds.get(type).shiftStart();
            latest[end(type)] = kinds.get(type).shiftEnd() + SLACK;
        }

        FleetLegs legs = new FleetLegs(fleet.travel(), place, stops, fleet.isTimed(), earliest, service);
        timed = fleet.isTimed() || legs.hasGaps;
        if (legs.hasGaps) {
            for (int type = 0; type < types; type++) latest[end(type)] = Math.min(latest[end(type)], legs.horizon);
        }
        distance = legs.distance;
        distanceInto = distance.transposed();
        time = legs.time;
        timeInto = time.equals(distance) ? distanceInto : time.transposed();

        int given = fleet.loadDimensions();
        dimensions = given + (given == 0 || kinds.stream().anyMatch(type -> type.maxStops() < stops) ? 1 : 0);
        load = new double[stops * dimensions];
        Arrays.setAll(
                load,
                at -> at % dimensions == given ? 1 : list.get(at / dimensions).load(at % dimensions));
        capacity = new double[types * dimensions];
        Arrays.setAll(
                capacity,
                at -> SLACK
                        + (at % dimensions == given
                                ? kinds.get(at / dimensions).maxStops()
                                : kinds.get(at / dimensions).capacity(at % dimensions)));
        for (int type = 0; type < types; type++) {
            for (int at = 0; at < load.length; at++) {
                // No price on overload would keep out a load that is huge, or whose skip cost is.
                if (load[at] > capacity[type * dimensions + at % dimensions]) allowed[type][at / dimensions] = false;
            }
        }
        loadWeight = new double[dimensions];
        Arrays.setAll(loadWeight, d -> 1 / positive(ordinaryMean(perStop(stop -> load[stop * dimensions + d]), 100)));

        size = perStop(stop -> load[stop * dimensions]);
        remoteness = perStop(stop -> types == 0 ? 0 : distance.get(start(0), stop));
        windowLength = perStop(stop -> Math.min(1e300, latest[stop] - earliest[stop]));
        neighbours = Neighbours.nearest(
                stops,
                NEIGHBOURS,
                distanceInto.equals(distance) || fleet.travel().isComplete()
                        ? distance::get
                        : (a, b) -> Math.min(distance.get(a, b), distanceInto.get(a, b)));
        double usualService = types == 0 ? 0 : ordinaryMean(Arrays.copyOf(service[0], stops), 100);
        usualTime = positive(usualService + usualLeg(time, legs.horizon));
        double legCost = ordinaryMean(perDistance, 100) * usualLeg(distance, legs.longest);
        usualCost = positive(legCost + ordinaryMean(perTime, 100) * usualTime);

        hugeCost = distance.leastStandIn() / 2 * positive(ordinaryMean(perDistance, 100));
        required = new boolean[stops];
        double unserved = 1e3 * (usualCost * stops + dearestRoute(legs));
        for (int stop = 0; stop < stops; stop++) required[stop] = list.get(stop).skipCost() == Double.POSITIVE_INFINITY;
        double dearestSkip = Arrays.stream(
                        perStop(stop -> required[stop] ? 0 : list.get(stop).skipCost()))
                .max()
                .orElse(0);
        boolean hugeLegs = Double.isFinite(Math.min(hugeCost, time.leastStandIn()));
        dearestChoice = Math.max(
                dearestSkip,
                hugeLegs
                        ? dearestRoute(legs)
                        : Arrays.stream(baseCost).map(Math::abs).max().orElse(0));
        double penalty =
                unserved + 10 * mean(stop -> required[stop] ? 0 : list.get(stop).skipCost()) * stops;
        skipCost = perStop(stop -> required[stop] ? penalty : list.get(stop).skipCost());
    }

    private double dearestRoute(FleetLegs legs) {
        return IntStream.range(0, types)
                .mapToDouble(type -> Math.abs(baseCost[type])
                        + 2 * perDistance[type] * legs.longest
                        + perTime[type] * (legs.horizon - earliest[start(type)]))
                .max()
                .orElse(0);
    }

    /** The mean leg from a stop to its three nearest, without missing legs, which are {@code tooLong}, and outliers. */
    private double usualLeg(LegTable table, double tooLong) {
        if (stops == 1) return types == 0 ? 0 : Math.min(tooLong, table.get(start(0), 0));
        double[] legs = IntStream.range(0, stops)
                .boxed()
                .flatMapToDouble(
                        stop -> Arrays.stream(neighbours[stop]).limit(3).mapToDouble(other -> table.get(stop, other)))
                .filter(leg -> leg <= tooLong)
                .toArray();
        return ordinaryMean(legs, OUTLIER_SPREAD);
    }

    public static double ordinaryMean(double[] values, double spread) {
        return Arrays.stream(Outliers.ordinary(values, spread)).average().orElse(0);
    }

    private double[] perStop(IntToDoubleFunction value) {
        return IntStream.range(0, stops).mapToDouble(value).toArray();
    }

    private double mean(IntToDoubleFunction value) {
        return IntStream.range(0, stops).mapToDouble(value).average().orElse(0);
    }

    private static double positive(double value) {
        return value > 0 ? value : 1;
    }

    /** By how much a load passes a type's capacity, in usual stops. */
    public double overload(int type, int dimension, double amount) {
        double excess = amount - capacity[type * dimensions + dimension];
        return excess > 0 ? excess * loadWeight[dimension] : 0;
    }

    public FleetPlan.Route route(int type, int[] path) {
        return fleet.route(type, positions(path, path.length));
    }

    /** The first stops of a path, by their positions in the fleet. */
    public int[] positions(int[] path, int length) {
        int[] mapped = new int[length];
        for (int at = 0; at < length; at++) mapped[at] = positions[path[at]];
        return mapped;
    }

    public int[] stopsOf(FleetPlan.Route route) {
        return route.stops().stream()
                .mapToInt(id -> numbers[fleet.stopIndex(id)])
                .toArray();
    }

    public int start(int type) {
        return stops + 2 * type;
    }

    public int end(int type) {
        return stops + 2 * type + 1;
    }
}
