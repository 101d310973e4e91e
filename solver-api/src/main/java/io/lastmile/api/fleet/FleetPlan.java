package io.lastmile.api.fleet;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Plan;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Routes, none of them empty, and the stops that are left out. */
public record FleetPlan(List<Route> routes, List<String> skipped) implements Plan {
    /**
     * What one vehicle does, in order. Routes with the same type, steps and time of leaving are equal, whatever their vehicles are called.
     *
     * @param vehicle the name that stays with it when the plan changes, such as "Route 2". A solver may leave it empty:
     *     every route of a result, and of a plan that was read, has one.
     * @param leave when it leaves, for a type that {@link VehicleType#statesLeave}. Without it, as early as it may.
     */
    public record Route(String vehicleType, List<Step> steps, String vehicle, OptionalDouble leave)
            implements Plan.Part {
        public Route {
            requireNonNull(vehicleType);
            requireNonNull(vehicle);
            requireNonNull(leave);
            steps = List.copyOf(steps);
        }

        public Route(String vehicleType, List<Step> steps, String vehicle) {
            this(vehicleType, steps, vehicle, OptionalDouble.empty());
        }

        /** A route of plain stops. To copy one that may have breaks, reloads, loops or walks, give its steps to {@link #of}. */
        public Route(String vehicleType, List<String> stops) {
            this(
                    vehicleType,
                    stops instanceof StopsOfSteps own
                            ? own.steps
                            : stops.stream().map(Step::stop).toList(),
                    "");
        }

        public static Route of(String vehicleType, List<Step> steps) {
            return new Route(vehicleType, steps, "");
        }

        public Route withVehicle(String name) {
            return new Route(vehicleType, steps, name, leave);
        }

        public Route leavingAt(double time) {
            return new Route(vehicleType, steps, vehicle, OptionalDouble.of(time));
        }

        /** The ids of all its stops in order, with those of its loops and walks. */
        public List<String> stops() {
            return new StopsOfSteps(steps);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Route that
                    && vehicleType.equals(that.vehicleType)
                    && steps.equals(that.steps)
                    && leave.equals(that.leave);
        }

        @Override
        public int hashCode() {
            return 31 * vehicleType.hashCode() + steps.hashCode();
        }

        @Override
        public String toString() {
            return "Route[vehicleType=" + vehicleType + ", stops=" + steps + "]";
        }
    }

    public FleetPlan {
        routes = List.copyOf(routes);
        skipped = List.copyOf(skipped);
    }

    /** Results give every route's {@code leave}, but it is read only for the vehicle types that state it. */
    static FleetPlan read(Field plan, Predicate<String> statesLeave) {
        List<Route> routes = plan.get("routes").items().stream()
                .map(route -> new Route(
                        route.get("vehicleType").text(),
                        route.get("stops").itemsOrNone().stream()
                                .map(Step::read)
                                .toList(),
                        nameIn(route.get("vehicle").data()),
                        route.get("leave").isPresent()
                                        && statesLeave.test(
                                                route.get("vehicleType").text())
                                ? OptionalDouble.of(route.get("leave").number())
                                : OptionalDouble.empty()))
                .toList();
        return new FleetPlan(routes, plan.get("skipped").texts());
    }

    /** A plan may carry more than is read, so anything but a text or a number is no name, and no error. */
    private static String nameIn(Data vehicle) {
        return vehicle.kind() == Data.Kind.TEXT || vehicle.kind() == Data.Kind.NUMBER
                ? vehicle.text().strip()
                : "";
    }
}
