package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a route sheet, for every format that has route sheets. */
final class RouteSheets {
    /** A step of a person's day, or a stop that is left out. */
    record Line(String person, String step, Call call) {}

    /** How a format should hold a column's text. */
    enum Kind {
        TEXT,
        NUMBER,
        TIME
    }

    record Column(String name, Kind kind, Function<Line, String> text) {}

    private final Rounds rounds;
    private final List<String> skipped;

    final Column person = new Column("person", Kind.TEXT, Line::person);
    final Column step = new Column("step", Kind.NUMBER, Line::step);
    final Column action = new Column("action", Kind.TEXT, line -> line.call.action());
    final Column stop = new Column("stop", Kind.TEXT, line -> line.call.stop());
    final Column place = new Column("place", Kind.TEXT, line -> line.call.at());
    final Column label = ofPlace("label", Kind.TEXT);
    final Column by = new Column("by", Kind.TEXT, line -> line.call.leg().label);

    RouteSheets(Rounds rounds, Data result) {
        this.rounds = rounds;
        skipped = Rounds.skipped(result);
    }

    static List<Line> lines(Round round) {
        return IntStream.range(0, round.calls().size())
                .mapToObj(step -> new Line(
                        round.person(), String.valueOf(step), round.calls().get(step)))
                .toList();
    }

    List<Line> skipped() {
        double never = Double.NaN;
        return skipped.stream()
                .map(id -> new Line(
                        "",
                        "",
                        new Call(
                                Call.Leg.NONE,
                                "skipped",
                                id,
                                rounds.placeOf(id),
                                rounds.placeOf(id),
                                never,
                                never,
                                never,
                                never)))
                .toList();
    }

    private Column ofPlace(String field, Kind kind) {
        return new Column(
                field, kind, line -> rounds.place(line.call.at()).get(field).text());
    }

    List<Column> coordinates() {
        boolean flat = rounds.instance.get("places").items().stream()
                .anyMatch(each -> !each.get("x").isNull());
        return (flat ? Stream.of("x", "y") : Stream.of("lat", "lon"))
                .map(axis -> ofPlace(axis, Kind.NUMBER))
                .toList();
    }

    List<Column> times() {
        Clock clock = rounds.clock;
        return List.of(
                new Column("arrive", Kind.TIME, line -> clock.at(line.call.arrive())),
                new Column("wait", Kind.TIME, line -> clock.span(line.call.start() - line.call.arrive())),
                new Column("start", Kind.TIME, line -> clock.at(line.call.start())),
                new Column("leave", Kind.TIME, line -> clock.at(line.call.leave())));
    }

    /** What the instance says about each stop: its window, its loads and the user's own columns. */
    List<Column> particulars() {
        List<Data> stops = rounds.instance.get("stops").items();
        List<Column> columns = new ArrayList<>();
        if (stops.stream().anyMatch(each -> !each.get("window").isNull()))
            columns.add(new Column(
                    "window",
                    Kind.TEXT,
                    line -> rounds.clock.window(rounds.stop(line.call.stop()).get("window"))));
        int dimensions = stops.stream()
                .mapToInt(each -> each.get("load").items().size())
                .max()
                .orElse(0);
        IntStream.range(0, dimensions)
                .mapToObj(dimension -> load(dimension, dimensions))
                .forEach(columns::add);
        Set<String> taken = new HashSet<>(List.of(
                "person", "step", "action", "stop", "place", "label", "by", "arrive", "wait", "start", "leave"));
        columns.forEach(column -> taken.add(column.name));
        rounds.instance.get("places").items().stream()
                .flatMap(each -> each.get("details").fields().keySet().stream())
                .distinct()
                .forEach(name -> columns.add(new Column(
                        taken.contains(name.toLowerCase(Locale.ROOT)) ? name + " (as given)" : name,
                        Kind.TEXT,
                        line -> rounds.place(line.call.at())
                                .get("details")
                                .get(name)
                                .text())));
        return columns;
    }

    private Column load(int dimension, int dimensions) {
        List<Data> units = rounds.metrics.get("loadUnits").items();
        String unit = dimension < units.size() ? units.get(dimension).text().replaceFirst("^in ", "") : "";
        String name = !unit.isEmpty() ? "load (" + unit + ")" : dimensions > 1 ? "load " + (dimension + 1) : "load";
        return new Column(name, Kind.NUMBER, line -> {
            List<Data> load = rounds.stop(line.call.stop()).get("load").items();
            return dimension < load.size() && !line.call.action().startsWith("back")
                    ? Figures.number(load.get(dimension).number())
                    : "";
        });
    }

    static Table table(List<Column> columns, List<Line> lines) {
        Table table = new Table(columns.stream().map(Column::name).toArray(String[]::new));
        lines.forEach(line -> table.add(
                columns.stream().map(column -> column.text.apply(line)).toArray(String[]::new)));
        return table;
    }
}
