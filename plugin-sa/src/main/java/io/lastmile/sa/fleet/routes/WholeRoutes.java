package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.RouteWalk;
import java.util.Arrays;

/**
 * What takes a whole route to work out: its price by {@link RouteWalk}, and its lateness under risk. Both are remembered
 * by a hash, since annealing comes back to the same routes all the time.
 */
public final class WholeRoutes {
    private static final int WALKS = 1 << 14;
    private static final int RISKS = 1 << 19;

    private final Routes routes;
    private final FleetModel model;
    private final RouteWalk walk;
    private final long[] walkKeys = new long[WALKS];
    private final double[] walks = new double[3 * WALKS];
    private final long[] riskKeys;
    private final double[] risks;

    /** The route at hand. */
    private final int[] path;

    private int length;
    private int type;

    /** Set by {@link #walk}; see {@link RouteWalk}. */
    double cost;

    double warp;
    double overload;

    WholeRoutes(Routes routes, FleetModel model) {
        this.routes = routes;
        this.model = model;
        walk = new RouteWalk(model);
        path = new int[model.steps + 2];
        riskKeys = new long[model.fleet.risk().isPresent() ? RISKS : 0];
        risks = new double[riskKeys.length];
    }

    /** A route's steps. */
    public int[] path(int slot) {
        take(slot);
        return Arrays.copyOf(path, length);
    }

    /** Makes a route the one at hand. */
    void take(int slot) {
        type = routes.type[slot];
        length = 0;
        for (int node = routes.next[routes.start(slot)]; node < model.steps; node = routes.next[node])
            path[length++] = node;
    }

    private void take(int slot, Position position) {
        type = routes.type[slot];
        length = 0;
        for (int node = routes.start(slot); node != routes.end(slot); node = routes.next[node]) {
            if (node < model.steps) path[length++] = node;
            if (node == position.after) path[length++] = position.first;
            if (length > 0 && path[length - 1] == position.secondAfter && position.second != Position.NONE)
                path[length++] = position.second;
        }
    }

    private long hash() {
        long key = (type + 1L) << 32;
        for (int at = 0; at < length; at++) {
            key = (key + path[at] + 1) * 0x9E3779B97F4A7C15L;
            key ^= key >>> 29;
        }
        return key;
    }

    void walk() {
        long key = hash();
        int entry = (int) key & (WALKS - 1);
        if (walkKeys[entry] != key) {
            walk.walk(type, path, length);
            walkKeys[entry] = key;
            walks[3 * entry] = walk.cost;
            walks[3 * entry + 1] = walk.warp;
            walks[3 * entry + 2] = walk.overload;
        }
        cost = walks[3 * entry];
        warp = walks[3 * entry + 1];
        overload = walks[3 * entry + 2];
    }

    double risk() {
        long key = hash();
        int entry = (int) key & (RISKS - 1);
        if (riskKeys[entry] != key) {
            riskKeys[entry] = key;
            double value =
                    length == 0 ? 0 : model.fleet.risk().orElseThrow().of(type, model.sites.positions(path, length));
            risks[entry] = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        }
        return risks[entry];
    }

    /** Without the vehicle's base cost. */
    private double price() {
        walk();
        double price = cost + routes.warpPrice * warp + routes.overloadPrice * overload;
        return risks.length == 0 ? price : price + routes.riskCost(risk());
    }

    /** By how much an insertion would raise the cost. */
    public double delta(Position position) {
        int slot = routes.route[position.after];
        take(slot, position);
        return routes.baseShare * model.baseCost[type] + price() - routes.routeCost[slot];
    }

    /** By how much it would raise the cost of risk. */
    public double riskDelta(Position position) {
        int slot = routes.route[position.after];
        take(slot, position);
        return routes.riskCost(risk()) - routes.riskCost(routes.risk[slot]);
    }

    /** A new route of one or two stops, without its base cost. */
    public double priceAlone(int vehicleType, int first, int second) {
        type = vehicleType;
        path[0] = first;
        path[1] = second;
        length = second == Position.NONE ? 1 : 2;
        return price();
    }
}
