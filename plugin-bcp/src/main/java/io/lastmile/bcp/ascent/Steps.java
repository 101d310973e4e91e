package io.lastmile.bcp.ascent;

import io.lastmile.colgen.graph.PathGraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One resource of a graph, time or a load, in whole steps for dynamic programming. It is rounded so that no feasible
 * path is lost: each arc takes at least one step, and the limits are raised by all that this can add to a path without
 * cycles.
 */
final class Steps {
    /** In place of a load dimension. */
    static final int TIME = -1;

    private static final double NOISE = 1e-9;

    final PathGraph graph;
    final int last;
    private final int dimension;
    private final double width;
    private final double added;

    /** Divides the resource's limit into at most about {@code most} steps. */
    Steps(PathGraph graph, int dimension, int most) {
        this.graph = graph;
        this.dimension = dimension;
        double limit = Math.max(NOISE, dimension == TIME ? graph.horizon - graph.departure : graph.capacity[dimension]);
        double[] least = IntStream.range(0, graph.stops)
                .filter(stop -> graph.serves[stop])
                .mapToDouble(this::leastAmount)
                .filter(Double::isFinite)
                .toArray();
        double finest = limit / most;
        double power = Math.pow(10, Math.floor(Math.log10(finest)));
        // Amounts that are whole numbers lose nothing to a width such as 1, 2 or 5, so a coarser width may be better.
        width = DoubleStream.of(finest, power, 2 * power, 5 * power, 10 * power)
                .filter(candidate -> candidate >= finest)
                .boxed()
                .max(Comparator.<Double>comparingLong(candidate -> Math.round(200 * kept(least, candidate, limit)))
                        .thenComparingDouble(candidate -> candidate))
                .orElse(finest);
        added = added(least, width);
        last = (int) (limit / width + added);
    }

    private double leastAmount(int stop) {
        double least = Double.POSITIVE_INFINITY;
        for (int to = 0; to < (dimension == TIME ? graph.stops : 0); to++) {
            if (to != stop && graph.time(stop, to) < least) least = graph.time(stop, to);
        }
        return dimension == TIME ? least : amount(stop, graph.stops);
    }

    private static double added(double[] amounts, double width) {
        return Arrays.stream(amounts)
                        .map(amount -> Math.max(0, 1 - amount / width))
                        .sum()
                + 2 * NOISE * (amounts.length + 1);
    }

    /** How much of the stops' share of the limit is left after rounding. */
    private static double kept(double[] amounts, double width, double limit) {
        double steps = Arrays.stream(amounts)
                .map(amount -> Math.max(1, Math.floor(amount / width + NOISE)))
                .sum();
        return steps
                / Math.floor(limit / width + added(amounts, width))
                / (NOISE + Arrays.stream(amounts).sum() / limit);
    }

    private double amount(int from, int to) {
        if (dimension == TIME) return graph.time(from, to);
        return from == graph.stops ? 0 : graph.load[from * graph.capacity.length + dimension];
    }

    /** The steps that an arc takes. Only an arc from or to the terminal may take none. */
    int of(int from, int to) {
        int steps = (int) Math.min(last + 1, amount(from, to) / width + NOISE);
        return from == graph.stops || to == graph.stops ? steps : Math.max(1, steps);
    }

    /** How much of the limit a path's stops and arcs take. */
    double share(int[] path) {
        double steps = of(path[path.length - 1], graph.stops);
        for (int at = 0; at < path.length; at++) steps += of(at == 0 ? graph.stops : path[at - 1], path[at]);
        return Math.min(1, steps / Math.max(1, last));
    }

    /** The fewest steps that an arc from a stop to a wanted stop takes. */
    int fewest(int from, IntPredicate wanted) {
        int quickest = -1;
        for (int to = 0; to < graph.stops && (quickest < 0 || dimension == TIME); to++) {
            if (wanted.test(to) && (quickest < 0 || amount(from, to) < amount(from, quickest))) quickest = to;
        }
        return quickest < 0 ? last + 1 : of(from, quickest);
    }

    int open(int node) {
        return dimension == TIME ? (int) Math.min(last + 1, (graph.open(node) - graph.departure) / width) : 0;
    }

    /** It is -1 for a node that closes before the departure, however long before. */
    int close(int node) {
        if (dimension != TIME) return last;
        double steps = Math.floor((graph.close(node) - graph.departure) / width + added);
        return (int) Math.max(-1, Math.min(last, steps));
    }

    /** Without the cost of waiting. */
    double cost(int from, int to) {
        return graph.cost(from, to) + graph.timeCost * graph.time(from, to);
    }
}
