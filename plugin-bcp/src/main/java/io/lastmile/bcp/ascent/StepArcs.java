package io.lastmile.bcp.ascent;

import java.util.BitSet;

/** Arcs with their {@link Steps} and costs, seen from one direction. Backward, steps count down from the last. */
final class StepArcs {
    final int terminal;
    final int last;
    final int[] first;
    final int[] head;
    final int[] steps;
    final double[] cost;
    final int[] open;
    final int[] close;

    StepArcs(Steps resource, BitSet arcs, boolean forward) {
        terminal = resource.graph.stops;
        last = resource.last;
        int nodes = terminal + 1;
        first = new int[nodes + 1];
        open = new int[nodes];
        close = new int[nodes];
        for (int arc = arcs.nextSetBit(0); arc >= 0; arc = arcs.nextSetBit(arc + 1))
            first[(forward ? arc / nodes : arc % nodes) + 1]++;
        for (int node = 0; node < nodes; node++) {
            first[node + 1] += first[node];
            open[node] = forward ? resource.open(node) : last - resource.close(node);
            close[node] = forward ? resource.close(node) : last - resource.open(node);
        }
        head = new int[first[nodes]];
        steps = new int[head.length];
        cost = new double[head.length];
        int[] next = first.clone();
        for (int arc = arcs.nextSetBit(0); arc >= 0; arc = arcs.nextSetBit(arc + 1)) {
            int from = arc / nodes;
            int to = arc - from * nodes;
            int at = next[forward ? from : to]++;
            head[at] = forward ? to : from;
            steps[at] = resource.of(from, to);
            cost[at] = resource.cost(from, to);
        }
    }
}
