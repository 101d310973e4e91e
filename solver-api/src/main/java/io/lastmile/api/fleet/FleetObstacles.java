package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.internal.Audit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Proofs that a stop, or the whole instance, cannot be served. None of them assumes the triangle inequality. */
final class FleetObstacles {
    private static final int MOST_NAMED = 20;
    private static final int MOST_STOPS_FOR_LEGS = 2000;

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

    List<String> all() {
        int[] required = IntStream.range(0, stops.size())
                .filter(stop -> stops.get(stop).skipCost() == Double.POSITIVE_INFINITY)
                .toArray();
        List<String> reasons = new ArrayList<>();
        for (int stop : required) {
            whyImpossible(stop)
                    .ifPresent(why -> reasons.add("Stop \"" + stops.get(stop).id() + "\": " + why));
        }
        if (reasons.size() > MOST_NAMED) {
            int more = reasons.size() - MOST_NAMED;
            reasons.subList(MOST_NAMED, reasons.size()).clear();
            reasons.add(more + " more stops cannot be served.");
        }
        if (reasons.isEmpty()) addShortfalls(required, reasons);
        return reasons;
    }

    private void addShortfalls(int[] required, List<String> reasons) {
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            int dimension = d;
            double load = Arrays.stream(required)
                    .mapToDouble(stop -> stops.get(stop).load(dimension))
                    .sum();
            shortfall(
                    "The stops load %s" + Drive.dimension(fleet, d) + ", but all vehicles together carry %s",
                    load,
                    type -> type.capacity(dimension),
                    reasons);
        }
        shortfall(
                "There are %s stops, but all vehicles together may make %s",
                required.length, VehicleType::maxStops, reasons);
        double hour = fleet.timeUnitsPerHour();
        ToDoubleFunction<VehicleType> hours = type -> (type.shiftEnd() - type.shiftStart() + Problem.TOLERANCE) / hour;
        if (Double.isFinite(supply(hours))) {
            double work = Arrays.stream(required).mapToDouble(this::leastWork).sum() / hour;
            shortfall(
                    "Service and driving take at least %s hours, but all shifts together have %s",
                    work, hours, reasons);
        }
    }

    private void shortfall(
            String sentence, double needed, ToDoubleFunction<VehicleType> perVehicle, List<String> reasons) {
        if (needed <= supply(type -> perVehicle.applyAsDouble(type) + Problem.TOLERANCE) * (1 + 1e-12)) return;
        double supply = supply(perVehicle);
        reasons.add(String.format(Locale.ROOT, sentence, Audit.figure(needed), Audit.figure(supply)) + ": "
                + Audit.figure(needed - supply) + " too few.");
    }

    /** The most that the vehicles can offer together. */
    private double supply(ToDoubleFunction<VehicleType> perVehicle) {
        double total = 0;
        int left = Math.min(fleet.maxVehicles(), stops.size());
        for (VehicleType type : types.stream()
                .sorted(Comparator.comparingDouble(perVehicle).reversed())
                .toList()) {
            int count = Math.min(left, type.count());
            if (count > 0) total += count * perVehicle.applyAsDouble(type);
            left -= count;
        }
        return total;
    }

    private double leastWork(int index) {
        FleetStop stop = stops.get(index);
        double service = IntStream.range(0, types.size())
                .mapToDouble(stop::service)
                .min()
                .orElse(0);
        if (stops.size() > MOST_STOPS_FOR_LEGS) return service;
        double leg = Double.POSITIVE_INFINITY;
        for (VehicleType type : types) leg = Math.min(leg, fleet.travel().time(type.start(), stop.place()));
        for (int other = 0; other < stops.size(); other++) {
            if (other != index)
                leg = Math.min(leg, fleet.travel().time(stops.get(other).place(), stop.place()));
        }
        return service + leg;
    }

    /** Why no route at all can serve a stop, if that can be shown. */
    Optional<String> whyImpossible(int stop) {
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

    private Optional<String> whyNot(int index, int typeIndex) {
        FleetStop stop = stops.get(index);
        VehicleType type = types.get(typeIndex);
        if (!stop.allows(typeIndex)) return Optional.of("is not allowed");
        if (type.maxStops() == 0) return Optional.of("may make no stops");
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            if (stop.load(d) > type.capacity(d) + Problem.TOLERANCE) {
                return Optional.of("carries " + Audit.figure(type.capacity(d)) + Drive.dimension(fleet, d)
                        + ", and its load is " + Audit.figure(stop.load(d)));
            }
        }
        if (whyLate(stop, type, directStart(stop, type), directReturn(stop, typeIndex))
                .isEmpty()) return Optional.empty();
        // A way through other stops may be quicker than the direct one.
        double start = earliestStarts.computeIfAbsent(typeIndex, this::earliestStarts)[index];
        return whyLate(stop, type, start, quickestReturns.computeIfAbsent(typeIndex, this::quickestReturns)[index]);
    }

    private static Optional<String> whyLate(FleetStop stop, VehicleType type, double start, double rest) {
        if (start == Double.POSITIVE_INFINITY) return Optional.of("has no way to it");
        if (rest == Double.POSITIVE_INFINITY) return Optional.of("has no way back from it");
        if (start > stop.latest() + Problem.TOLERANCE) {
            return Optional.of("arrives at " + Audit.figure(start) + " at the earliest, and its window closes at "
                    + Audit.figure(stop.latest()));
        }
        if (start + rest > type.shiftEnd() + Problem.TOLERANCE) {
            return Optional.of("would end at " + Audit.figure(start + rest)
                    + " at the earliest, after the shift's end at " + Audit.figure(type.shiftEnd()));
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
                stop -> directStart(stop, types.get(type)),
                (from, start, to) -> Math.max(
                        start + from.service(type) + fleet.travel().time(from.place(), to.place()), to.earliest()));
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
