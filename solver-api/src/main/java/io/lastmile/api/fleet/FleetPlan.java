package io.lastmile.api.fleet;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Plan;
import io.lastmile.api.data.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Routes, none of them empty, and the stops that are left out. */
public record FleetPlan(List<Route> routes, List<String> skipped) implements Plan {
    /** One vehicle's stops in order, with those of its loops and walks. Its {@link #steps} are these and whatever it does between them. */
    public record Route(String vehicleType, List<String> stops) implements Plan.Part {
        public Route {
            requireNonNull(vehicleType);
            stops = stops instanceof StopsOfSteps ? stops : List.copyOf(stops);
        }

        public static Route of(String vehicleType, List<Step> steps) {
            return new Route(vehicleType, new StopsOfSteps(steps));
        }

        public List<Step> steps() {
            return stops instanceof StopsOfSteps all
                    ? all.steps
                    : stops.stream().map(Step::stop).toList();
        }

        private boolean hasOnlyStops() {
            return !(stops instanceof StopsOfSteps all) || all.steps.stream().allMatch(Step::isPlainStop);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Route that
                    && vehicleType.equals(that.vehicleType)
                    && stops.equals(that.stops)
                    && ((hasOnlyStops() && that.hasOnlyStops()) || steps().equals(that.steps()));
        }

        @Override
        public int hashCode() {
            return 31 * vehicleType.hashCode() + stops.hashCode();
        }

        @Override
        public String toString() {
            return "Route[vehicleType=" + vehicleType + ", stops=" + steps() + "]";
        }
    }

    public FleetPlan {
        routes = List.copyOf(routes);
        skipped = List.copyOf(skipped);
    }

    static FleetPlan read(Field plan) {
        List<Route> routes = plan.get("routes").items().stream()
                .map(route -> Route.of(
                        route.get("vehicleType").text(),
                        route.get("stops").itemsOrNone().stream()
                                .map(Step::read)
                                .toList()))
                .toList();
        return new FleetPlan(routes, plan.get("skipped").texts());
    }
}
