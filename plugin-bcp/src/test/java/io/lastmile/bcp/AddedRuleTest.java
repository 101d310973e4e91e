package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Result;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.Proofs;
import io.lastmile.testing.RandomRule;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class AddedRuleTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void givesATrueBoundUnderAnyRule(@ForAll long seed) {
        Fleet fleet = RandomRule.day(LASTMILE, seed);
        double optimum = ExhaustiveFleets.optimum(fleet);
        Result result = Proofs.requireTruth(LASTMILE, fleet, seed % 2 == 0 ? "bcp" : "bcp:ascent=on", optimum);
        if (result.plan().isPresent()) assertThat(result.bound()).isPresent();
    }
}
