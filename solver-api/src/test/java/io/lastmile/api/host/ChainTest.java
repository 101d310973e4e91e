package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Status;
import io.lastmile.api.data.InputException;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.TourPlan;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(20)
class ChainTest {
    private static final Solver IDLE = Toys.solver("idle", context -> {});

    @Test
    void stagesInTurnStartFromTheBestAndThePool() {
        TourPlan.Visit loop = new TourPlan.Visit("a", List.of("b"));
        List<String> seen = new CopyOnWriteArrayList<>();
        Toys.run(
                "one,two",
                Toys.solver("one", context -> {
                    seen.add("next " + context.hasNextStage());
                    context.offer(Toys.WORSE);
                    context.share(List.of(loop));
                }),
                Toys.solver(
                        "two",
                        context -> seen.add(context.hasNextStage() + " " + context.bestObjective() + " "
                                + context.pool().contains(loop))));
        assertThat(seen).containsExactly("next true", "false 8.0 true");
    }

    @Test
    void stagesAtOnceShareAPlanAndAProofEndsBoth() {
        Result result = Toys.run(
                "finder+prover",
                Toys.solver("finder", context -> {
                    context.offer(Toys.BEST);
                    Toys.waitUntil(context::shouldStop);
                }),
                Toys.solver("prover", context -> {
                    Toys.waitUntil(() -> context.bestPlan().isPresent());
                    context.offerBound(6);
                }));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Toys.stages(result, "outcome")).containsOnly("finished");
    }

    @Test
    void reachingTheGapEndsTheRun() {
        Solver rough = Toys.solver("rough", context -> {
            context.offer(Toys.WORSE);
            context.offerBound(6);
            Toys.waitUntil(context::shouldStop);
        });
        Result result = Lastmile.with(rough, IDLE)
                .solve(Toys.ROW, Request.of("rough,idle").withGap(0.25));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(Toys.stages(result, "solver")).containsExactly("rough");
    }

    @Test
    void anInterruptEndsTheRunWithTheBestPlanAndStaysSet() {
        Thread caller = Thread.currentThread();
        Result result = Toys.run("slow", Toys.solver("slow", context -> {
            context.offer(Toys.WORSE);
            caller.interrupt();
            Toys.waitUntil(context::shouldStop);
        }));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.objective()).hasValue(8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"deep|3", "deep:depth=5|5", "deep:time=2s:depth=6|6", "deep:time=2s,depth=7,idle|7"})
    void optionsAreTyped(String chain, int depth) {
        AtomicInteger seen = new AtomicInteger();
        Toys.run(
                chain,
                IDLE,
                Toys.solver("deep", context -> seen.set(context.options().get(Toys.DEPTH))));
        assertThat(seen).hasValue(depth);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "idel|Did you mean \"idle\"",
                "idle:dept=2|Did you mean \"depth\"",
                "idle:depth=10|from 1 to 9",
                "idle:depth=2.5|whole number",
                "idle:depth|needs a value",
                "idle:time=soon|such as 500ms",
                "idle,,idle|empty place"
            })
    void aFaultyChainIsNamedWithItsFix(String chain, String message) {
        assertThatThrownBy(() -> Toys.run(chain, IDLE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void autoTakesTheBestHeuristicAndThenTheBestExactSolver() {
        Result result = Toys.run(
                "auto",
                Toys.solver("exact", Descriptor.Kind.EXACT, Support.recommended(1), context -> {}),
                Toys.solver("unwilling", Descriptor.Kind.EXACT, Support.no("too big"), context -> {}),
                Toys.solver("good", Descriptor.Kind.HEURISTIC, Support.recommended(9), context -> {}),
                Toys.solver("poor", Descriptor.Kind.HEURISTIC, Support.recommended(2), context -> {}));
        assertThat(result.toData().get("solver").text()).isEqualTo("good,exact");
    }

    @Test
    void autoCanLeaveOutAStageThatOnlyBounds() {
        Solver good = Toys.solver("good", Descriptor.Kind.HEURISTIC, Support.recommended(9), context -> {});
        Solver exact = Toys.solver("exact", Descriptor.Kind.EXACT, Support.recommended(1), context -> {});
        Solver bound = Toys.solver("bound", Descriptor.Kind.EXACT, Support.finishing(1, 0.2), context -> {});
        assertThat(Toys.run("auto:bound=off", good, bound)
                        .toData()
                        .get("solver")
                        .text())
                .isEqualTo("good");
        assertThat(Toys.run("auto:bound=off", good, exact)
                        .toData()
                        .get("solver")
                        .text())
                .isEqualTo("good,exact");
    }

    @Test
    void aChainHasAtMostAHundredStages() {
        assertThatThrownBy(() -> Toys.run("idle+idle,".repeat(50) + "idle", IDLE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("101 stages");
    }

    @Test
    void autoCanLeaveOutItsExactStage() {
        Solver exact = Toys.solver("exact", Descriptor.Kind.EXACT, Support.recommended(1), context -> {});
        Solver good = Toys.solver("good", Descriptor.Kind.HEURISTIC, Support.recommended(9), context -> {});
        assertThat(Toys.run("auto:exact=off", exact, good)
                        .toData()
                        .get("solver")
                        .text())
                .isEqualTo("good");
        assertThat(Toys.run("auto:exact=off", exact).toData().get("solver").text())
                .isEqualTo("exact");
    }

    @Test
    void autoFallsBackOnAQuickBoundWhereTheExactSolverNeedsLonger() {
        Support slow = Support.recommended(9).from(Duration.ofDays(1));
        Solver heuristic = Toys.solver("good", Descriptor.Kind.HEURISTIC, Support.recommended(1), context -> {});
        Solver quick = Toys.solver("quick", Descriptor.Kind.EXACT, Support.finishing(1, 0.2), context -> {});
        for (Support support : List.of(slow, slow.from(Duration.ZERO))) {
            Result result = Toys.run(
                    "auto", heuristic, quick, Toys.solver("slow", Descriptor.Kind.EXACT, support, context -> {}));
            assertThat(result.toData().get("solver").text())
                    .isEqualTo(support.shortestRun().isZero() ? "good,slow" : "good,quick");
        }
    }

    @Test
    void aRefusalIsAWarningInAChainAndAnErrorAlone() {
        Solver unwilling = Toys.solver("unwilling", Descriptor.Kind.EXACT, Support.no("too big"), context -> {});
        assertThat(Toys.run("unwilling,idle", unwilling, IDLE).warnings())
                .singleElement()
                .asString()
                .contains("too big");
        assertThatThrownBy(() -> Toys.run("unwilling", unwilling))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too big");
    }

    @Test
    void aHugeTimeLimitDoesNotOverflow() {
        AtomicReference<Duration> remaining = new AtomicReference<>();
        Lastmile.with(Toys.solver("clock", context -> remaining.set(context.remaining())))
                .solve(Toys.ROW, Request.of("clock").withTimeLimit(Duration.ofSeconds(Long.MAX_VALUE)));
        assertThat(remaining.get()).isGreaterThan(Duration.ofDays(1000));
    }
}
