package io.lastmile.sa.fleet.routes;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Path;
import io.lastmile.sa.fleet.model.PlanSteps;
import io.lastmile.sa.fleet.model.RouteScan;
import io.lastmile.sa.fleet.model.Stay;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cheap copy of a solution, to turn into a plan or to go back to. */
public final class RoutesSnapshot {
    private final FleetModel model;
    private final int[] next;
    private final int[] type;
    private final int[] size;
    private final int[] route;
    private final @Nullable Stay[] stays;

    public RoutesSnapshot(Routes routes) {
        model = routes.model;
        route = Arrays.copyOf(routes.route, model.hasRounds ? model.stops : 0);
        stays = routes.stays.byHead.clone();
        next = Arrays.copyOf(routes.next, routes.start(routes.slots));
        type = Arrays.copyOf(routes.type, routes.slots);
        size = Arrays.copyOf(routes.size, routes.slots);
    }

    private Path path(int slot) {
        Path path = new Path(model, size[slot]);
        for (int node = next[model.steps + 2 * slot]; node < model.steps; node = next[node])
            path.add(node, node < stays.length ? stays[node] : null);
        return path;
    }

    public FleetPlan plan() {
        RouteScan scan = new RouteScan(model);
        return model.fleet.plan(IntStream.range(0, size.length)
                .filter(slot -> size[slot] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(slot -> type[slot]))
                .map(slot -> scan.route(type[slot], path(slot)))
                .toList());
    }

    public void restore(Routes routes) {
        restore(List.of(this), routes);
    }

    /** From parts that have no step in common. */
    public static void restore(List<RoutesSnapshot> parts, Routes routes) {
        routes.clear();
        parts.forEach(part -> part.addTo(routes));
        skipTheRest(routes);
    }

    /** In a fleet with rounds. It leaves the jobs of other threads held. */
    public void restorePart(Routes routes) {
        routes.clear();
        addTo(routes);
        for (int stop = 0; stop < model.stops; stop++) {
            if (route[stop] == Routes.SKIPPED) routes.skip(stop, 1);
        }
        routes.costs.reprice();
    }

    private void addTo(Routes routes) {
        for (int slot = 0; slot < size.length; slot++) {
            if (size[slot] > 0) routes.add(type[slot], path(slot));
        }
    }

    public static void load(FleetPlan plan, Routes routes) {
        Fleet fleet = routes.model.fleet;
        routes.clear();
        PlanSteps steps = new PlanSteps(routes.model);
        for (FleetPlan.Route route : plan.routes()) routes.add(fleet.typeIndex(route.vehicleType()), steps.path(route));
        skipTheRest(routes);
    }

    private static void skipTheRest(Routes routes) {
        for (int stop = 0; stop < routes.model.stops; stop++) {
            if (routes.route[stop] == Routes.HELD) routes.skip(stop, 1);
        }
        routes.costs.reprice();
    }
}
