package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Status;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.meal.Meal;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveMeals;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomMeals;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@FewerTriesUnlessThorough
class MealProofTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    static List<Cases.Case> cases() {
        return Cases.matching("meal");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void provesEveryCase(Cases.Case known) {
        Meal meal = (Meal) LASTMILE.read(known.file());
        assertThat(ExhaustiveMeals.optimum(meal)).isCloseTo(known.optimum(), within(1e-6));
        Proofs.require(LASTMILE, meal, "bcp", known.optimum());
        requireNoContradiction(meal, known.optimum());
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void agreesWithExhaustiveSearch(@ForAll long value) {
        long seed = Switches.spread(value);
        Meal meal = random(seed);
        Proofs.require(LASTMILE, meal, Switches.forSeed(seed), ExhaustiveMeals.optimum(meal));
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void workPackagesNeverContradictExhaustiveSearch(@ForAll long value) {
        Meal meal = random(Switches.spread(value));
        requireNoContradiction(meal, ExhaustiveMeals.optimum(meal));
    }

    @Test
    void aCostCapFactorSetsTheCapFromTheLowestPay() {
        Path file = Cases.root().resolve("examples/meal.json");
        double lowest = ExhaustiveMeals.optimum((Meal) LASTMILE.read(file, "objective=cost"));
        double best = ExhaustiveMeals.optimum((Meal) LASTMILE.read(file, "costCap=" + lowest));
        Result result = LASTMILE.solve(LASTMILE.read(file, "costCapFactor=1"), Request.of("bcp"));
        assertThat(result.toData().get("metrics").get("costCap").number()).isCloseTo(lowest, within(1e-6));
        assertThat(result.objective().orElseThrow()).isCloseTo(best, within(1e-6));
    }

    private static Meal random(long seed) {
        return (Meal) LASTMILE.problem("random", RandomMeals.mixed(seed, Math.floorMod(seed, 7)));
    }

    private static void requireNoContradiction(Meal meal, double optimum) {
        Result result =
                LASTMILE.solve(meal, Request.of("bcp:formulation=work-packages").withThreads(1));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.bound().orElse(0)).isLessThanOrEqualTo(optimum + 1e-5);
        if (Double.isFinite(optimum)) assertThat(result.status()).isNotEqualTo(Status.INFEASIBLE);
    }
}
