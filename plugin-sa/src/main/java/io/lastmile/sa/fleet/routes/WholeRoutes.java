package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Path;
import io.lastmile.sa.fleet.model.RouteScan;
import io.lastmile.sa.fleet.model.Stay;
import org.jspecify.annotations.Nullable;

/**
 * What takes a whole route to work out: its price by {@link RouteScan}, and its lateness under risk. Prices are remembered by a hash, since annealing comes back to the same routes all the time.
 */
public final class WholeRoutes {
    private static final int CACHED_SCANS = 1 << 14;

    private final Routes routes;
    private final FleetModel model;
    private final RouteScan scan;
    private final long[] scanKeys = new long[CACHED_SCANS];
    private final double[] scanResults = new double[3 * CACHED_SCANS];
    private final @Nullable RouteRisk risks;

    /** The route at hand. */
    private final Path path;

    private int type;

    /** Set by {@link #scan}; see {@link RouteScan}. */
    double cost;

    double warp;
    double overload;

    WholeRoutes(Routes routes, FleetModel model) {
        this.routes = routes;
        this.model = model;
        scan = new RouteScan(model);
        path = new Path(model, model.steps + 2);
        risks = model.fleet.risk().map(risk -> new RouteRisk(model, risk)).orElse(null);
    }

    public Path path(int slot) {
        Path copy = new Path(model, routes.size[slot]);
        copy(slot, copy);
        return copy;
    }

    /** Makes a route the one at hand. */
    void take(int slot) {
        type = routes.type[slot];
        copy(slot, path);
    }

    private void copy(int slot, Path into) {
        into.length = 0;
        for (int node = routes.next[routes.start(slot)]; node < model.steps; node = routes.next[node])
            into.add(node, routes.stays.at(node));
    }

    private void take(int slot, Position position) {
        type = routes.type[slot];
        path.length = 0;
        for (int node = routes.start(slot); node != routes.end(slot); node = routes.next[node]) {
            if (node < model.steps) path.add(node, routes.stays.at(node));
            if (node == position.after) {
                Stay stay = position.stay;
                path.add(stay == null ? position.first : stay.head(), stay);
                if (position.replaces) node = routes.next[node];
            }
            if (position.second != Position.NONE
                    && path.length > 0
                    && path.steps[path.length - 1] == position.secondAfter) path.add(position.second, null);
        }
    }

    private long hash() {
        long key = (type + 1L) << 32;
        for (int at = 0; at < path.length; at++) {
            Stay stay = path.stay(at);
            key = (key + (stay == null ? path.steps[at] + 1 : stay.hash())) * 0x9E3779B97F4A7C15L;
            key ^= key >>> 29;
        }
        return key;
    }

    void scan() {
        long key = hash();
        int entry = (int) key & (CACHED_SCANS - 1);
        if (scanKeys[entry] != key) {
            scan.scan(type, path);
            scanKeys[entry] = key;
            scanResults[3 * entry] = scan.cost;
            scanResults[3 * entry + 1] = scan.warp;
            scanResults[3 * entry + 2] = scan.overload;
        }
        cost = scanResults[3 * entry];
        warp = scanResults[3 * entry + 1];
        overload = scanResults[3 * entry + 2];
    }

    double risk() {
        return risk(Double.POSITIVE_INFINITY);
    }

    private double risk(double enough) {
        return risks == null ? 0 : risks.of(type, path.steps, path.length, enough);
    }

    /** Without the vehicle's base cost. */
    private double price() {
        scan();
        double price = cost + routes.warpPrice * warp + routes.overloadPrice * overload;
        return risks == null ? price : price + routes.costs.riskCost(risk());
    }

    /** By how much an insertion would raise the cost. */
    public double delta(Position position) {
        int slot = routes.route[position.after];
        take(slot, position);
        return routes.costs.vehiclePrice(type) + price() - routes.routeCost[slot];
    }

    /** By how much it would raise the cost of risk; above the limit, the figure may be too low. */
    public double riskDelta(Position position, double limit) {
        int slot = routes.route[position.after];
        take(slot, position);
        double present = routes.costs.riskCost(routes.risk[slot]);
        double value = risk((present + limit) / routes.riskPrice);
        // The cost of a huge risk flattens, so a sum that was cut short may still look affordable.
        if (routes.riskPrice * value > present + limit && routes.costs.riskCost(value) < present + limit)
            value = risk();
        return routes.costs.riskCost(value) - present;
    }

    /** A new route of one or two stops, without its base cost. */
    public double priceAlone(int vehicleType, int first, int second) {
        type = vehicleType;
        path.length = 0;
        path.add(first, null);
        if (second != Position.NONE) path.add(second, null);
        return price();
    }

    public double priceAlone(Stay stay) {
        type = stay.type;
        path.length = 0;
        path.add(stay.head(), stay);
        return price();
    }
}
