package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Clarke and Wright's savings method for one vehicle type, over each stop's near neighbours. */
public final class Savings {
    private static final int NEAR = 20;

    private final FleetModel model;
    private final Vehicle vehicle;
    private final Pricing pricing;
    private final Proposal proposal;
    private final Route trial;

    /** By stop: its route, which is empty for a stop that takes no part, and that route's load. */
    private final int[][] routeOf;

    private final double[] load;

    private Savings(Pricing pricing, Vehicle vehicle) {
        model = pricing.model;
        this.pricing = pricing;
        this.vehicle = vehicle;
        proposal = pricing.newProposal();
        trial = pricing.newRoute(vehicle, Solution.OUT);
        routeOf = new int[model.stops][];
        load = new double[model.stops];
    }

    /** Valid routes, the longest first. They leave out jobs of several stops, and stops that the vehicle cannot serve alone. */
    public static List<int[]> routes(Pricing pricing, Vehicle vehicle) {
        Savings savings = new Savings(pricing, vehicle);
        long[] pairs = savings.pairs();
        for (int at = pairs.length - 1; at >= 0; at--) {
            pricing.model.clock.check(at);
            int from = (int) pairs[at] / NEAR;
            savings.join(from, pricing.model.neighbours[from][(int) pairs[at] % NEAR]);
        }
        List<int[]> routes = new ArrayList<>();
        for (int stop = 0; stop < savings.routeOf.length; stop++) {
            if (savings.routeOf[stop].length > 0 && savings.routeOf[stop][0] == stop) routes.add(savings.routeOf[stop]);
        }
        routes.sort(Comparator.comparingInt(route -> -route.length));
        return routes;
    }

    /** Each stop and near one, with the saving in the high bits, in rising order. */
    private long[] pairs() {
        LegTable cost = vehicle.legs.cost;
        double[] out = new double[model.stops];
        for (int stop = 0; stop < model.stops; stop++) out[stop] = cost.get(vehicle.start, stop);
        long[] pairs = new long[model.stops * NEAR];
        int count = 0;
        for (int from = 0; from < model.stops; from++) {
            model.clock.check(from);
            int[] alone = {from};
            routeOf[from] = model.jobs.stops[from].length == 1 && isValid(alone) ? alone : new int[0];
            load[from] = model.loads.delivered[from * model.loads.dimensions];
            double back = cost.get(from, vehicle.end);
            for (int rank = 0; rank < Math.min(NEAR, model.neighbours[from].length); rank++) {
                int to = model.neighbours[from][rank];
                double saving = back + out[to] - cost.get(from, to);
                if (saving >= 0)
                    pairs[count++] = (long) Float.floatToRawIntBits((float) saving) << 32 | (from * NEAR + rank);
            }
        }
        Arrays.sort(pairs, 0, count);
        return Arrays.copyOf(pairs, count);
    }

    private void join(int from, int to) {
        int[] head = routeOf[from];
        int[] tail = routeOf[to];
        double both = load[from] + load[to];
        if (head == tail || both > vehicle.capacity[0] || !isEnd(head, from) || !isEnd(tail, to)) return;
        boolean flipHead = head[head.length - 1] != from;
        boolean flipTail = tail[0] != to;
        if (model.hasWindows && (flipHead || flipTail)) return;
        int[] joined = new int[head.length + tail.length];
        for (int at = 0; at < head.length; at++) joined[at] = head[flipHead ? head.length - 1 - at : at];
        for (int at = 0; at < tail.length; at++) joined[head.length + at] = tail[flipTail ? tail.length - 1 - at : at];
        if (!isValid(joined)) return;
        for (int stop : joined) {
            routeOf[stop] = joined;
            load[stop] = both;
        }
    }

    private boolean isValid(int[] stops) {
        if (!proposal.keep(trial, 0).add(stops).end().isAllowed) return false;
        pricing.apply(trial, proposal);
        pricing.settle(trial);
        return pricing.isValid(trial);
    }

    /** The type that can serve the most, by its vehicles' capacity and then by their speed at the stops. */
    public static Vehicle mainVehicle(FleetModel model) {
        return Arrays.stream(model.vehicles)
                .max(Comparator.<Vehicle>comparingDouble(
                                vehicle -> vehicle.count * Math.min(1e100, vehicle.capacity[0]))
                        .thenComparingDouble(
                                vehicle -> -Arrays.stream(vehicle.work).sum()))
                .orElseThrow();
    }

    private static boolean isEnd(int[] route, int stop) {
        return route.length > 0 && (route[0] == stop || route[route.length - 1] == stop);
    }
}
