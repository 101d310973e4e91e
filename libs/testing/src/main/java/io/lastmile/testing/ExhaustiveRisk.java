package io.lastmile.testing;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.Risk;
import java.util.ArrayList;
import java.util.List;

/** The least lateness of a fleet of up to 7 stops within its budget, or infinity, by trying every plan. */
final class ExhaustiveRisk {
    private record Route(int type, int set, double cost, double lateness) {}

    private final Fleet fleet;
    private final double budget;
    private final List<Route> routes = new ArrayList<>();
    private final int[] used;

    ExhaustiveRisk(Fleet fleet, Risk risk) {
        this.fleet = fleet;
        budget = risk.budget() + Problem.TOLERANCE;
        used = new int[fleet.vehicleTypes().size()];
        for (int index = 0; index < used.length; index++) {
            int type = index;
            ExhaustiveFleets.forEachRoute(
                    fleet, type, (stops, set, cost) -> routes.add(new Route(type, set, cost, risk.of(type, stops))));
        }
    }

    double optimum() {
        return complete((1 << fleet.stops().size()) - 1, 0, 0);
    }

    /** The first stop that is left is skipped, or served by some route. */
    private double complete(int left, int vehicles, double cost) {
        if (left == 0) return cost <= budget ? 0 : Double.POSITIVE_INFINITY;
        int first = Integer.lowestOneBit(left);
        int job = ExhaustiveFleets.bits(fleet.jobOf(Integer.numberOfTrailingZeros(first)));
        double skip = ExhaustiveFleets.skipCost(fleet, job);
        double best = Double.isFinite(skip) ? complete(left - job, vehicles, cost + skip) : skip;
        for (Route route : routes) {
            if ((route.set & first) == 0 || (route.set & ~left) != 0 || route.lateness >= best) continue;
            if (vehicles == fleet.maxVehicles()
                    || used[route.type] == fleet.vehicleTypes().get(route.type).count()) continue;
            used[route.type]++;
            best = Math.min(best, route.lateness + complete(left - route.set, vehicles + 1, cost + route.cost));
            used[route.type]--;
        }
        return best;
    }
}
