package io.lastmile.studies;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.report.RunSummary;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class WinnerTest {
    private final Comparison comparison = new Comparison(
            References.NONE, new Setup("1", Build.of(Data.NULL), List.of(), List.of(), Duration.ofSeconds(10)));

    private void add(String instance, String chain, double objective, boolean isProved, double seconds) {
        Data result = Data.object()
                .put("status", isProved ? "optimal" : Double.isNaN(objective) ? "unknown" : "feasible")
                .put("objective", objective)
                .put("bound", isProved ? objective : Double.NaN)
                .put("metrics", Data.object().put("objectiveUnit", "km").build())
                .build();
        comparison.add(new Trial.Outcome(new Trial(Path.of(instance), chain, 1), RunSummary.of(result), seconds));
    }

    private String text() {
        return new ComparisonReport(comparison).toText();
    }

    @Test
    void betterPlansWinAndFewInstancesDrawADoubt() throws IOException {
        add("day", "quick", 12, false, 1);
        add("day", "slow", 10, false, 9);
        String sentence = "slow won: it had the best plan in 1 of its runs, against 0 for quick";
        assertThat(text()).contains(sentence + ", though that may be chance").containsPattern("12 .* km");
        StringWriter page = new StringWriter();
        new ComparisonReport(comparison).toPage().write(page);
        assertThat(page.toString()).contains(sentence, "objective (km)");
        assertThat(new ComparisonReport(comparison).toCsv().toText()).doesNotContain("km");

        for (int day = 1; day <= 6; day++) {
            add("day" + day, "quick", 12 + day, false, 1);
            add("day" + day, "slow", 10, false, 9);
        }
        assertThat(text()).endsWith("in 7 of its runs, against 0 for quick.\n");
    }

    @Test
    void theSmallerLossDecidesBetweenAsManyWins() {
        add("one", "a", 100, false, 1);
        add("one", "b", 99, false, 1);
        add("two", "a", 50, false, 1);
        add("two", "b", 100, false, 1);
        assertThat(text()).contains("a won: its mean gap to the best plan was 0.5%, against 25% for b");
    }

    @Test
    void amongEqualPlansProofsDecideAndThenTime() {
        add("day", "poor", 11, false, 0.1);
        add("day", "a", 10, false, 1);
        add("day", "b", 10, false, 1.05);
        assertThat(text()).contains("a draw between a and b:");
        add("day", "c", 10, false, 0.5);
        assertThat(text()).contains("c won on time", "0.50 s on average, against 1.00 s for a.");
        add("day", "d", 10, true, 9);
        assertThat(text()).contains("d won on proofs");
    }

    @Test
    void nobodyWinsAloneWithoutPlansOrWithAFalseProof() {
        add("day", "a", Double.NaN, false, 1);
        assertThat(text()).doesNotContain("won");
        add("day", "b", Double.NaN, false, 5);
        assertThat(text()).contains("Nobody won");
        add("other", "a", 10, true, 1);
        add("other", "b", 9, false, 1);
        assertThat(text()).contains("No winner is named");
    }
}
