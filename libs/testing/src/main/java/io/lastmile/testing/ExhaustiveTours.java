package io.lastmile.testing;

import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The optimum of a small tour problem, or infinity where it has no plan, in two independent ways. */
public final class ExhaustiveTours {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private ExhaustiveTours() {}

    /** Has the rules price every plan there is. For up to 6 stops. */
    public static double byRules(TourProblem problem) {
        return validPlans(problem).stream()
                .mapToDouble(plan -> problem.evaluate(plan).objective())
                .min()
                .orElse(NONE);
    }

    public static List<TourPlan> validPlans(TourProblem problem) {
        List<TourPlan> plans = new ArrayList<>();
        complete(problem, List.of(), 0, plans);
        return plans;
    }

    private static void complete(TourProblem problem, List<TourPlan.Visit> tour, int used, List<TourPlan> plans) {
        if (Integer.bitCount(used) == problem.stopCount()
                && problem.evaluate(new TourPlan(tour)).isValid()) plans.add(new TourPlan(tour));
        for (int stop = 0; stop < problem.stopCount(); stop++) {
            if ((used >> stop & 1) != 0) continue;
            List<TourPlan.Visit> onTour = new ArrayList<>(tour);
            onTour.add(new TourPlan.Visit(problem.stopId(stop), List.of()));
            complete(problem, onTour, used | 1 << stop, plans);
            if (tour.isEmpty()) continue;
            List<TourPlan.Visit> inLoop = new ArrayList<>(tour);
            TourPlan.Visit last = inLoop.remove(tour.size() - 1);
            List<String> loop = new ArrayList<>(last.loop());
            loop.add(problem.stopId(stop));
            inLoop.add(new TourPlan.Visit(last.stop(), loop));
            complete(problem, inLoop, used | 1 << stop, plans);
        }
    }

    /** Tries every loop, and then every tour over subsets of stops. For up to 10 stops. */
    public static double bySubsets(TourProblem problem) {
        int stops = problem.stopCount();
        int all = (1 << stops) - 1;
        double[][] cluster = new double[stops][all + 1];
        for (int anchor = 0; anchor < stops; anchor++) {
            Arrays.fill(cluster[anchor], NONE);
            cluster[anchor][0] = problem.soloCost(anchor);
            if (problem.allowsLoops())
                new Loops(problem, anchor, cluster[anchor]).extend(problem.startPlace(anchor), 0, 0, 0);
        }
        double[][] tour = new double[all + 1][stops + 1];
        for (double[] row : tour) Arrays.fill(row, NONE);
        tour[0][stops] = 0;
        for (int done = 0; done < all; done++) {
            for (int next = 0; next < stops; next++) {
                if ((done >> next & 1) != 0) continue;
                double arrive = cheapestArrival(problem, tour[done], next);
                int free = all & ~done & ~(1 << next);
                for (int loop = free; ; loop = (loop - 1) & free) {
                    double[] row = tour[done | loop | 1 << next];
                    row[next] = Math.min(row[next], arrive + cluster[next][loop]);
                    if (loop == 0) break;
                }
            }
        }
        return cheapestArrival(problem, tour[all], stops);
    }

    private static double cheapestArrival(TourProblem problem, double[] byLastStop, int next) {
        return IntStream.range(0, byLastStop.length)
                .mapToDouble(last -> byLastStop[last] + problem.tourLegCost(last, next))
                .min()
                .orElseThrow();
    }

    private static final class Loops {
        private final TourProblem problem;
        private final int anchor;
        private final double[] cheapest;
        private final Map<Integer, double[]> seen = new HashMap<>();

        Loops(TourProblem problem, int anchor, double[] cheapest) {
            this.problem = problem;
            this.anchor = anchor;
            this.cheapest = cheapest;
        }

        void extend(int place, int used, double time, double distance) {
            double[] before = seen.get(used * 64 + place);
            if (time == NONE || (before != null && before[0] <= time && before[1] <= distance) || !fits(used)) return;
            seen.put(used * 64 + place, new double[] {time, distance});
            Travel travel = problem.loopTravel();
            double total = time + travel.time(place, problem.endPlace(anchor));
            if (used != 0 && total < NONE && total <= problem.maxLoopTime() + Problem.TOLERANCE) {
                double cost = problem.anchorCost(anchor)
                        + problem.loopTimeCost() * Math.max(problem.minLoopTime(anchor), total)
                        + problem.loopDistanceCost() * (distance + travel.distance(place, problem.endPlace(anchor)));
                cheapest[used] = Math.min(cheapest[used], cost);
            }
            for (int stop = 0; stop < problem.stopCount(); stop++) {
                if (stop == anchor || (used >> stop & 1) != 0) continue;
                int start = problem.startPlace(stop);
                extend(
                        problem.endPlace(stop),
                        used | 1 << stop,
                        time + travel.time(place, start) + problem.loopService(stop),
                        problem.loopDistanceCost() == 0 ? 0 : distance + travel.distance(place, start));
            }
        }

        private boolean fits(int used) {
            for (int d = 0; d < problem.loadDimensions(); d++) {
                double load = problem.load(anchor, d);
                for (int stop = 0; stop < problem.stopCount(); stop++)
                    load += (used >> stop & 1) * problem.load(stop, d);
                if (load > problem.loopCapacity(d) + Problem.TOLERANCE) return false;
            }
            return true;
        }
    }
}
