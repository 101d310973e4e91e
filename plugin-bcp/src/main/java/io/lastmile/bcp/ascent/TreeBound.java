package io.lastmile.bcp.ascent;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.master.Duals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The bound of Held and Karp (1971), for routes that together visit every stop. Without each route's last arc, a plan
 * is a spanning tree rooted at the depot. Lagrangian prices on the arcs into and out of each stop, found by subgradient
 * steps, push the cheapest tree towards one arc in and one out. It suits long routes, whose limits matter little.
 */
public final class TreeBound {
    private static final int MAX_ITERATIONS = 400;
    private static final int NEAR_ARCS = 6;
    private static final double FIRST_STEP = 0.3;
    private static final double LAST_STEP = 0.003;

    /** Each step keeps this much of the last one's direction. */
    private static final double MOMENTUM = 0.5;

    /** The least cost of an arc, or infinity. The depot comes after the stops. */
    public interface ArcCosts {
        double of(int from, int to);
    }

    private final int stops;
    private final int minRoutes;
    private final int maxRoutes;

    /** Whether a stop may have any number of arcs out of it, which then have no price. */
    private boolean forks;

    /** By node: the arcs from it, and those to it. */
    private final double[][] from;

    private final double[][] to;

    /** By stop: the price of an arc into it, and then of one out of it. */
    private final double[] prices;

    private final double[] missing;

    public TreeBound(int stops, ArcCosts costs, int minRoutes, int maxRoutes) {
        this.stops = stops;
        this.minRoutes = Math.min(stops, Math.max(1, minRoutes));
        this.maxRoutes = maxRoutes;
        from = new double[stops + 1][stops + 1];
        to = new double[stops + 1][stops + 1];
        for (int tail = 0; tail <= stops; tail++) {
            for (int head = 0; head <= stops; head++) {
                from[tail][head] = tail == head ? Double.POSITIVE_INFINITY : costs.of(tail, head);
                to[head][tail] = from[tail][head];
            }
        }
        prices = new double[2 * stops];
        missing = new double[2 * stops];
    }

    /** For one tour whose stops may have further paths hanging on them. */
    public static TreeBound withForks(int stops, ArcCosts costs) {
        TreeBound tree = new TreeBound(stops, costs, 1, 1);
        tree.forks = true;
        return tree;
    }

    /** It aims to end by {@code end}, a {@link System#nanoTime}. */
    public void climb(SolverRun run, long end, DoubleConsumer onBound) {
        long started = System.nanoTime();
        double usualArc = forks ? startWithForks() : start();
        double[] direction = new double[prices.length];
        double best = Double.NEGATIVE_INFINITY;
        double progress = 0;
        for (int iteration = 1; progress < 1 && !run.shouldStop(); iteration++) {
            double bound = bound();
            // An infinite one would say that there is no plan, which the search itself will find.
            if (!Double.isFinite(bound)) return;
            if (bound > best) onBound.accept(bound);
            best = Math.max(best, bound);
            progress = Math.max(
                    (double) iteration / MAX_ITERATIONS,
                    (System.nanoTime() - started) / (double) Math.max(1, end - started));
            double step = usualArc * FIRST_STEP * Math.pow(LAST_STEP / FIRST_STEP, progress);
            for (int at = 0; at < (forks ? stops : prices.length); at++) {
                direction[at] = MOMENTUM * direction[at] + (1 - MOMENTUM) * Math.max(-2, missing[at]);
                prices[at] += step * direction[at];
            }
        }
    }

    /** Prices the cheapest arcs at about 0, so that the arcs to the depot matter. Gives the size of a usual arc. */
    private double start() {
        double[] next = new double[stops];
        for (int stop = 0; stop < stops; stop++) {
            double least = Arrays.stream(to[stop]).min().orElse(0);
            prices[stop] = Double.isFinite(least) ? least / 2 : 0;
        }
        for (int stop = 0; stop < stops; stop++) {
            double least = Arrays.stream(from[stop]).min().orElse(0);
            prices[stops + stop] = Double.isFinite(least) ? least / 2 : 0;
            double[] sorted = Arrays.stream(from[stop])
                    .filter(cost -> cost <= 4 * least + 1e-9 || cost < 0)
                    .toArray();
            next[stop] = Arrays.stream(sorted).average().orElse(0);
        }
        Arrays.sort(next);
        return Double.isFinite(next[stops / 2]) ? Math.abs(next[stops / 2]) : 0;
    }

    /** An arc may hold the cost of its stop here, so only the differences between arcs give a scale. */
    private double startWithForks() {
        double[] spreads = new double[stops];
        for (int stop = 0; stop < stops; stop++) {
            double[] cheapest = Arrays.stream(to[stop])
                    .filter(Double::isFinite)
                    .sorted()
                    .limit(NEAR_ARCS)
                    .toArray();
            if (cheapest.length == 0) continue;
            prices[stop] = cheapest[0];
            spreads[stop] = cheapest[cheapest.length - 1] - cheapest[0];
        }
        Arrays.sort(spreads);
        return spreads[stops / 2];
    }

    /**
     * The bound at the present prices. It also sets {@link #missing}, the subgradient: how many arcs each stop lacks.
     */
    private double bound() {
        Arrays.fill(missing, 1);
        double sum = cheapestTree() + cheapestReturns();
        double size = Math.abs(sum);
        for (double price : prices) {
            sum += price;
            size += 2 * Math.abs(price);
        }
        return sum - Duals.roundingError(size, stops) * Math.sqrt(stops);
    }

    /** Prim's method. Each edge is its cheaper arc. */
    private double cheapestTree() {
        int[] outside = IntStream.range(0, stops).toArray();
        double[] least = new double[stops];
        int[] neighbour = new int[stops];
        Arrays.setAll(least, stop -> from[stops][stop] - prices[stop]);
        Arrays.fill(neighbour, stops);
        double sum = 0;
        int nearest = 0;
        for (int at = 1; at < stops; at++) nearest = least[at] < least[nearest] ? at : nearest;
        for (int left = stops - 1; left >= 0; left--) {
            int added = outside[nearest];
            outside[nearest] = outside[left];
            sum += least[added];
            take(neighbour[added], added);
            double[] out = from[added];
            double[] in = to[added];
            double nearestCost = Double.POSITIVE_INFINITY;
            nearest = 0;
            for (int at = 0; at < left; at++) {
                int stop = outside[at];
                double there = out[stop] - prices[stops + added] - prices[stop];
                double back = in[stop] - prices[stops + stop] - prices[added];
                if (there < least[stop] || back < least[stop]) {
                    least[stop] = Math.min(there, back);
                    neighbour[stop] = there <= back ? added : ~added;
                }
                if (least[stop] < nearestCost) {
                    nearestCost = least[stop];
                    nearest = at;
                }
            }
        }
        return sum;
    }

    /**
     * Counts a tree edge in the subgradient. It is the arc from {@code neighbour} to the stop, or to {@code ~neighbour}
     * where that is negative.
     */
    private void take(int neighbour, int stop) {
        missing[neighbour < 0 ? ~neighbour : stop]--;
        if (neighbour < stops) missing[stops + (neighbour < 0 ? stop : neighbour)]--;
    }

    private double cheapestReturns() {
        double[] costs = new double[stops];
        Arrays.setAll(costs, stop -> to[stops][stop] - prices[stops + stop]);
        double sum = 0;
        int routes = 0;
        for (int stop : IntStream.range(0, stops)
                .boxed()
                .sorted(Comparator.comparingDouble(stop -> costs[stop]))
                .toList()) {
            if (routes >= minRoutes && (routes >= maxRoutes || costs[stop] >= 0)) break;
            sum += costs[stop];
            missing[stops + stop]--;
            routes++;
        }
        return sum;
    }
}
