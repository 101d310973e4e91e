package io.lastmile.studies.study;

import io.lastmile.api.data.Data;
import io.lastmile.report.Chart;
import io.lastmile.report.Figures;
import io.lastmile.report.Page;
import io.lastmile.report.Table;
import io.lastmile.studies.Columns;
import io.lastmile.studies.Report;
import io.lastmile.studies.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** Each variant's mean saving against the first, over all instances and per level of each factor. */
public final class StudyReport implements Report {
    private static final String ALL = "all";

    private final Design design;
    private final Setup setup;
    private final List<Data> runs;
    private final List<Data> means = new ArrayList<>();

    public StudyReport(Design design, Setup setup, List<Data> runs) {
        this.design = design;
        this.setup = setup;
        this.runs = runs;
        add(ALL, Double.NaN, runs);
        design.factors.forEach((factor, levels) -> {
            if (levels.size() > 1)
                levels.forEach(level -> add(
                        factor,
                        level,
                        runs.stream()
                                .filter(run -> run.get("levels").get(factor).number() == level)
                                .toList()));
        });
    }

    private void add(String factor, double level, List<Data> group) {
        for (String variant : others()) {
            DescriptiveStatistics cost = savings(group, variant, "cost");
            DescriptiveStatistics time = savings(group, variant, "hours");
            means.add(Data.object()
                    .put("factor", factor)
                    .put("level", level)
                    .put("variant", variant)
                    .put("instances", (double) cost.getN())
                    .put("costSaving", cost.getMean())
                    .put("costMargin", margin(cost))
                    .put("timeSaving", time.getMean())
                    .put("timeMargin", margin(time))
                    .put(
                            "meanGap",
                            group.stream()
                                    .mapToDouble(run -> run.get("variants")
                                            .get(variant)
                                            .get("gap")
                                            .number())
                                    .filter(Double::isFinite)
                                    .average()
                                    .orElse(Double.NaN))
                    .build());
        }
    }

    private List<String> others() {
        return design.variants.subList(1, design.variants.size());
    }

    /** Paired, so an instance counts only where both variants have a plan. */
    private DescriptiveStatistics savings(List<Data> group, String variant, String figure) {
        return new DescriptiveStatistics(group.stream()
                .map(run -> run.get("variants"))
                .mapToDouble(rows -> {
                    double base = rows.get(design.variants.get(0)).get(figure).number();
                    return (base - rows.get(variant).get(figure).number()) / Math.abs(base);
                })
                .filter(Double::isFinite)
                .toArray());
    }

    /** Half the width of the mean's 95% confidence interval, by Student's t. */
    static double margin(DescriptiveStatistics sample) {
        double size = (double) sample.getN();
        return size < 2
                ? Double.NaN
                : new TDistribution(size - 1).inverseCumulativeProbability(0.975)
                        * sample.getStandardDeviation()
                        / Math.sqrt(size);
    }

    private Table table() {
        return new Columns()
                .text("Factor", "factor")
                .text("Level", "level")
                .text("Variant", "variant")
                .text("Instances", "instances")
                .figure("Cost saved", "costSaving", Figures::percent)
                .figure("+/-", "costMargin", Figures::percent)
                .optional("Time saved", "timeSaving", Figures::percent)
                .optional("+/-", "timeMargin", Figures::percent)
                .optional("Mean gap", "meanGap", Figures::percent)
                .of(means);
    }

    private String legend() {
        return "Savings are against \"" + design.variants.get(0) + "\", on those of " + runs.size()
                + " instances where both have a plan. +/- is the 95% confidence interval of the mean.";
    }

    @Override
    public String toText() {
        return Figures.printable(design.name) + "\n\n" + table().toText() + "\n" + legend() + "\n";
    }

    @Override
    public Table toCsv() {
        return Columns.csv(means, means.get(0).fields().keySet());
    }

    @Override
    public Data toData() {
        return Data.object()
                .put("version", 1)
                .put("name", design.name)
                .put("baseline", design.variants.get(0))
                .put("setup", setup.toData())
                .put("means", means)
                .put("runs", runs)
                .build();
    }

    @Override
    public Page toPage() {
        List<Chart> charts = design.factors.keySet().stream()
                .filter(factor ->
                        means.stream().anyMatch(row -> row.get("factor").text().equals(factor)))
                .map(this::chart)
                .toList();
        return setup.addTo(
                new Page(design.name).paragraph(legend()).charts(charts).table(table()));
    }

    private Chart chart(String factor) {
        Chart chart = Chart.lines("Cost saved by " + factor, factor, "%");
        for (String variant : others()) {
            List<Data> rows = means.stream()
                    .filter(row -> row.get("factor").text().equals(factor)
                            && row.get("variant").text().equals(variant))
                    .sorted(Comparator.comparingDouble(row -> row.get("level").number()))
                    .toList();
            chart.add(
                    variant,
                    rows.stream().mapToDouble(row -> row.get("level").number()).toArray(),
                    rows.stream()
                            .mapToDouble(row -> 100 * row.get("costSaving").number())
                            .toArray());
        }
        return chart;
    }
}
