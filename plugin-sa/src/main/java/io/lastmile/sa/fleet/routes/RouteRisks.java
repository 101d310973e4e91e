package io.lastmile.sa.fleet.routes;

import io.lastmile.api.fleet.Risk;
import io.lastmile.sa.fleet.model.FleetModel;

/** The lateness measure of routes, remembered by a hash, since annealing comes back to the same routes all the time. */
public final class RouteRisks {
    private static final int SLOTS = 1 << 19;

    private final FleetModel model;
    private final Risk risk;
    private final int[] next;
    private final int[] path;
    private final long[] keys = new long[SLOTS];
    private final double[] values = new double[SLOTS];

    RouteRisks(FleetModel model, Risk risk, int[] next) {
        this.model = model;
        this.risk = risk;
        this.next = next;
        path = new int[model.stops];
    }

    /** The route from a start node, with {@code stop} put in after {@code before} unless that is -1. */
    public double of(int type, int start, int before, int stop) {
        int length = 0;
        for (int node = start; node == start || node < model.stops; node = next[node]) {
            if (node != start) path[length++] = node;
            if (node == before) path[length++] = stop;
        }
        long key = type + 1L;
        for (int at = 0; at < length; at++) {
            key = (key + path[at] + 1) * 0x9E3779B97F4A7C15L;
            key ^= key >>> 29;
        }
        int slot = (int) key & (SLOTS - 1);
        if (keys[slot] != key) {
            keys[slot] = key;
            double value = length == 0 ? 0 : risk.of(type, model.positions(path, length));
            values[slot] = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        }
        return values[slot];
    }
}
