package io.lastmile.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.report.RunSummary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private final Comparison comparison = new Comparison(
            References.NONE,
            new Setup("1", Build.of(Data.NULL), List.of(), List.of("--threads=1"), Duration.ofSeconds(10)));

    private void add(String instance, String chain, double objective, double bound, double seconds) {
        Data point = Data.object()
                .put("seconds", seconds)
                .put("objective", objective)
                .put("bound", bound)
                .build();
        Data result = point.toBuilder()
                .put("status", objective == bound ? "optimal" : "feasible")
                .put("history", List.of(point))
                .build();
        comparison.add(
                new Trial.Outcome(new Trial(Path.of(instance + ".json"), chain, 1), RunSummary.of(result), seconds));
    }

    private void addTwoDays() {
        add("<img src=x onerror=alert(1)>", "a", 100, 100, 1);
        add("<img src=x onerror=alert(1)>", "b", 125, Double.NaN, 2);
        add("second", "a", 9, 8, 7);
        add("second", "b", 9, Double.NaN, 2);
    }

    @Test
    void theStandingsMatchFiguresWorkedByHand() {
        addTwoDays();
        List<Data> chains = new Standings(comparison).chainColumns().data(comparison.chains());
        assertThat(Stream.of("wins", "ties", "proved")
                        .map(name -> chains.get(0).get(name).number()))
                .containsExactly(1.0, 1.0, 1.0);
        assertThat(chains.get(0).get("shiftedGeometricMeanSeconds").number()).isCloseTo(3, within(1e-9));
        assertThat(chains.get(1).get("meanGapToBest").number()).isEqualTo(0.125);
        assertThat(chains.get(1).get("worstGapToBest").number()).isEqualTo(0.25);
        assertThat(chains.get(1).get("primalIntegral").number()).isCloseTo((2 + 8 * 0.2 + 2) / 2, within(1e-9));
        assertThat(comparison.contradictions()).isEmpty();
    }

    @Test
    void theSignedRankTestMatchesItsTables() {
        assertThat(Standings.wilcoxon(new double[] {1, 2, 3, 4, 5, 6, 0})).isCloseTo(2.0 / 64, within(1e-12));
        assertThat(Standings.wilcoxon(new double[] {1, -2, -3, -4, -5, -6})).isCloseTo(4.0 / 64, within(1e-12));
        assertThat(Standings.wilcoxon(new double[] {0, 0})).isEqualTo(1);
        assertThat(Standings.wilcoxon(
                        IntStream.rangeClosed(1, 30).asDoubleStream().toArray()))
                .isBetween(1e-6, 3e-6);
    }

    @Test
    void aBoundAboveAnotherSolversPlanIsFlagged() {
        add("day", "liar", 110, 110, 1);
        add("day", "honest", 100, 90, 1);
        assertThat(new ComparisonReport(comparison).toText())
                .containsOnlyOnce("Contradiction")
                .contains("liar claims a bound of 110, but honest has a plan of 100");
    }
}
