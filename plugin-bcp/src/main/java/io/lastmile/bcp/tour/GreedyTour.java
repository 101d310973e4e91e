package io.lastmile.bcp.tour;

import io.lastmile.api.Plan;
import io.lastmile.api.Travel;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A quick first plan: cheapest insertion into the tour, or into a loop where the tour has no leg to a stop. */
final class GreedyTour {
    private GreedyTour() {}

    static Optional<Plan> of(TourProblem problem) {
        int depot = problem.stopCount();
        List<Integer> tour = new ArrayList<>(List.of(depot, depot));
        Map<Integer, List<String>> loops = new HashMap<>();
        Deque<Integer> waiting = IntStream.range(0, depot)
                .boxed()
                .sorted(Comparator.comparingDouble(stop -> -Math.min(1e300, problem.tourLegCost(depot, stop))))
                .collect(Collectors.toCollection(ArrayDeque::new));
        for (int failures = 0; failures < waiting.size(); ) {
            int stop = waiting.remove();
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int at = 1; at < tour.size(); at++) {
                double detour = problem.tourLegCost(tour.get(at - 1), stop)
                        + problem.tourLegCost(stop, tour.get(at))
                        - problem.tourLegCost(tour.get(at - 1), tour.get(at));
                if (detour < least) {
                    least = detour;
                    best = at;
                }
            }
            if (best > 0) {
                tour.add(best, stop);
                failures = 0;
            } else {
                waiting.add(stop);
                failures++;
            }
        }
        List<Integer> stops = tour.subList(1, tour.size() - 1);
        for (int stop : waiting) {
            stops.stream()
                    .min(Comparator.comparingDouble(anchor -> roundTrip(problem, anchor, stop)))
                    .ifPresent(anchor -> loops.computeIfAbsent(anchor, key -> new ArrayList<>())
                            .add(problem.stopId(stop)));
        }
        Plan plan = problem.planOf(new TourPlan(stops.stream()
                .map(stop -> new TourPlan.Visit(problem.stopId(stop), loops.getOrDefault(stop, List.of())))
                .toList()));
        return Optional.of(plan).filter(built -> problem.evaluate(built).isValid());
    }

    private static double roundTrip(TourProblem problem, int anchor, int stop) {
        Travel travel = problem.loopTravel();
        return travel.time(problem.startPlace(anchor), problem.startPlace(stop))
                + travel.time(problem.endPlace(stop), problem.endPlace(anchor));
    }
}
