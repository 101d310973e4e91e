package io.lastmile.sa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.testing.Cases;
import io.lastmile.testing.Effort;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.ExhaustiveMeals;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomDayRules;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomMeals;
import io.lastmile.testing.RandomRule;
import io.lastmile.testing.RandomTours;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@FewerTriesUnlessThorough
class AnnealingSolverTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    static List<Cases.Case> cases() {
        return Cases.matching(String.join("|", LASTMILE.families())).stream()
                .filter(known -> Double.isFinite(known.optimum()))
                .toList();
    }

    private static Result solve(Problem problem, String chain, int threads) {
        Result result = LASTMILE.solve(problem, Request.of(chain).withThreads(threads));
        assertThat(result.warnings()).isEmpty();
        return result;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void findsTheOptimumOfEveryCase(Cases.Case known) {
        assertThat(Proofs.reach(LASTMILE, LASTMILE.read(known.file()), "sa", known.optimum())
                        .objective()
                        .orElseThrow())
                .isCloseTo(known.optimum(), within(1e-6 + 1e-9 * known.optimum()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fleet-helpers-1", "fleet-mixed-1"})
    void theClassicAnnealerFindsSmallOptima(String name) {
        Cases.Case known = Cases.named(name);
        assertThat(solve(LASTMILE.read(known.file()), "sa:moves=classic", 1)
                        .objective()
                        .orElseThrow())
                .isCloseTo(known.optimum(), within(1e-6));
    }

    @Test
    void theClassicAnnealerRefusesTours() {
        Problem tour = LASTMILE.read(Cases.named("driver-aide-plain-1").file());
        assertThatThrownBy(() -> solve(tour, "sa:moves=classic", 1)).hasMessageContaining("fleets only");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theSameSeedAndIterationsGiveTheSamePlan(int threads) {
        for (Data instance : List.of(
                RandomTours.driverAide(5, 60),
                RandomFleets.mixed(5, 60).toBuilder().put("skipCost", 99).build())) {
            Problem problem = LASTMILE.problem("random", instance);
            assertThat(solve(problem, "sa:iterations=3000", threads).plan())
                    .isPresent()
                    .isEqualTo(solve(problem, "sa:iterations=3000", threads).plan());
        }
    }

    @Property(tries = 40, seed = "1")
    void findsTheOptimaOfTinyAwkwardToursAndFleets(@ForAll long seed) {
        int stops = Math.floorMod(seed, 6);
        TourProblem tour = (TourProblem) LASTMILE.problem("random", RandomTours.any(seed, stops));
        Fleet fleet = (Fleet) LASTMILE.problem("random", RandomFleets.mixed(seed, stops));
        requireOptimum(tour, ExhaustiveTours.bySubsets(tour));
        requireOptimum(fleet, ExhaustiveFleets.optimum(fleet));
    }

    private static void requireOptimum(Problem problem, double optimum) {
        Result result = Proofs.reach(LASTMILE, problem, Double.isFinite(optimum) ? "sa" : "sa:iterations=300", optimum);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.objective().orElse(1e9)).isCloseTo(Math.min(1e9, optimum), within(1e-5));
    }

    @Property(tries = 60, seed = "1")
    void findsTheOptimaOfTinyAwkwardMeals(@ForAll long seed) {
        Meal meal = (Meal) LASTMILE.problem("random", RandomMeals.mixed(seed, Math.floorMod(seed, 6)));
        requireOptimum(meal, ExhaustiveMeals.optimum(meal));
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void findsTheOptimaOfTinyDays(@ForAll long seed) {
        Fleet fleet =
                (Fleet) LASTMILE.problem("random", RandomDays.mixed(seed, 2 + Math.floorMod(seed, Effort.of(3, 4))));
        requireOptimum(fleet, ExhaustiveFleets.optimum(fleet));
    }

    @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
    void findsTheOptimaOfTinyFleetsWithAidesAndWalks(@ForAll long seed) {
        Fleet fleet = (Fleet) LASTMILE.problem("random", RandomDays.withRounds(seed, 2 + Math.floorMod(seed, 3)));
        requireOptimum(fleet, ExhaustiveFleets.optimum(fleet));
    }

    @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
    void findsTheOptimaOfTinyFleetsUnderAPluginsRule(@ForAll long seed) {
        Fleet fleet = ((Fleet) LASTMILE.problem("random", RandomFleets.mixed(seed, 2 + Math.floorMod(seed, 4))))
                .withRule(Feature.ofRule("random", "no pattern"), new RandomRule(seed));
        requireOptimum(fleet, ExhaustiveFleets.optimum(fleet));
    }

    @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
    void findsTheOptimaOfTinyDaysAsTheyGo(@ForAll long seed) {
        Fleet fleet = (Fleet) LASTMILE.problem("random", RandomDayRules.mixed(seed, 2 + Math.floorMod(seed, 3)));
        requireOptimum(fleet, ExhaustiveFleets.optimum(fleet));
    }

    @Test
    void walksFromDifferentParkingPlacesAreToldApart() {
        assertThat(solve(LASTMILE.problem("random", RandomDays.withRounds(2483, 7)), "sa:iterations=1200", 1)
                        .plan())
                .isPresent();
    }

    @Test
    void aVanGetsItsAideWhereOnlyManyLoopsPayForOne() {
        Problem problem = LASTMILE.read(Cases.root().resolve("examples/fleet-aides.json"));
        assertThat(solve(problem, "sa:iterations=15000", 1).objective().orElseThrow())
                .isLessThan(0.98
                        * solve(problem, "sa:iterations=15000:loops=off", 1)
                                .objective()
                                .orElseThrow());
    }

    @Test
    @EnabledIfSystemProperty(named = Effort.THOROUGH, matches = "true")
    void missesUnderThreeInAThousandSmallOptima() {
        long missed = LongStream.range(0, 400)
                .filter(seed -> {
                    int size = (int) (seed / 2 % 4);
                    Problem problem = LASTMILE.problem(
                            "random",
                            seed % 2 == 0 ? RandomTours.any(seed, 6 + size) : RandomFleets.mixed(seed, 4 + size));
                    double optimum = problem instanceof Fleet fleet
                            ? ExhaustiveFleets.optimum(fleet)
                            : ExhaustiveTours.bySubsets((TourProblem) problem);
                    return Double.isFinite(optimum)
                            && Proofs.reach(LASTMILE, problem, "sa", optimum)
                                            .objective()
                                            .orElse(1e300)
                                    > optimum + 0.01 * Math.abs(optimum) + 1e-6;
                })
                .count();

        assertThat(missed).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void plansMoreStopsThanAMatrixIsKeptFor(int threads) {
        Random random = new Random(1);
        List<Data> places = IntStream.range(0, 3500)
                .mapToObj(id -> Data.object()
                        .put("id", id)
                        .put("x", random.nextInt(999))
                        .put("y", random.nextInt(999))
                        .build())
                .toList();
        Data instance = Data.object()
                .put("problem", "fleet")
                .put("places", places)
                .put(
                        "stops",
                        places.stream()
                                .map(place -> Data.object()
                                        .put("id", place.get("id"))
                                        .put("load", 1)
                                        .build())
                                .toList())
                .put(
                        "vehicleTypes",
                        List.of(Data.object()
                                .put("id", "van")
                                .put("start", 0)
                                .put("capacity", 20)
                                .build()))
                .build();
        Problem large = LASTMILE.problem("large", instance);
        // Two threads share the routes out, and must still bring a better whole plan together.
        assertThat(solve(large, "sa:iterations=8000:hot=0.02", threads)
                        .objective()
                        .orElseThrow())
                .isLessThan(solve(large, "sa:iterations=1", 1).objective().orElseThrow());
    }
}
