package io.lastmile.colgen.tree;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.NodeRelaxation;
import io.lastmile.colgen.master.RestrictedMaster;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Strong branching in phases (Pecin et al. 2017). Candidates are picked by pseudo-cost and fraction, and probed on the LP.
 * The best few are then tried with heuristic pricing too.
 */
final class Branching {
    private static final int PROBE_ITERATIONS = 100;
    private static final int FINALISTS = 3;

    /** A branch goes before the cuts where both sides close this share of the gap, or one side most of it. */
    private static final double EARLY_GAIN = 0.35;

    private static final double DECISIVE_GAIN = 0.8;

    /** @param gain the share of the gap that it is likely to close */
    record Side(Row row, double estimate, double gain) {}

    record Split(Candidate candidate, List<Side> sides) {
        double score() {
            return sides.get(0).gain * sides.get(1).gain;
        }
    }

    private record Candidate(RowExpression expression, double value) {
        double fraction() {
            return Math.abs(value - Math.rint(value));
        }

        List<Row> rows() {
            return List.of(
                    Row.atMost(expression, Math.floor(value), Row.Role.BRANCH),
                    Row.atLeast(expression, Math.ceil(value), Row.Role.BRANCH));
        }
    }

    private final SolverRun run;
    private final Formulation formulation;
    private final NodeRelaxation relaxation;

    /** Pseudo-costs: what a branch on a sum has scored before, for each unit by which its two sides moved the sum. */
    private final Map<RowExpression, Double> pseudoCosts = new HashMap<>();

    Branching(SolverRun run, Formulation formulation, NodeRelaxation relaxation) {
        this.run = run;
        this.formulation = formulation;
        this.relaxation = relaxation;
    }

    /** A branch that does more than cuts would, if there is one. */
    Optional<Split> early(NodeRelaxation.Node node, Solution solution) {
        List<Candidate> candidates = fractional(formulation.earlyBranchings(), solution);
        if (candidates.isEmpty()
                || !run.option(Tree.EARLY_BRANCHING)
                || relaxation.tidy().isEmpty()) return Optional.empty();
        return candidates.stream()
                .limit(FINALISTS)
                .map(candidate -> withPricing(node, candidate, solution))
                .filter(split -> split.sides.stream().allMatch(side -> side.gain >= EARLY_GAIN)
                        || split.sides.stream().anyMatch(side -> side.gain >= DECISIVE_GAIN))
                .max(Comparator.comparingDouble(Split::score));
    }

    /** Empty where nothing is fractional. */
    Optional<Split> choose(NodeRelaxation.Node node, Solution solution, int depth) {
        int wanted = run.option(Tree.STRONG_BRANCHING);
        List<Candidate> candidates = candidates(solution, Math.max(Math.min(wanted, 6), wanted * 3 / (3 + depth)));
        if (candidates.isEmpty()) return Optional.empty();
        if (relaxation.tidy().isEmpty() || candidates.size() == 1)
            return Optional.of(split(candidates.get(0), solution, solution.value(), solution.value()));
        double[] values = relaxation.master.probe(
                candidates.stream()
                        .flatMap(candidate -> candidate.rows().stream())
                        .toList(),
                PROBE_ITERATIONS);
        List<Split> splits = IntStream.range(0, candidates.size())
                .mapToObj(at -> split(candidates.get(at), solution, values[2 * at], values[2 * at + 1]))
                .sorted(Comparator.comparingDouble(split -> -split.score()))
                .toList();
        for (Split split : splits) {
            double fraction = split.candidate.fraction();
            pseudoCosts.merge(
                    split.candidate.expression,
                    split.score() / (fraction * (1 - fraction)),
                    (past, now) -> (past + now) / 2);
        }
        if (node.pricing.enumerated().isPresent()) return Optional.of(splits.get(0));
        return splits.stream()
                .limit(FINALISTS)
                .map(split -> withPricing(node, split.candidate, solution))
                .max(Comparator.comparingDouble(Split::score));
    }

    private Split withPricing(NodeRelaxation.Node node, Candidate candidate, Solution solution) {
        RestrictedMaster master = relaxation.master;
        RestrictedMaster.Snapshot before = master.snapshot();
        double[] values = candidate.rows().stream()
                .mapToDouble(row -> {
                    master.addRows(List.of(row));
                    double value = relaxation
                            .estimate(node, node.pricing)
                            .map(Solution::value)
                            .orElse(solution.value());
                    master.restore(before);
                    return value;
                })
                .toArray();
        return split(candidate, solution, values);
    }

    private Split split(Candidate candidate, Solution solution, double... estimates) {
        double gap = Math.max(1e-300, relaxation.cutoff.value() - solution.value());
        List<Side> sides = new ArrayList<>();
        for (Row row : candidate.rows()) {
            double estimate = estimates[sides.size()];
            sides.add(new Side(row, estimate, Math.max(1e-5, Math.min(1, (estimate - solution.value()) / gap))));
        }
        return new Split(candidate, sides);
    }

    /** The most fractional first. */
    private static List<Candidate> fractional(List<RowExpression> expressions, Solution solution) {
        return expressions.stream()
                .distinct()
                .map(expression -> new Candidate(expression, solution.total(expression)))
                .filter(candidate -> Solution.isFractional(candidate.value))
                .sorted(Comparator.comparingDouble(candidate -> -candidate.fraction()))
                .toList();
    }

    /** Half by their pseudo-costs, and then the most fractional of each class in turn, untried ones first. */
    private List<Candidate> candidates(Solution solution, int wanted) {
        List<List<Candidate>> classes = new ArrayList<>();
        List<List<RowExpression>> offered = formulation.branchings(solution);
        for (int index = 0; index < offered.size(); index++) {
            if (index >= formulation.preferredClasses() && !classes.isEmpty()) break;
            List<Candidate> fractional = fractional(offered.get(index), solution).stream()
                    .sorted(Comparator.comparing(
                            candidate -> candidate.fraction() < 0.2 || pseudoCosts.containsKey(candidate.expression)))
                    .toList();
            if (!fractional.isEmpty()) classes.add(fractional);
        }
        Set<Candidate> chosen = classes.stream()
                .flatMap(List::stream)
                .filter(candidate -> pseudoCosts.containsKey(candidate.expression))
                .sorted(Comparator.comparingDouble(candidate -> -pseudoCosts.getOrDefault(candidate.expression, 0.0)
                        * candidate.fraction()
                        * (1 - candidate.fraction())))
                .limit(wanted / 2)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        int longest = classes.stream().mapToInt(List::size).max().orElse(0);
        for (int rank = 0; rank < longest; rank++) {
            for (List<Candidate> group : classes) {
                if (rank < group.size() && chosen.size() < wanted) chosen.add(group.get(rank));
            }
        }
        return List.copyOf(chosen);
    }
}
