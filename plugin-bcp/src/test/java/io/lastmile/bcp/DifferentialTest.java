package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Feature;
import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.testing.Effort;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.RandomDayRules;
import io.lastmile.testing.RandomDays;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomMeals;
import io.lastmile.testing.RandomTours;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Beyond the reach of exhaustive search, a proof must not depend on the techniques, the threads or the order of the stops. */
@FewerTriesUnlessThorough
class DifferentialTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @Property(tries = 16, seed = "1", shrinking = ShrinkingMode.OFF)
    void fleets(@ForAll long value) {
        long seed = Switches.spread(value);
        agree(RandomFleets.mixed(seed, size(seed)), "stops", seed);
    }

    @Property(tries = 12, seed = "4", shrinking = ShrinkingMode.OFF)
    void days(@ForAll long value) {
        long seed = Switches.spread(value);
        // Some days of 12 stops and more take minutes to prove.
        agree(RandomDays.mixed(seed, 9 + Math.floorMod(seed >> 8, 2), RandomDays.WITHOUT_OTHER_STEPS), "stops", seed);
    }

    @Property(tries = 12, seed = "5", shrinking = ShrinkingMode.OFF)
    void traffic(@ForAll long value) {
        long seed = Switches.spread(value);
        agree(RandomDayRules.addTo(RandomFleets.mixed(seed, 10), seed, List.of(Feature.TRAFFIC)), "stops", seed);
    }

    @Property(tries = 5, seed = "2", shrinking = ShrinkingMode.OFF)
    void tours(@ForAll long value) {
        long seed = Switches.spread(value);
        agree(RandomTours.any(seed, size(seed)), "stops", seed);
    }

    @Property(tries = 8, seed = "3", shrinking = ShrinkingMode.OFF)
    void meals(@ForAll long value) {
        long seed = Switches.spread(value);
        agree(RandomMeals.mixed(seed, size(seed)), "orders", seed);
    }

    private static int size(long seed) {
        return 12 + Math.floorMod(seed >> 8, Effort.of(2, 5));
    }

    private static void agree(Data instance, String list, long seed) {
        List<Data> shuffled = new ArrayList<>(instance.get(list).items());
        Collections.shuffle(shuffled, new Random(seed));
        Result plain = prove(instance, "bcp", 1);
        Result other = prove(instance.toBuilder().put(list, shuffled).build(), Switches.forSeed(seed), 2);
        assertThat(other.status()).isEqualTo(plain.status());
        plain.objective()
                .ifPresent(optimum -> assertThat(other.objective().orElseThrow())
                        .isCloseTo(optimum, within(2e-6 * (1 + Math.abs(optimum)))));
    }

    /** The time limit only ends a run that hangs, which then fails for want of a proof. */
    private static Result prove(Data instance, String chain, int threads) {
        Result result = LASTMILE.solve(
                LASTMILE.problem("random", instance),
                Request.of(chain).withThreads(threads).withTimeLimit(Duration.ofMinutes(2)));
        assertThat(result.warnings())
                .noneMatch(warning ->
                        warning.contains("claimed") || warning.contains("invalid") || warning.contains("failed"));
        assertThat(result.status()).as("%s gave %s", chain, result).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        return result;
    }
}
