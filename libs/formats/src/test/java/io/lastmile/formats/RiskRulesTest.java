package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RiskRulesTest {
    /** One stop, due at 10, reached after 8, 8, 8 or 15 minutes. */
    private static final String DAY = """
            {'problem': 'fleet', 'places': [{'id': 'd'}, {'id': 'a'}], 'travel': {'time': [[0, 10], [10, 0]]},
             'stops': [{'id': 'a', 'window': [0, 10]}], 'vehicleTypes': [{'id': 'van', 'start': 'd'}],
             'risk': {'budget': 20, 'scenarios': [[[0, 8], [1, 0]], [[0, 8], [1, 0]], [[0, 8], [1, 0]], [[0, 15], [1, 0]]]}}""";

    private static final String PLAN = "{'plan': {'routes': [{'vehicleType': 'van', 'stops': ['a']}]}}";

    private Samples samples;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    private double objective(String... overrides) {
        Problem problem = samples.read(DAY, overrides);
        return problem.evaluate(samples.plan(problem, PLAN)).objective();
    }

    private Data metrics(String... overrides) {
        Problem problem = samples.read(DAY, overrides);
        return problem.describe(samples.plan(problem, PLAN)).metrics();
    }

    @Test
    void eachMeasureHasItsValue() {
        assertThat(objective("risk.measure=probability")).isEqualTo(0.25);
        assertThat(objective("risk.measure=expected")).isEqualTo(1.25);
        assertThat(objective("risk.measure=exponential")).isCloseTo(Math.exp(5) / 4, within(1e-9));
        assertThat(objective("risk.measure=exponential", "timeUnit=s")).isCloseTo(Math.exp(5 / 60.0) / 4, within(1e-9));
        assertThat(objective()).isCloseTo(5 / Math.log(4), within(1e-9));
        assertThat(objective("risk.gamma=0.5")).isCloseTo(5 / Math.log(2), within(1e-9));
    }

    @Test
    void hugeDelaysNeverOverflowIntoAWrongAnswer() {
        assertThat(objective("risk.scenarios.3.0.1=1000010")).isCloseTo(1e6 / Math.log(4), within(1e-3));
        assertThat(objective("risk.measure=exponential", "risk.scenarios.3.0.1=720.5"))
                .isCloseTo(Math.exp(710.5 - Math.log(4)), withinPercentage(1e-9));
        assertThat(samples.brokenRules(
                        samples.read(DAY, "risk.measure=exponential", "risk.scenarios.3.0.1=9000"), PLAN))
                .containsExactly("overflow");
    }

    @Test
    void theBudgetAndGammaAreRules() {
        assertThat(samples.brokenRules(samples.read(DAY, "risk.budget=19.99"), PLAN))
                .containsExactly("budget");
        assertThat(samples.brokenRules(samples.read(DAY, "risk.gamma=0.25"), PLAN))
                .containsExactly("risk");
        assertThatThrownBy(() -> samples.read(DAY, "risk.budgetFactor=1.1"))
                .hasMessageContaining("cannot stand beside budget");
    }

    @Test
    void theRiskinessIndexCountsEarlyArrivalsToo() {
        double index = metrics().get("inSample").get("totalRiskiness").number();
        assertThat((3 * Math.exp(-2 / index) + Math.exp(5 / index)) / 4).isCloseTo(1, within(1e-9));
        assertThat(index).isBetween(5 / Math.log(4), 1e3);
    }

    @Test
    void samplesFollowTheTwoPointLawAndTheirSeed() {
        Data metrics = metrics("risk.scenarios=null", "risk.samples=10000");
        Data drawn = metrics.get("inSample");
        assertThat(drawn.get("totalProbability").number()).isCloseTo(0.25, within(0.015));
        double delay = drawn.get("totalExpected").number()
                / drawn.get("totalProbability").number();
        assertThat(delay / (10 * Math.sqrt(3))).isBetween(0.1, 0.5);

        Data fresh = metrics.get("outOfSample");
        assertThat(fresh.get("totalProbability")).isNotEqualTo(drawn.get("totalProbability"));
        assertThat(fresh.get("totalExpected").number()
                        / fresh.get("totalProbability").number())
                .isCloseTo(delay, within(1e-9));
        Data stop = fresh.get("deadlines").items().get(0);
        assertThat(stop.get("envelope").items().get(0).number())
                .isGreaterThanOrEqualTo(stop.get("probability").number());

        assertThat(metrics("risk.scenarios=null", "risk.samples=10000")).isEqualTo(metrics);
        assertThat(metrics("risk.scenarios=null", "risk.samples=10000", "risk.seed=2")
                        .get("inSample"))
                .isNotEqualTo(drawn);
    }
}
