package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Place;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Status;
import io.lastmile.api.build.RiskBuilder;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a run gives its stages, and what it takes from a prelude. The time limits are long, and never reached. */
@Timeout(20)
class RunTest {
    private static final Duration LIMIT = Duration.ofMinutes(100);

    private final List<Double> minutes = new CopyOnWriteArrayList<>();

    private record FleetSolver(BiConsumer<Fleet, SolveContext> work) implements Solver {
        @Override
        public Descriptor descriptor() {
            return new Descriptor(
                    "toy", "1", SPI_VERSION, Descriptor.Kind.EXACT, "A toy.", List.of("fleet"), List.of());
        }

        @Override
        public Support supports(Problem problem, Options options) {
            return Support.yes();
        }

        @Override
        public void solve(Problem problem, SolveContext context) {
            work.accept((Fleet) problem, context);
        }
    }

    /** Its one route costs 6, and is 2 late in the only scenario. The budget follows from the cheapest plan. */
    private static Fleet risky(double load) {
        return Fleet.builder()
                .vehicleType("van", Place.xy("depot", 0, 0), van -> van.capacity(5))
                .stop(Place.xy("a", 3, 0), stop -> stop.load(load).window(0, 4))
                .risk(risk -> risk.measure(RiskBuilder.Measure.EXPECTED).scenario(new double[][] {{0, 6}, {6, 0}}))
                .build();
    }

    private static Result solve(Fleet fleet, BiConsumer<Fleet, SolveContext> work) {
        return Lastmile.with(new FleetSolver(work))
                .solve(fleet, Request.of("toy").withTimeLimit(LIMIT));
    }

    private void noteTime(SolveContext context) {
        minutes.add(context.remaining().toSeconds() / 60.0);
    }

    private void assertMinutes(double... expected) {
        assertThat(minutes.stream().mapToDouble(time -> time).toArray()).containsExactly(expected, within(0.5));
    }

    @Test
    void aPreludeGivesItsPlanAsAStartButNotItsBound() {
        Result result = solve(risky(1), (fleet, context) -> {
            noteTime(context);
            if (fleet.risk().isPresent()) return;
            context.offer(fleet.plan(List.of(fleet.route(0, 0))));
            context.offerBound(6);
        });
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.objective()).hasValue(2);
        assertThat(result.bound()).isEmpty();
        assertMinutes(40, 100);
    }

    @Test
    void aPreludeWithoutAPlanEndsTheRunWithItsStatus() {
        assertThat(solve(risky(1), (fleet, context) -> noteTime(context)).status())
                .isEqualTo(Status.UNKNOWN);
        assertThat(minutes).hasSize(1);
        Result proved = solve(risky(1), (fleet, context) -> context.offerInfeasible("No way."));
        assertThat(proved.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(proved.reasons()).startsWith("No way.");
    }

    @Test
    void anObstacleProvesInfeasibilityBeforeAnySolverRuns() {
        Result result = solve(risky(6), (fleet, context) -> noteTime(context));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.reasons()).first().asString().contains("its load is 6");
        assertThat(minutes).isEmpty();
    }

    @Test
    void timeThatWasSpentOrIsSetAsideForAFinishIsTakenOffTheDeadline() {
        Solver finish = Toys.solver("finish", Descriptor.Kind.HEURISTIC, Support.finishing(1, 0.25), this::noteTime);
        Lastmile lastmile = Lastmile.with(Toys.solver("main", this::noteTime), finish);
        Request request = Request.of("main,finish").withTimeLimit(LIMIT).withTimeSpent(Duration.ofMinutes(20));
        assertThat(lastmile.solve(Toys.ROW, request).seconds()).isBetween(1200.0, 1230.0);
        assertMinutes(60, 80);
        minutes.clear();
        lastmile.solve(Toys.ROW, Request.of("main:time=600s,finish,main").withTimeLimit(LIMIT));
        assertMinutes(10, 25, 100);
    }

    @Test
    void stagesAtOnceShareTheThreads() {
        List<Integer> threads = new CopyOnWriteArrayList<>();
        Consumer<SolveContext> work = context -> threads.add(context.threads());
        Lastmile.with(Toys.solver("toy", work))
                .solve(Toys.ROW, Request.of("toy+toy").withThreads(5));
        assertThat(threads).containsExactlyInAnyOrder(2, 3);
    }

    @Test
    void listenersHearTheLastPlanAndBound() {
        List<Plan> plans = new CopyOnWriteArrayList<>();
        List<Progress> progress = new CopyOnWriteArrayList<>();
        Lastmile.with(
                        Toys.solver("finder", context -> context.offer(Toys.BEST)),
                        Toys.solver("prover", context -> context.offerBound(5)))
                .solve(
                        Toys.ROW,
                        Request.of("finder,prover").withPlanListener(plans::add).withListener(progress::add));
        assertThat(plans).containsExactly(Toys.BEST);
        assertThat(progress)
                .last()
                .extracting(Progress::objective, Progress::bound)
                .containsExactly(6.0, 5.0);
    }

    @Test
    void aStageHearsWhatBecameOfItsOffers() {
        List<Object> heard = new CopyOnWriteArrayList<>();
        Solver toy = Toys.solver("toy", context -> {
            heard.addAll(List.of(context.offer(Toys.BEST), context.offer(Toys.WORSE)));
            context.offerBound(5);
            heard.addAll(List.of(context.bestBound(), context.objectiveScale(), context.targetGap()));
        });
        Lastmile.with(toy).solve(Toys.ROW, Request.of("toy").withGap(0.01));
        assertThat(heard).containsExactly(true, false, 5.0, 6.0, 0.01);
    }
}
