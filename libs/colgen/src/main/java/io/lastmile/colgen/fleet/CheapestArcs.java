package io.lastmile.colgen.fleet;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.Job;
import io.lastmile.colgen.graph.PathGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A bound that needs no LP, for when routes are so long that pricing does not finish. Each stop pays half of its
 * cheapest arcs in and out, and the fewest vehicles that have room for the stops pay their fixed costs.
 */
final class CheapestArcs {
    private CheapestArcs() {}

    static double bound(Fleet fleet, List<PathGraph> graphs) {
        double jobs = 0;
        double vehicles = 0;
        for (Job job : fleet.jobs()) {
            DoubleStream shares =
                    Arrays.stream(job.stops()).mapToDouble(stop -> least(graphs, stop, graph -> share(graph, stop)));
            jobs += Math.min(
                    job.skipCost(),
                    job.kind() == Job.Kind.ALTERNATIVES ? shares.min().orElseThrow() : shares.sum());
            int first = job.stops()[0];
            if (job.kind() == Job.Kind.STOP && !Double.isFinite(job.skipCost()))
                vehicles += least(
                        graphs,
                        first,
                        graph -> graph.horizon > 0 ? Math.max(1e-8, graph.service[first] / graph.horizon) : 0);
        }
        double cheapest = Math.max(
                0, graphs.stream().mapToDouble(graph -> graph.fixedCost).min().orElse(0));
        double credit = graphs.stream()
                .mapToDouble(graph -> graph.copies * Math.max(0, -graph.fixedCost))
                .sum();
        double bound = (1 - 1e-9) * (jobs + Math.max(0, Math.ceil(vehicles - 1e-9)) * cheapest) - (1 + 1e-9) * credit;
        return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
    }

    /** Over the vehicle types that may serve a stop. */
    private static double least(List<PathGraph> graphs, int stop, ToDoubleFunction<PathGraph> amount) {
        return graphs.stream()
                .filter(graph -> graph.serves[stop])
                .mapToDouble(amount)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double share(PathGraph graph, int stop) {
        double in = Double.POSITIVE_INFINITY;
        double out = Double.POSITIVE_INFINITY;
        for (int other = 0; other <= graph.stops; other++) {
            if (other == stop) continue;
            in = Math.min(in, cost(graph, other, stop));
            out = Math.min(out, cost(graph, stop, other));
        }
        return (in + out) / 2;
    }

    /** Without the fixed cost. */
    private static double cost(PathGraph graph, int from, int to) {
        double time = graph.time(from, to);
        if (!Double.isFinite(time)) return Double.POSITIVE_INFINITY;
        return (from == graph.stops ? graph.distanceCost * graph.startDistance[to] : graph.cost(from, to))
                + graph.timeCost * time;
    }
}
