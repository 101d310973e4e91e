package io.lastmile.studies;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.stat.inference.WilcoxonSignedRankTest;

/** The statistics of a comparison: a row per chain, and a row per pair of chains. */
final class Standings {
    private static final double SHIFT_SECONDS = 1;
    private static final int MOST_FOR_EXACT_TEST = 16;

    private final Comparison comparison;

    Standings(Comparison comparison) {
        this.comparison = comparison;
    }

    List<Data> chains() {
        return comparison.chains().stream().map(this::chain).toList();
    }

    private Data chain(String chain) {
        List<Trial.Outcome> runs = comparison.runsOf(chain);
        ToDoubleFunction<Trial.Outcome> toBest = run -> Comparison.gapTo(comparison.bestKnown(run), run);
        return Data.object()
                .put("solver", chain)
                .put("runs", runs.size())
                .put("plans", count(runs, run -> Double.isFinite(run.figure("objective"))))
                .put("proved", count(runs, Trial.Outcome::isProved))
                .put("wins", count(runs, run -> leads(run) && rivals(run).noneMatch(this::leads)))
                .put("ties", count(runs, run -> leads(run) && rivals(run).anyMatch(this::leads)))
                .put("meanGap", mean(runs, run -> run.figure("gap")))
                .put("meanGapToBest", mean(runs, toBest))
                .put(
                        "worstGapToBest",
                        runs.stream()
                                .mapToDouble(toBest)
                                .filter(Double::isFinite)
                                .max()
                                .orElse(Double.NaN))
                .put("meanGapToReference", mean(runs, run -> Comparison.gapTo(comparison.reference(run), run)))
                .put("meanSeconds", mean(runs, Trial.Outcome::seconds))
                .put(
                        "shiftedGeometricMeanSeconds",
                        Math.exp(mean(runs, run -> Math.log(run.seconds() + SHIFT_SECONDS))) - SHIFT_SECONDS)
                .put("primalIntegral", mean(runs, comparison::primalIntegral))
                .build();
    }

    private Stream<Trial.Outcome> rivals(Trial.Outcome run) {
        return comparison.peers(run).stream()
                .filter(peer -> peer.trial().seed() == run.trial().seed()
                        && !peer.trial().equals(run.trial()));
    }

    private boolean leads(Trial.Outcome run) {
        double objective = run.figure("objective");
        return Double.isFinite(objective)
                && rivals(run).noneMatch(rival -> Comparison.exceeds(objective, rival.figure("objective")));
    }

    List<Data> pairs() {
        List<String> chains = comparison.chains();
        List<Data> pairs = new ArrayList<>();
        for (int first = 0; first < chains.size(); first++) {
            for (String second : chains.subList(first + 1, chains.size())) pairs.add(pair(chains.get(first), second));
        }
        return pairs;
    }

    private Data pair(String first, String second) {
        double[] gaps = differences(first, second, run -> comparison.primalGap(run, run.figure("objective")));
        return Data.object()
                .put("first", first)
                .put("second", second)
                .put("better", (double)
                        Arrays.stream(gaps).filter(difference -> difference < 0).count())
                .put("equal", (double) Arrays.stream(gaps)
                        .filter(difference -> difference == 0)
                        .count())
                .put("worse", (double)
                        Arrays.stream(gaps).filter(difference -> difference > 0).count())
                .put("pObjective", wilcoxon(gaps))
                .put("pPrimalIntegral", wilcoxon(differences(first, second, comparison::primalIntegral)))
                .build();
    }

    /** One per instance: its seeds are averaged, since they are no independent evidence. */
    private double[] differences(String first, String second, ToDoubleFunction<Trial.Outcome> figure) {
        return comparison.runsByInstance().stream()
                .mapToDouble(runs -> mean(of(first, runs), figure) - mean(of(second, runs), figure))
                .filter(Double::isFinite)
                .map(difference -> Math.abs(difference) < 1e-6 ? 0 : difference)
                .toArray();
    }

    private static List<Trial.Outcome> of(String chain, List<Trial.Outcome> runs) {
        return runs.stream().filter(run -> run.trial().chain().equals(chain)).toList();
    }

    /** The two-sided p-value of the signed-rank test, which leaves out the zeros. */
    static double wilcoxon(double[] differences) {
        double[] signed =
                Arrays.stream(differences).filter(difference -> difference != 0).toArray();
        if (signed.length == 0) return 1;
        return Math.min(
                1,
                new WilcoxonSignedRankTest()
                        .wilcoxonSignedRankTest(
                                signed, new double[signed.length], signed.length <= MOST_FOR_EXACT_TEST));
    }

    private static double count(List<Trial.Outcome> runs, Predicate<Trial.Outcome> test) {
        return (double) runs.stream().filter(test).count();
    }

    private static double mean(List<Trial.Outcome> runs, ToDoubleFunction<Trial.Outcome> figure) {
        return runs.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
