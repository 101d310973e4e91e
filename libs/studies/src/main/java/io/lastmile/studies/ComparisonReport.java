package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.report.Chart;
import io.lastmile.report.Figures;
import io.lastmile.report.Page;
import io.lastmile.report.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A comparison for people and for programs. */
public final class ComparisonReport implements Report {
    private final Comparison comparison;
    private final List<Data> runs;
    private final List<Data> chains;
    private final List<Data> pairs;

    public ComparisonReport(Comparison comparison) {
        this.comparison = comparison;
        runs = comparison.runs().stream().map(this::row).toList();
        Standings standings = new Standings(comparison);
        chains = standings.chains();
        pairs = standings.pairs();
    }

    private Data row(Trial.Outcome run) {
        Data.Builder row = Data.object()
                .put("instance", Comparison.name(run))
                .put("solver", run.trial().chain())
                .put("seed", (double) run.trial().seed());
        for (String field : List.of("status", "objective", "bound", "gap"))
            row.put(field, run.result().get(field));
        row.put("reference", comparison.reference(run))
                .put("referenceGap", Comparison.gapTo(comparison.reference(run), run))
                .put("seconds", Math.round(run.seconds() * 100) / 100.0)
                .put("primalIntegral", comparison.primalIntegral(run));
        for (String field : List.of("history", "stages", "reasons", "warnings"))
            row.put(field, run.result().get(field).items());
        return row.build();
    }

    private Table runTable() {
        Columns columns = new Columns().text("Instance", "instance").text("Solver", "solver");
        if (runs.stream().map(run -> run.get("seed")).distinct().count() > 1) columns.text("Seed", "seed");
        return columns.text("Status", "status")
                .figure("Objective", "objective", Figures::number)
                .figure("Bound", "bound", Figures::number)
                .figure("Gap", "gap", Figures::percent)
                .optional("To reference", "referenceGap", Figures::percent)
                .figure("Seconds", "seconds", Figures::twoDecimals)
                .of(runs);
    }

    private Table chainTable() {
        Columns columns = new Columns()
                .text("Solver", "solver")
                .text("Runs", "runs")
                .text("Plans", "plans")
                .text("Proved", "proved");
        if (chains.size() > 1) columns.text("Wins", "wins").text("Ties", "ties");
        return columns.figure("Mean gap", "meanGap", Figures::percent)
                .figure("Mean to best", "meanGapToBest", Figures::percent)
                .figure("Worst to best", "worstGapToBest", Figures::percent)
                .optional("Mean to reference", "meanGapToReference", Figures::percent)
                .figure("Mean s", "meanSeconds", Figures::twoDecimals)
                .figure("Shifted geomean s", "shiftedGeometricMeanSeconds", Figures::twoDecimals)
                .figure("Primal integral", "primalIntegral", Figures::number)
                .of(chains);
    }

    private Table pairTable() {
        return new Columns()
                .text("Solver", "first")
                .text("Against", "second")
                .text("Better", "better")
                .text("Equal", "equal")
                .text("Worse", "worse")
                .figure("Wilcoxon p, objective", "pObjective", Figures::number)
                .figure("Wilcoxon p, primal integral", "pPrimalIntegral", Figures::number)
                .of(pairs);
    }

    @Override
    public String toText() {
        return runTable().toText() + "\n" + chainTable().toText()
                + (pairs.isEmpty() ? "" : "\n" + pairTable().toText())
                + comparison.contradictions().stream()
                        .map(line -> Figures.printable(line) + "\n")
                        .collect(Collectors.joining());
    }

    @Override
    public Table toCsv() {
        return Columns.csv(
                runs,
                List.of(
                        "instance",
                        "solver",
                        "seed",
                        "status",
                        "objective",
                        "bound",
                        "gap",
                        "reference",
                        "referenceGap",
                        "seconds",
                        "primalIntegral"));
    }

    @Override
    public Data toData() {
        return Data.object()
                .put("version", 1)
                .put("setup", comparison.setup.toData())
                .put("solvers", chains)
                .put("pairs", pairs)
                .put("contradictions", Data.texts(comparison.contradictions()))
                .put("runs", runs)
                .build();
    }

    @Override
    public Page toPage() {
        Page page = new Page("Comparison of " + String.join(" and ", comparison.chains()));
        if (!comparison.contradictions().isEmpty()) page.heading("Contradictions");
        comparison.contradictions().forEach(page::paragraph);
        page.heading("Standings")
                .table(chainTable())
                .paragraph(
                        "Mean gap is the proved gap. Best is the lowest objective of any run or the reference. The primal integral adds up the gap to it over the time limit, in seconds: less is better.");
        if (!pairs.isEmpty()) page.table(pairTable());
        page.heading("Performance profiles")
                .charts(List.of(profile(
                        "Quality", "% above the best", run -> 100 * Comparison.gapTo(comparison.bestKnown(run), run))))
                .charts(List.of(
                        profile(
                                "Time to the best plan",
                                "multiple of the fastest run's time",
                                run -> ratio(run, this::timeToBest)),
                        profile(
                                "Time to a proof",
                                "multiple of the fastest run's time",
                                run -> ratio(run, peer -> peer.isProved() ? peer.seconds() : Double.NaN))))
                .heading("Convergence")
                .charts(comparison.runsByInstance().stream()
                        .map(ComparisonReport::convergence)
                        .toList())
                .heading("Runs")
                .table(runTable());
        return comparison.setup.addTo(page);
    }

    private double timeToBest(Trial.Outcome run) {
        return run.result().get("history").items().stream()
                .filter(point ->
                        comparison.primalGap(run, point.get("objective").number()) == 0)
                .mapToDouble(point -> point.get("seconds").number())
                .findFirst()
                .orElse(Double.NaN);
    }

    private double ratio(Trial.Outcome run, ToDoubleFunction<Trial.Outcome> time) {
        return time.applyAsDouble(run)
                / comparison.peers(run).stream()
                        .mapToDouble(time)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(Double.NaN);
    }

    /** The share of each chain's runs at or below each value (Dolan and Moré 2002). */
    private Chart profile(String title, String label, ToDoubleFunction<Trial.Outcome> figure) {
        double[] all = comparison.runs().stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        double[] x = Arrays.copyOf(all, all.length + 1);
        x[all.length] = all.length == 0 ? 1 : all[all.length - 1] + Math.max(0.01, 0.05 * all[all.length - 1]);
        Chart chart = Chart.steps(title, label, "% of runs");
        for (String chain : comparison.chains()) {
            double[] own = comparison.runsOf(chain).stream().mapToDouble(figure).toArray();
            chart.add(
                    chain,
                    x,
                    Arrays.stream(x)
                            .map(limit -> 100.0
                                    * (double) Arrays.stream(own)
                                            .filter(value -> value <= limit)
                                            .count()
                                    / own.length)
                            .toArray());
        }
        return chart;
    }

    /** The first seed's runs only: more curves could not be told apart. */
    private static Chart convergence(List<Trial.Outcome> runs) {
        Chart chart = Chart.steps(Comparison.name(runs.get(0)), "seconds", "objective");
        for (Trial.Outcome run : runs) {
            if (run.trial().seed() != runs.get(0).trial().seed()) continue;
            chart.addHistory(
                    run.trial().chain(),
                    run.result().toBuilder().put("seconds", run.seconds()).build());
        }
        return chart;
    }
}
