package io.lastmile.api.fleet.model;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.FleetPlan.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each route of a plan a vehicle's name, and keeps it with the route while the plan changes. */
public final class VehicleNames {
    private static final String USUAL = "Route ";

    /** A route of the earlier plan and one of the later, by their positions. */
    private record Pair(int earlier, int later) {}

    private VehicleNames() {}

    /** A route without a name, or with that of one before it, takes its own position as its number, or else a free one. */
    public static FleetPlan completed(FleetPlan plan) {
        Set<String> taken = plan.routes().stream().map(Route::vehicle).collect(Collectors.toCollection(HashSet::new));
        Set<String> seen = new HashSet<>(Set.of(""));
        List<Route> routes = new ArrayList<>();
        for (Route route : plan.routes()) {
            String own = USUAL + (routes.size() + 1);
            routes.add(seen.add(route.vehicle()) ? route : route.withVehicle(taken.add(own) ? own : takeFree(taken)));
        }
        return new FleetPlan(routes, plan.skipped());
    }

    private static String takeFree(Set<String> taken) {
        int number = 1;
        while (!taken.add(USUAL + number)) number++;
        return USUAL + number;
    }

    /**
     * A plan with the vehicles of an earlier one, in their order. Each goes to the route of its type that has most of its
     * stops. A route that is like none takes a vehicle that has become idle, or else a new one.
     */
    public static FleetPlan continued(FleetPlan plan, FleetPlan earlier) {
        List<Route> before = completed(earlier).routes();
        List<Route> after = plan.routes();
        Map<Integer, Route> byVehicle = new TreeMap<>();
        BitSet named = new BitSet();
        for (Pair pair : byLikeness(before, after)) {
            if (named.get(pair.later) || byVehicle.containsKey(pair.earlier)) continue;
            named.set(pair.later);
            byVehicle.put(
                    pair.earlier,
                    after.get(pair.later).withVehicle(before.get(pair.earlier).vehicle()));
        }
        Set<String> taken = before.stream().map(Route::vehicle).collect(Collectors.toCollection(HashSet::new));
        for (int at = named.nextClearBit(0); at < after.size(); at = named.nextClearBit(at + 1)) {
            Route route = after.get(at);
            int vehicle = IntStream.range(0, before.size())
                    .filter(idle -> !byVehicle.containsKey(idle)
                            && before.get(idle).vehicleType().equals(route.vehicleType()))
                    .findFirst()
                    .orElse(before.size() + at);
            byVehicle.put(
                    vehicle,
                    route.withVehicle(
                            vehicle < before.size() ? before.get(vehicle).vehicle() : takeFree(taken)));
        }
        return new FleetPlan(List.copyOf(byVehicle.values()), plan.skipped());
    }

    /** The pairs of one type that share stops, those that share most first. */
    private static List<Pair> byLikeness(List<Route> before, List<Route> after) {
        Map<String, Integer> served = new HashMap<>();
        for (int at = 0; at < before.size(); at++) {
            for (String stop : before.get(at).stops()) served.put(stop, at);
        }
        Map<Pair, Integer> shared = new LinkedHashMap<>();
        for (int at = 0; at < after.size(); at++) {
            for (String stop : after.get(at).stops()) {
                Integer earlier = served.get(stop);
                if (earlier != null
                        && before.get(earlier)
                                .vehicleType()
                                .equals(after.get(at).vehicleType()))
                    shared.merge(new Pair(earlier, at), 1, Integer::sum);
            }
        }
        return shared.entrySet().stream()
                .sorted(Map.Entry.<Pair, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The name within a sentence: "route 2", but "Anna". */
    public static String inSentence(String vehicle) {
        return vehicle.matches(USUAL + "\\d+") ? vehicle.toLowerCase(Locale.ROOT) : vehicle;
    }
}
