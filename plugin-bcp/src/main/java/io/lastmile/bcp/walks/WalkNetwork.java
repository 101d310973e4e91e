package io.lastmile.bcp.walks;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small fleet of one type whose drivers walk, with all its walks listed. The van stands at a position: a stop, a
 * parking place, or last its start. Sets of stops are bit masks.
 */
final class WalkNetwork {
    private static final int MAX_STOPS = 20;
    private static final int MAX_PARKINGS = 10;
    private static final int MAX_TRIES = 2_000_000;
    private static final int MAX_WALK_SETS = 2000;
    private static final Set<Feature> KNOWN = Set.of(
            Feature.WALKS,
            Feature.WINDOWS,
            Feature.CAPACITIES,
            Feature.HOURLY_PAY,
            Feature.OPEN_ROUTES,
            Feature.SETUP,
            Feature.PROFILES,
            Feature.LEG_COSTS,
            Feature.NO_START);

    /**
     * A driver's round on foot, or its beginning, as a duration segment. A driver who sets out by {@code latest} is
     * done after {@code busy}, but not before {@code ready}.
     *
     * @param onFoot the time without service and waiting
     */
    record Round(int set, int[] stops, double distance, double onFoot, double busy, double ready, double latest) {
        boolean beats(Round other) {
            return distance <= other.distance && busy <= other.busy && ready <= other.ready && latest >= other.latest;
        }
    }

    final Fleet fleet;
    final VehicleType type;
    final Walk walk;
    final int stops;
    final int start;

    /** By position. */
    final int[] place;

    final List<List<Round>> rounds = new ArrayList<>();
    private int tries;

    private WalkNetwork(Fleet fleet) {
        this.fleet = fleet;
        type = fleet.vehicleTypes().get(0);
        walk = type.walk().orElseThrow();
        stops = fleet.stops().size();
        place = Stream.of(
                        fleet.stops().stream().map(FleetStop::place),
                        walk.parking().keySet().stream(),
                        Stream.of(type.start()))
                .flatMap(places -> places)
                .mapToInt(Integer::intValue)
                .toArray();
        start = place.length - 1;
    }

    /** Empty where the fleet has other rules, or too many stops or walks. */
    static Optional<WalkNetwork> of(Fleet fleet) {
        return suits(fleet) ? Optional.of(new WalkNetwork(fleet)).filter(WalkNetwork::listWalks) : Optional.empty();
    }

    static boolean suits(Fleet fleet) {
        return KNOWN.containsAll(fleet.features())
                && fleet.vehicleTypes().size() == 1
                && fleet.stops().size() <= MAX_STOPS
                && fleet.stops().stream().allMatch(stop -> stop.allows(0))
                && fleet.vehicleTypes()
                        .get(0)
                        .walk()
                        .filter(walk -> walk.parking().size() <= MAX_PARKINGS)
                        .isPresent();
    }

    private boolean listWalks() {
        int sets = 0;
        for (int van = 0; van < start; van++) {
            Map<Integer, List<Round>> found = new TreeMap<>();
            if (van >= stops || !stop(van).isWalkOnly())
                extend(
                        van,
                        new Round(0, new int[0], 0, 0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                        found);
            rounds.add(found.values().stream().flatMap(List::stream).toList());
            sets += found.size();
        }
        rounds.add(List.of());
        return tries < MAX_TRIES && sets <= Math.max(MAX_WALK_SETS, 200_000 >> Math.max(0, stops - 10));
    }

    private void extend(int van, Round begun, Map<Integer, List<Round>> found) {
        for (int next = 0; next < stops && tries < MAX_TRIES; next++) {
            if (next == van || (begun.set >> next & 1) != 0) continue;
            tries++;
            Round there = walkOn(van, begun, place[next]);
            FleetStop stop = stop(next);
            double closes = stop.latest() + Problem.TOLERANCE;
            int set = begun.set | 1 << next;
            if (!isWithinLimits(there) || there.ready > closes || !canCarry(set)) continue;
            int[] order = Arrays.copyOf(begun.stops, begun.stops.length + 1);
            order[begun.stops.length] = next;
            Round served = new Round(
                    set,
                    order,
                    there.distance,
                    there.onFoot,
                    there.busy + stop.service(0),
                    Math.max(there.ready, stop.earliest()) + stop.service(0),
                    Math.min(there.latest, closes - there.busy));
            Round whole = walkOn(van, served, place[van]);
            if (isWithinLimits(whole)) keep(whole, found.computeIfAbsent(set, key -> new ArrayList<>()));
            extend(van, served, found);
        }
    }

    private Round walkOn(int van, Round begun, int to) {
        int from = place[begun.stops.length == 0 ? van : begun.stops[begun.stops.length - 1]];
        double time = fleet.walking().time(from, to);
        return new Round(
                begun.set,
                begun.stops,
                begun.distance + fleet.walking().distance(from, to),
                begun.onFoot + time,
                begun.busy + time,
                begun.ready + time,
                begun.latest);
    }

    private boolean isWithinLimits(Round round) {
        return Double.isFinite(round.onFoot)
                && round.onFoot <= walk.maxTime() + Problem.TOLERANCE
                && round.distance <= walk.maxDistance() + Problem.TOLERANCE;
    }

    private boolean canCarry(int set) {
        return IntStream.range(0, fleet.loadDimensions())
                .allMatch(d -> sum(set, stop -> stop.load(d)) <= walk.carry(d) + Problem.TOLERANCE);
    }

    private static void keep(Round round, List<Round> rivals) {
        if (rivals.stream().anyMatch(rival -> rival.beats(round))) return;
        rivals.removeIf(round::beats);
        rivals.add(round);
    }

    FleetStop stop(int index) {
        return fleet.stops().get(index);
    }

    private double sum(int set, ToDoubleFunction<FleetStop> amount) {
        double sum = 0;
        for (int left = set; left != 0; left &= left - 1)
            sum += amount.applyAsDouble(stop(Integer.numberOfTrailingZeros(left)));
        return sum;
    }

    /** The least number of vans for a set, by its loads, its stops and its service. It is 1 only where the loads fit one. */
    double vans(int set) {
        double vans = Math.max(
                Integer.bitCount(set) / (double) type.maxStops(),
                sum(set, stop -> stop.service(0)) / (type.shiftEnd() - type.shiftStart() + 2 * Problem.TOLERANCE));
        for (int dimension = 0; dimension < fleet.loadDimensions(); dimension++) {
            int d = dimension;
            vans = Math.max(vans, sum(set, stop -> stop.load(d)) / (type.capacity(d) + Problem.TOLERANCE));
        }
        return Math.max(1, Math.ceil(vans));
    }

    /** What is done at a position that the van drives to, before any walk. */
    double work(int from, int to) {
        double setup = place[from] == place[to]
                ? 0
                : to < stops ? stop(to).setup(0) : walk.parking().getOrDefault(place[to], 0.0);
        return setup + (to < stops ? stop(to).service(0) : 0);
    }

    /** Infinite where the van cannot get there. */
    double driving(int from, int to) {
        return to < stops && stop(to).isWalkOnly() ? Double.POSITIVE_INFINITY : type.time(place[from], place[to]);
    }
}
