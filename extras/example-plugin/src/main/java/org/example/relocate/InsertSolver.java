package org.example.relocate;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.FleetPlan.Route;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Plans a fleet by cheapest insertion: each stop in turn goes where it adds the least cost. */
public final class InsertSolver implements Solver {
    /** The route at this index becomes this one. An index past the last route opens a new one. */
    private record Insertion(int index, Route route, double addedCost) {}

    @Override
    public Descriptor descriptor() {
        return new Descriptor(
                        "insert",
                        Descriptor.versionOf(InsertSolver.class),
                        SPI_VERSION,
                        Descriptor.Kind.HEURISTIC,
                        "Puts each stop where it costs least.",
                        List.of(Fleet.FAMILY),
                        List.of())
                .honouring(List.of(Feature.WINDOWS, Feature.CAPACITIES, Feature.SKIPS, Feature.VEHICLE_TYPES));
    }

    @Override
    public Support supports(Problem problem, Options options) {
        return Support.yes();
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        Fleet fleet = (Fleet) problem;
        List<Route> routes = new ArrayList<>();
        for (FleetStop stop : fleet.stops()) {
            if (context.shouldStop()) return;
            insertions(fleet, routes, stop.id()).stream()
                    .filter(insertion -> insertion.addedCost() < stop.skipCost())
                    .min(Comparator.comparingDouble(Insertion::addedCost))
                    .ifPresent(best -> {
                        if (best.index() == routes.size()) routes.add(best.route());
                        else routes.set(best.index(), best.route());
                    });
        }
        FleetPlan plan = fleet.plan(routes); // skips the stops that are on no route
        Evaluation verdict = fleet.evaluate(plan);
        if (verdict.isValid() && verdict.objective() < context.bestObjective()) context.offer(plan);
    }

    private static List<Insertion> insertions(Fleet fleet, List<Route> routes, String stop) {
        List<Insertion> all = new ArrayList<>();
        for (int index = 0; index < routes.size(); index++) {
            Route route = routes.get(index);
            double before = fleet.cost(route);
            for (int position = 0; position <= route.stops().size(); position++) {
                List<String> stops = new ArrayList<>(route.stops());
                stops.add(position, stop);
                Route longer = new Route(route.vehicleType(), stops);
                all.add(new Insertion(index, longer, fleet.cost(longer) - before)); // infinite if it breaks a rule
            }
        }
        for (VehicleType type : fleet.vehicleTypes()) {
            long used = routes.stream()
                    .filter(route -> route.vehicleType().equals(type.id()))
                    .count();
            if (used >= type.count() || routes.size() >= fleet.maxVehicles()) continue;
            Route alone = new Route(type.id(), List.of(stop));
            all.add(new Insertion(routes.size(), alone, fleet.cost(alone)));
        }
        return all;
    }
}
