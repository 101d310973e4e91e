package io.lastmile.bcp.ascent;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming over q-routes (Christofides, Mingozzi and Toth 1981): paths that keep one resource limit and may
 * visit a stop again, but never go straight back to the stop that they came from.
 *
 * <p>A state is a node and a number of {@link Steps}. It keeps two q-routes from the terminal: the cheapest, and the
 * cheapest with another predecessor. A fill takes time linear in the steps times the arcs, whatever the duals.
 */
final class QRouteTable {
    /** Values of {@link #before} for a q-route that came from the terminal, or over one of the {@link LongArcs}. */
    private static final short NONE = -1;

    private static final short FAR = -2;

    private int nodes;
    private int last;
    private @Nullable LongArcs longArcs;

    /**
     * By entry. State {@code s = step * nodes + node} has its cheapest q-route at {@code 2 * s}, and its second at
     * {@code 2 * s + 1}.
     */
    private double[] cost = {};

    private short[] before = {};

    /** The entry before; after a long arc, the step at which that arrived. */
    private int[] parent = {};

    /** By node: the cheapest complete q-route whose last stop it is, and its entry there. */
    double[] wholeCost = {};

    int[] wholeEntry = {};

    /** A node's prize is earned half on the way in and half on the way out. False where it had to stop. */
    boolean fill(StepArcs arcs, @Nullable LongArcs far, double[] halfPrize, BooleanSupplier shouldStop) {
        nodes = arcs.terminal + 1;
        last = arcs.last;
        longArcs = far;
        int entries = 2 * (last + 1) * nodes;
        if (cost.length < entries) {
            cost = new double[entries];
            parent = new int[entries];
            before = new short[entries];
        }
        Arrays.fill(cost, 0, entries, Double.POSITIVE_INFINITY);
        Arrays.fill(before, 0, entries, NONE);
        wholeCost = new double[nodes];
        wholeEntry = new int[nodes];
        Arrays.fill(wholeCost, Double.POSITIVE_INFINITY);
        cost[2 * arcs.terminal] = 0;
        spread(arcs, halfPrize, 0, arcs.terminal, arcs.first[arcs.terminal], arcs.first[nodes]);
        for (int step = 0; step <= last; step++) {
            if (shouldStop.getAsBoolean()) return false;
            if (far != null) far.advanceTo(step);
            for (int node = 0; node < arcs.terminal; node++) {
                if (step >= arcs.open[node] && step <= arcs.close[node]) settle(arcs, halfPrize, step, node);
            }
        }
        return far == null || far.isInRange();
    }

    /** Completes a state with what was reached in fewer steps, and extends only what is new in it. */
    private void settle(StepArcs arcs, double[] halfPrize, int step, int node) {
        int entry = 2 * (step * nodes + node);
        int earlier = entry - 2 * nodes;
        if (longArcs != null) offer(entry, longArcs.arrival(step, node) - halfPrize[node], FAR, step);
        boolean isFirst = step == arcs.open[node];
        if (!isFirst) {
            offer(entry, cost[earlier], before[earlier], parent[earlier]);
            offer(entry, cost[earlier + 1], before[earlier + 1], parent[earlier + 1]);
        }
        if (cost[entry] == Double.POSITIVE_INFINITY) return;
        if (isFirst || cost[entry] < cost[earlier] || before[entry] != before[earlier]) {
            spread(arcs, halfPrize, step, node, arcs.first[node], arcs.first[node + 1]);
            if (longArcs != null) longArcs.leave(step, node, cost[entry] - halfPrize[node]);
        } else if (cost[entry + 1] < cost[earlier + 1]) {
            int back = Arrays.binarySearch(arcs.head, arcs.first[node], arcs.first[node + 1], before[entry]);
            if (back >= 0) spread(arcs, halfPrize, step, node, back, back + 1);
        }
    }

    /**
     * Extends a state along some arcs. The cheapest q-route may not return to its predecessor, so that arc extends the
     * second instead.
     */
    private void spread(StepArcs arcs, double[] halfPrize, int step, int node, int firstArc, int endArc) {
        int entry = 2 * (step * nodes + node);
        short from = node == arcs.terminal ? NONE : (short) node;
        for (int arc = firstArc; arc < endArc; arc++) {
            int to = arcs.head[arc];
            int arrival = Math.max(step + arcs.steps[arc], arcs.open[to]);
            if (arrival > arcs.close[to]) continue;
            int source = to == before[entry] ? entry + 1 : entry;
            double value = cost[source] + arcs.cost[arc] - halfPrize[node] - halfPrize[to];
            if (to != arcs.terminal) {
                offer(2 * (arrival * nodes + to), value, from, source);
            } else if (value < wholeCost[node]) {
                wholeCost[node] = value;
                wholeEntry[node] = entry;
            }
        }
    }

    private void offer(int entry, double value, short from, int source) {
        if (value >= cost[entry + 1]) return;
        if (value < cost[entry]) {
            if (before[entry] != from) set(entry + 1, cost[entry], before[entry], parent[entry]);
            set(entry, value, from, source);
        } else if (before[entry] != from) {
            set(entry + 1, value, from, source);
        }
    }

    private void set(int entry, double value, short from, int source) {
        cost[entry] = value;
        before[entry] = from;
        parent[entry] = source;
    }

    /** Writes the stops of a q-route from its entry back to the terminal, and gives their number. */
    int trace(int entry, int[] stops) {
        int count = 0;
        for (int at = entry; ; ) {
            int node = at / 2 % nodes;
            stops[count++] = node;
            if (before[at] == NONE) return count;
            at = before[at] == FAR && longArcs != null ? 2 * longArcs.origin(parent[at], node) : parent[at];
        }
    }

    /**
     * For each stop, the least negative cost of a complete q-route through it, found by joining the two directions.
     *
     * @param other the table of the other direction
     * @param entries gets, for each stop, that q-route's entries in this table and in the other
     */
    double[] through(StepArcs arcs, QRouteTable other, int[] entries) {
        double[] least = new double[arcs.terminal];
        for (int step = 0; step <= last; step++) {
            for (int node = 0; node < least.length; node++) {
                int own = 2 * (step * nodes + node);
                int others = 2 * ((last - step) * nodes + node);
                if (cost[own] + other.cost[others] >= least[node]) continue;
                if (before[own] != NONE && before[own] == other.before[others]) {
                    boolean ownYields = cost[own + 1] + other.cost[others] < cost[own] + other.cost[others + 1];
                    own += ownYields ? 1 : 0;
                    others += ownYields ? 0 : 1;
                    if (cost[own] + other.cost[others] >= least[node]) continue;
                }
                least[node] = cost[own] + other.cost[others];
                entries[2 * node] = own;
                entries[2 * node + 1] = others;
            }
        }
        return least;
    }
}
