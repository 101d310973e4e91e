package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.RouteScan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Clarke and Wright's savings method for one vehicle type, over each stop's near neighbours. */
public final class Savings {
    private static final int NEAR = 40;

    private Savings() {}

    /** Valid routes, the longest first. They leave out jobs of several stops, and stops that the type cannot serve alone. */
    public static List<int[]> routes(FleetModel model, int type) {
        int[][] routeOf = new int[model.stops][];
        long[] order = new long[model.stops * NEAR];
        int pairs = 0;
        RouteScan scan = new RouteScan(model);
        LegTable cost = model.legs[type].cost;
        for (int from = 0; from < model.stops; from++) {
            model.clock.check(from);
            int[] alone = {from};
            routeOf[from] = model.allowed[type][from] && model.jobs.stops[from].length == 1 && scan.isValid(type, alone)
                    ? alone
                    : new int[0];
            for (int rank = 0;
                    rank < Math.min(model.stops > FleetModel.HUGE ? NEAR / 2 : NEAR, model.neighbours[from].length);
                    rank++) {
                int to = model.neighbours[from][rank];
                double saving = cost.get(from, model.end(type)) + cost.get(model.start(type), to) - cost.get(from, to);
                if (saving >= 0)
                    order[pairs++] = (long) Float.floatToRawIntBits((float) saving) << 32 | (from * NEAR + rank);
            }
        }
        Arrays.sort(order, 0, pairs);
        for (int at = pairs - 1; at >= 0; at--) {
            model.clock.check(at);
            int from = (int) order[at] / NEAR;
            int to = model.neighbours[from][(int) order[at] % NEAR];
            int[] head = routeOf[from];
            int[] tail = routeOf[to];
            if (head == tail || !isEnd(head, from) || !isEnd(tail, to)) continue;
            boolean flipHead = head[head.length - 1] != from;
            boolean flipTail = tail[0] != to;
            if (model.timed && (flipHead || flipTail)) continue;
            int[] joined = new int[head.length + tail.length];
            for (int k = 0; k < head.length; k++) joined[k] = head[flipHead ? head.length - 1 - k : k];
            for (int k = 0; k < tail.length; k++) joined[head.length + k] = tail[flipTail ? tail.length - 1 - k : k];
            if (!scan.isValid(type, joined)) continue;
            for (int stop : joined) routeOf[stop] = joined;
        }
        return IntStream.range(0, model.stops)
                .filter(stop -> routeOf[stop].length > 0 && routeOf[stop][0] == stop)
                .mapToObj(stop -> routeOf[stop])
                .sorted(Comparator.comparingInt(route -> -route.length))
                .toList();
    }

    /** The type that can serve the most, by its vehicles' capacity and then by their speed at the stops. */
    public static int mainType(FleetModel model) {
        return IntStream.range(0, model.types)
                .boxed()
                .max(Comparator.<Integer>comparingDouble(type -> model.count[type]
                                * Math.min(1e100, model.loads.capacity[type * model.loads.dimensions]))
                        .thenComparingDouble(
                                type -> -Arrays.stream(model.service[type]).sum()))
                .orElseThrow();
    }

    private static boolean isEnd(int[] route, int stop) {
        return route.length > 0 && (route[0] == stop || route[route.length - 1] == stop);
    }
}
