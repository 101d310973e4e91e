package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Problem;
import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.ExhaustiveMeals;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.HugeNumbers;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomMeals;
import io.lastmile.testing.RandomTours;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@FewerTriesUnlessThorough
class HugeNumberTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @ParameterizedTest
    @CsvSource({"big-penalty, 1000000031.712281", "meal-big-leg, 19.71129", "walk-big-leg, 32.58178"})
    void oneHugeNumberHidesNoBetterPlan(String name, double optimum) {
        Proofs.require(LASTMILE, LASTMILE.read(Cases.fault("solving/" + name + ".json")), "bcp", optimum);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e9", "-1e6"})
    void norDoesAHugeFixedCost(String cost) {
        Fleet fleet =
                (Fleet) LASTMILE.read(Cases.fault("solving/big-penalty.json"), "vehicleTypes.0.fixedCost=" + cost);
        Proofs.require(LASTMILE, fleet, "bcp", ExhaustiveFleets.optimum(fleet));
    }

    @Test
    void beyondThePrecisionOfADoubleThePlanIsOnlyFeasible() {
        Result result = LASTMILE.solve(
                LASTMILE.read(Cases.fault("solving/big-penalty.json"), "skipCost=1e14"), Request.of("bcp"));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.bound().orElseThrow()).isLessThan(1e14 + 31.712);
        assertThat(result.warnings()).singleElement().asString().contains("cannot be told apart");
    }

    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    void fleets(@ForAll long value) {
        long seed = Switches.spread(value);
        Fleet fleet = (Fleet) huge(RandomFleets.mixed(seed, 4 + Math.floorMod(seed >> 8, 4)), seed);
        requireOptimum(fleet, Switches.forSeed(seed), ExhaustiveFleets.optimum(fleet));
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void meals(@ForAll long value) {
        long seed = Switches.spread(value);
        Meal meal = (Meal) huge(RandomMeals.mixed(seed, 2 + Math.floorMod(seed >> 8, 4)), seed);
        double optimum = ExhaustiveMeals.optimum(meal);
        requireOptimum(meal, "bcp", optimum);
        Proofs.requireTruth(LASTMILE, meal, "bcp:formulation=work-packages", optimum);
    }

    @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
    void tours(@ForAll long value) {
        long seed = Switches.spread(value);
        TourProblem tour = (TourProblem) huge(RandomTours.any(seed, 4 + Math.floorMod(seed >> 8, 4)), seed);
        double optimum = ExhaustiveTours.bySubsets(tour);
        Proofs.require(LASTMILE, tour, Switches.forSeed(seed), optimum);
        if (tour.family().equals("park-and-walk")) Proofs.require(LASTMILE, tour, "bcp:formulation=arcs", optimum);
    }

    private static Problem huge(Data instance, long seed) {
        return LASTMILE.problem("random", HugeNumbers.into(instance, seed));
    }

    /** Beside a penalty of a billion, the last digits of a proof may be out of reach. The best plan is not. */
    private static void requireOptimum(Problem problem, String chain, double optimum) {
        if (Math.abs(optimum) < 1e7 || !Double.isFinite(optimum)) {
            Proofs.require(LASTMILE, problem, chain, optimum);
            return;
        }
        Result result = Proofs.requireTruth(LASTMILE, problem, chain, optimum);
        double variableCost = Math.abs(problem.variableCost(result.plan().orElseThrow()));
        assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-4 + 1e-6 * variableCost));
    }
}
