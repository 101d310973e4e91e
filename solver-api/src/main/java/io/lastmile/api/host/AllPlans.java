package io.lastmile.api.host;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prices every plan of a tiny sample: one with at most two vehicles or couriers. */
final class AllPlans {
    private AllPlans() {}

    static double optimum(Problem problem) {
        return plans(problem)
                .map(problem::evaluate)
                .filter(Evaluation::isValid)
                .mapToDouble(Evaluation::objective)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Stream<Plan> plans(Problem problem) {
        boolean skips =
                problem.features().contains(Feature.SKIPS) || problem.features().contains(Feature.ALTERNATIVES);
        if (problem instanceof Fleet fleet) {
            return halves(fleet.stops().size(), skips)
                    .flatMap(halves -> product(routes(fleet, halves.get(0)), routes(fleet, halves.get(1))))
                    .map(fleet::plan);
        }
        if (problem instanceof Meal meal) {
            return halves(meal.orders().size(), skips)
                    .flatMap(
                            halves -> product(itineraries(meal, 0, halves.get(0)), itineraries(meal, 1, halves.get(1))))
                    .map(meal::plan);
        }
        TourProblem tour = (TourProblem) problem;
        return orders(tour.stopCount())
                .flatMap(
                        order -> IntStream.range(0, 1 << (order.length - 1)).mapToObj(cuts -> tour(tour, order, cuts)));
    }

    /** Each way to serve these stops in this order: no route, or one. */
    private static List<List<FleetPlan.Route>> routes(Fleet fleet, int[] stops) {
        if (stops.length == 0) return List.of(List.of());
        return IntStream.range(0, fleet.vehicleTypes().size())
                .mapToObj(type -> fleet.cheapestRoute(type, stops, () -> false))
                .flatMap(Optional::stream)
                .map(List::of)
                .toList();
    }

    private static List<List<MealPlan.Itinerary>> itineraries(Meal meal, int courier, int[] orders) {
        return trips(meal, orders).stream()
                .map(trips -> List.of(
                        new MealPlan.Itinerary(meal.couriers().get(courier).id(), trips)))
                .toList();
    }

    /** Each way to cut a sequence of orders into trips. */
    private static List<List<MealPlan.Trip>> trips(Meal meal, int[] orders) {
        if (orders.length == 0) return List.of(List.of());
        return IntStream.rangeClosed(1, Math.min(orders.length, meal.maxBundle()))
                .boxed()
                .flatMap(size -> {
                    List<Integer> restaurants = meal.anyRestaurant()
                            ? meal.restaurants()
                            : List.of(meal.orders().get(orders[0]).restaurant());
                    return product(
                            restaurants.stream()
                                    .map(restaurant -> List.of(meal.trip(restaurant, Arrays.copyOf(orders, size))))
                                    .toList(),
                            trips(meal, Arrays.copyOfRange(orders, size, orders.length)));
                })
                .toList();
    }

    private static <T> Stream<List<T>> product(List<List<T>> heads, List<List<T>> tails) {
        return heads.stream()
                .flatMap(head -> tails.stream()
                        .map(tail -> Stream.concat(head.stream(), tail.stream()).toList()));
    }

    private static Plan tour(TourProblem problem, int[] order, int cuts) {
        List<String> ids = Arrays.stream(order).mapToObj(problem::stopId).toList();
        List<TourPlan.Visit> visits = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            if (to < order.length && (cuts & (1 << (to - 1))) == 0) continue;
            visits.add(new TourPlan.Visit(ids.get(from), ids.subList(from + 1, to)));
            from = to;
        }
        return new TourPlan(visits);
    }

    /** Two sequences, which hold all stops unless some may be skipped. */
    private static Stream<List<int[]>> halves(int size, boolean skips) {
        return orders(size)
                .flatMap(order -> IntStream.rangeClosed(skips ? 0 : size, size)
                        .boxed()
                        .flatMap(end -> IntStream.rangeClosed(0, end)
                                .mapToObj(cut ->
                                        List.of(Arrays.copyOf(order, cut), Arrays.copyOfRange(order, cut, end)))));
    }

    private static Stream<int[]> orders(int size) {
        if (size == 0) return Stream.of(new int[0]);
        return orders(size - 1)
                .flatMap(shorter -> IntStream.range(0, size).mapToObj(at -> {
                    int[] order = Arrays.copyOf(shorter, size);
                    order[size - 1] = order[at];
                    order[at] = size - 1;
                    return order;
                }));
    }
}
