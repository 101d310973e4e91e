package io.lastmile.colgen.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.colgen.TestFleets;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.master.StopSet;
import io.lastmile.colgen.pricing.PathPricing;
import io.lastmile.colgen.pricing.PathState;
import io.lastmile.testing.FewerTriesUnlessThorough;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Labelling against all routes that the rules allow, under random duals on stops, legs and rank-1 cuts. */
@FewerTriesUnlessThorough
class LabellingTest {
    private static final int STOPS = 6;
    private static final List<String> SWITCHES =
            List.of("", ":bidirectional=off", ":completionBounds=off", ":ceilings=off", ":lead=load", ":lead=time");

    private interface Check {
        void of(PathPricing pricing, Duals duals, List<Column> routes);
    }

    private static void check(long value, String options, Check check) {
        Random random = new Random(value);
        Fleet fleet = random.nextInt(4) == 0
                ? TestFleets.crowd(random.nextLong(), STOPS)
                : TestFleets.random(random.nextLong(), STOPS);
        List<Column> routes = TestFleets.routes(fleet);
        if (routes.isEmpty()) return;
        Duals duals = duals(fleet.vehicleTypes().size(), random);
        TestFleets.withRun(
                fleet,
                options + SWITCHES.get(random.nextInt(SWITCHES.size())),
                run -> check.of(new FleetFormulation(run, fleet).pricing(), duals, routes));
    }

    private static Duals duals(int graphs, Random random) {
        List<Row> rows = new ArrayList<>();
        for (int stop = 0; stop < STOPS; stop++) {
            rows.add(Row.atLeast(new RowExpression.Cover(stop), 1, Row.Role.MODEL));
            rows.add(Row.atMost(
                    new RowExpression.Leg(stop, (stop + 1 + random.nextInt(STOPS - 1)) % STOPS, true, STOPS),
                    0,
                    Row.Role.MODEL));
        }
        rows.add(Row.atMost(new RowExpression.Paths(0, random.nextInt(graphs)), 1, Row.Role.MODEL));
        StopSet set = StopSet.of(STOPS, stop -> stop == 0 || random.nextBoolean());
        rows.add(Row.atMost(new RouteConnectivity(graphs - 1, set, 0), 0, Row.Role.CUT));
        for (int cut = random.nextInt(30); cut > 0; cut--) rows.add(Row.of(RandomCuts.rankOne(STOPS, random)));
        double[] values = rows.stream()
                .mapToDouble(row -> (row.lower > 0 ? 60 : row.role == Row.Role.CUT ? -6 : -15) * random.nextDouble())
                .toArray();
        return new Duals(STOPS, graphs, rows, values, 1e-9);
    }

    private static double least(Duals duals, List<Column> columns) {
        return columns.stream()
                .filter(column -> !column.isLink())
                .mapToDouble(duals::reducedCost)
                .reduce(0, Math::min);
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void exactPricingMissesNoRoute(@ForAll long seed) {
        check(seed, "ng=" + (1 + Math.floorMod(seed, STOPS)), (pricing, duals, routes) -> {
            Pricing.Found found = pricing.price(duals, Pricing.Effort.EXACT, 1e-9);
            assertThat(found.exact()).isTrue();
            assertThat(least(duals, found.columns())).isLessThanOrEqualTo(least(duals, routes) + 1e-6);
        });
    }

    @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
    void onceItsFlawsAreForbiddenItFindsTheBestRouteAtItsTrueCost(@ForAll long seed) {
        check(seed, "ng=2", (pricing, duals, routes) -> {
            List<Column> found;
            do {
                found = pricing.price(duals, Pricing.Effort.EXACT, 1e-9).columns();
            } while (pricing.tighten(new Solution(
                    0,
                    found.stream().map(column -> new Solution.Entry(column, 1)).toList(),
                    false)));
            assertThat(least(duals, found)).isCloseTo(least(duals, routes), within(1e-6));
        });
    }

    @Property(tries = 80, seed = "4", shrinking = ShrinkingMode.OFF)
    void fixingKeepsEveryRouteBelowTheGapForLaterPricing(@ForAll long seed) {
        check(seed, "ng=3:enumeration=0", (pricing, duals, routes) -> {
            Duals noMarks = new Duals(STOPS, duals.graphs(), List.of(), new double[0], 0);
            Random random = new Random(seed);
            List<Column> kept = routes;
            Pricing reduced = pricing;
            Duals prices = duals;
            for (int pass = 0; pass < 3; pass++) {
                Duals fixedBy = prices;
                double gap = least(prices, kept) + 40.123;
                kept = kept.stream()
                        .filter(route -> fixedBy.reducedCost(route) < gap)
                        .toList();
                reduced = reduced.reduce(prices, gap, noMarks);
                assertThat(kept).allMatch(reduced::allows);
                prices = duals(duals.graphs(), random);
                assertThat(least(
                                prices,
                                reduced.price(prices, Pricing.Effort.EXACT, 1e-9)
                                        .columns()))
                        .isLessThanOrEqualTo(least(prices, kept) + 1e-6);
            }
        });
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void enumerationListsTheCheapestRouteOfEachSetBelowTheGap(@ForAll long seed) {
        check(seed, "ng=3", (pricing, any, routes) -> {
            // With duals on legs or limited memories, a set's cheapest route need not have its least reduced cost.
            List<Row> rows = IntStream.range(0, STOPS)
                    .mapToObj(stop -> Row.exactly(new RowExpression.Cover(stop), 1))
                    .toList();
            Duals duals = new Duals(
                    STOPS,
                    any.graphs(),
                    rows,
                    IntStream.range(0, STOPS)
                            .mapToDouble(stop -> any.visit(0, stop) / 2)
                            .toArray(),
                    1e-9);
            double gap = least(duals, routes) + 30.123;
            Map<List<Integer>, Double> expected =
                    cheapestBySet(routes.stream().filter(route -> duals.reducedCost(route) < gap));
            Map<List<Integer>, Double> listed =
                    cheapestBySet(pricing.list(duals, gap, graph -> PathState.NONE, 100_000, 0).orElseThrow().stream()
                            .filter(column -> !column.isLink()));
            assertThat(listed).containsOnlyKeys(expected.keySet());
            expected.forEach((set, cost) -> assertThat(listed.get(set)).isCloseTo(cost, within(1e-6)));
        });
    }

    private static Map<List<Integer>, Double> cheapestBySet(Stream<Column> routes) {
        return routes.collect(Collectors.toMap(
                route -> IntStream.concat(
                                IntStream.of(route.graph),
                                Arrays.stream(route.stops).sorted())
                        .boxed()
                        .toList(),
                route -> route.cost,
                Math::min));
    }
}
