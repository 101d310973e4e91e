package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.api.host.Progress;
import io.lastmile.report.Chart;
import io.lastmile.report.Format;
import io.lastmile.report.Page;
import io.lastmile.report.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A comparison for people and for programs. */
public final class ComparisonReport implements Report {
    private final Comparison comparison;
    private final Columns<Trial.Outcome> runColumns;
    private final Columns<String> chainColumns;
    private final List<Standings.Pair> pairs;
    private final List<String> winner;

    public ComparisonReport(Comparison comparison) {
        this.comparison = comparison;
        Standings standings = new Standings(comparison);
        chainColumns = standings.chainColumns();
        pairs = standings.pairs();
        winner = new Winner(comparison, standings).sentence().stream().toList();
        boolean oneSeed = comparison.runs().stream()
                        .map(run -> run.trial().seed())
                        .distinct()
                        .count()
                <= 1;
        runColumns = new Columns<Trial.Outcome>()
                .text("instance", "Instance", Comparison::name)
                .text("solver", "Solver", run -> run.trial().chain())
                .number("seed", oneSeed ? "" : "Seed", run ->
                        (double) run.trial().seed())
                .text("status", "Status", run -> run.result().statusText())
                .figure("objective", "Objective", Trial.Outcome::objective, Format::number)
                .figure("bound", "Bound", run -> run.result().bound(), Format::number)
                .text("", "Unit", run -> run.result().objectiveUnit())
                .figure("gap", "Gap", run -> run.result().gap(), Format::percent)
                .number("reference", "", comparison::reference)
                .optionalPercent("referenceGap", "To reference", comparison::gapToReference)
                .figure("seconds", "Seconds", run -> Math.round(run.seconds() * 100) / 100.0, Format::twoDecimals)
                .number("primalIntegral", "", comparison::primalIntegral)
                .number("vehicles", "Vehicles", comparison::vehicles)
                .number("referenceVehicles", "Reference's", comparison::referenceVehicles)
                .text(
                        "build",
                        comparison.noteOnBuilds().isPresent() ? "Build" : "",
                        run -> run.build().id());
    }

    private Table runTable() {
        return runColumns.table(comparison.runs());
    }

    private Table chainTable() {
        return chainColumns.table(comparison.chains());
    }

    private Table pairTable() {
        return Standings.Pair.COLUMNS.table(pairs);
    }

    @Override
    public String toText() {
        return runTable().toText() + "\n" + chainTable().toText()
                + (pairs.isEmpty() ? "" : "\n" + pairTable().toText())
                + Report.lines(comparison.noteOnBuilds().stream().toList())
                + Report.lines(comparison.contradictions())
                + (winner.isEmpty() ? "" : "\n" + Report.lines(winner));
    }

    @Override
    public Table toCsv() {
        return runColumns.csv(comparison.runs());
    }

    @Override
    public Data toData() {
        return Data.object()
                .put("version", 1)
                .put("setup", comparison.setup.toData())
                .put("solvers", chainColumns.data(comparison.chains()))
                .put("pairs", Standings.Pair.COLUMNS.data(pairs))
                .put("contradictions", Data.texts(comparison.contradictions()))
                .put(
                        "runs",
                        comparison.runs().stream()
                                .map(run -> runColumns.data(run).toBuilder()
                                        .putAll(run.result().course())
                                        .build())
                                .toList())
                .build();
    }

    @Override
    public Page toPage() {
        Page page = new Page("Comparison of " + String.join(" and ", comparison.chains()));
        winner.forEach(page::paragraph);
        comparison.noteOnBuilds().ifPresent(page::paragraph);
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
        return run.result().history().stream()
                .filter(point -> comparison.primalGap(run, point.objective()) == 0)
                .mapToDouble(Progress::seconds)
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
        Chart chart = Chart.steps(
                Comparison.name(runs.get(0)), "seconds", runs.get(0).result().withUnit("objective"));
        for (Trial.Outcome run : runs) {
            if (run.trial().seed() != runs.get(0).trial().seed()) continue;
            chart.addHistory(run.trial().chain(), run.result().historyUntil(run.seconds()));
        }
        return chart;
    }
}
