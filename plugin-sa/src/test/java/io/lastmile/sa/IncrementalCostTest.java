package io.lastmile.sa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.Search;
import io.lastmile.sa.engine.SetUpClock;
import io.lastmile.sa.fleet.FleetSearch;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.moves.RouteMoves;
import io.lastmile.sa.fleet.moves.StringRemoval;
import io.lastmile.sa.fleet.routes.Routes;
import io.lastmile.sa.fleet.routes.RoutesSnapshot;
import io.lastmile.sa.meal.MealModel;
import io.lastmile.sa.meal.MealSearch;
import io.lastmile.sa.tour.TourModel;
import io.lastmile.sa.tour.TourSearch;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomMeals;
import io.lastmile.testing.RandomTours;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The searches keep their costs by small changes and undo. After any run of moves these must match the rules, and a sum from scratch. */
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
            } else if (search instanceof FleetSearch fleet) {
                requireFreshFigures(fleet.routes());
            } else {
                assertThat(evaluation.violations()).isNotEmpty();
            }
        }
    }

    /** The rules give no cost for a plan that breaks them, so its penalties are held against routes that are built afresh. */
    private static void requireFreshFigures(Routes routes) {
        RoutesSnapshot snapshot = new RoutesSnapshot(routes);
        Routes fresh = new Routes(routes.model);
        fresh.warpPrice = routes.warpPrice;
        fresh.overloadPrice = routes.overloadPrice;
        fresh.baseShare = routes.baseShare;
        System.arraycopy(routes.skipCost, 0, fresh.skipCost, 0, fresh.skipCost.length);
        snapshot.restore(fresh);
        assertThat(routes.cost).isCloseTo(fresh.cost, within(1e-3 + 1e-9 * Math.abs(fresh.cost)));
        assertThat(routes.isFeasible())
                .isEqualTo(routes.model.fleet.evaluate(snapshot.plan()).isValid());
    }

    @Property(tries = 60, seed = "1")
    void toursMatchTheRules(@ForAll long seed) {
        TourProblem problem = (TourProblem) LASTMILE.problem("random", RandomTours.any(seed, Math.floorMod(seed, 50)));
        check(problem, new TourSearch(new TourModel(problem, SetUpClock.UNLIMITED), new RandomSource(seed)), seed);
    }

    @Property(tries = 60, seed = "1")
    void fleetsMatchTheRules(@ForAll long seed) {
        Data.Builder instance = RandomFleets.mixed(seed, Math.floorMod(seed, 60)).toBuilder();
        Fleet fleet =
                (Fleet) LASTMILE.problem("random", (seed % 2 == 0 ? instance : instance.put("skipCost", 70)).build());
        check(fleet, new FleetSearch(new FleetModel(fleet, SetUpClock.UNLIMITED), new RandomSource(seed), true), seed);
    }

    /** Dear vehicles start fleet minimisation, during which the search is infeasible for long. */
    @Property(tries = 60, seed = "5")
    void fleetsMatchWhileFewerVehiclesAreTried(@ForAll long seed) {
        Data day = RandomFleets.mixed(seed, 15);
        List<Data> dear = day.get("vehicleTypes").items().stream()
                .map(type ->
                        type.toBuilder().remove("count").put("fixedCost", 900).build())
                .toList();
        Fleet fleet = (Fleet) LASTMILE.problem(
                "random", day.toBuilder().put("vehicleTypes", dear).build());
        check(fleet, new FleetSearch(new FleetModel(fleet, SetUpClock.UNLIMITED), new RandomSource(seed), true), seed);
    }

    @Property(tries = 60, seed = "3")
    void daysMatchTheRules(@ForAll long seed) {
        Fleet fleet = (Fleet) LASTMILE.problem(
                "random",
                RandomDays.mixed(seed, Math.floorMod(seed, 60)).toBuilder()
                        .put("skipCost", 150)
                        .build());
        check(fleet, new FleetSearch(new FleetModel(fleet, SetUpClock.UNLIMITED), new RandomSource(seed), true), seed);
    }

    @Property(tries = 100, seed = "4")
    void loopsAndWalksMatchTheRules(@ForAll long seed) {
        Fleet fleet = (Fleet) LASTMILE.problem(
                "random",
                RandomDays.withRounds(seed, Math.floorMod(seed, 30)).toBuilder()
                        .put("skipCost", 150)
                        .build());
        check(fleet, new FleetSearch(new FleetModel(fleet, SetUpClock.UNLIMITED), new RandomSource(seed), true), seed);
    }

    @Property(tries = 80, seed = "1")
    void mealsMatchTheRules(@ForAll long seed) {
        Meal meal = (Meal) LASTMILE.problem("random", RandomMeals.mixed(seed, Math.floorMod(seed, 40)));
        check(meal, new MealSearch(new MealModel(meal), new RandomSource(seed)), seed);
    }

    @Property(tries = 160, seed = "2")
    void brokenRoutesKeepTheirPenaltiesThroughMovesAndUndo(@ForAll long seed) {
        int stops = 1 + Math.floorMod(seed, 50);
        Fleet fleet = (Fleet) LASTMILE.problem(
                "random",
                (seed & 64) == 0
                        ? RandomFleets.mixed(seed, stops)
                        : (seed & 128) == 0 ? RandomDays.mixed(seed, stops) : RandomDays.withRounds(seed, stops));
        FleetModel model = new FleetModel(fleet, SetUpClock.UNLIMITED);
        RandomSource random = new RandomSource(seed);
        Routes routes = lenient(model);
        RoutesSnapshot.load(fleet.plan(List.of()), routes);
        StringRemoval ruin = new StringRemoval(routes, random);
        RouteMoves moves = new RouteMoves(routes, ruin, random);
        for (int move = 0; move < 100; move++) {
            ruin.begin();
            if (move % 2 == 0) ruin.ruinAround(random.below(model.stops));
            boolean made =
                    move % 2 == 0 ? ruin.recreate(Double.POSITIVE_INFINITY) : moves.apply(Double.POSITIVE_INFINITY);
            if (made && random.chance(0.7)) {
                routes.commit();
            } else {
                routes.undo();
            }
            requireFreshFigures(routes);
        }
    }

    /** Breaking a rule is so cheap that most states do. */
    private static Routes lenient(FleetModel model) {
        Routes routes = new Routes(model);
        routes.warpPrice = 0.2;
        routes.overloadPrice = 1;
        return routes;
    }
}
