package io.lastmile.api.tour;

import io.lastmile.api.Travel;
import io.lastmile.api.internal.Reach;
import java.util.ArrayList;
import java.util.List;

/** Names the stops that missing legs cut off from the depot. */
final class CutOffStops {
    private CutOffStops() {}

    static List<String> of(TourProblem problem) {
        int depot = problem.stopCount();
        // Any leg that some plan might use counts, so that what stays unreached is cut off for certain.
        Reach.Legs legs = (from, to) -> problem.tourLegCost(from, to) < Double.POSITIVE_INFINITY
                || (problem.allowsLoops() && from != depot && to != depot && isLoopLeg(problem, from, to));
        boolean[] reached = Reach.from(depot, depot + 1, legs);
        boolean[] returning = Reach.from(depot, depot + 1, (from, to) -> legs.exists(to, from));
        List<String> reasons = new ArrayList<>();
        for (int stop = 0; stop < depot; stop++) {
            if (reached[stop] && returning[stop]) continue;
            reasons.add("Stop \"" + problem.stopId(stop) + "\" is cut off: there is no way "
                    + (reached[stop] ? "from it back to the depot" : "to it from the depot")
                    + ". Fill in its legs, or remove it.");
        }
        return reasons;
    }

    private static boolean isLoopLeg(TourProblem problem, int from, int to) {
        Travel travel = problem.loopTravel();
        return Double.isFinite(travel.time(problem.endPlace(from), problem.startPlace(to)))
                || Double.isFinite(travel.time(problem.startPlace(from), problem.startPlace(to)))
                || Double.isFinite(travel.time(problem.endPlace(from), problem.endPlace(to)));
    }
}
