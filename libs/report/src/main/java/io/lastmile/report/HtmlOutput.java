package io.lastmile.report;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.api.timeline.Breakdown;
import io.lastmile.api.timeline.Schedule;
import io.lastmile.api.timeline.Task;
import io.lastmile.api.timeline.Timeline;
import io.lastmile.formats.text.StreetLines;
import io.lastmile.report.RouteSheets.Column;
import io.lastmile.report.RouteSheets.Kind;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A result as one page: key figures, a map, timelines, convergence and route sheets. */
public final class HtmlOutput implements OutputFormat {

    @Override
    public String ending() {
        return "html";
    }

    @Override
    public boolean drawsLegs(Problem problem) {
        return true;
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        RunSummary run = RunSummary.of(result);
        Page page = new Page(run.name().isEmpty() ? "Plan" : run.name())
                .paragraph(run.family() + ", " + run.verdict()
                        + run.objectiveSentence().map(". "::concat).orElse(""));
        Stream.of(run.findings(), run.reasons(), run.warnings())
                .flatMap(List::stream)
                .forEach(page::paragraph);
        Optional<RouteSheets> sheets = run.timeline(problem).map(timeline -> new RouteSheets(timeline, true));
        if (sheets.isEmpty())
            run.plan(problem)
                    .ifPresent(plan -> TextOutput.plan(problem, plan).lines().forEach(page::paragraph));
        StreetLines streets = new StreetLines(result);
        sheets.ifPresent(own -> addPlan(page, own, new PlanView(own, streets)));
        if (run.hasPlan() && run.findings().isEmpty())
            page.heading("Convergence")
                    .charts(List.of(Chart.steps("", "seconds", run.withUnit("objective"))
                            .addHistory("plan", run.historyUntil(run.seconds()))));
        if (!run.notes().isEmpty()) page.heading("Assumptions");
        run.notes().forEach(page::paragraph);
        sheets.ifPresent(own -> addSheets(page, own, new PlanView(own, streets)));
        page.write(out);
    }

    private static void addSheets(Page page, RouteSheets sheets, PlanView view) {
        List<Column> columns = sheetColumns(sheets);
        List<Schedule> schedules = sheets.timeline.schedules();
        List<Integer> routes = PlanView.routes(schedules);
        for (int at = 0; at < schedules.size(); at++) {
            Schedule schedule = schedules.get(at);
            page.sheet(
                    routes.get(at),
                    "Route sheet: " + schedule.person(),
                    view.summary(schedule),
                    RouteSheets.table(columns, RouteSheets.lines(schedule)));
        }
    }

    private static void addPlan(Page page, RouteSheets sheets, PlanView view) {
        Timeline timeline = sheets.timeline;
        page.placeholder("figures").widget("key", view.toData(), "plan.css", "plan.js", "timeline.js");
        if (!timeline.schedules().isEmpty()) {
            if (view.isLocated())
                page.heading("Map").placeholder("map", "leaflet.css", "leaflet.js", "streets.js", "map.js");
            page.heading("Timeline").placeholder("timeline");
        }
        if (!timeline.skipped().isEmpty()) page.heading("Skipped").table(TimelineText.skips(timeline));
        List<Breakdown> breakdowns = timeline.breakdowns().stream()
                .filter(breakdown -> !breakdown.entries().isEmpty())
                .toList();
        if (!breakdowns.isEmpty()) page.heading("Details");
        breakdowns.forEach(breakdown -> page.table(sheets.format.table(breakdown)));
    }

    private static List<Column> sheetColumns(RouteSheets sheets) {
        List<Column> times = sheets.times();
        Column stop = new Column(
                "stop",
                Kind.TEXT,
                line -> line.task().map(Task::id).orElse(line.place().id()));
        Column address = new Column("address", Kind.TEXT, sheets.label.text());
        return Stream.concat(
                        Stream.of(sheets.step, times.get(0), stop, address, sheets.action, times.get(1), times.get(3)),
                        sheets.particulars().stream())
                .map(column -> new Column(Format.capitalised(column.name()), column.kind(), column.text()))
                .toList();
    }
}
