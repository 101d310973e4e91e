package io.lastmile.sa.fleet.model;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.spi.Outliers;
import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.Neighbours;
import io.lastmile.sa.engine.SetUpClock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fleet in flat arrays, numbered by {@link Sites} and shared by all threads. A missing leg costs more than any other, and takes longer than any route may. */
public final class FleetModel {
    private static final int NEIGHBOURS = 100;

    /** A vehicle is dear where its fixed cost is above this many usual legs. */
    private static final double DEAR_VEHICLE = 150;

    /** From this many stops on, finding neighbours takes much of the time to the first plan. */
    public static final int HUGE = 12_000;

    /** A short leg this many times the usual one belongs to a stop far from all others. */
    public static final double OUTLIER_SPREAD = 8;

    /** The tolerance that every limit here includes, just under that of the rules. */
    static final double SLACK = 0.99 * Problem.TOLERANCE;

    public final Fleet fleet;
    public final Sites sites;
    public final JobTable jobs;
    public final LoadTable loads;
    public final int stops;

    /** Stops and reloads. */
    public final int steps;

    public final int types;
    public final int maxRoutes;
    public final boolean timed;

    /** Whether missing legs are counted. Where times do not matter, each is priced as the time warp of a usual stop. */
    public final boolean countsGaps;

    /** Whether a route's duration is paid, or has a limit that its end alone does not settle. */
    public final boolean durationCounts;

    /** Whether leaving late can gain anything. */
    public final boolean leavesLate;

    public final boolean hasReleases;

    /** Whether the search makes rounds: an aide's loops or a driver's walks. */
    public final boolean hasRounds;

    public final RoundRules rounds;

    /** Whether some rule does not merge in constant time. Segments then only filter, and {@link RouteScan} prices. */
    public final boolean isScanned;

    public final VehicleType[] vehicles;
    public final FleetLegs[] legs;
    public final double[] costScale;

    /** By site. With several windows, these span them all. */
    public final double[] earliest;

    public final double[] latest;

    /** By type and site, with a setup that is due however the site is reached. */
    public final double[][] service;

    /** By type and stop: a setup that a vehicle saves where it comes from the same place. */
    final double[][] savableSetup;

    public final double[] leastService;
    public final double[] release;

    /** By type and step. */
    public final boolean[][] allowed;

    public final double[] skipCost;
    public final boolean[] required;
    public final int[] count;
    public final double[] baseCost;
    public final double[] perTime;
    public final double[] size;
    public final double[] remoteness;
    public final double[] windowLength;
    public final int[][] neighbours;

    /** Whether all types share one stored table of costs. */
    public final boolean hasOneMatrix;

    /**
     * Without {@link #hasOneMatrix}: by stop and neighbour, the least entry for the leg between them in any type's
     * table of costs.
     */
    public final float[][] neighbourCosts;

    /** Turns a cost into an upper bound in the units of {@link FleetLegs#cost}: 1 over the least {@link #costScale}. */
    public final double perCost;

    /** The time that a typical stop takes, with the leg to it. */
    public final double usualTime;

    final double usualDistance;

    /** The cost of a typical short leg; above 0. */
    public final double usualCost;

    /** The same with little of the pay for service, which is about the same in every plan. Temperatures follow it. */
    public final double usualChange;

    /** A move that raises the cost by this much has probably used a huge leg that stands for "no way". */
    public final double hugeCost;

    /** The most that breaking a rule may save at one stroke: a skip cost, a vehicle or a huge leg. */
    public final double dearestChoice;

    /** Whether a vehicle costs so much that no ordinary price on lateness or overload would keep one in use. */
    public final boolean hasDearVehicles;

    public final SetUpClock clock;

    /** The fleet must have a vehicle type. */
    public FleetModel(Fleet fleet, SetUpClock clock) {
        this(fleet, true, clock);
    }

    public FleetModel(Fleet fleet, boolean withRounds, SetUpClock clock) {
        this.clock = clock;
        this.fleet = fleet;
        sites = new Sites(fleet);
        jobs = new JobTable(sites);
        loads = new LoadTable(sites);
        List<FleetStop> list = sites.stops;
        vehicles = fleet.vehicleTypes().toArray(VehicleType[]::new);
        stops = list.size();
        steps = sites.steps();
        types = vehicles.length;
        count = Arrays.stream(vehicles)
                .mapToInt(type -> Math.min(stops, type.count()))
                .toArray();
        maxRoutes = (int) Math.min(
                Math.min(stops, fleet.maxVehicles()),
                Arrays.stream(count).asLongStream().sum());
        baseCost = perType(VehicleType::baseCost);
        costScale = perType(type -> FleetLegs.hasOwnCosts(fleet, type) ? 1 : type.perDistance());
        perTime = perType(VehicleType::perTime);
        Predicate<VehicleType> paid = type -> type.perTime() > 0 || type.perOvertime() > 0;
        leavesLate = any(type ->
                type.latestStart() > type.shiftStart() && (paid.test(type) || Double.isFinite(type.maxDuration())));
        durationCounts = leavesLate || any(paid);
        hasReleases = fleet.isTimed() && fleet.features().contains(Feature.RELEASE_TIMES);
        release = perStop(stop -> list.get(stop).release());
        hasRounds = withRounds && any(FleetLegs::hasRounds);

        earliest = new double[sites.place.length];
        latest = new double[sites.place.length];
        service = new double[types][sites.place.length];
        savableSetup = new double[types][stops];
        allowed = new boolean[types][steps];
        setWindows();
        IntStream.range(0, types).forEach(this::setWork);
        leastService = perStop(stop ->
                Arrays.stream(service).mapToDouble(times -> times[stop]).min().orElseThrow());
        timed = fleet.isTimed() || hasRounds || any(type -> Double.isFinite(type.maxDriving()));
        legs = FleetLegs.of(sites, service, timed);
        countsGaps = !timed && Arrays.stream(legs).anyMatch(own -> own.hasGaps);
        for (int type = 0; type < types; type++) {
            if (legs[type].hasGaps) latest[end(type)] = Math.min(latest[end(type)], legs[type].horizon);
        }
        isScanned = needsScan();

        FleetLegs main = legs[0];
        size = perStop(stop -> loads.largest(stop, 0));
        remoteness = perStop(stop -> main.cost.get(start(0), stop));
        windowLength = perStop(stop -> Math.min(1e300, latest[stop] - earliest[stop]));
        neighbours = sites.isLocated
                ? sites.tree(list).nearest(stops > HUGE ? NEIGHBOURS / 2 : NEIGHBOURS, clock)
                : Neighbours.nearest(stops, NEIGHBOURS, this::closeness, clock);
        rounds = new RoundRules(this);
        List<FleetLegs> tables = Arrays.stream(legs).distinct().toList();
        hasOneMatrix = tables.size() == 1 && main.cost.isStored();
        neighbourCosts = IntStream.range(0, hasOneMatrix ? 0 : stops)
                .mapToObj(stop -> leastCosts(stop, tables))
                .toArray(float[][]::new);
        perCost = 1 / Math.max(1e-9, Arrays.stream(costScale).min().orElseThrow());
        // A service that fits no shift says nothing about the usual stop, and would make lateness look cheap.
        double longestShift = Arrays.stream(perType(type -> type.shiftEnd() - type.shiftStart()))
                .max()
                .orElseThrow();
        double usualService = ordinaryMean(
                IntStream.range(0, stops)
                        .filter(stop -> leastService[stop] <= longestShift + SLACK)
                        .mapToDouble(stop -> service[0][stop])
                        .toArray(),
                100);
        usualTime = positive(usualService + usualLeg(main.time, timed ? main.horizon : main.dearest));
        usualDistance = positive(usualLeg(main.distance, Double.POSITIVE_INFINITY));
        Map<FleetLegs, Double> usualLegs = new HashMap<>();
        double[] legCosts = IntStream.range(0, types)
                .mapToDouble(type ->
                        costScale[type] * usualLegs.computeIfAbsent(legs[type], own -> usualLeg(own.cost, own.dearest)))
                .toArray();
        usualCost = positive(ordinaryMean(legCosts, 100) + ordinaryMean(perTime, 100) * usualTime);
        usualChange = usualCost - 0.95 * ordinaryMean(perTime, 100) * usualService;
        double standIn = usualLegs.keySet().stream()
                .mapToDouble(own -> own.cost.leastStandIn())
                .min()
                .orElseThrow();
        hugeCost = standIn / 2 * positive(ordinaryMean(costScale, 100));

        hasDearVehicles = Arrays.stream(baseCost).anyMatch(cost -> cost > DEAR_VEHICLE * usualCost);
        required = new boolean[stops];
        for (int stop = 0; stop < stops; stop++) required[stop] = list.get(stop).skipCost() == Double.POSITIVE_INFINITY;
        double[] optional = perStop(stop -> required[stop] ? 0 : list.get(stop).skipCost());
        boolean hugeLegs = Double.isFinite(hugeCost)
                || usualLegs.keySet().stream().anyMatch(own -> Double.isFinite(own.time.leastStandIn()));
        dearestChoice = Math.max(
                Arrays.stream(optional).max().orElse(0),
                hugeLegs
                        ? dearestRoute()
                        : Arrays.stream(baseCost).map(Math::abs).max().orElse(0));
        double penalty = 1e3 * (usualCost * stops + dearestRoute())
                + 10 * Arrays.stream(optional).sum();
        skipCost = perStop(stop -> required[stop] ? penalty : optional[stop]);
    }

    /**
     * How near two stops are. Where times do not matter, either may come first, so the mean of both directions counts.
     */
    private double closeness(int one, int other) {
        double there = legs[0].cost.get(one, other);
        double back = legs[0].costInto.get(one, other);
        return timed ? Math.min(there, back) : (there + back) / 2;
    }

    private float[] leastCosts(int stop, List<FleetLegs> tables) {
        clock.check(stop);
        float[] costs = new float[neighbours[stop].length];
        Arrays.fill(costs, Float.POSITIVE_INFINITY);
        for (FleetLegs own : tables) {
            for (int rank = 0; rank < costs.length; rank++) {
                int other = neighbours[stop][rank];
                double cost = own.cost.get(stop, other);
                costs[rank] = (float)
                        Math.min(costs[rank], sites.isLocated ? cost : Math.min(cost, own.costInto.get(stop, other)));
            }
        }
        return costs;
    }

    private void setWindows() {
        Arrays.fill(earliest, Double.NEGATIVE_INFINITY);
        Arrays.fill(latest, Double.POSITIVE_INFINITY);
        for (int stop = 0; stop < stops; stop++) {
            earliest[stop] = sites.stops.get(stop).earliest();
            latest[stop] = sites.stops.get(stop).latest() + SLACK;
        }
        for (int type = 0; type < types; type++) {
            VehicleType own = vehicles[type];
            earliest[start(type)] = own.shiftStart();
            earliest[end(type)] = own.shiftStart();
            latest[end(type)] = Math.min(own.shiftEnd(), own.latestStart() + own.maxDuration()) + SLACK;
        }
    }

    private void setWork(int type) {
        VehicleType own = vehicles[type];
        int[] sharing = new int[fleet.places().size()];
        sites.stops.forEach(stop -> sharing[stop.place()]++);
        own.reload().places().forEach(place -> sharing[place]++);
        own.walk().ifPresent(walk -> walk.parking().keySet().forEach(place -> sharing[place]++));
        if (own.start() != VehicleType.OPEN) sharing[own.start()]++;
        for (int stop = 0; stop < stops; stop++) {
            FleetStop given = sites.stops.get(stop);
            savableSetup[type][stop] = sharing[given.place()] > 1 ? given.setup(type) : 0;
            service[type][stop] = given.plainService(type) + (given.setup(type) - savableSetup[type][stop]);
            // No price on overload would keep out a load that is huge, or whose skip cost is.
            allowed[type][stop] = given.allows(type)
                    && loads.fits(type, stop)
                    && (!given.isWalkOnly() || (hasRounds && own.walk().isPresent()));
        }
        Arrays.fill(
                service[type],
                sites.firstReload,
                sites.firstParking,
                own.reload().service());
        for (int step = stops; step < steps; step++)
            allowed[type][step] = own.reload().places().contains(sites.place[sites.siteOf(step)]);
    }

    private boolean needsScan() {
        return hasReleases
                || Stream.of(Feature.BREAKS, Feature.RELOADS, Feature.SEVERAL_WINDOWS)
                        .anyMatch(fleet.features()::contains)
                || any(type -> Double.isFinite(Math.min(type.maxDistance(), type.maxDriving())))
                || Arrays.stream(savableSetup).flatMapToDouble(Arrays::stream).anyMatch(time -> time > 0)
                || (hasRounds && (loads.varies || any(FleetModel::takesTimeToPark)))
                || (jobs.hasShipments && (durationCounts || hasShipmentsWithOwnLoads()));
    }

    private static boolean takesTimeToPark(VehicleType type) {
        return type.walk().stream()
                .flatMap(walk -> walk.parking().values().stream())
                .anyMatch(time -> time > 0);
    }

    private boolean hasShipmentsWithOwnLoads() {
        return IntStream.range(0, stops)
                .filter(stop -> jobs.direction[stop] != 0)
                .mapToObj(sites.stops::get)
                .anyMatch(stop -> IntStream.range(0, loads.given).anyMatch(d -> stop.load(d) + stop.pickup(d) > 0));
    }

    private double dearestRoute() {
        return IntStream.range(0, types)
                .mapToDouble(type -> Math.abs(baseCost[type])
                        + 2 * costScale[type] * legs[type].dearest
                        + vehicles[type].durationCost(legs[type].horizon - earliest[start(type)]))
                .max()
                .orElse(0);
    }

    /** The mean leg from a stop to its three nearest, without missing legs, which are {@code tooLong}, and outliers. */
    private double usualLeg(LegTable table, double tooLong) {
        if (stops == 1) return Math.min(tooLong, table.get(start(0), 0));
        double[] near = IntStream.range(0, stops)
                .boxed()
                .flatMapToDouble(
                        stop -> Arrays.stream(neighbours[stop]).limit(3).mapToDouble(other -> table.get(stop, other)))
                .filter(leg -> leg <= tooLong)
                .toArray();
        return ordinaryMean(near, OUTLIER_SPREAD);
    }

    public static double ordinaryMean(double[] values, double spread) {
        return Arrays.stream(Outliers.ordinary(values, spread)).average().orElse(0);
    }

    private double[] perStop(IntToDoubleFunction value) {
        return IntStream.range(0, stops).mapToDouble(value).toArray();
    }

    private double[] perType(ToDoubleFunction<VehicleType> value) {
        return Arrays.stream(vehicles).mapToDouble(value).toArray();
    }

    private boolean any(Predicate<VehicleType> test) {
        return Arrays.stream(vehicles).anyMatch(test);
    }

    static double positive(double value) {
        return value > 0 ? value : 1;
    }

    /**
     * A route's duration where it leaves as late as is useful.
     *
     * @param busy the duration without waiting
     * @param latestDeparture the latest that keeps all windows
     */
    public double duration(int type, double end, double busy, double latestDeparture) {
        double leaves = Math.min(latestDeparture - SLACK, vehicles[type].latestStart());
        return Math.max(busy, end - Math.max(leaves, vehicles[type].shiftStart()));
    }

    /** By how much a duration passes its limit, where the latest end does not say so already. */
    public double overrun(int type, double duration) {
        double excess = duration - vehicles[type].maxDuration() - SLACK;
        return excess > 0 && leavesLate ? excess : 0;
    }

    public int start(int type) {
        return stops + 2 * type;
    }

    public int end(int type) {
        return stops + 2 * type + 1;
    }
}
