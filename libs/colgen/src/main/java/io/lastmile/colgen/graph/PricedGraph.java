package io.lastmile.colgen.graph;

import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.rankone.RankOneCharges;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph's usable arcs with their reduced costs, seen from one direction. */
public final class PricedGraph {
    public final DirectedArcs arcs;
    public final PathGraph graph;
    public final NgSets ng;
    public final RankOneCharges charges;
    public final double tie;
    public final boolean forward;
    public final boolean checksLoad;
    public final int terminal;

    /** Below 1, dominance counts only this share of what the cuts may still charge, which is a heuristic. */
    public double cutWeight = 1;

    /** A node's arcs are those from {@code first[node]} up to {@code first[node + 1]}. */
    public final int[] first;

    public final int[] tail;
    public final int[] head;
    public final double[] time;
    public final double[] cost;

    /** By node. */
    public final double[] open;

    public final double[] close;

    /** By arc: a path must be at its head by {@code arcClose}, and waits until {@code arcOpen}. Each window has an arc. */
    public final double[] arcOpen;

    public final double[] arcClose;

    /**
     * Where the {@link Lead} is the load: by node, what {@link #progress} adds to the load with which a label arrives.
     */
    private final double @Nullable [] loadShift;

    public PricedGraph(DirectedArcs arcs, NgSets ng, Duals prices, boolean checksLoad) {
        this(arcs, ng, prices, checksLoad, false);
    }

    public PricedGraph(DirectedArcs arcs, NgSets ng, Duals prices, boolean checksLoad, boolean loadLeads) {
        loadShift = loadLeads ? loadShift(arcs) : null;
        this.arcs = arcs;
        this.ng = ng;
        this.checksLoad = checksLoad;
        graph = arcs.graph;
        forward = arcs.forward;
        charges = prices.charges();
        tie = prices.tie();
        terminal = graph.stops;
        first = arcs.first;
        tail = arcs.tail;
        head = arcs.head;
        time = arcs.time;
        open = arcs.open;
        close = arcs.close;
        arcOpen = arcs.arcOpen;
        arcClose = arcs.arcClose;
        cost = new double[head.length];
        double[] halfPrize = new double[terminal + 1];
        for (int node = 0; node <= terminal; node++)
            halfPrize[node] = (node == terminal ? prices.path(graph.index) : prices.visit(graph.index, node)) / 2;
        for (int arc = 0; arc < cost.length; arc++) {
            int from = forward ? tail[arc] : head[arc];
            int to = forward ? head[arc] : tail[arc];
            double legPrice =
                    prices.leg(graph.index, from, to) + (from == terminal ? prices.firstLeg(graph.index, to) : 0);
            cost[arc] = arcs.cost[arc] - legPrice - halfPrize[from] - halfPrize[to];
        }
    }

    /** Each direction counts half of the node's own load. Backward, progress runs up to 0, as time does. */
    private static double[] loadShift(DirectedArcs arcs) {
        PathGraph graph = arcs.graph;
        return IntStream.rangeClosed(0, graph.stops)
                .mapToDouble(
                        node -> graph.load[node * graph.capacity.length] / 2 - (arcs.forward ? 0 : graph.capacity[0]))
                .toArray();
    }

    public boolean loadLeads() {
        return loadShift != null;
    }

    /** How far a label has come in the {@link Lead} when it reaches a node at this time. */
    public double progress(Label from, int to, double arrival) {
        return loadShift == null ? arrival : from.load[0] + loadShift[to];
    }

    public Label newLabel() {
        return new Label(graph, charges.words);
    }

    /** When a label reaches the arc's end, waiting included. */
    public double arrival(Label label, int arc) {
        return arrival(label.time, arc);
    }

    public double arrival(double start, int arc) {
        double arrival = start + time[arc];
        return arrival > arcOpen[arc] ? arrival : arcOpen[arc];
    }
}
