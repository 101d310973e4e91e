package io.lastmile.testing;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The least cost of one order of stops, over every way to put breaks, reloads, loops and walks into it. It prunes nothing and asks only
 * {@link Fleet#cost}, so it can judge the solvers that use {@link Fleet#cheapestRoute}.
 */
final class ExhaustiveSteps {
    private final Fleet fleet;
    private final VehicleType type;
    private final List<String> stops;
    private final List<Step> steps = new ArrayList<>();

    private ExhaustiveSteps(Fleet fleet, int type, int[] order) {
        this.fleet = fleet;
        this.type = fleet.vehicleTypes().get(type);
        stops = Arrays.stream(order)
                .mapToObj(stop -> fleet.stops().get(stop).id())
                .toList();
    }

    /** Infinite where no route serves the stops in this order. */
    static double leastCost(Fleet fleet, int type, int[] order) {
        return new ExhaustiveSteps(fleet, type, order).complete(0, 0, false);
    }

    /** The cheapest completion of the steps so far. Every trip has a stop, so a reload needs one before and one after it. */
    private double complete(int served, int nextBreak, boolean tripHasStop) {
        double least = served == stops.size()
                ? fleet.cost(fleet.leavingBest(FleetPlan.Route.of(type.id(), List.copyOf(steps))))
                : Double.POSITIVE_INFINITY;
        for (int end = served + 1; end <= stops.size(); end++) {
            for (Step step : stepsServing(stops.subList(served, end)))
                least = Math.min(least, after(step, end, nextBreak, true));
        }
        for (int index = nextBreak; index < type.breaks().size(); index++) {
            Step pause = Step.takeBreak(type.breaks().get(index).id());
            least = Math.min(least, after(pause, served, index + 1, tripHasStop));
        }
        if (tripHasStop && served < stops.size()) {
            for (int place : type.reload().places())
                least = Math.min(least, after(Step.reload(placeId(place)), served, nextBreak, false));
        }
        return least;
    }

    private double after(Step step, int served, int nextBreak, boolean tripHasStop) {
        steps.add(step);
        double least = complete(served, nextBreak, tripHasStop);
        steps.remove(steps.size() - 1);
        return least;
    }

    /** Every single step that serves just these stops, in this order. */
    private List<Step> stepsServing(List<String> group) {
        String first = group.get(0);
        List<String> rest = group.subList(1, group.size());
        List<Step> found = new ArrayList<>();
        if (rest.isEmpty()) found.add(Step.stop(first));
        if (!rest.isEmpty() && type.hasAide()) found.add(Step.loop(first, rest));
        type.walk().ifPresent(walk -> {
            if (!rest.isEmpty()) splits(rest).forEach(walks -> found.add(Step.walks(first, walks)));
            for (int place : walk.parking().keySet())
                splits(group).forEach(walks -> found.add(Step.park(placeId(place), walks)));
        });
        return found;
    }

    /** Every way to cut the stops into consecutive walks. */
    private static List<List<List<String>>> splits(List<String> group) {
        if (group.isEmpty()) return List.of(List.of());
        List<List<List<String>>> splits = new ArrayList<>();
        for (int end = 1; end <= group.size(); end++) {
            for (List<List<String>> later : splits(group.subList(end, group.size())))
                splits.add(Stream.concat(Stream.of(group.subList(0, end)), later.stream())
                        .toList());
        }
        return splits;
    }

    private String placeId(int place) {
        return fleet.places().get(place).id();
    }
}
