package io.lastmile.sa.fleet.routes;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.RouteWalk;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A cheap copy of a solution, to turn into a plan or to go back to. */
public final class RoutesSnapshot {
    private final FleetModel model;
    private final int[] next;
    private final int[] type;
    private final int[] size;

    public RoutesSnapshot(Routes routes) {
        model = routes.model;
        next = Arrays.copyOf(routes.next, routes.start(routes.slots));
        type = Arrays.copyOf(routes.type, routes.slots);
        size = Arrays.copyOf(routes.size, routes.slots);
    }

    private int[] stops(int slot) {
        int[] stops = new int[size[slot]];
        int node = model.steps + 2 * slot;
        for (int at = 0; at < stops.length; at++) {
            node = next[node];
            stops[at] = node;
        }
        return stops;
    }

    public FleetPlan plan() {
        RouteWalk walk = new RouteWalk(model);
        return model.fleet.plan(IntStream.range(0, size.length)
                .filter(slot -> size[slot] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(slot -> type[slot]))
                .map(slot -> walk.route(type[slot], stops(slot)))
                .toList());
    }

    public void restore(Routes routes) {
        restore(List.of(this), routes);
    }

    /** From parts that have no step in common. */
    public static void restore(List<RoutesSnapshot> parts, Routes routes) {
        routes.clear();
        for (RoutesSnapshot part : parts) {
            for (int slot = 0; slot < part.size.length; slot++) {
                if (part.size[slot] > 0) routes.add(part.type[slot], part.stops(slot), part.size[slot]);
            }
        }
        skipTheRest(routes);
    }

    public static void load(FleetPlan plan, Routes routes) {
        Fleet fleet = routes.model.fleet;
        routes.clear();
        int[] reloadsUsed = new int[routes.model.sites.reloadPlaces];
        for (FleetPlan.Route route : plan.routes()) {
            int[] stops = routes.model.sites.steps(route, reloadsUsed);
            routes.add(fleet.typeIndex(route.vehicleType()), stops, stops.length);
        }
        skipTheRest(routes);
    }

    private static void skipTheRest(Routes routes) {
        for (int stop = 0; stop < routes.model.stops; stop++) {
            if (routes.route[stop] == Routes.HELD) routes.skip(stop, 1);
        }
        routes.reprice();
    }
}
