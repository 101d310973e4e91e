package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Place;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.build.TravelBuilder;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.meal.Meal;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.RandomFleets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RulesTest {
    private static final String AIDE = """
            {'problem': 'driver-aide', 'depot': 'd', 'places': [{'id': 'd'}, {'id': 'a'}, {'id': 'b'}],
             'travel': {'time': [[0, 1, null], [1, 0, 2], [3, 2, 0]]},
             'stops': [{'id': 'a', 'service': 20}, {'id': 'b', 'service': 5}]}""";
    private static final String FLEET = """
            {'problem': 'fleet', 'maxVehicles': 2,
             'places': [{'id': 'd', 'x': 0, 'y': 0}, {'id': 'a', 'x': 10, 'y': 0}, {'id': 'b', 'x': 20, 'y': 0}],
             'stops': [{'id': 'a', 'load': [4], 'window': [15, 25], 'service': 2}, {'id': 'b', 'load': [4]}],
             'vehicleTypes': [{'id': 'van', 'start': 'd', 'capacity': [10], 'count': 1}]}""";
    private static final String BOTH = "{'plan': {'routes': [{'vehicleType': 'van', 'stops': ['a', 'b']}]}}";

    private Samples samples;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    static List<Cases.Case> cases() {
        return Cases.matching(String.join("|", Samples.LASTMILE.families())).stream()
                .filter(known -> Double.isFinite(known.optimum()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void pricesEveryOptimalPlanAndItsTimesAddUp(Cases.Case known) {
        Problem problem = Samples.LASTMILE.read(known.file());
        Plan plan = Samples.LASTMILE.readPlan(known.planFile(), problem);
        assertThat(problem.evaluate(plan).violations()).isEmpty();
        assertThat(problem.evaluate(plan).objective())
                .isCloseTo(known.optimum(), within(1e-6 + 1e-9 * known.optimum()));
        Problem.Description description = problem.describe(plan);
        assertThat(problem.describe(problem.readPlan(Field.root("described", description.plan()))))
                .isEqualTo(description);
        double parts = Stream.of("driving", "walking", "parking", "service", "breaks", "rests", "waiting")
                .mapToDouble(part -> description.metrics().get(part).number())
                .filter(Double::isFinite)
                .sum();
        assertThat(parts).isCloseTo(description.metrics().get("duration").number(), within(1e-6));
    }

    @Test
    void aTourListsEachRuleThatItBreaks() {
        assertThat(samples.brokenRules(
                        samples.read(AIDE), "{'plan': {'tour': [{'stop': 'b'}, {'stop': 'x'}, {'stop': 'b'}]}}"))
                .containsExactly("missing-leg", "unknown-stop", "duplicate-stop", "missing-stop");
        assertThat(samples.brokenRules(
                        samples.read(AIDE, "aide=jumper"), "{'plan': {'tour': [{'stop': 'a', 'loop': ['b']}]}}"))
                .containsExactly("loop-not-allowed");
    }

    @Test
    void aWalkCountsItsParkingStopsLoadAndItsTime() {
        String day = """
                {'problem': 'park-and-walk', 'depot': 'd', 'walking': {'speed': 30}, 'carry': [10, 5], 'maxWalkTime': 4,
                 'places': [{'id': 'd', 'x': 0, 'y': 0}, {'id': 'a', 'x': 5, 'y': 0}, {'id': 'b', 'x': 6, 'y': 0}],
                 'stops': [{'id': 'a', 'load': [1, 3]}, {'id': 'b', 'load': [1, 2]}]}""";
        String plan = "{'plan': {'tour': [{'stop': 'a', 'loop': ['b']}]}}";
        assertThat(samples.brokenRules(samples.read(day), plan)).isEmpty();
        assertThat(samples.brokenRules(samples.read(day, "stops.a.load=[1,3.1]", "maxWalkTime=3.9"), plan))
                .containsExactly("max-walk-time", "carry");
    }

    @Test
    void manhattanDistanceAddsBothDirections() {
        assertThat(manhattan(Place.xy("r", 1, 1), Place.xy("a", 4, -3))).isEqualTo(2 * 7);
        // A degree is 111.195 km, and half of that towards the east at latitude 60.
        assertThat(manhattan(Place.latLon("r", 59.5, 179.5), Place.latLon("a", 60.5, -179.5)))
                .isCloseTo(2 * 1.5 * 111.195, within(0.01));
    }

    private static double manhattan(Place from, Place to) {
        return Meal.builder()
                .travel(travel -> travel.metric(TravelBuilder.Metric.MANHATTAN).detour(2))
                .order("a", from, to, 0, 0)
                .build()
                .travel()
                .distance(0, 1);
    }

    @Test
    void aLoopSaysWhoWaits() {
        Problem problem = samples.read(AIDE);
        Data visit = problem.describe(samples.plan(problem, "{'plan': {'tour': [{'stop': 'a', 'loop': ['b']}]}}"))
                .plan()
                .get("tour")
                .items()
                .get(0);
        assertThat(visit.get("driverWait").number()).isEqualTo(11);
        assertThat(visit.get("aideWait").number()).isZero();
    }

    @Test
    void aStopThatIsCutOffIsNamed() {
        assertThat(samples.read(AIDE, "travel.time.1.2=null").obstacles())
                .singleElement()
                .asString()
                .contains("\"b\" is cut off");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stops.a.window=[0,9]|window",
                "stops.b.allowed=[]|allowed",
                "vehicleTypes.van.capacity=[7]|capacity",
                "vehicleTypes.van.shift=[0,46.9]|shift",
                "vehicleTypes.van.maxStops=1|max-stops",
                "vehicleTypes.van.count=0|count",
                "maxVehicles=0|max-vehicles"
            })
    void aFleetPlanBreaksJustTheRuleThatWasTightened(String override, String rule) {
        assertThat(samples.brokenRules(samples.read(FLEET, override), BOTH)).containsExactly(rule);
    }

    @Test
    void limitsHoldWithinOneMillionthAndHugeOnesDoNotOverflow() {
        assertThat(samples.brokenRules(samples.read(FLEET, "vehicleTypes.van.shift=[0,46.9999995]"), BOTH))
                .isEmpty();
        assertThat(samples.brokenRules(
                        samples.read(FLEET, "stops.b.window=[0,1e18]", "vehicleTypes.van.count=2147483648"), BOTH))
                .isEmpty();
    }

    @Test
    void aRequiredStopMayNotBeSkippedAndNoRouteBeEmpty() {
        String plan = "{'plan': {'routes': [{'vehicleType': 'van', 'stops': []}], 'skipped': ['a', 'b']}}";
        assertThat(samples.brokenRules(samples.read(FLEET, "stops.a.skipCost=1"), plan))
                .containsExactly("empty-route", "skipped");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stops.b.load=[11]|Stop \"b\": No vehicle can serve it, even alone: \"van\" carries 10, and its load is 11",
                "stops.b.window=[0,5]|arrives at 20 at the earliest, and its window closes at 5",
                "vehicleTypes.van.shift=[0,30]|would end at 40 at the earliest",
                "stops.b.load=[7]|The stops load 11, but all vehicles together carry 10: 1 too few",
                "vehicleTypes.van.maxStops=1|There are 2 stops, but all vehicles together may make 1"
            })
    void infeasibilityComesWithItsNumbers(String override, String reason) {
        Problem problem = samples.read(FLEET, override);
        assertThat(problem.obstacles()).singleElement().asString().contains(reason);
        assertThat(problem.adviceWithoutPlan().orElseThrow()).contains("skipCost");
    }

    @Test
    void aShortfallInHoursIsNamed() {
        Problem problem =
                samples.read(FLEET, "stops.a.service=60", "stops.b.service=60", "vehicleTypes.van.shift=[0,120]");
        assertThat(problem.obstacles())
                .singleElement()
                .asString()
                .contains("at least 2.333333 hours", "together have 2");
    }

    @Test
    void aStopThatOnlyADetourReachesInTimeIsNoObstacle() {
        Problem problem = samples.read(
                FLEET.replace("'maxVehicles': 2", "'travel': {'time': [[0, 1, 99], [1, 0, 1], [1, 1, 0]]}"),
                "stops.b.window=[0,20]");
        assertThat(problem.obstacles()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"stops.b.load=[11]|impossible", "stops.b.load=[7]|no-room", "stops.b.load=[1]|cheaper-to-skip"})
    void aSkippedStopSaysWhy(String override, String reason) {
        Problem problem = samples.read(FLEET, "skipCost=3", override);
        Plan plan = samples.plan(
                problem, "{'plan': {'routes': [{'vehicleType': 'van', 'stops': ['a']}], 'skipped': ['b']}}");
        assertThat(problem.describe(plan)
                        .plan()
                        .get("skipReasons")
                        .items()
                        .get(0)
                        .get("reason")
                        .text())
                .isEqualTo(reason);
    }

    @Property(tries = 300, seed = "1")
    void noObstacleIsEverFalse(@ForAll long seed) {
        Fleet fleet = (Fleet) Samples.LASTMILE.problem("random", RandomFleets.mixed(seed, 1 + Math.floorMod(seed, 5)));
        if (!fleet.obstacles().isEmpty())
            assertThat(ExhaustiveFleets.optimum(fleet)).isInfinite();
    }
}
