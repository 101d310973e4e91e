package io.lastmile.sa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.Search;
import io.lastmile.sa.engine.SetUpClock;
import io.lastmile.sa.meal.MealModel;
import io.lastmile.sa.meal.MealSearch;
import io.lastmile.sa.tour.TourModel;
import io.lastmile.sa.tour.TourSearch;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.RandomMeals;
import io.lastmile.testing.RandomTours;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The searches for tours and meals keep their costs by small changes and undo. After any run of moves these must match the rules. */
@FewerTriesUnlessThorough
class IncrementalCostTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    private static void check(Problem problem, Search search, long seed) {
        RandomSource random = new RandomSource(seed);
        search.construct();
        for (int move = 0; move < 800; move++) {
            search.advance(move / 800.0, 5);
            search.move(30 * random.uniform());
            if (move % 10 != 0) continue;
            Evaluation evaluation = problem.evaluate(search.snapshot().get());
            if (search.isFeasible()) {
                assertThat(evaluation.violations()).isEmpty();
                assertThat(search.cost()).isCloseTo(evaluation.objective(), within(1e-3));
            } else {
                assertThat(evaluation.violations()).isNotEmpty();
            }
        }
    }

    @Property(tries = 60, seed = "1")
    void toursMatchTheRules(@ForAll long seed) {
        TourProblem problem = (TourProblem) LASTMILE.problem("random", RandomTours.any(seed, Math.floorMod(seed, 50)));
        check(problem, new TourSearch(new TourModel(problem, SetUpClock.UNLIMITED), new RandomSource(seed)), seed);
    }

    @Property(tries = 80, seed = "1")
    void mealsMatchTheRules(@ForAll long seed) {
        Meal meal = (Meal) LASTMILE.problem("random", RandomMeals.mixed(seed, Math.floorMod(seed, 40)));
        check(meal, new MealSearch(new MealModel(meal), new RandomSource(seed)), seed);
    }
}
