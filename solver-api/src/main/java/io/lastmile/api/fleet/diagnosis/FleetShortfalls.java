package io.lastmile.api.fleet.diagnosis;

import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.internal.Audit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Proofs that a group of stops needs more than the vehicles that may serve it can give: capacity, stops, hours, or
 * separate routes. The groups are all stops, and those that only some of the types can take.
 */
final class FleetShortfalls {
    private static final int MAX_NAMED = 8;
    private static final int MAX_GROUPS = 30;
    private static final int MAX_STOPS_FOR_LEGS = 2000;
    private static final int MAX_STOPS_FOR_PAIRS = 300;

    /** Stops that only these types can serve, and the most routes that they can have. */
    private record Group(BitSet types, int[] stops, int vehicles) {}

    private final FleetModel fleet;
    private final FleetObstacles obstacles;
    private final List<FleetStop> stops;
    private final List<VehicleType> types;
    private final int[] required;
    private final BitSet[] able;
    private final double[] shortestLegIn;
    private final List<String> reasons = new ArrayList<>();

    FleetShortfalls(FleetModel fleet, FleetObstacles obstacles) {
        this.fleet = fleet;
        this.obstacles = obstacles;
        stops = fleet.stops();
        types = fleet.vehicleTypes();
        required = obstacles.required();
        able = new BitSet[stops.size()];
        for (int stop : required) able[stop] = ableTypes(stop);
        shortestLegIn = new double[stops.size()];
        Arrays.fill(shortestLegIn, Double.NaN);
    }

    private BitSet ableTypes(int stop) {
        obstacles.deadline.check();
        BitSet set = new BitSet();
        boolean small = (long) stops.size() * types.size() <= 4 * MAX_STOPS_FOR_PAIRS;
        for (int type = 0; type < types.size(); type++) {
            Optional<String> why = small ? obstacles.whyNot(stop, type) : obstacles.whyUnfit(stop, type);
            set.set(type, why.isEmpty() && types.get(type).count() > 0);
        }
        return set;
    }

    /** The reasons of the first group that has any. */
    List<String> all() {
        BitSet every = new BitSet();
        every.set(0, types.size());
        Set<BitSet> sets = new LinkedHashSet<>(List.of(every));
        for (int at = 0; at < required.length && sets.size() < MAX_GROUPS; at++) sets.add(able[required[at]]);
        List<Group> groups = sets.stream().map(this::group).toList();
        for (Group group : groups) {
            if (reasons.isEmpty()) addSums(group);
        }
        for (Group group : groups) {
            if (group.vehicles >= group.stops.length || stops.size() > MAX_STOPS_FOR_PAIRS) continue;
            if (reasons.isEmpty()) addConflict(group);
            if (reasons.isEmpty() && !fleet.hasRounds()) addCrowdedWindow(group);
        }
        return reasons;
    }

    private Group group(BitSet set) {
        BitSet others = (BitSet) set.clone();
        others.flip(0, types.size());
        int[] own = Arrays.stream(required)
                .filter(stop -> !able[stop].intersects(others))
                .toArray();
        long vehicles = set.stream().mapToLong(type -> types.get(type).count()).sum();
        return new Group(set, own, (int) Math.min(Math.min(vehicles, stops.size()), fleet.maxVehicles()));
    }

    private boolean isWholeFleet(Group group) {
        return group.types.cardinality() == types.size();
    }

    private void addSums(Group group) {
        String all = isWholeFleet(group) ? "all" : "those";
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            int dimension = d;
            addLoad(group, dimension, "load ", stop -> stop.load(dimension));
            addLoad(group, dimension, "hand over ", stop -> stop.pickup(dimension));
        }
        String count = "There are " + group.stops.length + " stops, but " + all + " vehicles together may make ";
        addIfShort(group, count, group.stops.length, VehicleType::maxStops, Audit::figure);
        double hour = fleet.timeUnitsPerHour();
        ToDoubleFunction<VehicleType> hours =
                type -> (Math.min(type.maxDuration(), type.deadline() - type.shiftStart()) + Problem.TOLERANCE) / hour;
        if (!Double.isFinite(supply(group, hours)) || fleet.hasRounds()) return;
        // The shortest legs take all pairs to find. Where even those from the start fit, they will too.
        double ample = Arrays.stream(group.stops)
                .mapToDouble(stop -> leastService(stop) + legFromStart(stop))
                .sum();
        if (ample / hour <= supply(group, hours)) return;
        double work = Arrays.stream(group.stops).mapToDouble(this::leastWork).sum() / hour;
        DoubleFunction<String> show =
                amount -> Audit.figure(fleet.terms().isClock() ? Math.rint(100 * amount) / 100 : amount);
        addIfShort(
                group,
                "Service and driving take at least " + show.apply(work) + " hours, but " + all
                        + " shifts together have ",
                work,
                hours,
                show);
    }

    private void addLoad(Group group, int dimension, String verb, ToDoubleFunction<FleetStop> amount) {
        double load = Arrays.stream(group.stops)
                .mapToObj(stops::get)
                .mapToDouble(amount)
                .sum();
        String need = "The stops " + verb + fleet.terms().load(load, dimension, fleet.loadDimensions()) + ", but "
                + (isWholeFleet(group) ? "all" : "those") + " vehicles together carry ";
        ToDoubleFunction<VehicleType> trips =
                type -> 1.0 + Math.min(type.reload().max(), stops.size());
        // Each further trip has its own tolerance.
        if (load <= supply(group, type -> trips.applyAsDouble(type) * (type.capacity(dimension) + Problem.TOLERANCE)))
            return;
        addIfShort(
                group,
                need,
                load,
                type -> trips.applyAsDouble(type) * type.capacity(dimension),
                sum -> fleet.terms().limit(sum, dimension));
    }

    private void addIfShort(
            Group group,
            String need,
            double needed,
            ToDoubleFunction<VehicleType> perVehicle,
            DoubleFunction<String> show) {
        if (needed <= supply(group, type -> perVehicle.applyAsDouble(type) + Problem.TOLERANCE) * (1 + 1e-12)) return;
        double supply = supply(group, perVehicle);
        reasons.add(onlyThese(group, group.stops) + need + show.apply(supply) + ": " + show.apply(needed - supply)
                + " too few.");
    }

    /** The most that the group's vehicles can offer together. */
    private double supply(Group group, ToDoubleFunction<VehicleType> perVehicle) {
        double total = 0;
        int left = group.vehicles;
        for (VehicleType type : group.types.stream()
                .mapToObj(types::get)
                .sorted(Comparator.comparingDouble(perVehicle).reversed())
                .toList()) {
            int count = Math.min(left, type.count());
            if (count > 0) total += count * perVehicle.applyAsDouble(type);
            left -= count;
        }
        return total;
    }

    private double leastWork(int stop) {
        return leastService(stop) + shortestLegIn(stop);
    }

    private double leastService(int stop) {
        double least = types.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
        for (int type = 0; type < types.size(); type++)
            least = Math.min(least, stops.get(stop).service(type));
        return least;
    }

    private double legFromStart(int stop) {
        double least = Double.POSITIVE_INFINITY;
        for (VehicleType type : types)
            least = Math.min(least, type.leastTime(type.start(), stops.get(stop).place()));
        return least;
    }

    private double shortestLegIn(int index) {
        if (stops.size() > MAX_STOPS_FOR_LEGS) return 0;
        if (Double.isNaN(shortestLegIn[index])) {
            obstacles.deadline.check();
            int place = stops.get(index).place();
            double leg = legFromStart(index);
            Set<Travel> networks = new HashSet<>();
            for (VehicleType type : types) {
                for (int reload : type.reload().places()) leg = Math.min(leg, type.leastTime(reload, place));
                if (!networks.add(type.travel())) continue;
                for (int other = 0; other < stops.size(); other++) {
                    if (other != index)
                        leg = Math.min(leg, type.leastTime(stops.get(other).place(), place));
                }
            }
            shortestLegIn[index] = leg;
        }
        return shortestLegIn[index];
    }

    private void addConflict(Group group) {
        StopConflicts conflicts = new StopConflicts(fleet, obstacles, able);
        conflicts
                .clique(group.stops, group.vehicles + 1)
                .ifPresent(clique -> reasons.add(onlyThese(group, clique) + "No two of the stops " + names(clique)
                        + " can share a vehicle, because of their " + conflicts.cause(clique) + ". They need "
                        + clique.length
                        + " vehicles, and " + vehicles(group) + "."));
    }

    /** Between a route's first and last start within a span lie all services there but one, and all legs but one. */
    private void addCrowdedWindow(Group group) {
        for (int owner : group.stops) {
            double from = stops.get(owner).earliest();
            double to = stops.get(owner).deadline();
            if (!Double.isFinite(to - from)) continue;
            int[] inside = Arrays.stream(group.stops)
                    .filter(stop -> stops.get(stop).earliest() >= from
                            && stops.get(stop).deadline() <= to)
                    .toArray();
            if (inside.length <= group.vehicles) continue;
            double work = sumWithoutLargest(
                            Arrays.stream(inside)
                                    .mapToDouble(this::leastService)
                                    .toArray(),
                            group.vehicles)
                    + sumWithoutLargest(
                            Arrays.stream(inside)
                                    .mapToDouble(this::shortestLegIn)
                                    .toArray(),
                            group.vehicles);
            if (work <= group.vehicles * (to - from + 2 * Problem.TOLERANCE) * (1 + 1e-12)) continue;
            reasons.add(onlyThese(group, inside) + "The stops " + names(inside) + " must all start between "
                    + fleet.terms().time(from)
                    + " and " + fleet.terms().time(to) + ". That takes at least "
                    + fleet.terms().duration(work)
                    + " of service and driving in that span, and " + vehicles(group) + ".");
            return;
        }
    }

    private static double sumWithoutLargest(double[] values, int dropped) {
        return Arrays.stream(values)
                .sorted()
                .limit((long) values.length - dropped)
                .sum();
    }

    private String onlyThese(Group group, int[] named) {
        if (isWholeFleet(group)) return "";
        return "Only " + list(group.types.stream().mapToObj(fleet.typeIds::get).toList()) + " can serve " + names(named)
                + ". ";
    }

    private static String vehicles(Group group) {
        return group.vehicles == 1 ? "there is 1 vehicle" : "there are " + group.vehicles + " vehicles";
    }

    private String names(int[] named) {
        return list(Arrays.stream(named).mapToObj(fleet.stopIds::get).toList());
    }

    private static String list(List<String> ids) {
        int shown = Math.min(ids.size() - 1, MAX_NAMED);
        String last = ids.size() > shown + 1 ? ids.size() - shown + " more" : '"' + ids.get(shown) + '"';
        return shown == 0
                ? last
                : ids.stream().limit(shown).collect(Collectors.joining("\", \"", "\"", "\" and ")) + last;
    }
}
