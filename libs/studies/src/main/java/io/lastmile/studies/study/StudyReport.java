package io.lastmile.studies.study;

import io.lastmile.api.data.Data;
import io.lastmile.report.Chart;
import io.lastmile.report.Format;
import io.lastmile.report.Page;
import io.lastmile.report.Table;
import io.lastmile.studies.Columns;
import io.lastmile.studies.Report;
import io.lastmile.studies.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** Each variant's mean saving against the first, over all instances and per level of each factor. */
public final class StudyReport implements Report {
    private static final String ALL = "all";

    /** A variant's savings on the instances that have one level of a factor. */
    private record Mean(
            String factor,
            double level,
            String variant,
            DescriptiveStatistics cost,
            DescriptiveStatistics time,
            double gap) {}

    private static final Columns<Mean> COLUMNS = new Columns<Mean>()
            .text("factor", "Factor", Mean::factor)
            .number("level", "Level", Mean::level)
            .text("variant", "Variant", Mean::variant)
            .number("instances", "Instances", mean -> (double) mean.cost.getN())
            .figure("costSaving", "Cost saved", mean -> mean.cost.getMean(), Format::percent)
            .figure("costMargin", "+/-", mean -> margin(mean.cost), Format::percent)
            .optionalPercent("timeSaving", "Time saved", mean -> mean.time.getMean())
            .optionalPercent("timeMargin", "+/-", mean -> margin(mean.time))
            .optionalPercent("meanGap", "Mean gap", Mean::gap);

    private final Design design;
    private final Setup setup;
    private final List<CellRecord> runs;
    private final List<Mean> means = new ArrayList<>();

    public StudyReport(Design design, Setup setup, List<CellRecord> runs) {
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
                                .filter(run -> level.equals(run.levels().get(factor)))
                                .toList()));
        });
    }

    private void add(String factor, double level, List<CellRecord> group) {
        for (String variant : others()) {
            double gap = group.stream()
                    .mapToDouble(run -> run.variant(variant).gap())
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
            means.add(new Mean(
                    factor,
                    level,
                    variant,
                    savings(group, variant, CellRecord.Variant::cost),
                    savings(group, variant, CellRecord.Variant::hours),
                    gap));
        }
    }

    private List<String> others() {
        return design.variants.subList(1, design.variants.size());
    }

    /** Paired, so an instance counts only where both variants have a plan. */
    private DescriptiveStatistics savings(
            List<CellRecord> group, String variant, ToDoubleFunction<CellRecord.Variant> figure) {
        return new DescriptiveStatistics(group.stream()
                .mapToDouble(run -> {
                    double base = figure.applyAsDouble(run.variant(design.variants.get(0)));
                    return (base - figure.applyAsDouble(run.variant(variant))) / Math.abs(base);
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
        return COLUMNS.table(means);
    }

    private String legend() {
        return "Savings are against \"" + design.variants.get(0) + "\", on those of " + runs.size()
                + " instances where both have a plan. +/- is the 95% confidence interval of the mean.";
    }

    @Override
    public String toText() {
        return Format.printable(design.name) + "\n\n" + table().toText() + "\n" + legend() + "\n";
    }

    @Override
    public Table toCsv() {
        return COLUMNS.csv(means);
    }

    @Override
    public Data toData() {
        return Data.object()
                .put("version", 1)
                .put("name", design.name)
                .put("baseline", design.variants.get(0))
                .put("setup", setup.toData())
                .put("means", COLUMNS.data(means))
                .put("runs", runs.stream().map(CellRecord::document).toList())
                .build();
    }

    @Override
    public Page toPage() {
        List<Chart> charts = design.factors.keySet().stream()
                .filter(factor -> means.stream().anyMatch(mean -> mean.factor.equals(factor)))
                .map(this::chart)
                .toList();
        return setup.addTo(
                new Page(design.name).paragraph(legend()).charts(charts).table(table()));
    }

    private Chart chart(String factor) {
        Chart chart = Chart.lines("Cost saved by " + factor, factor, "%");
        for (String variant : others()) {
            List<Mean> rows = means.stream()
                    .filter(mean -> mean.factor.equals(factor) && mean.variant.equals(variant))
                    .sorted(Comparator.comparingDouble(Mean::level))
                    .toList();
            chart.add(
                    variant,
                    rows.stream().mapToDouble(Mean::level).toArray(),
                    rows.stream().mapToDouble(mean -> 100 * mean.cost.getMean()).toArray());
        }
        return chart;
    }
}
