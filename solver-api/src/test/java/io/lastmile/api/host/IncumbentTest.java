package io.lastmile.api.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Place;
import io.lastmile.api.Status;
import io.lastmile.api.fleet.Fleet;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a status and a bound follow from plans and claims. */
class IncumbentTest {
    private static final Incumbent.Claimant ONE = () -> "one";
    private static final Incumbent.Claimant OTHER = () -> "other";

    private final List<String> warnings = new ArrayList<>();
    private final Incumbent incumbent = new Incumbent(Toys.ROW, 0, warnings::add);

    @Test
    void onlyABetterPlanIsTaken() {
        assertThat(incumbent.offer(ONE, Toys.tour("a"))).isFalse();
        assertThat(incumbent.offer(ONE, Toys.BEST)).isTrue();
        assertThat(incumbent.offer(ONE, Toys.WORSE)).isFalse();
        assertThat(incumbent.offer(ONE, Toys.tour("c", "b", "a"))).isFalse();
        assertThat(incumbent.plan()).contains(Toys.BEST);
    }

    @Test
    void eachStageKeepsItsHighestBoundAndTheRunTheHighestOfAll() {
        incumbent.claim(ONE, 4, "");
        incumbent.claim(ONE, 2, "");
        assertThat(incumbent.boundOf(OTHER)).isEqualTo(Double.NEGATIVE_INFINITY);
        incumbent.claim(OTHER, 3, "");
        assertThat(List.of(incumbent.boundOf(ONE), incumbent.boundOf(OTHER), incumbent.bound()))
                .containsExactly(4.0, 3.0, 4.0);
        assertThat(incumbent.isSettled()).isFalse();
        assertThat(incumbent.verdict().status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void infeasibilityEndsTheRunWithTheReasonOfItsProof() {
        incumbent.claim(ONE, 4, "");
        incumbent.claim(OTHER, Double.POSITIVE_INFINITY, "No way.");
        assertThat(incumbent.isSettled()).isTrue();
        assertThat(incumbent.verdict().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(incumbent.verdict().reasons()).containsExactly("No way.");
    }

    /** The plan costs 6, so the tolerance is six millionths. */
    @ParameterizedTest
    @CsvSource({
        "5.999993, FEASIBLE, 5.999993",
        "5.999995, OPTIMAL, 5.999995",
        "6.000005, OPTIMAL, 6",
        "6.000007, FEASIBLE, -Infinity"
    })
    void aBoundProvesAPlanWithinAMillionthOnEitherSide(double claim, Status status, double bound) {
        incumbent.offer(ONE, Toys.BEST);
        incumbent.claim(OTHER, claim, "");
        assertThat(incumbent.verdict().status()).isEqualTo(status);
        assertThat(incumbent.verdict().bound()).isEqualTo(bound);
        assertThat(incumbent.isSettled()).isEqualTo(status == Status.OPTIMAL);
    }

    @ParameterizedTest
    @CsvSource({"3.9, false", "4, true"})
    void theWantedGapSettlesARunButProvesNothing(double claim, boolean settled) {
        Incumbent rough = new Incumbent(Toys.ROW, 0.5, warnings::add);
        rough.offer(ONE, Toys.WORSE);
        rough.claim(ONE, claim, "");
        assertThat(rough.isSettled()).isEqualTo(settled);
        assertThat(rough.verdict().status()).isEqualTo(Status.FEASIBLE);
    }

    /** Its one route drives 6. */
    private Incumbent withFixedCost(double fixedCost) {
        Fleet fleet = Fleet.builder()
                .vehicleType("van", Place.xy("depot", 0, 0), van -> van.fixedCost(fixedCost))
                .stop(Place.xy("a", 3, 0), stop -> {})
                .build();
        Incumbent own = new Incumbent(fleet, 0, warnings::add);
        own.offer(ONE, fleet.plan(List.of(fleet.route(0, 0))));
        return own;
    }

    @Test
    void aFixedCostDoesNotWidenTheTolerance() {
        Incumbent dear = withFixedCost(1e6);
        dear.claim(ONE, 1e6 + 5.9, "");
        assertThat(dear.scale()).isEqualTo(6);
        assertThat(dear.verdict().status()).isEqualTo(Status.FEASIBLE);
        dear.claim(ONE, 1e6 + 6, "");
        assertThat(dear.verdict().status()).isEqualTo(Status.OPTIMAL);
        assertThat(warnings).isEmpty();
    }

    @Test
    void whereRoundingHidesTheRoutesNothingIsOptimalAndNoClaimIsALie() {
        Incumbent huge = withFixedCost(1e12);
        double objective = huge.objective();
        huge.claim(ONE, objective + 3 * Math.ulp(objective), "");
        Incumbent.Verdict verdict = huge.verdict();
        assertThat(verdict.status()).isEqualTo(Status.FEASIBLE);
        assertThat(verdict.bound()).isEqualTo(objective - 2 * Math.ulp(objective));
        assertThat(huge.boundOf(ONE)).isEqualTo(verdict.bound());
        assertThat(warnings).singleElement().asString().contains("cannot be told apart");
    }
}
