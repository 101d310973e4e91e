package io.lastmile.colgen.fleet;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.Traffic;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.traffic.TrafficLegs;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a vehicle type's traffic into the rule of its graph, where pricing can take it exactly. Times count from the shift's start. */
final class TrafficRules {
    /** The rules that pricing under traffic knows, or that a relaxation drops anyway. */
    private static final Set<Feature> KNOWN = Stream.concat(
                    Feature.ORIGINAL.stream(),
                    Stream.of(
                            Feature.TRAFFIC,
                            Feature.LATE_START,
                            Feature.NO_START,
                            Feature.PROFILES,
                            Feature.LEG_COSTS,
                            Feature.WORK_PAY,
                            Feature.SETUP,
                            Feature.ALTERNATIVES,
                            Feature.PREFERENCES,
                            Feature.RANKS,
                            Feature.BREAKS,
                            Feature.BREAK_LOADS,
                            Feature.RESTS,
                            Feature.RELATIONS))
            .collect(Collectors.toUnmodifiableSet());

    private TrafficRules() {}

    /** Pay for driving makes it matter where a path waits, and a setup that can be saved moves the windows. */
    static boolean suit(Fleet fleet) {
        if (!fleet.features().stream().allMatch(feature -> feature.isRule() || KNOWN.contains(feature))) return false;
        return IntStream.range(0, fleet.vehicleTypes().size()).allMatch(index -> {
            VehicleType type = fleet.vehicleTypes().get(index);
            if (type.travel().traffic().isEmpty()) return true;
            TypeLegs legs = new TypeLegs(fleet, index);
            return type.perDrivingTime() == 0
                    && IntStream.range(0, fleet.stops().size()).allMatch(stop -> legs.savableSetup(stop) == 0);
        });
    }

    static void addTo(PathGraph graph, VehicleType type, TypeLegs legs) {
        Traffic traffic = type.travel().traffic().orElseThrow();
        int nodes = graph.stops + 1;
        double[] ends = IntStream.range(0, traffic.periods())
                .mapToDouble(period -> traffic.end(period) - type.shiftStart())
                .toArray();
        Map<List<Double>, double[]> rows = new HashMap<>();
        double[][] speeds = new double[nodes * nodes][];
        // Once all windows are open and the traffic has settled, nothing is gained by leaving later.
        double longest = Math.max(graph.lastOpening(), ends.length > 1 ? ends[ends.length - 2] : 0);
        for (int from = 0; from < nodes; from++) {
            double slowest = 0;
            for (int to = 0; to < nodes; to++) {
                int tail = legs.source(from);
                int head = legs.target(to);
                List<Double> shares = IntStream.range(0, ends.length)
                        .mapToObj(period -> traffic.speed(tail, head, period) / traffic.fastest(tail, head))
                        .toList();
                speeds[from * nodes + to] = rows.computeIfAbsent(
                        shares,
                        row -> row.stream().mapToDouble(Double::doubleValue).toArray());
                if (from != to && Double.isFinite(graph.time(from, to)))
                    slowest = Math.max(slowest, graph.time(from, to) / Collections.min(shares));
            }
            longest += slowest;
        }
        double horizon = Math.min(graph.horizon, (1 + 1e-9) * longest + Problem.TOLERANCE);
        graph.rules.traffic =
                new PathRules.InTraffic(ends, speeds, type.latestStart() - type.shiftStart(), horizon, type.perTime());
        graph.rules.surcharge = TrafficLegs.pay(graph);
    }
}
