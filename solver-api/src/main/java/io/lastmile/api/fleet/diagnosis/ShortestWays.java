package io.lastmile.api.fleet.diagnosis;

import io.lastmile.api.Problem;
import io.lastmile.api.Traffic;
import io.lastmile.api.Window;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.internal.Deadline;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What one vehicle type needs at least to get to each stop and home again. A way through other stops, or a place to
 * reload, may be shorter than the direct leg, so these are shortest paths. Each is worked out when first asked for.
 */
final class ShortestWays {
    private interface Extension {
        double extend(int settled, double value, int next);
    }

    private interface Legs {
        double of(int fromPlace, int toPlace);
    }

    private enum Measure {
        START,
        WAY_OUT,
        WAY_TO_RELEASED,
        TO_END,
        DRIVING,
        DISTANCE
    }

    private static final int NODES_PER_CHECK = 64;

    private final Deadline deadline;
    private final List<FleetStop> stops;
    private final VehicleType type;

    /** Nodes are the stops, and then the places to reload. */
    private final int[] place;

    private final double[] work;
    private final Map<Measure, double[]> known = new EnumMap<>(Measure.class);

    ShortestWays(FleetModel fleet, int typeIndex, Deadline deadline) {
        this.deadline = deadline;
        stops = fleet.stops();
        type = fleet.vehicleTypes().get(typeIndex);
        place = IntStream.concat(
                        stops.stream().mapToInt(FleetStop::place),
                        type.reload().places().stream().mapToInt(Integer::intValue))
                .toArray();
        int[] sharing = new int[fleet.places().size()];
        Arrays.stream(place).forEach(at -> sharing[at]++);
        if (type.start() != VehicleType.OPEN) sharing[type.start()]++;
        work = new double[place.length];
        Arrays.setAll(
                work,
                node -> node >= stops.size()
                        ? type.reload().service()
                        : stops.get(node).service(typeIndex)
                                + (sharing[place[node]] == 1 ? stops.get(node).setup(typeIndex) : 0));
    }

    /** Service, and a setup that cannot be saved. */
    double work(int stop) {
        return work[stop];
    }

    double earliestStart(int stop) {
        double start = get(Measure.START)[stop];
        double release = stops.get(stop).release();
        return release > type.shiftStart()
                ? Math.max(start, startAt(stop, release + get(Measure.WAY_TO_RELEASED)[stop]))
                : start;
    }

    /** From the start of the work at a stop to the route's end. */
    double toEnd(int stop) {
        return get(Measure.TO_END)[stop];
    }

    double duration(int stop) {
        return Math.max(get(Measure.WAY_OUT)[stop], earliestStart(stop) - type.latestStart()) + toEnd(stop);
    }

    double driving(int stop) {
        return get(Measure.DRIVING)[stop];
    }

    double distance(int stop) {
        return get(Measure.DISTANCE)[stop];
    }

    /** From the end of the work at one stop to the arrival at another. */
    double ride(int from, int to) {
        return shortest(node -> type.leastTime(place[from], place[node]), this::arrival)[to];
    }

    /** When it can start each stop at the earliest, after it has served this one. */
    double[] startsAfter(int first) {
        double start = earliestStart(first);
        return shortest(node -> startAfter(first, start, node), this::startAfter);
    }

    private double[] get(Measure measure) {
        return known.computeIfAbsent(measure, any -> switch (measure) {
            case START ->
                shortest(node -> startAt(node, drive(type.start(), place[node], type.shiftStart())), this::startAfter);
            case WAY_OUT -> shortest(node -> type.leastTime(type.start(), place[node]), this::arrival);
            case WAY_TO_RELEASED ->
                shortest(node -> node < stops.size() ? type.leastTime(type.start(), place[node]) : 0, this::arrival);
            case TO_END ->
                shortest(
                        node -> work[node] + type.leastTime(place[node], type.end()),
                        (via, rest, from) -> arrival(from, rest, via));
            case DRIVING -> thereAndBack(type::leastTime);
            case DISTANCE -> thereAndBack(type::distance);
        });
    }

    private double arrival(int from, double start, int to) {
        return start + work[from] + type.leastTime(place[from], place[to]);
    }

    private double startAfter(int from, double start, int to) {
        return startAt(to, drive(place[from], place[to], start + work[from]));
    }

    /** Gives the arrival, in the traffic of that time. */
    private double drive(int from, int to, double leave) {
        double usual = type.time(from, to);
        Optional<Traffic> traffic = type.travel().traffic();
        return traffic.isEmpty() || !Double.isFinite(leave + usual)
                ? leave + usual
                : traffic.get().arrival(from, to, usual, leave);
    }

    private double startAt(int node, double arrival) {
        if (node >= stops.size()) return arrival;
        for (Window window : stops.get(node).windows()) {
            if (arrival <= window.closes() + Problem.TOLERANCE) return Math.max(arrival, window.opens());
        }
        return arrival;
    }

    private double[] thereAndBack(Legs legs) {
        double[] there = shortest(
                node -> legs.of(type.start(), place[node]), (from, sum, to) -> sum + legs.of(place[from], place[to]));
        double[] back = shortest(
                node -> legs.of(place[node], type.end()), (via, sum, from) -> sum + legs.of(place[from], place[via]));
        Arrays.setAll(there, node -> there[node] + back[node]);
        return there;
    }

    /** Dijkstra's method. */
    private double[] shortest(IntToDoubleFunction direct, Extension step) {
        double[] value = IntStream.range(0, place.length).mapToDouble(direct).toArray();
        boolean[] settled = new boolean[value.length];
        for (int round = 0; round < value.length; round++) {
            if ((round + 1) % NODES_PER_CHECK == 0) deadline.check();
            int least = -1;
            for (int node = 0; node < value.length; node++) {
                if (!settled[node] && (least < 0 || value[node] < value[least])) least = node;
            }
            settled[least] = true;
            for (int node = 0; node < value.length; node++) {
                if (!settled[node]) value[node] = Math.min(value[node], step.extend(least, value[least], node));
            }
        }
        return value;
    }
}
