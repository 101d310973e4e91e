package io.lastmile.api.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.fleet.FleetPlan.Route;
import io.lastmile.api.fleet.model.VehicleNames;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VehicleNamesTest {
    /** Each route is written as its vehicle, its type and its stops: "Anna:van:abc". */
    private static FleetPlan plan(String... routes) {
        return new FleetPlan(
                Stream.of(routes)
                        .map(route -> route.split(":", -1))
                        .map(parts ->
                                new Route(parts[1], List.of(parts[2].split("(?<=.)(?=.)", -1))).withVehicle(parts[0]))
                        .toList(),
                List.of());
    }

    private static List<String> written(FleetPlan plan) {
        return plan.routes().stream()
                .map(route -> route.vehicle() + ":" + String.join("", route.stops()))
                .toList();
    }

    @Test
    void everyRouteGetsANameOfItsOwn() {
        assertThat(written(VehicleNames.completed(plan(":van:a", "Route 1:van:b", "Anna:van:c", "Anna:van:d"))))
                .containsExactly("Route 2:a", "Route 1:b", "Anna:c", "Route 4:d");
    }

    @Test
    void aVehicleFollowsMostOfItsStops() {
        FleetPlan start = plan(":van:abc", "Anna:van:def", ":van:g");
        assertThat(written(VehicleNames.continued(plan(":van:g", ":van:cfe", ":van:dab"), start)))
                .containsExactly("Route 1:dab", "Anna:cfe", "Route 3:g");
    }

    @Test
    void anEmptiedRouteRenumbersNothing() {
        assertThat(written(VehicleNames.continued(plan(":van:bca", ":van:d"), plan(":van:a", ":van:bc", ":van:d"))))
                .containsExactly("Route 2:bca", "Route 3:d");
    }

    @Test
    void aNewRouteTakesAnIdleVehicleOfItsTypeOrElseANewOne() {
        assertThat(written(VehicleNames.continued(plan(":bike:x", ":van:ab", ":van:y"), plan(":van:a", ":van:b"))))
                .containsExactly("Route 1:ab", "Route 2:y", "Route 3:x");
    }

    @Test
    void aCopyOfARouteKeepsItsBreaks() {
        Route route = Route.of("van", List.of(Step.stop("a"), Step.takeBreak("lunch"), Step.loop("b", List.of("c"))));
        assertThat(new Route("van", new ArrayList<>(route.steps()), "Anna").steps())
                .isEqualTo(route.steps());
        assertThat(new Route("van", route.stops())).isEqualTo(route.withVehicle("Anna"));
        assertThat(route.stops()).containsExactly("a", "b", "c");
    }
}
