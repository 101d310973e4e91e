package io.lastmile.formats;

import static io.lastmile.formats.Samples.LASTMILE;
import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.RandomDayRules;
import io.lastmile.testing.RandomDays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Yesterday's plan starts today's run, though a stop has been added or cancelled. */
@FewerTriesUnlessThorough
class RepairTest {
    static List<Cases.Case> cases() {
        return Cases.matching("").stream()
                .filter(each -> Double.isFinite(each.optimum()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aPlanIsMendedInBothDirections(Cases.Case day) {
        Data whole = LASTMILE.readData(Source.of(day.file()));
        String list = whole.get("orders").isNull() ? "stops" : "orders";
        List<Data> stops = whole.get(list).items();
        Problem all = LASTMILE.problem("all", whole);
        Plan best = LASTMILE.readPlan(day.planFile(), all);
        if (stops.isEmpty()) {
            assertThat(all.repair(best)).contains(best);
            return;
        }
        Problem fewer = LASTMILE.problem(
                "fewer",
                whole.toBuilder()
                        .remove("relations")
                        .put(list, stops.subList(0, stops.size() - 1))
                        .build());
        assertThat(fewer.evaluate(best).isValid()).isFalse();
        if (fewer.repair(best).isEmpty()) {
            // With missing legs, the last stop may have been the only way to another.
            assertThat(ExhaustiveFleets.optimum((Fleet) fewer)).isInfinite();
            return;
        }
        Plan shorter = fewer.repair(best).orElseThrow();
        assertThat(fewer.evaluate(shorter).violations()).isEmpty();
        assertThat(all.evaluate(all.repair(shorter).orElseThrow()).violations()).isEmpty();
    }

    @Property(tries = 120, seed = "1")
    void whateverARepairGivesIsValid(@ForAll long seed) {
        Fleet fleet = (Fleet) LASTMILE.problem(
                "random",
                (seed % 2 == 0 ? RandomDays.mixed(seed, 9) : RandomDayRules.mixed(seed, 9))
                        .toBuilder().put("skipCost", 500).build());
        FleetPlan jumbled =
                new FleetPlan(List.of(fleet.route(0, 3, 1, 4, 1, 5), fleet.route(0, 2, 6, 5, 0)), List.of());
        for (FleetPlan start : List.of(jumbled, fleet.plan(List.of()))) {
            Plan mended = fleet.repair(start).orElseThrow();
            assertThat(fleet.evaluate(mended).violations()).isEmpty();
            assertThat(fleet.timeline(mended)).isPresent();
        }
    }
}
