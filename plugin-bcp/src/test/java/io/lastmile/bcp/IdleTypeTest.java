package io.lastmile.bcp;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.IdleTypes;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A vehicle type that can serve nothing has a graph without arcs, and next to no time in it. */
@FewerTriesUnlessThorough
class IdleTypeTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
    void theOptimumIsProved(@ForAll long value) {
        long seed = Switches.spread(value);
        int stops = 1 + Math.floorMod(seed, 5);
        Data day = (seed & 32) == 0
                ? RandomFleets.mixed(seed, stops)
                : RandomDays.mixed(seed, stops, RandomDays.WITHOUT_OTHER_STEPS);
        Fleet fleet = (Fleet) LASTMILE.problem("random", IdleTypes.addTo(day, seed));
        double optimum = ExhaustiveFleets.optimum(fleet);
        Proofs.require(LASTMILE, fleet, "bcp:ascent=on", optimum);
        Proofs.require(LASTMILE, fleet, Switches.forSeed(seed >> 8), optimum);
        Proofs.requireTruth(LASTMILE, fleet, "bound:ascent=on", optimum);
    }

    @Example
    void aShiftMayStartAfterTheLastWindow() {
        Proofs.require(LASTMILE, LASTMILE.read(Cases.fault("solving/idle-shift-small.json")), "bcp:ascent=on", 0);
    }
}
