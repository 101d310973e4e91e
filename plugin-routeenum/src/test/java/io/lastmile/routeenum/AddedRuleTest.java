package io.lastmile.routeenum;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomRule;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class AddedRuleTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
    void provesTheOptimumUnderAnyRule(@ForAll long seed) {
        Fleet fleet = RandomRule.day(LASTMILE, seed);
        double optimum = ExhaustiveFleets.optimum(fleet);
        if (RandomRule.hasHugeNumbers(seed)) {
            Proofs.requireTruth(LASTMILE, fleet, "routeenum", optimum);
        } else {
            Proofs.require(LASTMILE, fleet, "routeenum", optimum);
        }
    }
}
