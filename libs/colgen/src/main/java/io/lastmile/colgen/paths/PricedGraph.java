package io.lastmile.colgen.paths;

import io.lastmile.colgen.master.Prices;
import io.lastmile.colgen.master.SubsetRowCharges;
import java.util.Arrays;
import java.util.BitSet;

/** A graph's usable arcs with their reduced costs, seen from one direction, and the rules for extending a label. */
final class PricedGraph {
    final PathGraph graph;
    final NgSets ng;
    final SubsetRowCharges charges;
    final double tie;
    final boolean forward;
    final boolean checksLoad;
    final int terminal;

    /** A node's arcs are those from {@code first[node]} up to {@code first[node + 1]}. */
    final int[] first;

    final int[] tail;
    final int[] head;
    final double[] time;
    final double[] cost;
    final double[] open;
    final double[] close;

    /** The forward view of the given arcs, for paths that end by {@code horizon}. */
    PricedGraph(PathGraph graph, BitSet arcs, NgSets ng, Prices prices, double horizon, boolean checksLoad) {
        this(graph, ng, prices.charges(), prices.tie(), true, checksLoad, arcs.cardinality());
        int nodes = terminal + 1;
        double[] halfPrize = new double[nodes];
        for (int node = 0; node < nodes; node++) {
            halfPrize[node] = (node == terminal ? prices.path(graph.index) : prices.visit(graph.index, node)) / 2;
            open[node] = graph.open(node);
            close[node] = Math.min(horizon, graph.close(node));
        }
        int count = 0;
        for (int from = 0; from < nodes; from++) {
            int base = from * nodes;
            for (int bit = arcs.nextSetBit(base); bit >= 0 && bit < base + nodes; bit = arcs.nextSetBit(bit + 1)) {
                int to = bit - base;
                tail[count] = from;
                head[count] = to;
                time[count] = graph.time(from, to);
                double legPrice = prices.leg(from, to) + (from == terminal ? prices.firstLeg(graph.index, to) : 0);
                cost[count++] = graph.cost(from, to) - legPrice - halfPrize[from] - halfPrize[to];
            }
            first[from + 1] = count;
        }
    }

    private PricedGraph(
            PathGraph graph,
            NgSets ng,
            SubsetRowCharges charges,
            double tie,
            boolean forward,
            boolean checksLoad,
            int arcs) {
        this.tie = tie;
        this.graph = graph;
        this.ng = ng;
        this.charges = charges;
        this.forward = forward;
        this.checksLoad = checksLoad;
        terminal = graph.stops;
        first = new int[terminal + 2];
        tail = new int[arcs];
        head = new int[arcs];
        time = new double[arcs];
        cost = new double[arcs];
        open = new double[terminal + 1];
        close = new double[terminal + 1];
    }

    PricedGraph reversed() {
        PricedGraph back = new PricedGraph(graph, ng, charges, tie, false, checksLoad, head.length);
        for (int to : head) back.first[to + 1]++;
        for (int node = 0; node <= terminal; node++) {
            back.first[node + 1] += back.first[node];
            back.open[node] = -close[node];
            back.close[node] = -open[node];
        }
        int[] fill = back.first.clone();
        for (int arc = 0; arc < head.length; arc++) {
            int at = fill[head[arc]]++;
            back.tail[at] = head[arc];
            back.head[at] = tail[arc];
            back.time[at] = time[arc];
            back.cost[at] = cost[arc];
        }
        return back;
    }

    Label newLabel() {
        return new Label(graph.capacity.length, charges.words);
    }

    Label root() {
        Label root = newLabel();
        root.node = terminal;
        root.time = open[terminal];
        root.earliestEnd = graph.minEnd;
        if (forward && graph.anchor >= 0) Arrays.setAll(root.cuts, word -> charges.members(graph.anchor, word));
        return root;
    }

    /** Whether the label can take the arc and serve the node at its end. */
    boolean canTake(Label label, int arc) {
        int to = head[arc];
        if (label.time + time[arc] > close[to] || open[to] > close[to]) return false;
        return !ng.remembers(label.node, label.memory, to) && (!checksLoad || fits(label, to));
    }

    boolean fits(Label label, int to) {
        int dimensions = label.load.length;
        for (int d = 0; d < dimensions; d++) {
            if (label.load[d] + graph.load[to * dimensions + d] > graph.capacity[d]) return false;
        }
        return true;
    }

    double arrival(Label label, int arc) {
        double arrival = label.time + time[arc];
        return arrival > open[head[arc]] ? arrival : open[head[arc]];
    }

    /** Takes the arc, up to the door of its end. In this state a label can be joined to one from the other side. */
    void cross(Label from, int arc, Label to) {
        int node = head[arc];
        to.node = node;
        to.time = arrival(from, arc);
        to.cost = from.cost + cost[arc];
        to.duration = from.duration + time[arc];
        to.earliestEnd = from.earliestEnd;
        to.memory = ng.carry(from.node, from.memory, node);
        for (int d = 0; d < to.load.length; d++) to.load[d] = from.load[d];
        int earlier = forward ? from.node : node;
        if (earlier == terminal && graph.anchor >= 0) earlier = graph.anchor;
        int later = forward ? node : from.node;
        for (int word = 0; word < to.cuts.length; word++)
            to.cuts[word] = from.cuts[word] & charges.remembered(earlier, later, word);
    }

    /** Serves the stop at which a label has arrived. */
    void visit(Label label) {
        int node = label.node;
        label.memory |= 1;
        if (!forward) label.earliestEnd = Math.max(label.earliestEnd, label.duration - close[node]);
        int dimensions = label.load.length;
        for (int d = 0; d < dimensions; d++) label.load[d] += graph.load[node * dimensions + d];
        for (int word = 0; word < label.cuts.length; word++) {
            long members = charges.members(node, word);
            label.cost += charges.sum(label.cuts[word] & members, word);
            label.cuts[word] ^= members;
        }
    }
}
