package io.lastmile.sa.fleet.model;

import io.lastmile.api.Feature;
import io.lastmile.api.Travel;
import io.lastmile.api.Window;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.sa.engine.LegTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A vehicle type's tables between sites, with finite stand-ins for missing legs. Like types share them. */
public final class FleetLegs {
    private static final int SURVEYED_SITES = 3200;

    /**
     * Multiplied by {@link FleetModel#costScale}, this is what a leg and the work at its end cost. Mostly it is the
     * distance.
     */
    public final LegTable cost;

    /** The same with its two indices swapped. */
    public final LegTable costInto;

    /** Where times do not matter, the costs stand in for them. */
    public final LegTable time;

    public final LegTable timeInto;
    final LegTable distance;
    final boolean hasGaps;

    /** The highest cost of a leg that exists. */
    public final double dearest;

    /** No route over legs that exist ends later than this. */
    final double horizon;

    /** What the tables follow from. */
    private record Key(String profile, double speedFactor, List<Double> rates) {}

    /** By type. */
    static FleetLegs[] of(Sites sites, double[][] work, boolean timed) {
        List<VehicleType> types = sites.fleet.vehicleTypes();
        List<Key> keys = IntStream.range(0, types.size())
                .mapToObj(index -> {
                    VehicleType type = types.get(index);
                    DoubleStream rates = !hasOwnCosts(sites.fleet, type)
                            ? DoubleStream.empty()
                            : DoubleStream.concat(
                                    DoubleStream.of(type.perDistance(), type.perDrivingTime()),
                                    Arrays.stream(work[index]).map(time -> time * type.perServiceTime()));
                    return new Key(
                            type.profile(), type.speedFactor(), rates.boxed().toList());
                })
                .toList();
        int tables = Math.max(1, Set.copyOf(keys).size() / 2);
        double idleUntil = idleUntil(sites, work) + roundsTime(sites);
        Map<Key, FleetLegs> shared = new HashMap<>();
        return IntStream.range(0, types.size())
                .mapToObj(type -> shared.computeIfAbsent(
                        keys.get(type),
                        key -> new FleetLegs(sites, types.get(type), work[type], timed, idleUntil, tables)))
                .toArray(FleetLegs[]::new);
    }

    static boolean hasOwnCosts(Fleet fleet, VehicleType type) {
        return type.perDrivingTime() > 0
                || type.perServiceTime() > 0
                || fleet.features().contains(Feature.LEG_COSTS);
    }

    /** When a route ends at the latest if driving takes no time. */
    private static double idleUntil(Sites sites, double[][] work) {
        double lastOpening = 0;
        double busy = 0;
        for (FleetStop stop : sites.stops) {
            lastOpening = Math.max(lastOpening, stop.release());
            for (Window window : stop.windows()) lastOpening = Math.max(lastOpening, window.opens());
        }
        for (int index = 0; index < work.length; index++) {
            VehicleType type = sites.fleet.vehicleTypes().get(index);
            lastOpening = Math.max(lastOpening, type.shiftStart());
            double own = Arrays.stream(work[index]).sum()
                    + sites.stops.size() * type.reload().service();
            for (FleetStop stop : sites.stops) own += stop.setup(index);
            for (Break due : type.breaks()) {
                own += due.duration();
                for (Window window : due.windows()) lastOpening = Math.max(lastOpening, window.opens());
            }
            busy = Math.max(busy, own);
        }
        return lastOpening + busy;
    }

    /** No route spends longer on the work in its loops and walks, on parking, and on foot. */
    private static double roundsTime(Sites sites) {
        List<VehicleType> types = sites.fleet.vehicleTypes();
        double work = 0;
        for (int index = 0; index < types.size(); index++) {
            VehicleType type = types.get(index);
            if (!hasRounds(type)) continue;
            double parking = type.walk().stream()
                    .flatMap(walk -> walk.parking().values().stream())
                    .max(Double::compare)
                    .orElse(0.0);
            double own = 0;
            for (FleetStop stop : sites.stops) own += Math.max(stop.service(index), stop.aideService(index)) + parking;
            work = Math.max(work, own);
        }
        if (types.stream().allMatch(type -> type.walk().isEmpty())) return work;
        Travel walking = sites.fleet.walking();
        int[] places = Arrays.stream(sites.place)
                .filter(place -> place != VehicleType.OPEN)
                .toArray();
        double slowest = Arrays.stream(places)
                .limit(walking.isComplete() && places.length > SURVEYED_SITES ? 1 : places.length)
                .mapToDouble(from -> Arrays.stream(places)
                        .mapToDouble(to -> walking.time(from, to))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
        return work + 2 * sites.stops.size() * (2 * slowest + 1);
    }

    static boolean hasRounds(VehicleType type) {
        return type.hasAide() || type.walk().isPresent();
    }

    private FleetLegs(Sites sites, VehicleType type, double[] work, boolean timed, double idleUntil, int tables) {
        int[] place = sites.place;
        int size = place.length;
        boolean ownCosts = hasOwnCosts(sites.fleet, type);
        LegTable.Source rawDistance = (a, b) -> isNeverDriven(sites, a, b) ? 0 : type.distance(place[a], place[b]);
        LegTable.Source rawTime = (a, b) -> isNeverDriven(sites, a, b) ? 0 : type.time(place[a], place[b]);
        LegTable rawCost = new LegTable(
                size,
                tables,
                !ownCosts
                        ? rawDistance
                        : (a, b) -> isNeverDriven(sites, a, b)
                                ? 0
                                : type.legCost(place[a], place[b]) + type.perServiceTime() * work[b]);
        boolean gaps = false;
        boolean same = size <= SURVEYED_SITES;
        double far = 0;
        double slow = 0;
        // Between coordinates no leg is missing, and none is longer than two legs through one site.
        boolean sample = size > SURVEYED_SITES && type.travel().isComplete();
        for (int a = 0; a < (sample ? 1 : size); a++) {
            for (int b = 0; b < size; b++) {
                double length = rawCost.get(a, b);
                double duration = rawTime.of(a, b);
                same &= length == duration;
                gaps |= length == Double.POSITIVE_INFINITY;
                if (length == Double.POSITIVE_INFINITY) continue;
                far = Math.max(far, length);
                slow = Math.max(slow, duration);
            }
        }
        hasGaps = gaps;
        dearest = sample ? 2 * far + 1 : far;
        int legs =
                (sites.reloadPlaces > 0 || sites.fleet.features().contains(Feature.AIDES) ? 2 : 1) * sites.stops.size()
                        + 1;
        horizon = idleUntil + legs * (sample ? 2 * slow + 1 : slow) + 1;
        double firstStart = Math.min(
                0,
                sites.fleet.vehicleTypes().stream()
                        .mapToDouble(VehicleType::shiftStart)
                        .min()
                        .orElse(0));
        double never = 2 * (horizon - firstStart);
        cost = gaps ? new LegTable(size, tables, (a, b) -> Math.min(2 * dearest + 1, rawCost.get(a, b))) : rawCost;
        costInto = cost.transposed();
        time = !timed || (same && !gaps)
                ? cost
                : new LegTable(size, tables, (a, b) -> Math.min(never, rawTime.of(a, b)));
        timeInto = time.equals(cost) ? costInto : time.transposed();
        boolean limited = sites.fleet.vehicleTypes().stream().anyMatch(any -> Double.isFinite(any.maxDistance()));
        distance = ownCosts && limited
                ? new LegTable(size, tables, (a, b) -> Double.isFinite(rawDistance.of(a, b)) ? rawDistance.of(a, b) : 0)
                : cost;
    }

    /** A leg between two ends of trips, since every trip has a stop. */
    private static boolean isNeverDriven(Sites sites, int from, int to) {
        return !sites.isStanding(from) && !sites.isStanding(to);
    }

    /** 1 for the cost of a gap, which is a leg that does not exist and costs more than any other; else 0. */
    public int gaps(double legCost) {
        return legCost > dearest && hasGaps ? 1 : 0;
    }
}
