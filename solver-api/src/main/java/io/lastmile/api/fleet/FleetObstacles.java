package io.lastmile.api.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Proofs that a single stop cannot be served. None of them assumes the triangle inequality. */
final class FleetObstacles {
    /** The rules under which these proofs hold. */
    static final Set<Feature> FEATURES = Set.copyOf(Feature.ORIGINAL);

    private static final int MAX_NAMED = 20;

    private final Fleet fleet;
    private final List<FleetStop> stops;
    private final List<VehicleType> types;
    private final Map<Integer, double[]> earliestStarts = new HashMap<>();
    private final Map<Integer, double[]> quickestReturns = new HashMap<>();

    FleetObstacles(Fleet fleet) {
        this.fleet = fleet;
        stops = fleet.stops();
        types = fleet.vehicleTypes();
    }

    /** The stops that must be served. */
    int[] required() {
        return IntStream.range(0, stops.size())
                .filter(stop -> stops.get(stop).skipCost() == Double.POSITIVE_INFINITY)
                .toArray();
    }

    List<String> impossibleStops() {
        int[] required = required();
        List<String> reasons = new ArrayList<>();
        for (int stop : required) {
            whyImpossible(stop)
                    .ifPresent(why -> reasons.add("Stop \"" + stops.get(stop).id() + "\": " + why));
        }
        if (reasons.size() > MAX_NAMED) {
            int more = reasons.size() - MAX_NAMED;
            reasons.subList(MAX_NAMED, reasons.size()).clear();
            reasons.add(more + " more stops cannot be served.");
        }
        return reasons;
    }

    /** Why no route at all can serve a stop, if that can be shown. */
    Optional<String> whyImpossible(int stop) {
        if (!FEATURES.containsAll(fleet.features())) return Optional.empty();
        List<String> reasons = new ArrayList<>();
        for (int type = 0; type < types.size() && fleet.maxVehicles() > 0; type++) {
            if (types.get(type).count() == 0) continue;
            Optional<String> why = whyNot(stop, type);
            if (why.isEmpty()) return why;
            reasons.add("\"" + types.get(type).id() + "\" " + why.get());
        }
        if (reasons.isEmpty()) return Optional.of("No vehicle can serve it: there are none.");
        String rest = reasons.size() > 3 ? "; and so on for " + (reasons.size() - 3) + " more types" : "";
        return Optional.of("No vehicle can serve it, even alone: "
                + String.join("; ", reasons.subList(0, Math.min(3, reasons.size()))) + rest + ".");
    }

    /** Why a type cannot take a stop whatever the time, if so. */
    Optional<String> whyUnfit(int index, int typeIndex) {
        FleetStop stop = stops.get(index);
        VehicleType type = types.get(typeIndex);
        if (!stop.allows(typeIndex)) return Optional.of("is not allowed");
        if (type.maxStops() == 0) return Optional.of("may make no stops");
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            if (stop.load(d) > type.capacity(d) + Problem.TOLERANCE) {
                return Optional.of("carries " + fleet.terms().load(type.capacity(d), d, fleet.loadDimensions())
                        + ", and its load is " + fleet.terms().limit(stop.load(d), d));
            }
        }
        return Optional.empty();
    }

    Optional<String> whyNot(int index, int typeIndex) {
        Optional<String> unfit = whyUnfit(index, typeIndex);
        if (unfit.isPresent()) return unfit;
        FleetStop stop = stops.get(index);
        VehicleType type = types.get(typeIndex);
        if (isRoute(typeIndex, index)) return Optional.empty();
        // A way through other stops may be quicker than the direct one.
        double start = earliestStarts.computeIfAbsent(typeIndex, this::earliestStarts)[index];
        return whyLate(stop, type, start, quickestReturns.computeIfAbsent(typeIndex, this::quickestReturns)[index]);
    }

    /**
     * When a type can start each stop at the earliest after it has served this one, and infinite where that is too late.
     */
    double[] earliestStartsAfter(int first, int type) {
        double start = earliestStarts.computeIfAbsent(type, this::earliestStarts)[first];
        double[] starts = shortest(
                stop -> startAfter(stops.get(first), start, stop, type),
                (from, time, to) -> startAfter(from, time, to, type));
        double[] rests = quickestReturns.computeIfAbsent(type, this::quickestReturns);
        Arrays.setAll(
                starts,
                stop -> isLate(stops.get(stop), type, starts[stop], rests[stop])
                        ? Double.POSITIVE_INFINITY
                        : starts[stop]);
        return starts;
    }

    /** Whether a route of just these stops is valid. */
    boolean isRoute(int type, int... route) {
        return Double.isFinite(fleet.cost(fleet.route(type, route)));
    }

    private boolean isLate(FleetStop stop, int type, double start, double rest) {
        return start + rest == Double.POSITIVE_INFINITY
                || start > stop.latest() + Problem.TOLERANCE
                || start + rest > types.get(type).shiftEnd() + Problem.TOLERANCE;
    }

    private double startAfter(FleetStop from, double start, FleetStop to, int type) {
        return Math.max(start + from.service(type) + fleet.travel().time(from.place(), to.place()), to.earliest());
    }

    private Optional<String> whyLate(FleetStop stop, VehicleType type, double start, double rest) {
        if (start == Double.POSITIVE_INFINITY) return Optional.of("has no way to it");
        if (rest == Double.POSITIVE_INFINITY) return Optional.of("has no way back from it");
        if (start > stop.latest() + Problem.TOLERANCE) {
            return Optional.of("arrives at " + fleet.terms().time(start, stop.latest())
                    + " at the earliest, and its window closes at "
                    + fleet.terms().time(stop.latest()));
        }
        if (start + rest > type.shiftEnd() + Problem.TOLERANCE) {
            return Optional.of("would end at " + fleet.terms().time(start + rest, type.shiftEnd())
                    + " at the earliest, after the shift's end at "
                    + fleet.terms().time(type.shiftEnd()));
        }
        return Optional.empty();
    }

    private double directStart(FleetStop stop, VehicleType type) {
        return Math.max(type.shiftStart() + fleet.travel().time(type.start(), stop.place()), stop.earliest());
    }

    private double directReturn(FleetStop stop, int type) {
        int end = types.get(type).end();
        return stop.service(type)
                + (end == VehicleType.OPEN ? 0 : fleet.travel().time(stop.place(), end));
    }

    private double[] earliestStarts(int type) {
        return shortest(
                stop -> directStart(stop, types.get(type)), (from, start, to) -> startAfter(from, start, to, type));
    }

    private double[] quickestReturns(int type) {
        return shortest(
                stop -> directReturn(stop, type),
                (via, rest, from) -> rest + from.service(type) + fleet.travel().time(from.place(), via.place()));
    }

    private interface Step {
        double extend(FleetStop settled, double value, FleetStop next);
    }

    /** Dijkstra's method over the stops. */
    private double[] shortest(ToDoubleFunction<FleetStop> direct, Step step) {
        double[] value = stops.stream().mapToDouble(direct).toArray();
        boolean[] settled = new boolean[value.length];
        for (int round = 0; round < value.length; round++) {
            int least = -1;
            for (int stop = 0; stop < value.length; stop++) {
                if (!settled[stop] && (least < 0 || value[stop] < value[least])) least = stop;
            }
            settled[least] = true;
            for (int stop = 0; stop < value.length; stop++) {
                if (!settled[stop])
                    value[stop] = Math.min(value[stop], step.extend(stops.get(least), value[least], stops.get(stop)));
            }
        }
        return value;
    }
}
