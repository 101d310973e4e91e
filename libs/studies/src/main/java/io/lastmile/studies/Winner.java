package io.lastmile.studies;

import io.lastmile.report.Format;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Who won a comparison, in one sentence. Plans decide, then proofs, and then time. */
final class Winner {
    private static final double SIGNIFICANCE = 0.05;
    private static final double NOISE_SHARE = 0.1;
    private static final double NOISE_SECONDS = 0.1;

    /**
     * One way to tell chains apart.
     *
     * @param score a chain's figure, of which less is better
     * @param isLevel whether a score is as good as the best one, which comes first
     * @param claim what the winner did, with a place for its figure
     */
    private record Criterion(
            ToDoubleFunction<String> score,
            BiPredicate<Double, Double> isLevel,
            String claim,
            Function<Double, String> shown,
            boolean judgesPlans) {}

    private final Comparison comparison;
    private final Standings standings;

    Winner(Comparison comparison, Standings standings) {
        this.comparison = comparison;
        this.standings = standings;
    }

    /** Empty where a chain ran alone. */
    Optional<String> sentence() {
        if (comparison.chains().size() < 2) return Optional.empty();
        if (!comparison.contradictions().isEmpty())
            return Optional.of("No winner is named, since the solvers contradict each other.");
        if (!comparison.hasPlan() && comparison.runs().stream().noneMatch(Trial.Outcome::isProved))
            return Optional.of("Nobody won: no solver found a plan.");
        List<String> level = comparison.chains();
        for (Criterion criterion : criteria()) {
            List<String> ranked = level.stream()
                    .sorted(Comparator.comparingDouble(criterion.score))
                    .toList();
            double best = criterion.score.applyAsDouble(ranked.get(0));
            level = level.stream()
                    .filter(chain -> criterion.isLevel.test(best, criterion.score.applyAsDouble(chain)))
                    .toList();
            if (level.size() == 1) return Optional.of(victory(criterion, ranked.get(0), ranked.get(1)));
        }
        return Optional.of("It is a draw between " + String.join(" and ", level)
                + ": their plans are as good, with as many proofs, in about the same time.");
    }

    private List<Criterion> criteria() {
        BiPredicate<Double, Double> equal = (best, other) -> other - best < 1e-9;
        BiPredicate<Double, Double> withinNoise =
                (best, other) -> other - best <= Math.max(NOISE_SECONDS, NOISE_SHARE * other);
        Function<Double, String> runs = count -> Format.number(-count);
        Function<Double, String> seconds = time -> Format.twoDecimals(time) + " s";
        return List.of(
                new Criterion(
                        minusCount(standings::leads), equal, "won: it had the best plan in %s of its runs", runs, true),
                new Criterion(
                        standings.mean(run -> comparison.primalGap(run, run.objective())),
                        equal,
                        "won: its mean gap to the best plan was %s",
                        gap -> Format.number(100 * gap) + "%",
                        true),
                new Criterion(
                        minusCount(Trial.Outcome::isProved),
                        equal,
                        "won on proofs, with plans as good: it proved %s of its runs",
                        runs,
                        false),
                new Criterion(
                        standings.mean(Trial.Outcome::seconds),
                        withinNoise,
                        "won on time, with plans as good: a run took %s on average",
                        seconds,
                        false),
                new Criterion(
                        standings.mean(comparison::primalIntegral),
                        withinNoise,
                        "won by finding plans as good sooner: its primal integral was %s",
                        seconds,
                        false));
    }

    private String victory(Criterion criterion, String winner, String second) {
        Function<String, String> figure = chain -> criterion.shown.apply(criterion.score.applyAsDouble(chain));
        double chance = Standings.wilcoxon(
                standings.differences(winner, second, run -> comparison.primalGap(run, run.objective())));
        return winner + " " + criterion.claim.formatted(figure.apply(winner)) + ", against " + figure.apply(second)
                + " for " + second
                + (criterion.judgesPlans && chance > SIGNIFICANCE
                        ? ", though that may be chance (Wilcoxon p = " + Format.twoDecimals(chance) + ")."
                        : ".");
    }

    private ToDoubleFunction<String> minusCount(Predicate<Trial.Outcome> test) {
        return chain -> -standings.count(test).applyAsDouble(chain);
    }
}
