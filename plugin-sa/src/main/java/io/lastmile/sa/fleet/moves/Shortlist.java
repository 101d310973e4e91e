package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.fleet.model.FleetLegs;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.routes.DurationSegments;
import io.lastmile.sa.fleet.routes.Routes;

/**
 * Ranks a stop's likely positions by a lower estimate of their cost. The loops have no branches, since the processor
 * could not predict which positions are good and would lose its time on wrong guesses.
 */
final class Shortlist {
    static final int CAPACITY = 128;

    private final FleetModel model;
    private final Routes routes;
    private final int[] nodes = new int[CAPACITY];

    /** The high bits of an estimate, with its entry in the low bits. So the least key names the best position. */
    private final int[] keys = new int[CAPACITY];

    private int size;
    private int least;

    Shortlist(Routes routes) {
        this.model = routes.model;
        this.routes = routes;
    }

    void clear() {
        size = 0;
    }

    int room() {
        return CAPACITY - size;
    }

    /** The position after a node, which need not be in a route. */
    void add(int node) {
        nodes[size++] = node;
    }

    /** The positions on both sides of the nearest stops, and after some more. */
    void addBeside(int[] near, int bothSides, int oneSide) {
        int[] previous = routes.previous;
        int count = Math.min(near.length, oneSide);
        System.arraycopy(near, 0, nodes, size, count);
        size += count;
        count = Math.min(count, bothSides);
        for (int rank = 0; rank < count; rank++) nodes[size + rank] = previous[near[rank]];
        size += count;
    }

    void rank(int stop) {
        FleetLegs legs = model.legs[0];
        double[] into = legs.costInto.row(stop);
        double[] from = legs.cost.row(stop);
        int[] site = routes.site;
        int[] next = routes.next;
        int[] route = routes.route;
        double[] legCost = routes.legCost;
        double[] room = routes.room;
        double[] scale = routes.costScale;
        double demand = model.loads.delivered[stop * model.loads.dimensions];
        double halfPrice = routes.overloadPrice * model.loads.weight[0] / 2;
        int best = Integer.MAX_VALUE;
        if (!model.timed) {
            for (int entry = 0; entry < size; entry++) {
                int node = nodes[entry];
                int slot = Math.max(0, route[node]);
                double excess = demand - room[slot];
                double delta = scale[slot] * (into[site[node]] + from[site[next[node]]] - legCost[node])
                        + halfPrice * (excess + Math.abs(excess));
                int key = key(delta, entry);
                keys[entry] = key;
                best = Math.min(best, key);
            }
        } else {
            double[] timeInto = legs.timeInto.row(stop);
            double[] timeFrom = legs.time.row(stop);
            DurationSegments durations = routes.durations;
            double opens = model.earliest[stop];
            double closes = model.latest[stop];
            double service = model.leastService[stop];
            double warpPrice = routes.warpPrice;
            for (int entry = 0; entry < size; entry++) {
                int node = nodes[entry];
                int after = next[node];
                int slot = Math.max(0, route[node]);
                double excess = demand - room[slot];
                double start = Math.max(opens, durations.departure(node) + timeInto[site[node]]);
                double kept = Math.min(start, closes);
                double warp = start
                        - kept
                        + durations.warpAround(node, after, kept + service + timeFrom[site[after]])
                        - durations.warpUpTo(routes.end(slot));
                double delta = scale[slot] * (into[site[node]] + from[site[after]] - legCost[node])
                        + halfPrice * (excess + Math.abs(excess))
                        + warpPrice * warp;
                int key = key(delta, entry);
                keys[entry] = key;
                best = Math.min(best, key);
            }
        }
        least = best;
    }

    private static int key(double delta, int entry) {
        return ((int) (Double.doubleToRawLongBits(delta) >> 32) & -CAPACITY) | entry;
    }

    /** Takes out the best position. */
    void dropFirst() {
        int node = first();
        int best = Integer.MAX_VALUE;
        for (int entry = 0; entry < size; entry++) {
            // Next-door neighbours list the same position twice.
            int other = nodes[entry] ^ node;
            keys[entry] = Math.max(keys[entry], ((other - 1) >> 31) ^ Integer.MIN_VALUE);
            best = Math.min(best, keys[entry]);
        }
        least = best;
    }

    /** Of the best position that is left; not a number where there is none. */
    double estimate() {
        return Double.longBitsToDouble((long) (least & -CAPACITY) << 32);
    }

    int first() {
        return nodes[least & (CAPACITY - 1)];
    }
}
