package io.lastmile.studies.advice;

import io.lastmile.api.data.Data;
import io.lastmile.report.Chart;
import io.lastmile.report.Figures;
import io.lastmile.report.Page;
import io.lastmile.report.Table;
import io.lastmile.studies.Columns;
import io.lastmile.studies.Report;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The answer to a question, for people and for programs. */
public final class Advice implements Report {
    private final Question question;
    private final String name;
    private final List<Data> rows;
    private final List<String> findings;

    /** Solves the question's variants on the bench. */
    public Advice(Question question, Bench bench) {
        this.question = question;
        name = bench.instance.get("name").text();
        question.solve(bench);
        List<Alternative> all = bench.alternatives();
        rows = all.stream()
                .map(row -> row.toData().toBuilder()
                        .put("saving", Verdict.saving(all.get(0).get("cost"), row.get("cost")))
                        .build())
                .toList();
        findings = bench.wasCancelled()
                ? List.of("Stopped before all alternatives were solved.")
                : hasPlan()
                        ? question.conclude(bench)
                        : Stream.concat(
                                        Stream.of("No alternative has a plan."),
                                        all.stream()
                                                .flatMap(row -> row.result().get("reasons").items().stream())
                                                .map(Data::text)
                                                .distinct())
                                .toList();
    }

    public boolean hasPlan() {
        return rows.stream().anyMatch(row -> !row.get("cost").isNull());
    }

    private Table table() {
        Columns columns = new Columns()
                .text("Alternative", "title")
                .figure("Cost", "cost", Verdict::money)
                .figure("Saving", "saving", Figures::percent);
        question.figures().forEach(figure -> columns.figure(figure.title(), figure.field(), figure.format()));
        return columns.text("Status", "status")
                .figure("Gap", "gap", Figures::percent)
                .of(rows);
    }

    @Override
    public String toText() {
        return Figures.printable(name) + ": " + question.title() + "\n\n" + table().toText() + "\n"
                + findings.stream().map(line -> Figures.printable(line) + "\n").collect(Collectors.joining());
    }

    @Override
    public Table toCsv() {
        return Columns.csv(
                rows,
                Stream.concat(
                                Stream.of("id", "title", "status", "gap", "cost", "saving"),
                                question.figures().stream().map(Question.Figure::field))
                        .toList());
    }

    @Override
    public Data toData() {
        return Data.object()
                .put("version", 1)
                .put("name", name)
                .put("question", question.id())
                .put("recommendation", findings.get(0))
                .put("findings", Data.texts(findings.subList(1, findings.size())))
                .put("alternatives", rows)
                .build();
    }

    @Override
    public Page toPage() {
        Page page = new Page(name + ": " + question.title())
                .heading(findings.get(0))
                .table(table());
        findings.stream().skip(1).forEach(page::paragraph);
        if (!hasPlan()) return page;
        if (!question.tradeOff().isEmpty())
            page.charts(List.of(
                    tradeOff(question.tradeOff().get(0), question.tradeOff().get(1))));
        List<String> titles = rows.stream().map(row -> row.get("title").text()).toList();
        return page.charts(Stream.concat(Stream.of(Question.Figure.COST), question.figures().stream())
                .map(figure -> Chart.bars(figure.title(), figure.title(), titles, column(rows, figure)))
                .toList());
    }

    private Chart tradeOff(Question.Figure x, Question.Figure y) {
        Map<Double, Data> sorted = new TreeMap<>();
        rows.stream()
                .filter(row -> !row.get(x.field()).isNull())
                .forEach(row -> sorted.putIfAbsent(row.get(x.field()).number(), row));
        return Chart.lines("The trade-off", x.title(), y.title())
                .add(y.title(), column(sorted.values(), x), column(sorted.values(), y));
    }

    private static double[] column(Collection<Data> rows, Question.Figure figure) {
        return rows.stream()
                .mapToDouble(row -> row.get(figure.field()).number())
                .toArray();
    }
}
