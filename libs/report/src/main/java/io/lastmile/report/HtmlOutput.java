package io.lastmile.report;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.report.RouteSheets.Column;
import io.lastmile.report.RouteSheets.Kind;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** A result as one page: key figures, a map, timelines, convergence and route sheets. */
public final class HtmlOutput implements OutputFormat {
    private static final Set<String> DURATIONS = Set.of(
            "duration",
            "driving",
            "service",
            "waiting",
            "aideWaiting",
            "parking",
            "walking",
            "clickToDoor",
            "overage",
            "readyToDoor",
            "readyToPickup");
    private static final Set<String> SHARES =
            Set.of("saving", "timeSaving", "costSaving", "guaranteedShare", "utilization", "shiftUtilization");

    @Override
    public String ending() {
        return "html";
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        Rounds rounds = new Rounds(problem, result);
        Page page = new Page(
                result.get("name").text().isEmpty()
                        ? "Plan"
                        : result.get("name").text());
        page.paragraph(result.get("problem").text() + ", " + TextOutput.verdict(result));
        for (String field : List.of("reasons", "warnings"))
            result.get(field).items().forEach(line -> page.paragraph(line.text()));
        page.widget("figures", figures(result.get("metrics"), rounds.clock), "plan.css", "plan.js");
        if (!rounds.all.isEmpty()) {
            boolean geographic = GeoJsonOutput.has(problem, "lat");
            if (geographic || GeoJsonOutput.has(problem, "x"))
                page.heading("Map")
                        .widget(
                                "map",
                                Data.object()
                                        .put("geographic", geographic)
                                        .put("plan", GeoJsonOutput.features(rounds, result))
                                        .build(),
                                "leaflet.css",
                                "leaflet.js");
            page.heading("Timeline").widget("timeline", timeline(rounds));
        }
        if (!result.get("metrics").get("outOfSample").isNull())
            page.heading("Lateness").table(LatenessText.indicators(result.get("metrics")));
        if (!result.get("plan").get("skipReasons").items().isEmpty())
            page.heading("Skipped")
                    .table(FleetText.skipTable(
                            result.get("plan"), problem.family().equals("meal") ? "order" : "stop"));
        if (!result.get("objective").isNull())
            page.heading("Convergence")
                    .charts(List.of(Chart.steps("", "seconds", "objective").addHistory("plan", result)));
        if (!result.get("notes").items().isEmpty()) page.heading("Assumptions");
        result.get("notes").items().forEach(note -> page.paragraph(note.text()));
        List<Column> columns = sheetColumns(new RouteSheets(rounds, result));
        for (Round round : rounds.all)
            page.printedApart("Route sheet: " + round.person())
                    .table(RouteSheets.table(columns, RouteSheets.lines(round)));
        page.write(out);
    }

    /** Each metric that is one number, or has a mean. */
    private static Data figures(Data metrics, Clock clock) {
        List<Data> figures = new ArrayList<>();
        metrics.fields().forEach((name, metric) -> {
            boolean mean = !metric.get("mean").isNull();
            double value = (mean ? metric.get("mean") : metric).number();
            if (Double.isNaN(value) || name.equals("startTime")) return;
            String shown = DURATIONS.contains(name)
                    ? Figures.clock(value, clock.unit())
                    : SHARES.contains(name)
                            ? Figures.percent(value)
                            : name.toLowerCase(Locale.ROOT).endsWith("distance")
                                    ? Figures.distance(Math.round(value * 100) / 100.0, metrics)
                                    : Figures.number(Math.round(value * 100) / 100.0);
            figures.add(Data.texts(List.of(
                    (mean ? "mean " : "") + name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT), shown)));
        });
        return Data.list(figures);
    }

    /** Each span is its kind, its start and end in seconds after midnight, and its place. */
    private static Data timeline(Rounds rounds) {
        List<Data> people = new ArrayList<>();
        for (Round round : rounds.all) {
            List<Data> spans = new ArrayList<>();
            for (Call call : round.calls()) {
                double[] times = {call.setOut(), call.arrive(), call.start(), call.leave()};
                List<String> kinds = List.of(call.leg().label, "waiting", "service");
                for (int part = 0; part < kinds.size(); part++) {
                    if (times[part + 1] > times[part] + 1e-9)
                        spans.add(Data.list(List.of(
                                Data.of(kinds.get(part)),
                                Data.of(rounds.clock.secondOfDay(times[part])),
                                Data.of(rounds.clock.secondOfDay(times[part + 1])),
                                Data.of(call.at()))));
                }
            }
            people.add(Data.object()
                    .put("person", round.person())
                    .put("spans", spans)
                    .build());
        }
        return Data.list(people);
    }

    private static List<Column> sheetColumns(RouteSheets sheets) {
        List<Column> times = sheets.times();
        Column stop = new Column(
                "stop",
                Kind.TEXT,
                line -> line.call().stop().isEmpty()
                        ? line.call().at()
                        : line.call().stop());
        Column address = new Column("address", Kind.TEXT, sheets.label.text());
        return Stream.concat(
                        Stream.of(sheets.step, times.get(0), stop, address, sheets.action, times.get(1), times.get(3)),
                        sheets.particulars().stream())
                .map(column -> new Column(capitalised(column.name()), column.kind(), column.text()))
                .toList();
    }

    private static String capitalised(String name) {
        return name.isEmpty() ? name : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }
}
