package io.lastmile.bcp.tree;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Strong branching: candidates by pseudo-cost and fraction, probed on the LP, and the best few with pricing too. */
final class Branching {
    private static final int PROBE_ITERATIONS = 100;
    private static final int FINALISTS = 3;

    record Side(Row row, double estimate) {}

    record Split(RowExpression expression, List<Side> sides, double score) {}

    private record Candidate(RowExpression expression, double value) {
        double fraction() {
            return Math.abs(value - Math.rint(value));
        }
    }

    private final SolverRun run;
    private final Formulation formulation;
    private final NodeRelaxation relaxation;
    private final Map<RowExpression, Double> pastScores = new HashMap<>();

    Branching(SolverRun run, Formulation formulation, NodeRelaxation relaxation) {
        this.run = run;
        this.formulation = formulation;
        this.relaxation = relaxation;
    }

    /** Empty where nothing is fractional. */
    Optional<Split> choose(NodeRelaxation.Node node, Solution solution, int depth) {
        int wanted = run.option(Tree.STRONG_BRANCHING);
        List<Candidate> candidates = candidates(solution, Math.max(Math.min(wanted, 6), wanted * 3 / (3 + depth)));
        if (candidates.isEmpty()) return Optional.empty();
        if (relaxation.tidy().isEmpty() || candidates.size() == 1) {
            return Optional.of(evaluate(candidates.get(0), solution, row -> solution.value()));
        }
        RestrictedMaster master = relaxation.master;
        List<Split> splits = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (!splits.isEmpty() && run.shouldStop()) break;
            splits.add(evaluate(candidate, solution, row -> master.probe(row, PROBE_ITERATIONS)));
        }
        splits.sort(Comparator.comparingDouble(split -> -split.score));
        if (node.pricing.enumerated().isEmpty()) {
            RestrictedMaster.Snapshot before = master.snapshot();
            splits = splits.stream()
                    .limit(FINALISTS)
                    .map(split -> evaluate(
                            new Candidate(split.expression, solution.total(split.expression)), solution, row -> {
                                master.addRows(List.of(row));
                                double value = relaxation
                                        .estimate(node.pricing)
                                        .map(Solution::value)
                                        .orElse(solution.value());
                                master.restore(before);
                                return value;
                            }))
                    .toList();
        }
        splits.forEach(split -> pastScores.merge(split.expression, split.score, (past, now) -> (past + now) / 2));
        return splits.stream().max(Comparator.comparingDouble(Split::score));
    }

    private Split evaluate(Candidate candidate, Solution solution, ToDoubleFunction<Row> estimate) {
        double gap = Math.max(1e-300, relaxation.cutoff.value() - solution.value());
        List<Side> sides = new ArrayList<>();
        double score = 1;
        for (Row row : List.of(
                Row.atMost(candidate.expression, Math.floor(candidate.value), Row.Role.BRANCH),
                Row.atLeast(candidate.expression, Math.ceil(candidate.value), Row.Role.BRANCH))) {
            double value = estimate.applyAsDouble(row);
            sides.add(new Side(row, value));
            score *= Math.max(1e-5, Math.min(1, (value - solution.value()) / gap));
        }
        return new Split(candidate.expression, sides, score);
    }

    /** A third that did well before, and then the most fractional of each class in turn. */
    private List<Candidate> candidates(Solution solution, int wanted) {
        List<List<Candidate>> classes = new ArrayList<>();
        List<List<RowExpression>> offered = formulation.branchings(solution);
        for (int index = 0; index < offered.size(); index++) {
            if (index >= formulation.preferredClasses() && !classes.isEmpty()) break;
            List<Candidate> fractional = offered.get(index).stream()
                    .distinct()
                    .map(expression -> new Candidate(expression, solution.total(expression)))
                    .filter(candidate -> Solution.isFractional(candidate.value))
                    .sorted(Comparator.comparingDouble(candidate -> -candidate.fraction()))
                    .toList();
            if (!fractional.isEmpty()) classes.add(fractional);
        }
        Set<Candidate> chosen = classes.stream()
                .flatMap(List::stream)
                .filter(candidate -> pastScores.containsKey(candidate.expression) && candidate.fraction() > 0.1)
                .sorted(Comparator.comparingDouble(candidate -> -pastScores.getOrDefault(candidate.expression, 0.0)))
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
