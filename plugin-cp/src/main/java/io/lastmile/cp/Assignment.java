package io.lastmile.cp;

import java.util.List;
import java.util.stream.IntStream;

/** Each node's successor, which is itself where it is left out, and the mode in which it is reached. */
record Assignment(int[] next, int[] mode) {
    /** One circuit through these nodes, leaving out the rest. */
    static Assignment of(List<Integer> order, int[] mode) {
        int[] next = IntStream.range(0, mode.length).toArray();
        for (int at = 0; at < order.size(); at++) next[order.get(at)] = order.get((at + 1) % order.size());
        return new Assignment(next, mode);
    }

    /** The stops between this depot node and the next. */
    int[] stopsAfter(int depot, int stops) {
        return IntStream.iterate(next[depot], node -> node < stops, node -> next[node])
                .toArray();
    }
}
