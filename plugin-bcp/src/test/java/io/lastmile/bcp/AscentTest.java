package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.HugeNumbers;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomTours;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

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
        requireTruth(fleet, ExhaustiveFleets.optimum(fleet));
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void aToursBoundIsTrue(@ForAll long value) {
        long seed = Switches.spread(value);
        TourProblem tour = (TourProblem) problem(RandomTours.any(seed, 1 + Math.floorMod(seed >> 10, 7)), seed);
        requireTruth(tour, ExhaustiveTours.bySubsets(tour));
    }

    private static Problem problem(Data instance, long seed) {
        return LASTMILE.problem("random", (seed & 192) == 0 ? HugeNumbers.into(instance, seed) : instance);
    }

    private static void requireTruth(Problem problem, double optimum) {
        assertThat(Proofs.requireTruth(LASTMILE, problem, CHAIN, optimum).plan().isPresent())
                .isEqualTo(Double.isFinite(optimum));
    }
}
