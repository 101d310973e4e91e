package io.lastmile.sa.fleet.strategy;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Nodes;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Solution;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The valid routes of good solutions, for later stages. Of those with the same type and stops it keeps the cheapest. */
public final class SeenRoutes {
    private static final int KEPT = 8000;

    /** {@code solutionCost} is that of the best solution that had these stops together. */
    private record Seen(Nodes nodes, double cost, double solutionCost) {}

    private final Solution solution;
    private final Map<Long, Seen> seen = new HashMap<>();
    private double worstKept = Double.POSITIVE_INFINITY;

    public SeenRoutes(Solution solution) {
        this.solution = solution;
    }

    /** Between moves. */
    public void collect() {
        double cost = solution.skipped.total();
        for (int slot = 0; slot < solution.slots; slot++) {
            Route route = solution.routes[slot];
            cost += route.size == 0 ? 0 : route.price - solution.pricing.surcharge[route.vehicle.index];
        }
        for (int slot = 0; slot < solution.slots && cost <= worstKept; slot++) {
            Route route = solution.routes[slot];
            if (route.size == 0 || !solution.pricing.isValid(route)) continue;
            long key = route.vehicle.index;
            for (int stop : route.stops(solution.model.stops)) key += RandomSource.mix(stop + 1L);
            Seen known = seen.get(key);
            if (known == null || route.cost() < known.cost - 1e-9 * solution.model.usual.cost) {
                seen.put(
                        key,
                        new Seen(
                                new Nodes(route),
                                route.cost(),
                                known == null ? cost : Math.min(cost, known.solutionCost)));
            } else if (cost < known.solutionCost) {
                seen.put(key, new Seen(known.nodes, known.cost, cost));
            }
        }
        if (seen.size() > 2 * KEPT) prune();
    }

    private void prune() {
        if (seen.size() <= KEPT) return;
        worstKept =
                seen.values().stream().mapToDouble(Seen::solutionCost).sorted().toArray()[KEPT];
        seen.values().removeIf(route -> route.solutionCost >= worstKept);
    }

    /** The best come last. */
    public List<FleetPlan.Route> routes() {
        prune();
        return seen.values().stream()
                .sorted(Comparator.comparingDouble(route -> -route.solutionCost))
                .map(route -> solution.pricing.steps(route.nodes))
                .toList();
    }
}
