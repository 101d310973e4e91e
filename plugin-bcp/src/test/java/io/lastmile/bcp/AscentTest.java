package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Result;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.bcp.ascent.QuickBound;
import io.lastmile.bcp.tour.TourTree;
import io.lastmile.colgen.SolverRun;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.HugeNumbers;
import io.lastmile.testing.Probe;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomTours;
import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The bounds that come before any LP. With no plan yet, nothing caps a false one. */
@FewerTriesUnlessThorough
class AscentTest {
    private static final Lastmile LASTMILE = Lastmile.load();
    private static final String CHAIN = "bound:ascent=on";

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void aFleetsBoundIsTrue(@ForAll long value) {
        long seed = Switches.spread(value);
        int stops = 2 + Math.floorMod(seed, 5);
        Data day = (seed & 32) == 0
                ? RandomFleets.mixed(seed, stops)
                : RandomDays.mixed(seed, stops, RandomDays.WITHOUT_OTHER_STEPS);
        Fleet fleet = (Fleet) problem(day, seed);
        requireBound(fleet, ExhaustiveFleets.optimum(fleet));
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void aToursBoundIsTrue(@ForAll long value) {
        long seed = Switches.spread(value);
        TourProblem tour = (TourProblem) problem(RandomTours.any(seed, 1 + Math.floorMod(seed >> 10, 7)), seed);
        requireBound(tour, ExhaustiveTours.bySubsets(tour));
    }

    private static Problem problem(Data instance, long seed) {
        return LASTMILE.problem("random", (seed & 192) == 0 ? HugeNumbers.into(instance, seed) : instance);
    }

    /** Each stop's cheapest legs alone give a true bound too, but only the climb makes it a good one. */
    @Test
    void theClimbBringsAThirdOfTheFleetsNearTheirOptimum() {
        assertThat(nearOptimum(seed -> RandomFleets.mixed(seed, 6), fleet -> ExhaustiveFleets.optimum((Fleet) fleet)))
                .isGreaterThanOrEqualTo(11);
    }

    @Test
    void theClimbBringsSomeToursNearTheirOptimum() {
        assertThat(nearOptimum(seed -> RandomTours.any(seed, 6), tour -> ExhaustiveTours.bySubsets((TourProblem) tour)))
                .isGreaterThanOrEqualTo(4);
    }

    /** How many of 30 instances have a plan, and a bound within a tenth of its cost. */
    private static long nearOptimum(LongFunction<Data> instances, ToDoubleFunction<Problem> exhaustive) {
        return LongStream.range(0, 30)
                .mapToObj(seed -> LASTMILE.problem("random", instances.apply(seed)))
                .filter(problem -> {
                    double optimum = exhaustive.applyAsDouble(problem);
                    return Double.isFinite(optimum) && ascent(problem) >= optimum - 0.1 * Math.abs(optimum);
                })
                .count();
    }

    private static void requireBound(Problem problem, double optimum) {
        assertThat(Proofs.requireTruth(LASTMILE, problem, CHAIN, optimum).plan().isPresent())
                .isEqualTo(Double.isFinite(optimum));
        if (Double.isFinite(optimum))
            assertThat(ascent(problem)).isFinite().isLessThanOrEqualTo(optimum + 1e-6 + 1e-12 * Math.abs(optimum));
    }

    /** The bound of the ascent alone, since the tree that follows it in the solver would stand in for a missing one. */
    private static double ascent(Problem problem) {
        long end = System.nanoTime() + Duration.ofHours(1).toNanos();
        Result result = Probe.solve(problem, List.of(), "", (asked, context) -> {
            try (SolverRun run = new SolverRun(asked, context)) {
                if (asked instanceof Fleet fleet) {
                    QuickBound.climb(run, fleet, end);
                } else {
                    TourTree.of((TourProblem) asked).climb(run, end, context::offerBound);
                }
            }
        });
        return result.bound().orElse(Double.NEGATIVE_INFINITY);
    }
}
