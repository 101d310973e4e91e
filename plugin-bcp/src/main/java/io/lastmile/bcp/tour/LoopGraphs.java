package io.lastmile.bcp.tour;

import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.spi.Outliers;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.master.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the pricing graph of each anchor's loops. */
final class LoopGraphs {
    private final TourProblem problem;
    private final int stops;
    private final Travel travel;
    private final PathGraph.Legs legs;
    private final double usualStep;

    /**
     * Where time only costs and limits nothing: the tightest load dimension, which is then labelling's main resource.
     * Otherwise -1.
     */
    private final int leadingLoad;

    LoopGraphs(TourProblem problem) {
        this.problem = problem;
        stops = problem.stopCount();
        travel = problem.loopTravel();

        boolean timed = Double.isFinite(problem.maxLoopTime())
                || IntStream.range(0, stops)
                        .anyMatch(stop -> problem.minLoopTime(stop) + problem.loopService(stop) > 0);
        leadingLoad = IntStream.range(0, timed ? 0 : problem.loadDimensions())
                .filter(d -> Double.isFinite(problem.loopCapacity(d)))
                .boxed()
                .max(Comparator.comparingDouble(d -> Arrays.stream(WalkCapacityCuts.shares(problem, d))
                        .filter(share -> share <= 1)
                        .sum()))
                .orElse(-1);
        double[] times = new double[stops * stops];
        double[] costs = new double[stops * stops];
        double[] steps = new double[stops];
        for (int from = 0; from < stops; from++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int to = 0; to < stops; to++) {
                times[from * stops + to] = time(problem.endPlace(from), problem.startPlace(to));
                costs[from * stops + to] = legCost(problem.endPlace(from), problem.startPlace(to));
                if (from != to) nearest = Math.min(nearest, times[from * stops + to]);
            }
            steps[from] = problem.loopService(from) + 2 * nearest;
        }
        legs = new PathGraph.Legs(times, costs);
        usualStep = Arrays.stream(Outliers.ordinary(steps, 100)).average().orElse(0);
    }

    private double time(int from, int to) {
        return leadingLoad < 0 || !Double.isFinite(travel.time(from, to)) ? travel.time(from, to) : 0;
    }

    private double legCost(int from, int to) {
        double ofTime = leadingLoad < 0 ? 0 : problem.loopTimeCost() * travel.time(from, to);
        return Double.isFinite(travel.time(from, to))
                ? ofTime + problem.loopDistanceCost() * travel.distance(from, to)
                : Double.POSITIVE_INFINITY;
    }

    double roundTrip(int a, int b) {
        return travel.time(problem.endPlace(a), problem.startPlace(b))
                + travel.time(problem.endPlace(b), problem.startPlace(a));
    }

    /** A loop column pays for the loop and takes back the anchor's solo cost, which the leg into it has paid. */
    PathGraph of(int anchor, double dearestPlan) {
        PathGraph graph = new PathGraph(anchor, stops, legs);
        int start = problem.startPlace(anchor);
        int end = problem.endPlace(anchor);
        for (int stop = 0; stop < stops; stop++) {
            graph.serves[stop] = stop != anchor;
            graph.service[stop] = leadingLoad < 0 ? problem.loopService(stop) : problem.load(stop, leadingLoad);
            graph.startTime[stop] = time(start, problem.startPlace(stop));
            graph.startDistance[stop] = legCost(start, problem.startPlace(stop));
            graph.endTime[stop] = time(problem.endPlace(stop), end);
            graph.endDistance[stop] = legCost(problem.endPlace(stop), end);
        }
        graph.fixedCost = problem.anchorCost(anchor) - problem.soloCost(anchor);
        graph.maxArcCost = dearestPlan * (1 + 1e-6) + Problem.TOLERANCE;
        graph.anchor = anchor;
        graph.distanceCost = 1;
        for (int d = 0; d < problem.loadDimensions(); d++) {
            int dimension = d;
            if (d != leadingLoad) graph.limitLoad(stop -> problem.load(stop, dimension), room(anchor, d));
        }
        if (leadingLoad >= 0) {
            graph.horizon = room(anchor, leadingLoad);
            graph.usualEnd = graph.horizon;

            return graph;
        }
        graph.timeCost = problem.loopTimeCost();
        graph.minEnd = problem.minLoopTime(anchor);
        graph.horizon = problem.maxLoopTime() + Problem.TOLERANCE;
        if (graph.timeCost > 0)
            graph.horizon = Math.min(graph.horizon, dearestPlan / graph.timeCost * (1 + 1e-6) + Problem.TOLERANCE);
        graph.usualEnd = Double.isFinite(problem.maxLoopTime())
                ? graph.horizon
                : graph.minEnd > 0 ? graph.minEnd + usualStep : 6 * usualStep;
        return graph;
    }

    private double room(int anchor, int dimension) {
        return problem.loopCapacity(dimension) + Problem.TOLERANCE - problem.load(anchor, dimension);
    }

    /** The paper's promising loops, built greedily: those that end just before and just after the aide is done. */
    static List<Column> promising(PathGraph graph) {
        List<Column> loops = new ArrayList<>();
        int[] path = {};
        boolean[] taken = new boolean[graph.stops];
        double time = 0;
        for (int last = graph.stops; ; ) {
            int nearest = -1;
            for (int stop = 0; stop < graph.stops; stop++) {
                if (!graph.serves[stop] || taken[stop]) continue;
                double step = graph.time(last, stop) + graph.service[stop];
                if (nearest < 0 || step < graph.time(last, nearest) + graph.service[nearest]) nearest = stop;
            }
            if (nearest < 0) break;
            time += graph.time(last, nearest);
            taken[nearest] = true;
            last = nearest;
            path = Arrays.copyOf(path, path.length + 1);
            path[path.length - 1] = nearest;
            if (!graph.isFeasible(path)) break;
            loops.add(graph.column(path));
            if (time + graph.time(last, graph.stops) > graph.minEnd) break;
        }
        return loops.subList(Math.max(0, loops.size() - 2), loops.size());
    }
}
