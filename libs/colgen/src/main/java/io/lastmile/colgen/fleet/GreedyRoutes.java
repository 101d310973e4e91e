package io.lastmile.colgen.fleet;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A quick first plan by cheapest insertion, with the most pressing stops first. */
final class GreedyRoutes {
    private GreedyRoutes() {}

    static Optional<List<Column>> of(Fleet fleet, List<PathGraph> graphs) {
        List<Comparator<FleetStop>> orders = List.of(
                Comparator.comparingDouble(FleetStop::latest),
                Comparator.comparingDouble(stop -> fleet.loadDimensions() == 0 ? 0 : -stop.load(0)),
                Comparator.comparingDouble(stop -> stop.latest() - stop.earliest()));
        return orders.stream()
                .flatMap(order -> Stream.of(false, true).map(pack -> insertAll(fleet, graphs, order, pack)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** To {@code pack} is to open a vehicle only where no route has room, and then the roomiest. */
    private static Optional<List<Column>> insertAll(
            Fleet fleet, List<PathGraph> graphs, Comparator<FleetStop> order, boolean pack) {
        List<Column> routes = new ArrayList<>();
        int[] used = new int[graphs.size()];
        for (FleetStop next : fleet.stops().stream()
                .sorted(Comparator.comparingDouble((FleetStop stop) -> -stop.skipCost())
                        .thenComparing(order))
                .toList()) {
            int stop = fleet.stopIndex(next.id());
            Column best = null;
            int replaced = -1;
            double least = next.skipCost();
            for (int index = 0; index < routes.size(); index++) {
                Column route = routes.get(index);
                Column longer = cheapestInsertion(graphs.get(route.graph), route, stop, least);
                if (longer == null) continue;
                least = longer.cost - route.cost;
                best = longer;
                replaced = index;
            }
            for (PathGraph graph : graphs) {
                if ((pack && replaced >= 0) || routes.size() >= fleet.maxVehicles()) break;
                if (used[graph.index] >= graph.copies || !graph.isFeasible(new int[] {stop})) continue;
                Column alone = graph.column(new int[] {stop});
                double score = pack ? Arrays.stream(graph.service).sum() - graph.horizon : alone.cost;
                if (score < least || (pack && best == null && alone.cost < least)) {
                    least = score;
                    best = alone;
                    replaced = -1;
                }
            }
            if (best == null) {
                if (next.skipCost() == Double.POSITIVE_INFINITY) return Optional.empty();
            } else if (replaced >= 0) {
                routes.set(replaced, best);
            } else {
                routes.add(best);
                used[best.graph]++;
            }
        }
        return Optional.of(routes);
    }

    private static @Nullable Column cheapestInsertion(PathGraph graph, Column route, int stop, double limit) {
        Column best = null;
        double least = limit;
        int[] stops = route.stops;
        for (int at = 0; at <= stops.length; at++) {
            int before = at == 0 ? graph.stops : stops[at - 1];
            int after = at == stops.length ? graph.stops : stops[at];
            if (!(graph.cost(before, stop) + graph.cost(stop, after) - graph.cost(before, after) < least)) continue;
            int[] path = Arrays.copyOf(stops, stops.length + 1);
            System.arraycopy(stops, at, path, at + 1, stops.length - at);
            path[at] = stop;
            if (!graph.isFeasible(path)) continue;
            Column longer = graph.column(path);
            if (longer.cost - route.cost < least) {
                least = longer.cost - route.cost;
                best = longer;
            }
        }
        return best;
    }
}
