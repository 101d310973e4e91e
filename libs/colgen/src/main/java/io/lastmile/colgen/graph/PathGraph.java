package io.lastmile.colgen.graph;

import io.lastmile.api.Problem;
import io.lastmile.api.spi.Outliers;
import io.lastmile.colgen.master.Column;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One pricing problem: the routes of a vehicle type, or the loops of an anchor. Node {@link #stops} is the terminal,
 * where a path starts and ends. A path costs {@code fixedCost + distanceCost * distance + timeCost * max(minEnd, end)}.
 * Its maker fills in the fields, and then no longer changes them.
 */
public final class PathGraph {
    /** Time and distance between stops as {@code from * stops + to}, which graphs share. Infinite where missing. */
    public record Legs(double[] time, double[] distance, double leastStandIn) {
        public Legs(double[] time, double[] distance) {
            this(time, distance, Outliers.leastStandIn(time));
        }
    }

    public final int index;
    public final int stops;
    private final Legs legs;

    public final boolean[] serves;
    public final double[] startTime;
    public final double[] startDistance;
    public final double[] endTime;
    public final double[] endDistance;
    public final double[] service;
    public final double[] earliest;
    public final double[] latest;

    public double departure;

    /** The latest end; finite, so that paths with cycles end too. */
    public double horizon;

    /** How late good paths are likely to end. It guides the search and limits only its heuristics. */
    public double usualEnd;

    public double fixedCost;
    public double distanceCost;
    public double timeCost;
    public double minEnd;

    /** An arc that alone costs more than this, without the fixed cost, is in no plan worth finding and counts as missing. */
    public double maxArcCost = Double.POSITIVE_INFINITY;

    /** The stop at which the terminal lies, for loops; otherwise -1. */
    public int anchor = -1;

    /** The most paths of this graph in a plan. */
    public int copies = 1;

    /** Whether exact pricing may ignore the capacities until the LP uses an overloaded path. */
    public boolean loadRarelyBinds;

    /** Paths of other graphs that are likely to be good where one of this graph is. */
    public Function<Column, List<Column>> variants = path -> List.of();

    public final PathRules rules = new PathRules();

    public double[] load = {};
    public double[] capacity = {};

    public PathGraph(int index, int stops, Legs legs) {
        this.index = index;
        this.stops = stops;
        this.legs = legs;
        serves = new boolean[stops];
        startTime = new double[stops];
        startDistance = new double[stops];
        endTime = new double[stops];
        endDistance = new double[stops];
        service = new double[stops];
        earliest = new double[stops];
        latest = new double[stops];
        Arrays.fill(latest, Double.POSITIVE_INFINITY);
    }

    /** Adds a load dimension, unless all stops together fit. */
    public void limitLoad(IntToDoubleFunction perStop, double limit) {
        if (IntStream.range(0, stops)
                        .filter(stop -> serves[stop])
                        .mapToDouble(perStop)
                        .sum()
                > limit) {
            addDimension(perStop, limit);
        }
    }

    private void addDimension(IntToDoubleFunction perStop, double limit) {
        int old = capacity.length;
        double[] before = load;
        load = new double[(stops + 1) * (old + 1)];
        for (int stop = 0; stop < stops; stop++) {
            if (old > 0) System.arraycopy(before, stop * old, load, stop * (old + 1), old);
            load[stop * (old + 1) + old] = perStop.applyAsDouble(stop);
        }
        capacity = Arrays.copyOf(capacity, old + 1);
        capacity[old] = limit;
    }

    /**
     * Finishes the graph: caps the horizon by what a path without cycles can take, and gives the arcs that a path can
     * use. Where a cycle could repeat in next to no time, the number of stops is limited too, so that labelling ends.
     */
    public BitSet finish() {
        double lastOpening = lastOpening();
        double longest = lastOpening + slowestLegs(Double.POSITIVE_INFINITY);
        double lastReturn = IntStream.range(0, stops)
                .filter(stop -> exists(stop, stops))
                .mapToDouble(stop -> latest[stop] + time(stop, stops))
                .max()
                .orElse(departure);
        longest = Math.max(departure, Math.min(longest, lastReturn));
        horizon = Math.min(horizon, longest + 1e-9 * longest + Problem.TOLERANCE);
        usualEnd = Math.min(usualEnd, horizon);
        // A huge number that stands for "no way" stretches the horizon, so that a cycle could repeat almost for ever.
        boolean instant = legs.leastStandIn < horizon;
        if (legs.leastStandIn < usualEnd)
            usualEnd = Math.min(usualEnd, lastOpening + slowestLegs(legs.leastStandIn) + Problem.TOLERANCE);
        BitSet arcs = new BitSet();

        for (int from = 0; from <= stops; from++) {
            for (int to = 0; to <= stops; to++) {
                if (!exists(from, to) || !fitTogether(from, to)) continue;
                if (Math.max(open(from) + time(from, to), open(to)) > close(to)) continue;
                if (rules.shipments != null && !rules.shipments.allows(from, to)) continue;
                arcs.set(from * (stops + 1) + to);
                instant |= from < stops && to < stops && time(from, to) <= 1e-5 * (usualEnd - departure);
            }
        }
        if (instant) {
            addDimension(stop -> 1, stops);
            loadRarelyBinds = false;
        }
        return arcs;
    }

    /** Whether a path of the one costs the same and takes as long in the other, but for its last leg and fixed cost. */
    @SuppressWarnings("ReferenceEquality") // Graphs share their legs.
    public boolean startsLike(PathGraph other) {
        return Stream.of(this, other)
                        .allMatch(graph -> graph.timeCost == 0 && graph.anchor < 0 && graph.rules.isEmpty())
                && legs == other.legs
                && departure == other.departure
                && distanceCost == other.distanceCost
                && Arrays.equals(startTime, other.startTime)
                && Arrays.equals(startDistance, other.startDistance)
                && Arrays.equals(service, other.service)
                && Arrays.equals(earliest, other.earliest)
                && Arrays.equals(latest, other.latest)
                && Arrays.equals(load, other.load);
    }

    /** For finished graphs that start alike: the first with the widest limits of all, and without its last legs. */
    public static PathGraph widest(List<PathGraph> graphs) {
        PathGraph first = graphs.get(0);
        PathGraph widest = new PathGraph(first.index, first.stops, first.legs);
        System.arraycopy(first.startTime, 0, widest.startTime, 0, first.stops);
        System.arraycopy(first.startDistance, 0, widest.startDistance, 0, first.stops);
        System.arraycopy(first.service, 0, widest.service, 0, first.stops);
        System.arraycopy(first.earliest, 0, widest.earliest, 0, first.stops);
        System.arraycopy(first.latest, 0, widest.latest, 0, first.stops);
        widest.departure = first.departure;
        widest.distanceCost = first.distanceCost;
        widest.load = first.load;
        widest.capacity = first.capacity.clone();
        for (PathGraph graph : graphs) {
            widest.horizon = Math.max(widest.horizon, graph.horizon);
            widest.usualEnd = Math.max(widest.usualEnd, graph.usualEnd);
            Arrays.setAll(widest.capacity, d -> Math.max(widest.capacity[d], graph.capacity[d]));
        }
        return widest;
    }

    public boolean hasNoWindows() {
        for (int stop = 0; stop < stops; stop++) {
            if (earliest[stop] > departure || latest[stop] < horizon) return false;
        }
        return rules.isEmpty();
    }

    public double lastOpening() {
        return Math.max(
                Math.max(departure, rules.lastOpening),
                Arrays.stream(earliest).max().orElse(0));
    }

    /** No path without cycles ends later. */
    public double longest() {
        return Math.min(horizon, lastOpening() + slowestLegs(Double.POSITIVE_INFINITY));
    }

    /** The sum of each node's slowest arc below a limit. */
    private double slowestLegs(double limit) {
        double sum = 0;
        for (int from = 0; from <= stops; from++) {
            double slowest = 0;
            for (int to = 0; to <= stops; to++) {
                if (exists(from, to) && time(from, to) < limit) slowest = Math.max(slowest, time(from, to));
            }
            sum += slowest;
        }
        return sum;
    }

    private boolean exists(int from, int to) {
        return from != to
                && (from == stops || serves[from])
                && (to == stops || serves[to])
                && Double.isFinite(time(from, to))
                && cost(from, to) - (from == stops ? fixedCost : 0) + timeCost * time(from, to) <= maxArcCost;
    }

    private boolean fitTogether(int from, int to) {
        int dimensions = capacity.length;
        for (int d = 0; d < dimensions; d++) {
            if (load[from * dimensions + d] + load[to * dimensions + d] > capacity[d]) return false;
        }
        return true;
    }

    public double open(int node) {
        return node == stops ? departure : Math.max(departure, earliest[node]);
    }

    public double close(int node) {
        return node == stops ? horizon : Math.min(horizon, latest[node]);
    }

    /** From the start of service at one node to the arrival at the next. */
    public double time(int from, int to) {
        if (from == stops) return startTime[to];
        return service[from] + (to == stops ? endTime[from] : legs.time[from * stops + to]);
    }

    /** An arc's cost, without the cost of time. The first arc bears the fixed cost. */
    public double cost(int from, int to) {
        if (from == stops) return fixedCost + distanceCost * startDistance[to];
        return distanceCost * (to == stops ? endDistance[from] : legs.distance[from * stops + to]);
    }

    public Column column(int[] path) {
        double cost = cost(stops, path[0]) + cost(path[path.length - 1], stops);
        for (int at = 1; at < path.length; at++) cost += cost(path[at - 1], path[at]);
        cost += rules.surcharge.applyAsDouble(path);
        return new Column(index, anchor, path, timeCost == 0 ? cost : cost + timeCost * Math.max(minEnd, end(path)));
    }

    /** When a path ends. */
    public double end(int[] path) {
        double time = departure;
        int previous = stops;
        for (int stop : path) {
            time = Math.max(time + time(previous, stop), open(stop));
            previous = stop;
        }
        return time + time(previous, stops);
    }

    /** Whether a path keeps to the legs, windows and capacities. */
    public boolean isFeasible(int[] path) {
        double time = departure;
        int previous = stops;
        for (int at = 0; at <= path.length; at++) {
            int node = at < path.length ? path[at] : stops;
            if (!exists(previous, node)) return false;
            time = Math.max(time + time(previous, node), open(node));
            if (time > close(node)) return false;
            previous = node;
        }
        return fits(path) && Double.isFinite(rules.surcharge.applyAsDouble(path));
    }

    /** Whether it is feasible and has no cycle. */
    public boolean isValid(int[] path) {
        return Arrays.stream(path).distinct().count() == path.length && isFeasible(path);
    }

    public boolean fits(int[] path) {
        int dimensions = capacity.length;
        for (int d = 0; d < dimensions; d++) {
            double total = 0;
            for (int stop : path) total += load[stop * dimensions + d];
            if (total > capacity[d]) return false;
        }
        return true;
    }
}
