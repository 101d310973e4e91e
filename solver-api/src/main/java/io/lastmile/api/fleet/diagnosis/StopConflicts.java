package io.lastmile.api.fleet.diagnosis;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.model.FleetModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds stops of which no two can share a route. Direct legs suggest such a clique cheaply, and shortest paths then
 * confirm it, since a way through other stops may be quicker.
 */
final class StopConflicts {
    /** Whether a type can serve one stop some time after another. */
    private interface Order {
        boolean isPossible(int first, int second, int type);
    }

    private static final int MAX_CONFIRMATIONS = 3;

    private final FleetModel fleet;
    private final FleetObstacles obstacles;
    private final BitSet[] able;
    private final Map<List<Integer>, BitSet> reachable = new HashMap<>();

    /** {@code able} holds, for each stop, at least the types that can serve it. */
    StopConflicts(FleetModel fleet, FleetObstacles obstacles, BitSet[] able) {
        this.fleet = fleet;
        this.obstacles = obstacles;
        this.able = able;
    }

    /** A clique of this size among the stops, if a greedy search from each of them finds one. */
    Optional<int[]> clique(int[] stops, int size) {
        if (fitInto(stops, size - 1)) return Optional.empty();
        BitSet[] conflicts = new BitSet[able.length];
        for (int stop : stops) conflicts[stop] = new BitSet();
        for (int one = 0; one < stops.length; one++) {
            for (int other = 0; other < one; other++) {
                if (canShare(stops[one], stops[other], this::seemsPossible)) continue;
                conflicts[stops[one]].set(stops[other]);
                conflicts[stops[other]].set(stops[one]);
            }
        }
        int[] degree = new int[able.length];
        for (int stop : stops) degree[stop] = conflicts[stop].cardinality();
        int confirmations = 0;
        for (int seed : stops) {
            if (degree[seed] < size - 1) continue;
            int[] clique = grow(seed, size, conflicts, degree);
            if (clique.length < size) continue;
            if (noTwoShare(clique, this::isPossibleByAnyWay)) return Optional.of(clique);
            if (++confirmations == MAX_CONFIRMATIONS) break;
        }
        return Optional.empty();
    }

    /** Whether the stops easily fall into this many groups without a conflict inside. That spares trying all pairs. */
    private boolean fitInto(int[] stops, int count) {
        List<List<Integer>> groups =
                Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
        for (int at = 0; at < stops.length; at++) {
            int stop = stops[at];
            int first = at;
            Optional<List<Integer>> home = IntStream.range(0, count)
                    .mapToObj(step -> groups.get((first + step) % count))
                    .filter(group -> group.stream().allMatch(other -> canShare(stop, other, this::seemsPossible)))
                    .findFirst();
            if (home.isEmpty()) return false;
            home.get().add(stop);
        }
        return true;
    }

    private static int[] grow(int seed, int size, BitSet[] conflicts, int[] degree) {
        BitSet clique = new BitSet();
        BitSet candidates = (BitSet) conflicts[seed].clone();
        clique.set(seed);
        while (clique.cardinality() < size && !candidates.isEmpty()) {
            int next = candidates.nextSetBit(0);
            for (int stop = next; stop >= 0; stop = candidates.nextSetBit(stop + 1)) {
                if (degree[stop] > degree[next]) next = stop;
            }
            clique.set(next);
            candidates.and(conflicts[next]);
        }
        return clique.stream().toArray();
    }

    /** What keeps a clique's stops apart, for a message. */
    String cause(int[] clique) {
        if (noTwoShare(clique, (first, second, type) -> true)) return "loads";
        boolean allFit = Arrays.stream(clique)
                .allMatch(one -> Arrays.stream(clique)
                        .allMatch(other -> one == other || canShare(one, other, (first, second, type) -> true)));
        String times = fleet.isTimed() ? "windows and the shifts" : "missing legs";
        return allFit ? times : "loads, " + times;
    }

    private boolean noTwoShare(int[] clique, Order order) {
        return IntStream.range(0, clique.length)
                .noneMatch(
                        one -> IntStream.range(0, one).anyMatch(other -> canShare(clique[one], clique[other], order)));
    }

    private boolean canShare(int one, int other, Order order) {
        for (int type = able[one].nextSetBit(0); type >= 0; type = able[one].nextSetBit(type + 1)) {
            if (able[other].get(type)
                    && fit(one, other, fleet.vehicleTypes().get(type))
                    && (order.isPossible(one, other, type) || order.isPossible(other, one, type))) return true;
        }
        return false;
    }

    private boolean fit(int one, int other, VehicleType type) {
        FleetStop first = fleet.stops().get(one);
        FleetStop second = fleet.stops().get(other);
        for (int d = 0; d < fleet.loadDimensions() && type.reload().max() == 0; d++) {
            if (Math.max(first.load(d) + second.load(d), first.pickup(d) + second.pickup(d))
                    > type.capacity(d) + Problem.TOLERANCE) return false;
        }
        return type.maxStops() > 1;
    }

    /** Half a shipment is no route, so only the full test can judge it. */
    private boolean seemsPossible(int first, int second, int type) {
        boolean shipped =
                fleet.jobOf(first).direction(first) != 0 || fleet.jobOf(second).direction(second) != 0;
        return shipped ? isPossibleByAnyWay(first, second, type) : obstacles.isRoute(type, first, second);
    }

    private boolean isPossibleByAnyWay(int first, int second, int type) {
        return reachable
                .computeIfAbsent(List.of(first, type), key -> obstacles.reachableAfter(first, type))
                .get(second);
    }
}
