package io.lastmile.colgen.traffic;

import io.lastmile.api.Problem;
import io.lastmile.colgen.graph.PathGraph;
import io.lastmile.colgen.graph.PathRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * A graph's windows and legs under traffic, seen from one direction. Leaving later never arrives earlier, so a path may as
 * well wait anywhere. Backward it is then the same problem, with all times negated.
 */
public final class TrafficLegs {
    /** Takes the pieces that an arc leads to. */
    interface Sink {
        void take(double first, double last, double cost, double slope);
    }

    final PathGraph graph;
    final boolean forward;
    final double rate;
    private final int terminal;
    private final PathRules.InTraffic traffic;
    private final double[] ends;
    private final double[] open;
    private final double[] close;

    TrafficLegs(PathGraph graph, boolean forward) {
        this.graph = graph;
        this.forward = forward;
        traffic = Objects.requireNonNull(graph.rules.traffic);
        terminal = graph.stops;
        rate = traffic.rate();
        int periods = traffic.ends().length;
        ends = traffic.ends().clone();
        for (int period = 0; period + 1 < periods && !forward; period++)
            ends[period] = -traffic.ends()[periods - 2 - period];
        open = new double[terminal + 1];
        close = new double[terminal + 1];
        for (int node = 0; node <= terminal; node++) {
            double opens = graph.open(node);
            double closes = node == terminal ? traffic.horizon() : Math.min(traffic.horizon(), graph.latest[node]);
            open[node] = forward ? opens : -closes;
            close[node] = forward ? closes : -opens;
        }
        // Backward, a path that could leave after its latest start must wait on the way.
        if (!forward) open[terminal] = -Math.min(traffic.latestStart(), traffic.horizon());
    }

    /** For a graph under traffic: the pay for a path's shortest duration, or infinity where it misses a window. */
    public static ToDoubleFunction<int[]> pay(PathGraph graph) {
        TrafficLegs legs = new TrafficLegs(graph, true);
        return path -> {
            List<Piece> pieces = List.of(legs.root(new double[0], new long[0]));
            for (int at = 0; at <= path.length; at++) {
                int to = at < path.length ? path[at] : graph.stops;
                List<Piece> longer = new ArrayList<>();
                for (Piece piece : pieces)
                    legs.cross(
                            piece,
                            to,
                            (first, last, cost, slope) -> longer.add(
                                    new Piece(null, to, 0, piece.load, piece.cuts).over(first, last, cost, slope)));
                pieces = longer;
            }
            return pieces.stream()
                    .mapToDouble(piece -> piece.leastWithPay(legs.rate))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        };
    }

    /** From one node to the next at the best time of day, less a hair for rounding. */
    double quickest(int from, int to) {
        return (1 - 1e-12) * (forward ? graph.time(from, to) : graph.time(to, from)) - 1e-3 * Problem.TOLERANCE;
    }

    double closes(int node) {
        return close[node];
    }

    /** The empty path, over all times at which it may leave. */
    Piece root(double[] load, long[] cuts) {
        double first = forward ? 0 : -traffic.horizon();
        double last = rate == 0 ? first : forward ? Math.min(traffic.latestStart(), traffic.horizon()) : 0;
        return new Piece(null, terminal, 0, load, cuts).over(first, last, -rate * first, -rate);
    }

    /** Drives a piece to a node. It splits where its departure or its arrival passes into another period. */
    void cross(Piece piece, int to, Sink sink) {
        int tail = forward ? piece.node : to;
        int head = forward ? to : piece.node;
        double service = tail == terminal ? 0 : graph.service[tail];
        double least = graph.time(tail, head) - service;
        double before = forward ? service : 0;
        double after = service - before;
        double[] speeds = traffic.speeds()[tail * (terminal + 1) + head];
        double leaves = piece.first + before;
        double lastLeaves = piece.last + before;
        int from = 0;
        while (ends[from] <= leaves) from++;
        int until = from;
        double arrives = leaves;
        double ahead = least;
        for (; ahead >= (ends[until] - arrives) * speed(speeds, until); until++) {
            ahead -= (ends[until] - arrives) * speed(speeds, until);
            arrives = ends[until];
        }
        arrives += ahead / speed(speeds, until);
        double cost = piece.cost;
        while (arrives + after <= close[to]) {
            double ratio = speed(speeds, from) / speed(speeds, until);
            double toEnd = lastLeaves - leaves;
            double toChange = Math.max(0, ends[from] - leaves);
            double toArrivalChange = Math.max(0, (ends[until] - arrives) / ratio);
            double span = Math.min(toEnd, Math.min(toChange, toArrivalChange));
            boolean isLast = span == toEnd;
            if (span > 0 || isLast) clip(to, arrives + after, span * ratio, cost, piece.slope / ratio, isLast, sink);
            if (isLast) return;
            leaves += span;
            arrives += span * ratio;
            cost += span * piece.slope;
            if (span == toChange) from++;
            if (span == toArrivalChange) until++;
        }
    }

    private double speed(double[] speeds, int period) {
        return speeds[forward ? period : speeds.length - 1 - period];
    }

    /** Of the arrivals that must wait for the window, only the last counts. */
    private void clip(int node, double arrival, double length, double cost, double slope, boolean isLast, Sink sink) {
        double last = Math.min(arrival + length, close[node]);
        if (last >= open[node]) {
            double first = Math.max(arrival, open[node]);
            sink.take(first, last, cost + slope * (first - arrival), slope);
        } else if (isLast && open[node] <= close[node]) {
            sink.take(open[node], open[node], cost + slope * length, 0);
        }
    }
}
