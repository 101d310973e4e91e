package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Feature;
import io.lastmile.api.Plan;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.host.Lastmile;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.RandomDays;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of a real day, on a line of places: the depot at 0, a at 10, b at 20 and a yard at 30. */
class DayRulesTest {
    private Samples samples;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    private Fleet day(String a, String b, String van, String more) {
        return samples.fleet("""
                {'problem': 'fleet', 'stops': [{'id': 'a' %s}, {'id': 'b' %s}], 'vehicleTypes': [{'id': 'van', 'start': 'd', 'capacity': 10 %s}],
                 'places': [{'id': 'd', 'x': 0, 'y': 0}, {'id': 'a', 'x': 10, 'y': 0}, {'id': 'b', 'x': 20, 'y': 0}, {'id': 'yard', 'x': 30, 'y': 0}] %s}""".formatted(comma(a), comma(b), comma(van), comma(more)));
    }

    private static String comma(String fields) {
        return fields == null || fields.isEmpty() ? "" : ", " + fields;
    }

    private Plan plan(Fleet fleet, String steps) {
        return samples.plan(fleet, "{'plan': {'routes': [{'vehicleType': 'van', 'stops': [" + steps + "]}]}}");
    }

    private Data route(Fleet fleet, String steps) {
        assertThat(fleet.evaluate(plan(fleet, steps)).violations()).isEmpty();
        return fleet.describe(plan(fleet, steps)).plan().get("routes").items().get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'windows': [[0, 3], [5, 8]] | | | | 'a', 'b' | window | at 10, after its last window closes at 8
            'setup': 5 | 'window': [0, 24] | | | 'a', 'b' | window | at 25
            'release': 7 | 'window': [0, 26] | | | 'a', 'b' | window | at 27
            'pickup': 6 | 'load': 5 | | | 'a', 'b' | capacity | carries 11 after "a"
            | | 'maxDuration': 39 | | 'a', 'b' | max-duration | takes 40, above its limit of 39
            | | 'maxDriving': 19, 'speedFactor': 2 | | 'a', 'b' | max-driving | drives for 20
            | | 'maxDistance': 39 | | 'a', 'b' | max-distance | of 40
            | | 'breaks': [{'id': 'tea', 'window': [0, 39], 'duration': 5}] | | 'a', 'b' | missing-break | ends at 40
            | | 'breaks': [{'id': 'tea', 'duration': 5, 'always': true}] | | 'a', 'b' | missing-break | always due
            | | 'breaks': [{'id': 'tea', 'window': [0, 9], 'duration': 5}] | | 'a', {'break': 'tea'}, 'b' | break-window | at 10
            | | 'breaks': [{'id': 'tea', 'window': [0, 99], 'duration': 5}] | | {'break': 'tea'}, 'a', {'break': 'tea'}, 'b' | break-order | more than once
            | | | | 'a', {'break': 'tea'}, 'b' | unknown-break | "tea"
            | | 'reload': {'places': ['d']} | | 'a', {'reload': 'yard'}, 'b' | reload-place | "yard"
            | | 'reload': {'places': ['d']} | | 'a', 'b', {'reload': 'd'} | empty-trip | trip 2
            | | | 'shipments': [{'id': 'p', 'pickup': 'b', 'delivery': 'a'}] | 'a', 'b' | shipment | without first picking it up
            | | | 'alternatives': [{'id': 'x', 'stops': ['a', 'b']}] | 'a', 'b' | alternatives | 2 stops served
            """)
    void eachBrokenRuleIsNamedWithItsNumbers(
            String a, String b, String van, String more, String steps, String rule, String words) {
        Fleet fleet = day(a, b, van, more);
        assertThat(fleet.evaluate(plan(fleet, steps)).violations())
                .singleElement()
                .satisfies(broken -> {
                    assertThat(broken.rule()).isEqualTo(rule);
                    assertThat(broken.message()).contains(words);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'pickup': 11 | | | | its pickup is 11
            'release': 50, 'window': [0, 55] | | | | release at 50, arrives at 60
            | | 'maxDistance': 39 | | would cover at least 40, above its limit of 39
            | 'service': 9 | 'maxDuration': 45, 'latestStart': null | | would take at least 49
            | 'window': [20, 30] | 'breaks': [{'id': 'tea', 'window': [15, 18], 'duration': 30}] | | must take the break "tea" first
            'window': [0, 25] | | | 'shipments': [{'id': 'p', 'pickup': 'b', 'delivery': 'a'}] | going from "b" to "a" arrives at 30
            'load': 11 | 'load': 12 | | 'alternatives': [{'id': 'x', 'stops': ['a', 'b']}] | at "b" carries 10
            'pickup': 6 | 'pickup': 6 | 'count': 1 | | hand over 12
            """)
    void infeasibilityIsExplained(String a, String b, String van, String more, String words) {
        assertThat(String.join(" ", day(a, b, van, more).obstacles())).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'windows': [[5, 9], [8, 20]] | | | windows[1]: [8, 20] opens before
            'skipCost': 3 | | 'alternatives': [{'id': 'x', 'stops': ['a', 'b']}] | Move the skipCost there
            | | 'shipments': [{'id': 'p', 'pickup': 'a', 'delivery': 'a'}] | already in the shipment "p"
            | 'profile': 'bike' | | there is no profile "bike"
            | 'shift': [9, 99], 'latestStart': 5 | | before the shift starts
            | 'latestStart': null | 'risk': {} | cannot be combined with latestStart
            | 'reload': {'places': ['d']} | 'risk': {} | cannot be combined with reloads
            """)
    void whatCannotBeMeantIsRefused(String a, String van, String more, String words) {
        assertThatThrownBy(() -> day(a, "", van, more))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void theVehicleDrivesOnUntilItsBreakOpens() {
        Data route = route(
                day("", "", "'breaks': [{'id': 'tea', 'window': [14, 30], 'duration': 5}]", ""),
                "'a', {'break': 'tea'}, 'b'");
        assertThat(route.get("breakTimes").items().get(0).get("start").number()).isEqualTo(14);
        assertThat(route.get("end").number()).isEqualTo(45);
        assertThat(route.get("waiting").number()).isZero();
    }

    @Test
    void aLateStartMayPassOverAWindowWhereThatIsShorter() {
        Data route = route(
                day("'windows': [[10, 12], [80, 95]]", "'window': [100, 200]", "'latestStart': null", ""), "'a', 'b'");
        assertThat(route.get("leave").number()).isEqualTo(80);
        assertThat(route.get("end").number()).isEqualTo(120);
    }

    @Test
    void aReloadEmptiesTheVanOfAllButShipmentsAndWaitsForTheRelease() {
        Fleet fleet = day(
                "'load': 6, 'pickup': 4",
                "'load': 7, 'release': 50",
                "'reload': {'places': ['d'], 'service': 5}",
                "'shipments': [{'id': 'p', 'pickup': 'a', 'delivery': 'b', 'load': 3}]");
        Data reload = route(fleet, "'a', {'reload': 'd'}, 'b'")
                .get("reloadTimes")
                .items()
                .get(0);
        assertThat(reload.get("onBoard")).isEqualTo(Data.numbers(10));
        assertThat(reload.get("leave").number()).isEqualTo(55);
    }

    /** Each whole minute is tried as a fixed start. With whole numbers throughout, the best departure is one of them. */
    @Property(tries = 80, seed = "1")
    void noOtherDepartureGivesAShorterRoute(@ForAll long seed) {
        Data drawn = RandomDays.mixed(
                seed, 3, List.of(Feature.SEVERAL_WINDOWS, Feature.BREAKS, Feature.RELEASE_TIMES, Feature.SETUP));
        Data day = drawn.toBuilder()
                .put("travel", Data.object().put("rounding", "nearest").build())
                .build();
        String[] paid = {"vehicleTypes.0.perHour=60", "vehicleTypes.0.shift=[0,400]", "vehicleTypes.0.latestStart=null"
        };
        Fleet free = (Fleet) Samples.LASTMILE.problem("free", Lastmile.change(day, paid));
        int[] order = {0, 1, 2};
        double least = IntStream.rangeClosed(0, 220)
                .mapToObj(start -> (Fleet) Samples.LASTMILE.problem(
                        "fixed", Lastmile.change(day, paid[0], "vehicleTypes.0.shift=[" + start + ",400]")))
                .mapToDouble(fixed -> cost(fixed, order))
                .min()
                .orElseThrow();
        assertThat(Math.min(1e9, cost(free, order))).isCloseTo(Math.min(1e9, least), within(1e-6));
    }

    private static double cost(Fleet fleet, int[] order) {
        return fleet.cheapestRoute(0, order, () -> false).map(fleet::cost).orElse(Double.POSITIVE_INFINITY);
    }

    @Property(tries = 150, seed = "2")
    void noOtherPlacementOfBreaksAndReloadsIsCheaper(@ForAll long seed) {
        Fleet fleet = (Fleet) Samples.LASTMILE.problem(
                "random",
                RandomDays.mixed(
                        seed,
                        3,
                        List.of(
                                Feature.BREAKS,
                                Feature.RELOADS,
                                Feature.LATE_START,
                                Feature.RELEASE_TIMES,
                                Feature.PICKUPS)));
        VehicleType type = fleet.vehicleTypes().get(0);
        Set<List<Step>> routes = new HashSet<>(Set.of(fleet.route(0, 0, 1, 2).steps()));
        for (int more = 0; more < 2; more++)
            addEverywhere(
                    routes,
                    type.reload().places().stream()
                            .map(place -> Step.reload(fleet.places().get(place).id()))
                            .toList());
        type.breaks().forEach(due -> addEverywhere(routes, List.of(Step.takeBreak(due.id()))));
        double least = routes.stream()
                .mapToDouble(steps -> fleet.cost(FleetPlan.Route.of(type.id(), steps)))
                .min()
                .orElseThrow();
        assertThat(Math.min(1e9, cost(fleet, new int[] {0, 1, 2}))).isCloseTo(Math.min(1e9, least), within(1e-9));
    }

    private static void addEverywhere(Set<List<Step>> routes, List<Step> choices) {
        for (List<Step> route : List.copyOf(routes)) {
            for (int at = 0; at < choices.size() * (route.size() + 1); at++) {
                List<Step> longer = new ArrayList<>(route);
                longer.add(at / choices.size(), choices.get(at % choices.size()));
                routes.add(longer);
            }
        }
    }

    @Property(tries = 400, seed = "3")
    void noObstacleIsClaimedWhereThereIsAPlan(@ForAll long seed) {
        Fleet fleet = (Fleet) Samples.LASTMILE.problem("random", RandomDays.mixed(seed, 4));
        assertThat(fleet.obstacles().isEmpty() || ExhaustiveFleets.optimum(fleet) == Double.POSITIVE_INFINITY)
                .isTrue();
    }
}
