package io.lastmile.api.fleet;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Plan;
import io.lastmile.api.data.Field;
import java.util.List;

/** Routes, none of them empty, and the stops that are left out. */
public record FleetPlan(List<Route> routes, List<String> skipped) implements Plan {
    /** One vehicle's stops in order. */
    public record Route(String vehicleType, List<String> stops) implements Plan.Part {
        public Route {
            requireNonNull(vehicleType);
            stops = List.copyOf(stops);
        }
    }

    public FleetPlan {
        routes = List.copyOf(routes);
        skipped = List.copyOf(skipped);
    }

    static FleetPlan read(Field plan) {
        List<Route> routes = plan.get("routes").items().stream()
                .map(route -> new Route(
                        route.get("vehicleType").text(), route.get("stops").texts()))
                .toList();
        return new FleetPlan(routes, plan.get("skipped").texts());
    }
}
