package io.lastmile.sa.fleet.strategy;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.model.Path;
import io.lastmile.sa.fleet.model.RouteScan;
import io.lastmile.sa.fleet.model.Stay;
import io.lastmile.sa.fleet.routes.Routes;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** The valid routes of good solutions, for later stages. Of those with the same type and stops it keeps the cheapest. */
public final class SeenRoutes {
    private static final int KEPT = 8000;

    private static final class Seen {
        final int type;
        final Path path;
        final double cost;

        /** The cost of the best solution that had these stops together. */
        double solutionCost;

        Seen(int type, Path path, double cost, double solutionCost) {
            this.type = type;
            this.path = path;
            this.cost = cost;
            this.solutionCost = solutionCost;
        }
    }

    private final Routes routes;
    private final long[] stopHash;
    private final Map<Long, Seen> seen = new HashMap<>();
    private double worstKept = Double.POSITIVE_INFINITY;

    public SeenRoutes(Routes routes) {
        this.routes = routes;
        stopHash = LongStream.generate(new RandomSource(1)::next)
                .limit(routes.model.stops)
                .toArray();
    }

    /** Between moves. */
    public void collect() {
        double cost = routes.costs.unbiasedCost();
        if (cost > worstKept) return;
        for (int slot = 0; slot < routes.slots; slot++) {
            if (routes.size[slot] == 0 || routes.costs.isFaulty(slot)) continue;
            long key = routes.type[slot];
            for (int node = routes.next[routes.start(slot)]; node < routes.model.steps; node = routes.next[node])
                key += hash(node);
            Seen known = seen.get(key);
            double solutionCost = known == null ? cost : Math.min(cost, known.solutionCost);
            double own = routes.routeCost[slot] - routes.surcharge[routes.type[slot]];
            if (known == null || own < known.cost - 1e-9 * routes.model.usualCost) {
                seen.put(key, new Seen(routes.type[slot], routes.whole.path(slot), own, solutionCost));
            } else {
                known.solutionCost = solutionCost;
            }
        }
        if (seen.size() > 2 * KEPT) prune();
    }

    private long hash(int node) {
        Stay stay = routes.stays.at(node);
        long key = node < stopHash.length ? stopHash[node] : 0;
        for (int at = 1; stay != null && at < stay.length; at++) key += stopHash[stay.stops[at]];
        return key;
    }

    private void prune() {
        if (seen.size() <= KEPT) return;
        worstKept = seen.values().stream()
                .mapToDouble(route -> route.solutionCost)
                .sorted()
                .toArray()[KEPT];
        seen.values().removeIf(route -> route.solutionCost >= worstKept);
    }

    /** The best come last. */
    public List<FleetPlan.Route> routes() {
        prune();
        RouteScan scan = new RouteScan(routes.model);
        return seen.values().stream()
                .sorted(Comparator.comparingDouble(route -> -route.solutionCost))
                .map(route -> scan.route(route.type, route.path))
                .toList();
    }
}
