package io.lastmile.formats;

import static io.lastmile.formats.Samples.LASTMILE;
import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.testing.Cases;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Yesterday's plan starts today's run, though a stop has been added or cancelled. */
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
                whole.toBuilder().put(list, stops.subList(0, stops.size() - 1)).build());
        assertThat(fewer.evaluate(best).isValid()).isFalse();
        Plan shorter = fewer.repair(best).orElseThrow();
        assertThat(fewer.evaluate(shorter).violations()).isEmpty();
        assertThat(all.evaluate(all.repair(shorter).orElseThrow()).violations()).isEmpty();
    }
}
