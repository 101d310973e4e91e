package io.lastmile.cp;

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
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.testing.Cases;
import io.lastmile.testing.Effort;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.ExhaustiveMeals;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.HugeNumbers;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomMeals;
import io.lastmile.testing.RandomTours;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@FewerTriesUnlessThorough
class CpSolverTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    static List<Cases.Case> cases() {
        Descriptor cp = LASTMILE.solvers().get(0);
        // The single-van cases take it seconds each, and provesTheOptimaOfTours covers their model.
        return Cases.matching(Boolean.getBoolean(Effort.THOROUGH) ? "" : "fleet|meal|driver-aide-five").stream()
                .filter(known ->
                        cp.features().containsAll(LASTMILE.read(known.file()).features()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void reachesTheOptimumOfEveryCase(Cases.Case known) {
        Result result = Proofs.reach(LASTMILE, LASTMILE.read(known.file()), "cp", known.optimum());
        assertThat(result.objective().orElse(1e9)).isCloseTo(Math.min(1e9, known.optimum()), within(1e-5));
        assertThat(result.bound().orElse(0)).isLessThanOrEqualTo(known.optimum() + 1e-5);
    }

    private static String chain(long seed) {
        return (seed & 8) == 0 ? "cp" : "cp:lns=off";
    }

    @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
    void provesTheOptimaOfTours(@ForAll long value) {
        long seed = new SplittableRandom(value).nextLong();
        TourProblem tour = (TourProblem) LASTMILE.problem("random", RandomTours.any(seed, Math.floorMod(seed, 6)));
        Proofs.require(LASTMILE, tour, chain(seed), ExhaustiveTours.bySubsets(tour));
    }

    @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
    void provesTheOptimaOfFleets(@ForAll long value) {
        long seed = new SplittableRandom(value).nextLong();
        Fleet fleet = (Fleet) LASTMILE.problem("random", RandomFleets.mixed(seed, Math.floorMod(seed, 6)));
        Proofs.require(LASTMILE, fleet, chain(seed), ExhaustiveFleets.optimum(fleet));
    }

    @Property(tries = 70, seed = "1", shrinking = ShrinkingMode.OFF)
    void provesTheOptimaOfMeals(@ForAll long value) {
        long seed = new SplittableRandom(value).nextLong();
        Meal meal = (Meal) LASTMILE.problem("random", RandomMeals.mixed(seed, Math.floorMod(seed, 5)));
        Proofs.require(LASTMILE, meal, chain(seed), ExhaustiveMeals.optimum(meal));
    }

    @Test
    void aScaleTooCoarseToTellPlansApartStillGivesTheOptimum() {
        Cases.Case known = Cases.named("fleet-two-subroutes");
        Proofs.require(LASTMILE, LASTMILE.read(known.file(), "skipCost=1e12"), "cp", known.optimum());
    }

    @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
    void provesPickupsShipmentsAndSeveralWindows(@ForAll long value) {
        long seed = new SplittableRandom(value).nextLong();
        Fleet fleet = (Fleet) LASTMILE.problem(
                "random",
                RandomDays.mixed(
                        seed,
                        2 + Math.floorMod(seed, 4),
                        List.of(Feature.PICKUPS, Feature.SHIPMENTS, Feature.SEVERAL_WINDOWS)));
        Proofs.require(LASTMILE, fleet, chain(seed), ExhaustiveFleets.optimum(fleet));
    }

    @Test
    void refusesRisk() {
        Problem risky = LASTMILE.read(Cases.named("fleet-risk-ocp-1").file());
        assertThatThrownBy(() -> LASTMILE.solve(risky, Request.of("cp"))).hasMessageContaining("does not honour risk");
    }

    @Property(tries = 45, seed = "2", shrinking = ShrinkingMode.OFF)
    void hugeNumbersHideNoBetterPlan(@ForAll long value) {
        long seed = new SplittableRandom(value).nextLong();
        Data instance =
                switch (Math.floorMod(seed, 3)) {
                    case 0 -> RandomTours.any(seed, 4);
                    case 1 -> RandomFleets.mixed(seed, 4);
                    default -> RandomMeals.mixed(seed, 3);
                };
        Problem problem = LASTMILE.problem("random", HugeNumbers.into(instance, seed));
        double optimum = problem instanceof Fleet fleet
                ? ExhaustiveFleets.optimum(fleet)
                : problem instanceof Meal meal
                        ? ExhaustiveMeals.optimum(meal)
                        : ExhaustiveTours.bySubsets((TourProblem) problem);
        Result result = Proofs.requireTruth(LASTMILE, problem, chain(seed), optimum);
        assertThat(result.plan().isPresent()).isEqualTo(Double.isFinite(optimum));
    }
}
