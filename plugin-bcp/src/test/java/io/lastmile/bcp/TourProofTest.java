package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.bcp.tour.CompactMip;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomTours;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@FewerTriesUnlessThorough
class TourProofTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    static List<Cases.Case> cases() {
        return Cases.matching("driver-aide|park-and-walk");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void provesEveryCase(Cases.Case known) {
        for (String chain :
                List.of("bcp", known.name().startsWith("park") ? "bcp:formulation=arcs" : "bcp:cuts=paper")) {
            Proofs.require(LASTMILE, LASTMILE.read(known.file()), chain, known.optimum());
        }
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void theSolversViewPricesPlansAsTheRulesDo(@ForAll long seed) {
        TourProblem problem = (TourProblem) LASTMILE.problem("random", RandomTours.any(seed, Math.floorMod(seed, 6)));
        assertThat(Math.min(1e9, ExhaustiveTours.bySubsets(problem)))
                .isCloseTo(Math.min(1e9, ExhaustiveTours.byRules(problem)), within(1e-6));
    }

    @Property(tries = 160, seed = "2", shrinking = ShrinkingMode.OFF)
    void agreesWithExhaustiveSearchOnDriverAide(@ForAll long value) {
        long seed = Switches.spread(value);
        TourProblem problem =
                (TourProblem) LASTMILE.problem("random", RandomTours.driverAide(seed, Math.floorMod(seed, 11)));
        Proofs.require(LASTMILE, problem, Switches.forSeed(seed), ExhaustiveTours.bySubsets(problem));
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void bothFormulationsAgreeWithExhaustiveSearchOnParkAndWalk(@ForAll long value) {
        long seed = Switches.spread(value);
        TourProblem problem =
                (TourProblem) LASTMILE.problem("random", RandomTours.parkAndWalk(seed, Math.floorMod(seed, 9)));
        double optimum = ExhaustiveTours.bySubsets(problem);
        Proofs.require(LASTMILE, problem, Switches.forSeed(seed), optimum);
        Proofs.require(
                LASTMILE, problem, "bcp:formulation=arcs:strategy=bc" + (1 + Math.floorMod(seed >> 8, 4)), optimum);
    }

    @Property(tries = 40, seed = "4", shrinking = ShrinkingMode.OFF)
    void theCompactModelAgreesWithExhaustiveSearch(@ForAll long value) {
        long seed = Switches.spread(value);
        TourProblem problem =
                (TourProblem) LASTMILE.problem("random", RandomTours.driverAide(seed, Math.floorMod(seed, 5)));
        Assume.that(CompactMip.refusal((DriverAide) problem).isEmpty());
        Proofs.require(LASTMILE, problem, "bcp:formulation=compact", ExhaustiveTours.bySubsets(problem));
    }

    @Test
    void theCompactModelRefusesAHugeNumber() {
        Problem problem =
                LASTMILE.read(Cases.named("driver-aide-five-stops-hybrid").file(), "stops[0].service=1e12");
        assertThatThrownBy(() -> LASTMILE.solve(problem, Request.of("bcp:formulation=compact")))
                .hasMessageContaining("would lose its precision");
    }

    @Test
    void theSavingIsMeasuredAgainstTheBestTourWithoutWalks() {
        Path file = Cases.named("park-and-walk-plain-1").file();
        double driven = ExhaustiveTours.bySubsets((TourProblem) LASTMILE.read(file, "maxWalkTime=0"));
        Result result = LASTMILE.solve(LASTMILE.read(file), Request.of("bcp"));
        assertThat(result.toData().get("metrics").get("saving").number())
                .isCloseTo(1 - result.objective().orElseThrow() / driven, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e3})
    void scalingAllCostsScalesTheOptimum(double factor) {
        Cases.Case known = Cases.named("driver-aide-cost-1");
        Problem problem = LASTMILE.read(
                known.file(),
                "rates.driverPerHour=" + 30 * factor,
                "rates.aidePerHour=" + 12 * factor,
                "rates.perDistance=" + 0.6 * factor);
        Proofs.require(LASTMILE, problem, "bcp", known.optimum() * factor);
    }

    @Test
    void theOrderOfTheStopsDoesNotMatter() {
        Cases.Case known = Cases.named("driver-aide-ten-stops-hybrid");
        Data instance = LASTMILE.readData(Source.of(known.file()));
        List<Data> stops = new ArrayList<>(instance.get("stops").items());
        Collections.shuffle(stops, new Random(3));
        Proofs.require(
                LASTMILE,
                LASTMILE.problem(
                        "shuffled", instance.toBuilder().put("stops", stops).build()),
                "bcp",
                known.optimum());
    }

    @Test
    void cancelledAtItsFirstBoundItHasAPlanAndATrueBound() {
        Problem problem = LASTMILE.read(Cases.root().resolve("examples/driver-aide.json"));
        AtomicBoolean bounded = new AtomicBoolean();
        Result early = LASTMILE.solve(
                problem,
                Request.of("bcp")
                        .withListener(progress -> bounded.set(Double.isFinite(progress.bound())))
                        .withCancellation(bounded::get));
        double optimum = LASTMILE.solve(problem, Request.of("bcp")).objective().orElseThrow();
        assertThat(early.plan()).isPresent();
        assertThat(early.bound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-6);
    }
}
