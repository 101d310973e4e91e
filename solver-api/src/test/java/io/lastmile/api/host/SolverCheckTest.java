package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SolverCheckTest {
    private static final List<SolverCheck.Sample> SAMPLES =
            List.of(new SolverCheck.Sample(Toys.ROW, 6), new SolverCheck.Sample(Toys.ROW, Double.NaN));

    private static Map<String, String> faults(Consumer<SolveContext> work) {
        return SolverCheck.run(Lastmile.with(Toys.solver("toy", work)), "toy", SAMPLES).stream()
                .filter(finding -> finding.fault().isPresent())
                .collect(Collectors.toMap(
                        SolverCheck.Finding::check, finding -> finding.fault().orElseThrow()));
    }

    @Test
    void aSoundSolverPasses() {
        assertThat(faults(context -> context.offer(Toys.BEST))).isEmpty();
    }

    @Test
    void anInvalidPlanIsNamedWithItsRule() {
        assertThat(faults(context -> context.offer(Toys.tour("a", "b"))))
                .containsOnlyKeys("valid plans")
                .extractingByKey("valid plans")
                .asString()
                .contains("\"c\" is not in the plan");
    }

    @Test
    void aFalseProofThatTheHostCannotSeeIsCaught() {
        assertThat(faults(context -> {
                    context.offer(Toys.WORSE);
                    context.offerBound(8);
                }))
                .containsOnlyKeys("true bounds")
                .extractingByKey("true bounds")
                .asString()
                .contains("bound of 8", "plan of 6");
    }

    @Test
    void aSolverThatNeverStopsFailsDeadlineAndCancellation() {
        AtomicBoolean released = new AtomicBoolean();
        Map<String, String> faults = faults(context -> {
            context.offer(Toys.BEST);
            Toys.waitUntil(released::get);
        });
        released.set(true);
        assertThat(faults).containsOnlyKeys("deadline", "cancellation");
    }

    @Test
    void aSolverThatIgnoresItsSeedIsCaught() {
        AtomicInteger calls = new AtomicInteger();
        assertThat(faults(context ->
                        context.offer(calls.incrementAndGet() % 2 == 0 ? Toys.BEST : Toys.tour("c", "b", "a"))))
                .containsOnlyKeys("same seed, same plan");
    }

    @Test
    void aSolverThatSpoilsItsStartIsCaught() {
        assertThat(faults(context -> context.offer(context.bestPlan().isPresent() ? Toys.WORSE : Toys.BEST)))
                .containsOnlyKeys("never worse than the start");
    }

    @Test
    void aTestFailsWithTheReason() {
        Solver thrower = Toys.solver("toy", context -> {
            throw new IllegalStateException("no luck");
        });
        assertThatThrownBy(() -> SolverCheck.require(thrower))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("no luck");
    }
}
