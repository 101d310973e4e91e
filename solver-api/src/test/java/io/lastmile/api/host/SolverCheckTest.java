package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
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

    @Test
    void eachDeclaredFeatureIsTried() {
        // It claims to know open routes, and gives the bound of closed ones.
        Solver closed = new Solver() {
            @Override
            public Descriptor descriptor() {
                return new Descriptor(
                                "closed", "1", SPI_VERSION, Descriptor.Kind.EXACT, "", List.of("fleet"), List.of())
                        .honouring(List.of(Feature.CAPACITIES, Feature.OPEN_ROUTES, Feature.SKIPS));
            }

            @Override
            public Support supports(Problem problem, Options options) {
                return problem.features().contains(Feature.SKIPS) ? Support.no("not yet") : Support.yes();
            }

            @Override
            public void solve(Problem problem, SolveContext context) {
                context.offerBound(problem.features().contains(Feature.OPEN_ROUTES) ? 1000 : 0);
            }
        };

        assertThat(SolverCheck.run(Lastmile.with(closed), "closed"))
                .filteredOn(finding -> finding.check().startsWith("honours"))
                .extracting(
                        SolverCheck.Finding::check, finding -> finding.fault().isPresent())
                .containsExactly(
                        tuple("honours capacities", false),
                        tuple("honours open-routes", true),
                        tuple("honours skips", true));
    }
}
