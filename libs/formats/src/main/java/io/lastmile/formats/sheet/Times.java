package io.lastmile.formats.sheet;

import io.lastmile.api.data.InputException;
import io.lastmile.formats.text.Units;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times and durations of one day's sheets, in minutes. */
final class Times {
    private static final Pattern DATED =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d|\\d{1,2}[./]\\d{1,2}[./]\\d{2,4}),?[ T](.+)");
    private static final Pattern RANGE = Pattern.compile("(?i)(.*?) ?(?:[-\u2013\u2014]| to ) ?(.*)");
    private static final int MINUTES_A_DAY = 1440;

    private final Collection<String> notes;
    private final List<Cell> bare = new ArrayList<>();
    private String date = "";

    Times(Collection<String> notes) {
        this.notes = notes;
    }

    double duration(Cell cell) {
        if (!Double.isNaN(Numbers.parse(cell.text()))) {
            double unit = Units.seconds(cell.heading().unit());
            if (Double.isNaN(unit))
                notes.add("Bare numbers under \"" + cell.heading().text()
                        + "\" are minutes; a heading that ends in (s) or (h) says otherwise.");
            return Double.isNaN(unit) || unit == 60 ? cell.amount() : cell.amount() * unit / 60;
        }
        if (cell.text().matches("\\d+:\\d\\d")) {
            if (cell.heading().unit().matches("m+:ss"))
                return duration(cell.with(cell.text().replace(":", "min") + "s"));
            if (!cell.heading().unit().matches("h+:mm")) {
                if (!cell.text().matches("0+:.*"))
                    throw cell.error(
                            "\"" + cell.text() + "\" may be hours or minutes. Write it like 0:05:00 or 5 min.");
                notes.add("Durations such as 0:05 are hours and minutes.");
            }
        }
        return Units.minutes(cell.text())
                .or(() -> Units.clock(cell.text()))
                .orElseThrow(
                        () -> cell.error("\"" + cell.text() + "\" is not a duration. Write it like 90s or 5 min."));
    }

    /** Minutes after midnight; NaN for an empty cell. */
    double timeOfDay(Cell cell) {
        if (cell.isEmpty()) return Double.NaN;
        if (!Double.isNaN(Numbers.parse(cell.text()))) return bareTime(cell);
        Matcher dated = DATED.matcher(cell.text());
        if (dated.matches()) {
            if (!date.isEmpty() && !date.equals(dated.group(1)))
                throw cell.error("the dates " + date + " and " + dated.group(1)
                        + " differ. Plan one day at a time, and write 1:00 in the next night as 25:00.");
            date = dated.group(1);
        }
        return Units.clock(dated.matches() ? dated.group(2) : cell.text())
                .orElseThrow(() ->
                        cell.error("\"" + cell.text() + "\" is not a time of day. Write it like 9:00 or 2:30 PM."));
    }

    private double bareTime(Cell cell) {
        double unit = Units.seconds(cell.heading().unit());
        double value = cell.amount();
        if (!Double.isNaN(unit)) return value * unit / 60;
        if (value > 0 && value < 1) {
            notes.add("Times below 1, such as 0.375, are fractions of a day, as in Excel.");
            return Math.round(value * MINUTES_A_DAY * 60) / 60.0;
        }
        if (value > 0) bare.add(cell);
        return value;
    }

    /** Bare numbers that all fit a clock's hours were probably not meant as minutes. */
    void finish() {
        if (bare.isEmpty()) return;
        if (bare.stream().allMatch(cell -> cell.amount() <= 24))
            throw bare.get(0)
                    .error("\"" + bare.get(0).text()
                            + "\" may be hours or minutes. Write it like 9:00, or end the heading in (h) or (min).");
        notes.add("Times that are bare numbers are minutes after midnight.");
    }

    /** From one cell such as 9:00-12:00, or else from two. An end that is not given is NaN. */
    double[] interval(Cell both, Cell from, Cell to) {
        Matcher range = RANGE.matcher(both.text());
        if (!both.isEmpty() && !range.matches())
            throw both.error("\"" + both.text() + "\" is not a span of time. Write it like 9:00-12:00.");
        Cell last = both.isEmpty() ? to : both.with(range.group(2));
        double[] ends = {timeOfDay(both.isEmpty() ? from : both.with(range.group(1))), timeOfDay(last)};
        if (ends[1] < ends[0])
            throw last.error(
                    last.text() + " comes before the start. Check AM and PM; write 1:00 in the next night as 25:00.");
        return ends;
    }

    /** A flag such as 8:00 or 8:00-17:00. */
    static double[] shift(String text) {
        Matcher range = RANGE.matcher(text);
        List<String> ends = range.matches() ? List.of(range.group(1), range.group(2)) : List.of(text);
        double[] shift = {Double.NaN, Double.NaN};
        for (int end = 0; end < ends.size(); end++)
            shift[end] = Units.clock(ends.get(end))
                    .orElseThrow(() -> new InputException(
                            "--shift " + text + " is not understood. Write it like 8:00 or 8:00-17:00."));
        if (shift[1] < shift[0])
            throw new InputException(
                    "--shift " + text + " ends before it starts. Write 1:00 in the next night as 25:00.");
        return shift;
    }

    static String show(double minutes) {
        return String.format(Locale.ROOT, "%d:%02d", (int) minutes / 60, (int) minutes % 60);
    }
}
