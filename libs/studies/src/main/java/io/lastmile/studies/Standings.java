package io.lastmile.studies;

import io.lastmile.report.Format;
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
    private static final int MAX_FOR_EXACT_TEST = 16;

    /** Two chains, and by how much the first one's primal gap and primal integral exceed the second's on each instance. */
    record Pair(String first, String second, double[] gaps, double[] integrals) {
        static final Columns<Pair> COLUMNS = new Columns<Pair>()
                .text("first", "Solver", Pair::first)
                .text("second", "Against", Pair::second)
                .number("better", "Better", pair -> pair.count(-1))
                .number("equal", "Equal", pair -> pair.count(0))
                .number("worse", "Worse", pair -> pair.count(1))
                .figure("pObjective", "Wilcoxon p, objective", pair -> wilcoxon(pair.gaps), Format::number)
                .figure(
                        "pPrimalIntegral",
                        "Wilcoxon p, primal integral",
                        pair -> wilcoxon(pair.integrals),
                        Format::number);

        private double count(int sign) {
            return (double)
                    Arrays.stream(gaps).filter(gap -> Math.signum(gap) == sign).count();
        }
    }

    private final Comparison comparison;

    Standings(Comparison comparison) {
        this.comparison = comparison;
    }

    /** The columns of a row per chain. */
    Columns<String> chainColumns() {
        boolean alone = comparison.chains().size() == 1;
        ToDoubleFunction<Trial.Outcome> toBest = run -> Comparison.gapTo(comparison.bestKnown(run), run);
        return new Columns<String>()
                .text("solver", "Solver", chain -> chain)
                .number("runs", "Runs", count(run -> true))
                .number("plans", "Plans", count(run -> run.result().hasPlan()))
                .number("proved", "Proved", count(Trial.Outcome::isProved))
                .number(
                        "wins",
                        alone ? "" : "Wins",
                        count(run -> leads(run) && rivals(run).noneMatch(this::leads)))
                .number(
                        "ties",
                        alone ? "" : "Ties",
                        count(run -> leads(run) && rivals(run).anyMatch(this::leads)))
                .figure("meanGap", "Mean gap", mean(run -> run.result().gap()), Format::percent)
                .figure("meanGapToBest", "Mean to best", mean(toBest), Format::percent)
                .figure(
                        "worstGapToBest",
                        "Worst to best",
                        chain -> comparison.runsOf(chain).stream()
                                .mapToDouble(toBest)
                                .filter(Double::isFinite)
                                .max()
                                .orElse(Double.NaN),
                        Format::percent)
                .optionalPercent("meanGapToReference", "Mean to reference", mean(comparison::gapToReference))
                .figure("meanSeconds", "Mean s", mean(Trial.Outcome::seconds), Format::twoDecimals)
                .figure(
                        "shiftedGeometricMeanSeconds",
                        "Shifted geomean s",
                        chain ->
                                Math.exp(mean(comparison.runsOf(chain), run -> Math.log(run.seconds() + SHIFT_SECONDS)))
                                        - SHIFT_SECONDS,
                        Format::twoDecimals)
                .figure("primalIntegral", "Primal integral (s)", mean(comparison::primalIntegral), Format::number)
                .number("vehicles", "Vehicles", total(comparison::vehicles))
                .number("referenceVehicles", "Reference's", total(comparison::referenceVehicles));
    }

    private Stream<Trial.Outcome> rivals(Trial.Outcome run) {
        return comparison.peers(run).stream()
                .filter(peer -> peer.trial().seed() == run.trial().seed()
                        && !peer.trial().equals(run.trial()));
    }

    /** Whether no other chain has a better plan on the same instance with the same seed. */
    boolean leads(Trial.Outcome run) {
        double objective = run.objective();
        return Double.isFinite(objective)
                && rivals(run).noneMatch(rival -> Comparison.exceeds(objective, rival.objective()));
    }

    List<Pair> pairs() {
        List<String> chains = comparison.chains();
        List<Pair> pairs = new ArrayList<>();
        for (int at = 0; at < chains.size(); at++) {
            String first = chains.get(at);
            for (String second : chains.subList(at + 1, chains.size()))
                pairs.add(new Pair(
                        first,
                        second,
                        differences(first, second, run -> comparison.primalGap(run, run.objective())),
                        differences(first, second, comparison::primalIntegral)));
        }
        return pairs;
    }

    /** One per instance: its seeds are averaged, since they are no independent evidence. */
    double[] differences(String first, String second, ToDoubleFunction<Trial.Outcome> figure) {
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
                                signed, new double[signed.length], signed.length <= MAX_FOR_EXACT_TEST));
    }

    private ToDoubleFunction<String> total(ToDoubleFunction<Trial.Outcome> figure) {
        return chain -> comparison.runsOf(chain).stream().mapToDouble(figure).sum();
    }

    ToDoubleFunction<String> count(Predicate<Trial.Outcome> test) {
        return chain -> (double) comparison.runsOf(chain).stream().filter(test).count();
    }

    ToDoubleFunction<String> mean(ToDoubleFunction<Trial.Outcome> figure) {
        return chain -> mean(comparison.runsOf(chain), figure);
    }

    private static double mean(List<Trial.Outcome> runs, ToDoubleFunction<Trial.Outcome> figure) {
        return runs.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
