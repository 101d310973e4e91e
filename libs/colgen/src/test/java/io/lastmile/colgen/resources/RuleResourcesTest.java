package io.lastmile.colgen.resources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.TestFleets;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.testing.Effort;
import io.lastmile.testing.RandomDays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule's resource against all routes that the rules allow: labelling must find the best one, at its true cost. */
class RuleResourcesTest {
    private static final int STOPS = 5;

    static Stream<List<Feature>> rules() {
        return Stream.of(
                List.of(Feature.PICKUPS),
                List.of(Feature.SHIPMENTS),
                List.of(Feature.SHIPMENTS, Feature.PICKUPS),
                List.of(Feature.ROUTE_LIMITS),
                List.of(Feature.LATE_START, Feature.ROUTE_LIMITS, Feature.SEVERAL_WINDOWS),
                List.of(Feature.LATE_START, Feature.RELEASE_TIMES, Feature.OVERTIME));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void pricingFindsTheBestRouteAndNoInvalidOne(List<Feature> rules) {
        int[] priced = {0};
        for (long seed = 0; seed < Effort.of(15, 100); seed++) {
            Fleet fleet = Fleet.read(Field.root(
                    "random",
                    RandomDays.mixed(seed, STOPS, rules).toBuilder()
                            .put("skipCost", 999)
                            .build()));
            List<Column> routes = TestFleets.routes(fleet);
            Random random = new Random(seed);
            TestFleets.withRun(fleet, "ng=" + STOPS, run -> {
                Pricing pricing = new FleetFormulation(run, fleet).pricing();
                for (int draw = 0; draw < 6; draw++) priced[0] += check(fleet, pricing, routes, duals(fleet, random));
            });
        }
        assertThat(priced[0]).as("routes that were found").isGreaterThan(100);
    }

    private static Duals duals(Fleet fleet, Random random) {
        List<Row> covers = IntStream.range(0, STOPS)
                .mapToObj(stop -> Row.exactly(new RowExpression.Cover(stop), 1))
                .toList();
        return new Duals(
                STOPS,
                fleet.vehicleTypes().size(),
                covers,
                random.doubles(STOPS, -30, 150).toArray(),
                1e-9);
    }

    /** Gives the number of routes that it has checked. A route with a cycle is a relaxation, and may be cheaper than any valid one. */
    private static int check(Fleet fleet, Pricing pricing, List<Column> routes, Duals duals) {
        Pricing.Found found = pricing.price(duals, Pricing.Effort.EXACT, 1e-9);
        List<Column> paths =
                found.columns().stream().filter(column -> !column.isLink()).toList();
        assertThat(least(duals, paths)).isLessThanOrEqualTo(least(duals, routes) + 1e-5);
        for (Solution.Entry best : found.cheapest())
            assertThat(duals.reducedCost(best.column())).isNegative();
        assertThat(found.shortfall())
                .isCloseTo(
                        found.cheapest().stream()
                                .mapToDouble(best -> best.value() * duals.reducedCost(best.column()))
                                .sum(),
                        within(1e-4));
        for (Column path : paths) {
            if (IntStream.of(path.stops).distinct().count() == path.stops.length)
                assertThat(path.cost).isCloseTo(fleet.cost(fleet.route(path.graph, path.stops)), within(1e-5));
        }
        return paths.size();
    }

    private static double least(Duals duals, List<Column> columns) {
        return columns.stream().mapToDouble(duals::reducedCost).reduce(0, Math::min);
    }
}
