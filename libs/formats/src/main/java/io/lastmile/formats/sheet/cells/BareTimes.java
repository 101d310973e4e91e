package io.lastmile.formats.sheet.cells;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.text.Units;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times that are bare numbers. 1200 may be noon or minute 1200, so all the times of a sheet decide together. */
final class BareTimes {
    private enum Style {
        /** 540 is 9:00. */
        MINUTES,
        /** 0930 is 9:30. */
        MILITARY,
        /** 9.30 is 9:30. */
        DOTTED,
        /** 9 may be either an hour or a minute. */
        UNCLEAR
    }

    private static final Pattern MILITARY = Pattern.compile("0|([01]?\\d|2[0-4])[0-5]\\d");

    private final Collection<String> notes;
    private final Style style;

    BareTimes(Table table, Source source, Collection<String> notes) {
        this.notes = notes;
        List<Cell> cells = table.timeCells()
                .filter(cell -> Double.isNaN(Units.seconds(cell.heading().unit())))
                .flatMap(cell -> Span.split(cell.text()).stream().map(cell::with))
                .flatMap(BareTimes::ends)
                .filter(cell -> Numbers.parse(cell.text()) >= 1)
                .toList();
        style = styleOf(cells, source);
    }

    private static Stream<Cell> ends(Cell cell) {
        return Span.parse(cell.text())
                .map(Span::asClockTimes)
                .map(span -> Stream.of(cell.with(span.from()), cell.with(span.to())))
                .orElseGet(() -> Stream.of(cell));
    }

    private static Style styleOf(List<Cell> cells, Source source) {
        if (cells.isEmpty()) return Style.MINUTES;
        List<String> texts = cells.stream().map(Cell::text).toList();
        if (texts.stream().allMatch(text -> text.matches("([01]?\\d|2[0-4])[.,][0-5]\\d"))) return Style.DOTTED;
        if (texts.stream().allMatch(text -> Numbers.parse(text) <= 24 && text.length() != 4)) return Style.UNCLEAR;
        if (!texts.stream().allMatch(MILITARY.asMatchPredicate()))
            return texts.stream().allMatch(text -> Numbers.parse(text) <= 24) ? Style.UNCLEAR : Style.MINUTES;
        if (cells.stream()
                .anyMatch(cell ->
                        cell.text().startsWith("0") || cell.heading().unit().matches("hh?mm|24 ?h.*")))
            return Style.MILITARY;
        if (!texts.stream().allMatch(text -> text.matches(".*(00|15|30|45)"))) return Style.MINUTES;
        // Round minutes such as 540 and 720 are no clock times, so round clock times throughout are rarely minutes.
        Cell cell = cells.get(0);
        source.warn(cell.said(cell.text() + " is read as " + Clock.show(military(cell))
                + ". For minutes after midnight, end the heading in (min); to confirm, in (hhmm)."));
        return Style.MILITARY;
    }

    private static double military(Cell cell) {
        return 60 * Math.floor(cell.amount() / 100) + cell.amount() % 100;
    }

    /** Minutes after midnight. */
    double minutes(Cell cell) {
        double unit = Units.seconds(cell.heading().unit());
        double value = cell.amount();
        if (!Double.isNaN(unit)) return value * unit / 60;
        if (value == 0) return 0;
        if (value < 1) {
            notes.add("Times below 1, such as 0.375, are fractions of a day, as in Excel.");
            return Math.round(value * Clock.DAY * 60) / 60.0;
        }
        return switch (style) {
            case MILITARY -> military(cell);
            case DOTTED -> 60 * Math.floor(value) + Math.rint(100 * (value % 1));
            case UNCLEAR ->
                throw cell.error("\"" + cell.text()
                        + "\" may be hours or minutes. Write it like 9:00, or end the heading in (h) or (min).");
            case MINUTES -> {
                notes.add("Times that are bare numbers are minutes after midnight.");
                yield value;
            }
        };
    }
}
