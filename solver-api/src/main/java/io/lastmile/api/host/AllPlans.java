package io.lastmile.api.host;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prices every plan of a tiny sample: one with at most two vehicles of one type, no skipping and no bundles. */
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
        if (problem instanceof Fleet fleet) {
            return halves(fleet.stops().size())
                    .map(halves -> fleet.plan(halves.stream()
                            .filter(stops -> stops.length > 0)
                            .map(stops -> fleet.route(0, stops))
                            .toList()));
        }
        if (problem instanceof Meal meal) {
            return halves(meal.orders().size())
                    .map(halves -> meal.plan(IntStream.range(0, 2)
                            .mapToObj(courier -> new MealPlan.Itinerary(
                                    meal.couriers().get(courier).id(),
                                    Arrays.stream(halves.get(courier))
                                            .mapToObj(order -> meal.trip(
                                                    meal.orders().get(order).restaurant(), order))
                                            .toList()))
                            .toList()));
        }
        TourProblem tour = (TourProblem) problem;
        return orders(tour.stopCount())
                .flatMap(
                        order -> IntStream.range(0, 1 << (order.length - 1)).mapToObj(cuts -> tour(tour, order, cuts)));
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

    private static Stream<List<int[]>> halves(int size) {
        return orders(size)
                .flatMap(order -> IntStream.rangeClosed(0, size)
                        .mapToObj(cut -> List.of(Arrays.copyOf(order, cut), Arrays.copyOfRange(order, cut, size))));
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
