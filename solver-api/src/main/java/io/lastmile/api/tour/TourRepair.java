package io.lastmile.api.tour;

import io.lastmile.api.Plan;
import io.lastmile.api.internal.Deadline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a tour valid again: cancelled stops go, loops that break a rule are undone, and new stops join the tour. */
final class TourRepair {
    /** What a missing leg counts while visits are moved. */
    private static final double GAP = 1e18;

    private TourRepair() {}

    static Optional<Plan> of(TourProblem problem, TourPlan plan, Deadline deadline) {
        List<TourPlan.Visit> tour = new ArrayList<>();
        if (!deadline.allows(() -> mend(problem, plan, tour, deadline))) return Optional.empty();
        Plan mended = new TourPlan(tour);
        return problem.evaluate(mended).isValid() ? Optional.of(mended) : Optional.empty();
    }

    private static void mend(TourProblem problem, TourPlan plan, List<TourPlan.Visit> tour, Deadline deadline) {
        Set<String> seen = new HashSet<>();
        for (TourPlan.Visit visit : plan.tour()) {
            deadline.check();
            List<String> stops = Stream.concat(Stream.of(visit.stop()), visit.loop().stream())
                    .filter(stop -> problem.stopIndex(stop) >= 0 && seen.add(stop))
                    .toList();
            if (stops.isEmpty()) continue;
            TourPlan.Visit kept = new TourPlan.Visit(stops.get(0), stops.subList(1, stops.size()));
            if (kept.loop().isEmpty() || keepsItsRules(problem, kept)) {
                tour.add(kept);
            } else {
                stops.forEach(stop -> tour.add(new TourPlan.Visit(stop, List.of())));
            }
        }
        for (int stop = 0; stop < problem.stopCount(); stop++) {
            if (seen.contains(problem.stopId(stop))) continue;
            deadline.check();
            tour.add(cheapestPosition(problem, tour, stop), new TourPlan.Visit(problem.stopId(stop), List.of()));
        }
        closeGaps(problem, tour, deadline);
    }

    /** Where a cancelled stop leaves no way between its neighbours, single visits move until there is one. */
    private static void closeGaps(TourProblem problem, List<TourPlan.Visit> tour, Deadline deadline) {
        long gaps = gaps(problem, tour);
        for (TourPlan.Visit visit : List.copyOf(tour)) {
            if (gaps == 0) return;
            deadline.check();
            int from = tour.indexOf(visit);
            tour.remove(from);
            int to = cheapestPosition(problem, tour, problem.stopIndex(visit.stop()));
            tour.add(to, visit);
            long now = gaps(problem, tour);
            if (now >= gaps) tour.add(from, tour.remove(to));
            gaps = Math.min(gaps, now);
        }
    }

    private static long gaps(TourProblem problem, List<TourPlan.Visit> tour) {
        IntUnaryOperator stop = at -> at < 0 || at == tour.size()
                ? problem.stopCount()
                : problem.stopIndex(tour.get(at).stop());
        return IntStream.rangeClosed(0, tour.size())
                .filter(at -> leg(problem, stop.applyAsInt(at - 1), stop.applyAsInt(at)) == GAP)
                .count();
    }

    private static double leg(TourProblem problem, int from, int to) {
        return Math.min(GAP, problem.tourLegCost(from, to));
    }

    /** Whether the loop breaks no rule that its anchor alone would keep. */
    private static boolean keepsItsRules(TourProblem problem, TourPlan.Visit visit) {
        return faults(problem, visit) <= faults(problem, new TourPlan.Visit(visit.stop(), List.of()));
    }

    private static long faults(TourProblem problem, TourPlan.Visit alone) {
        return problem.evaluate(new TourPlan(List.of(alone))).violations().stream()
                .filter(violation -> !violation.rule().equals("missing-stop"))
                .count();
    }

    private static int cheapestPosition(TourProblem problem, List<TourPlan.Visit> tour, int stop) {
        int depot = problem.stopCount();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        int before = depot;
        for (int at = 0; at <= tour.size(); at++) {
            int after =
                    at == tour.size() ? depot : problem.stopIndex(tour.get(at).stop());
            double detour = leg(problem, before, stop) + leg(problem, stop, after) - leg(problem, before, after);
            if (detour < least) {
                least = detour;
                best = at;
            }
            before = after;
        }
        return best;
    }
}
