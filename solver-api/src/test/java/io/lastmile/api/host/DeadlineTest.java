package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.api.timeline.Skip;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The work that a family does around the solvers ends with the run's time too. */
class DeadlineTest {
    private static final Lastmile LASTMILE = Lastmile.with();
    private static final int STOPS = 100;
    private static final FleetPlan NO_ROUTES = new FleetPlan(List.of(), List.of());

    private static List<Data> each(IntFunction<Data.Builder> fields) {
        return IntStream.range(0, STOPS)
                .mapToObj(at -> fields.apply(at).put("id", "p" + at).build())
                .toList();
    }

    private static Problem row(String family, Data.Builder fields, String... overrides) {
        fields.put("problem", family)
                .put("places", each(at -> Data.object().put("x", at).put("y", 0)));
        return LASTMILE.problem("row", Lastmile.change(fields.build(), overrides));
    }

    private static Problem fleet(String... overrides) {
        Data van = Data.object().put("id", "van").put("start", "p0").build();
        return row(
                "fleet",
                Data.object().put("stops", each(at -> Data.object())).put("vehicleTypes", List.of(van)),
                overrides);
    }

    private static Problem meal() {
        Data courier = Data.object()
                .put("id", "c")
                .put("at", "p0")
                .put("shift", Data.numbers(0, 1e5))
                .build();
        return row(
                "meal",
                Data.object()
                        .put(
                                "orders",
                                each(at -> Data.object()
                                        .put("restaurant", "p0")
                                        .put("placed", 0)
                                        .put("ready", 0)))
                        .put("couriers", List.of(courier))
                        .put("skipCost", 1e6));
    }

    @Test
    void aRepairThatGivesUpSkipsTheRestOrGivesNothing() {
        Problem optional = fleet("skipCost=1000");
        Plan part = optional.repair(NO_ROUTES, () -> true).orElseThrow();
        assertThat(optional.evaluate(part).isValid()).isTrue();
        assertThat(((FleetPlan) part).skipped()).hasSizeBetween(1, STOPS - 1);
        assertThat(fleet().repair(NO_ROUTES, () -> true)).isEmpty();
        assertThat(fleet().repair(NO_ROUTES)).isPresent();

        Plan trips =
                meal().repair(new MealPlan(List.of(), List.of()), () -> true).orElseThrow();
        assertThat(meal().evaluate(trips).isValid()).isTrue();
        assertThat(((MealPlan) trips).skipped()).hasSizeBetween(1, STOPS - 1);

        Problem tour = row("driver-aide", Data.object().put("depot", "p0").put("stops", each(at -> Data.object())));
        assertThat(tour.repair(Toys.tour(), () -> true)).isEmpty();
        assertThat(tour.repair(Toys.tour())).isPresent();
    }

    @Test
    void aSearchForObstaclesThatGivesUpClaimsOnlyWhatItHasProved() {
        assertThat(fleet().obstacles(() -> true)).isEmpty();
        Problem late = fleet("stops.p3.window=[0,1]", "stops.p99.window=[0,1]");
        assertThat(late.obstacles()).hasSize(2).last().asString().contains("p99");
        assertThat(late.obstacles(() -> true))
                .containsExactly(late.obstacles().get(0), "There was no time to check the other stops.");
    }

    @Test
    void everyOutputOfAPlanGetsTheReasonsThatWereFoundInTime() {
        List<String> all = IntStream.range(0, STOPS).mapToObj(at -> "p" + at).toList();
        Map<Problem, Plan> plans =
                Map.of(fleet("skipCost=1000"), new FleetPlan(List.of(), all), meal(), new MealPlan(List.of(), all));
        plans.forEach((problem, plan) -> {
            problem.explainSkips(plan, () -> true);
            Plan reread =
                    problem.readPlan(Field.root("result", problem.describe(plan).plan()));
            assertThat(reasons(problem, reread)).hasSize(STOPS).contains(Skip.Reason.NOT_EXAMINED);

            problem.explainSkips(plan, () -> false);
            assertThat(reasons(problem, reread)).hasSize(STOPS).containsOnly(Skip.Reason.COULD_BE_ADDED);
        });
    }

    private static List<Skip.Reason> reasons(Problem problem, Plan plan) {
        return problem.timeline(plan).orElseThrow().skipped().stream()
                .map(Skip::reason)
                .toList();
    }

    @Test
    void aFamilyThatHangsIsLeftBehind() {
        Semaphore never = new Semaphore(0);
        Problem hanging = new Problem() {
            @Override
            public String family() {
                return Toys.ROW.family();
            }

            @Override
            public String name() {
                return "hanging";
            }

            @Override
            public Plan readPlan(Field plan) {
                return Toys.ROW.readPlan(plan);
            }

            @Override
            public Evaluation evaluate(Plan plan) {
                return Toys.ROW.evaluate(plan);
            }

            @Override
            public Description describe(Plan plan) {
                return Toys.ROW.describe(plan);
            }

            @Override
            public Optional<Plan> repair(Plan plan) {
                never.acquireUninterruptibly();
                return Optional.empty();
            }

            @Override
            public List<String> obstacles() {
                never.acquireUninterruptibly();
                return List.of();
            }
        };

        Result result = Lastmile.with(Toys.solver("toy", context -> context.offer(Toys.BEST)))
                .solve(hanging, Request.of("toy").withStart(Toys.tour("a")).withTimeLimit(Duration.ofMillis(100)));
        never.release(2);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("Its repair was cut short"));
    }
}
