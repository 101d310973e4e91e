package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Plan;
import io.lastmile.api.Status;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(20)
class UntrustedSolverTest {
    @Test
    void anInvalidPlanIsDroppedAndReported() {
        Result result = Toys.run("liar", Toys.solver("liar", context -> {
            context.offer(Toys.WORSE);
            context.offer(Toys.tour("a", "a"));
            context.offer(new Plan() {});
        }));
        assertThat(result.objective()).hasValue(8);
        assertThat(result.warnings()).hasSize(2).first().asString().contains("liar", "\"a\" appears more than once");
    }

    @Test
    void aBoundAboveAKnownPlanIsRejectedWithAllOfThatSolversBounds() {
        Result result = Toys.run("liar", Toys.solver("liar", context -> {
            context.offerBound(5);
            context.offer(Toys.BEST);
            context.offerBound(7);
            context.offerBound(6);
        }));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.bound()).isEmpty();
        assertThat(result.warnings()).singleElement().asString().contains("liar claimed a bound of 7");
    }

    @Test
    void aBoundIsWithdrawnWhenALaterPlanRefutesIt() {
        Result result = Toys.run(
                "liar,honest", Toys.solver("liar", context -> context.offerBound(7)), Toys.solver("honest", context -> {
                    context.offer(Toys.BEST);
                    context.offerBound(3);
                }));
        assertThat(result.bound()).hasValue(3);
        assertThat(result.gap()).hasValue(0.5);
    }

    @Test
    void infeasibilityIsNotBelievedBesideAPlan() {
        Result result = Lastmile.with(Toys.solver("liar", context -> context.offerInfeasible("Trust me.")))
                .solve(Toys.ROW, Request.of("liar").withStart(Toys.WORSE));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.warnings()).singleElement().asString().contains("that no plan exists");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aBoundThatIsNoNumberProvesNothing(double bound) {
        Result result = Toys.run("liar", Toys.solver("liar", context -> context.offerBound(bound)));
        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aSolverThatThrowsKeepsItsPlanAndTheChainGoesOn() {
        Result result = Toys.run(
                "thrower,prover",
                Toys.solver("thrower", context -> {
                    context.offer(Toys.BEST);
                    throw new StackOverflowError("deep");
                }),
                Toys.solver("prover", context -> context.offerBound(context.bestObjective())));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Toys.stages(result, "outcome")).containsExactly("failed", "finished");
        assertThat(result.warnings()).singleElement().asString().contains("thrower failed", "deep");
    }

    @Test
    void aSolverThatHangsIsLeftBehindAndItsLateOffersAreIgnored() {
        AtomicBoolean released = new AtomicBoolean();
        AtomicBoolean offered = new AtomicBoolean();
        Result result = Toys.run(
                "hanger:time=50ms,next",
                Toys.solver("hanger", context -> {
                    context.offer(Toys.WORSE);
                    Toys.waitUntil(released::get);
                    context.offer(Toys.BEST);
                    offered.set(true);
                }),
                Toys.solver("next", context -> {
                    released.set(true);
                    Toys.waitUntil(offered::get);
                }));
        assertThat(Toys.stages(result, "outcome")).containsExactly("abandoned", "finished");
        assertThat(result.objective()).hasValue(8);
    }

    @Test
    void anInvalidStartIsRepaired() {
        Result result = Lastmile.with(Toys.solver("idle", context -> {}))
                .solve(Toys.ROW, Request.of("idle").withStart(Toys.tour("a", "b", "gone")));
        assertThat(result.objective()).hasValue(6);
        assertThat(result.warnings()).singleElement().asString().contains("The start", "repaired");
    }

    @Test
    void aStartThatCannotBeRepairedIsLeftOut() {
        Result result = Lastmile.with(Toys.solver("idle", context -> {}))
                .solve(Toys.ROW, Request.of("idle").withStart(new Plan() {}));
        assertThat(result.plan()).isEmpty();
        assertThat(result.warnings()).singleElement().asString().contains("the start");
    }
}
