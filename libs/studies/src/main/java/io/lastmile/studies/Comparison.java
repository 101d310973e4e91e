package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.report.Figures;
import io.lastmile.report.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The outcomes of trials, set beside reference values. */
public final class Comparison {
    private final References references;
    private final List<Trial.Outcome> outcomes = new ArrayList<>();

    public Comparison(References references) {
        this.references = references;
    }

    public void add(Trial.Outcome outcome) {
        outcomes.add(outcome);
    }

    /** A row per trial, then a row per chain. */
    public String toText() {
        Table rows = new Table(
                "Instance", "Solver", "Seed", "Status", "Objective", "Bound", "Gap", "To reference", "Seconds");
        boolean seeds = outcomes.stream()
                        .map(outcome -> outcome.trial().seed())
                        .distinct()
                        .count()
                > 1;
        for (Trial.Outcome outcome : outcomes) {
            rows.add(
                    name(outcome),
                    outcome.trial().chain(),
                    seeds ? String.valueOf(outcome.trial().seed()) : "",
                    outcome.status(),
                    Figures.number(outcome.figure("objective")),
                    Figures.number(outcome.figure("bound")),
                    Figures.percent(outcome.figure("gap")),
                    Figures.percent(gapToReference(outcome)),
                    seconds(outcome.seconds()));
        }
        return rows.toText() + "\n" + summary().toText();
    }

    private Table summary() {
        Table table = new Table("Solver", "Runs", "Plans", "Proved", "Mean gap", "Mean to reference", "Mean seconds");
        Map<String, List<Trial.Outcome>> byChain = outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.trial().chain(), LinkedHashMap::new, Collectors.toList()));
        byChain.forEach((chain, runs) -> table.add(
                chain,
                String.valueOf(runs.size()),
                count(runs, "optimal", "feasible"),
                count(runs, "optimal", "infeasible"),
                Figures.percent(mean(runs, outcome -> outcome.figure("gap"))),
                Figures.percent(mean(runs, this::gapToReference)),
                seconds(mean(runs, Trial.Outcome::seconds))));
        return table;
    }

    /** Full precision, with gaps as fractions. */
    public void writeCsv(Writer out) throws IOException {
        Table table = new Table(
                "instance",
                "solver",
                "seed",
                "status",
                "objective",
                "bound",
                "gap",
                "reference",
                "reference_gap",
                "seconds");
        for (Trial.Outcome outcome : outcomes) {
            table.add(
                    name(outcome),
                    outcome.trial().chain(),
                    String.valueOf(outcome.trial().seed()),
                    outcome.status(),
                    outcome.result().get("objective").text(),
                    outcome.result().get("bound").text(),
                    outcome.result().get("gap").text(),
                    Data.of(references.of(name(outcome))).text(),
                    Data.of(gapToReference(outcome)).text(),
                    seconds(outcome.seconds()));
        }
        table.writeCsv(out);
    }

    private double gapToReference(Trial.Outcome outcome) {
        double reference = references.of(name(outcome));
        double excess = outcome.figure("objective") - reference;
        return excess == 0 ? 0 : excess / Math.abs(reference);
    }

    private static String name(Trial.Outcome outcome) {
        return Instances.name(outcome.trial().instance());
    }

    private static String count(List<Trial.Outcome> runs, String... statuses) {
        return String.valueOf(runs.stream()
                .filter(run -> List.of(statuses).contains(run.status()))
                .count());
    }

    private static double mean(List<Trial.Outcome> runs, ToDoubleFunction<Trial.Outcome> figure) {
        return runs.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.2f", seconds);
    }
}
