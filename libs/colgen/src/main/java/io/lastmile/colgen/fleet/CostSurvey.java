package io.lastmile.colgen.fleet;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.generation.CostStep;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PathRules;
import io.lastmile.colgen.master.CostRange;
import java.util.List;

/** The sizes of a fleet's costs in its graphs. */
final class CostSurvey {
    private final List<PathGraph> graphs;
    private final int stops;
    private final CostStep step = new CostStep();
    private double ceiling;
    private double magnitude;

    CostSurvey(Fleet fleet, List<PathGraph> graphs) {
        this.graphs = graphs;
        stops = fleet.stops().size();
        for (int stop = 0; stop < stops; stop++)
            survey(stop, fleet.stops().get(stop).skipCost());
    }

    /** Adds a stop's part to the cost step, the ceiling and the magnitude, from the arcs into it and its way home. */
    private void survey(int stop, double skipCost) {
        double dearest = Double.isFinite(skipCost) ? skipCost : 0;
        double cheapest = skipCost;
        step.add(skipCost);
        for (PathGraph graph : graphs) {
            double timeCost = rate(graph);
            double in = 0;
            for (int from = 0; from <= stops; from++) {
                if (from == stop || !Double.isFinite(graph.time(from, stop))) continue;
                double cost = graph.cost(from, stop) + timeCost * graph.time(from, stop);
                in = Math.max(in, cost);
                if (cost > 0) cheapest = Math.min(cheapest, cost);
                step.add(graph.cost(from, stop));
                step.add(graph.timeCost * graph.time(from, stop));
            }
            double wait =
                    timeCost * (graph.rules.timing == null ? Math.max(0, graph.earliest[stop]) : graph.lastOpening());
            double home = 0;
            if (Double.isFinite(graph.time(stop, stops))) {
                home = graph.cost(stop, stops) + timeCost * graph.time(stop, stops);
                step.add(graph.cost(stop, stops));
                step.add(graph.timeCost * graph.time(stop, stops));
            }
            step.add(wait);
            double traffic = graph.rules.traffic == null ? 0 : timeCost * graph.rules.traffic.horizon();
            dearest = Math.max(dearest, in + Math.max(wait, traffic) + home);
        }
        ceiling += dearest;
        if (Double.isFinite(cheapest)) magnitude += cheapest;
    }

    private static double rate(PathGraph graph) {
        PathRules rules = graph.rules;
        return rules.traffic != null
                ? rules.traffic.rate()
                : rules.timing != null ? rules.timing.maxRate() : graph.timeCost;
    }

    CostRange range(boolean isRelaxation) {
        boolean paysDuration = graphs.stream().anyMatch(graph -> rate(graph) > graph.timeCost);
        return new CostRange(
                ceiling,
                magnitude > 0 ? magnitude : ceiling > 0 ? ceiling / stops : 1,
                paysDuration || isRelaxation ? 0 : step.get());
    }
}
