package io.lastmile.formats.sheet.cells;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.text.Units;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the times and durations of one day's sheets, in minutes. */
public final class Times {
    static final int DAY = 1440;
    private static final int NOON = 720;

    /** Hours before this are more often an afternoon that lacks its PM. */
    private static final int DAWN = 6 * 60;

    private record Written(Heading heading, String text) {}

    /** A long list repeats a few windows. */
    private final Map<Written, double[]> spans = new HashMap<>();

    private final Source source;
    private final Collection<String> notes;
    private final Map<Table, BareTimes> bareTimes = new HashMap<>();
    private String date = "";
    private Optional<ZoneOffset> zone = Optional.empty();
    private boolean warnedOfNight;
    private double nightEnd = Double.NEGATIVE_INFINITY;

    public Times(Source source, Collection<String> notes) {
        this.source = source;
        this.notes = notes;
    }

    public double duration(Cell cell) {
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
        // Excel's day zero, which some programs write before a duration.
        String text = cell.text().replaceFirst("^1899-12-3[01][ T]", "");
        return Units.minutes(text)
                .or(() -> Units.clock(text))
                .orElseThrow(
                        () -> cell.error("\"" + cell.text() + "\" is not a duration. Write it like 90s or 5 min."));
    }

    /** The length of a shift, whose bare numbers are hours. */
    public double hours(Cell cell) {
        if (Double.isNaN(Numbers.parse(cell.text()))
                || Units.seconds(cell.heading().unit()) == 60)
            return Units.clock(cell.text()).orElseGet(() -> duration(cell));
        if (cell.amount() > 24)
            throw cell.error(
                    cell.text() + " is more than a day. Give the hours of this day's shift, like 8 or 8:00-16:00.");
        return 60 * cell.amount();
    }

    /**
     * From one cell such as 9:00-12:00 and from a cell for each end, in minutes after midnight. All that are given hold.
     * An end that none gives is NaN.
     */
    public double[] interval(Cell both, Cell from, Cell to) {
        double[] ends = between(end(from, Span::from), end(to, Span::to), false);
        if (both.isEmpty()) return ends;
        double[] span = spans.computeIfAbsent(new Written(both.heading(), both.text()), text -> span(both));
        if (Double.isNaN(ends[0]) || span[0] > ends[0]) ends[0] = span[0];
        if (Double.isNaN(ends[1]) || span[1] < ends[1]) ends[1] = span[1];
        if (ends[1] < ends[0])
            throw both.error(both.text() + " does not overlap the row's other times. Keep one of them.");
        return ends;
    }

    /** As {@link #interval}, where the one cell may list several spans. None where the row gives no time. */
    public List<double[]> windows(Cell both, Cell from, Cell to) {
        List<String> parts = both.isEmpty() || spans.containsKey(new Written(both.heading(), both.text()))
                ? List.of(both.text())
                : Span.split(both.text());
        List<double[]> windows = new ArrayList<>();
        for (String part : parts) {
            double[] before =
                    windows.isEmpty() ? new double[] {Double.NaN, Double.NaN} : windows.get(windows.size() - 1);
            double[] window = interval(both.with(inOrder(part, before[1])), from, to);
            if (!Double.isNaN(window[0]) || !Double.isNaN(window[1])) windows.add(window);
        }
        return windows;
    }

    /** The second span of "9-12, 2-5" is in the afternoon. */
    private static String inOrder(String part, double lastEnd) {
        if (Double.isNaN(lastEnd)) return part;
        Span span = Span.parse(part).orElseThrow().asClockTimes();
        boolean afternoon = Moment.parse(span.from())
                .filter(start -> start.mayBeAfternoon() && start.minutes() < DAWN + 60 && start.minutes() < lastEnd)
                .isPresent();
        if (!afternoon) return part;
        return span.from() + " PM-" + span.to()
                + (Moment.parse(span.to()).filter(Moment::mayBeAfternoon).isPresent() ? " PM" : "");
    }

    /** In order, with those that overlap as one. */
    public static List<double[]> merged(List<double[]> windows) {
        List<double[]> merged = new ArrayList<>();
        for (double[] window : windows.stream()
                .sorted(Comparator.comparingDouble(span -> Double.isNaN(span[0]) ? -1 : span[0]))
                .toList()) {
            double[] last = merged.isEmpty() ? window : merged.get(merged.size() - 1);
            if (merged.isEmpty() || window[0] > last[1]) {
                merged.add(window.clone());
            } else {
                last[1] = Math.max(last[1], window[1]);
            }
        }
        return merged;
    }

    private double[] span(Cell both) {
        Span span = Span.parse(both.text())
                .orElseThrow(() -> both.error("\"" + both.text()
                        + "\" is not a span of time. Write it like 9:00-12:00, by 12:00 or after 9:00."));
        if (Double.isNaN(Units.seconds(both.heading().unit()))
                || span.from().matches(".*[a-zA-Z].*")
                || span.to().matches(".*[a-zA-Z].*")) span = span.asClockTimes();
        return between(both.with(span.from()), both.with(span.to()), true);
    }

    /** A cell for one end may repeat its heading, as in "by 10:30". */
    private static Cell end(Cell cell, Function<Span, String> side) {
        return Span.parse(cell.text())
                .filter(span -> cell.text().matches("\\p{L}.*") && (span.from() + span.to()).equals(side.apply(span)))
                .map(span -> cell.with(side.apply(span.asClockTimes())))
                .orElse(cell);
    }

    private double[] between(Cell from, Cell to, boolean oneCell) {
        Optional<Moment> first = Moment.parse(from.text());
        Optional<Moment> last = Moment.parse(to.text());
        boolean overnight = first.isPresent()
                && last.isPresent()
                && isOvernight(first.get().minutes(), last.get().minutes());
        double[] ends = {
            timeOfDay(from),
            timeOfDay(
                    overnight
                            ? to.with(to.text()
                                    .replaceFirst("^(" + Moment.DATE + "),?[ T]", "")
                                    .replaceFirst("(?<=\\d\\d:\\d\\d)(Z|[-+].*)$", ""))
                            : to)
        };
        boolean mayBeAfternoon = last.filter(Moment::mayBeAfternoon).isPresent();
        if (ends[1] < ends[0]) {
            ends[1] = laterEnd(ends[0], ends[1], oneCell && mayBeAfternoon);
            if (Double.isNaN(ends[1]))
                throw to.error(
                        to.text() + " comes before the start. Check AM and PM; write 1:00 in the next night as 25:00.");
        } else if (Double.isNaN(ends[0])
                ? mayBeAfternoon
                : first.filter(Moment::mayBeAfternoon).isPresent()) {
            doubtNight(Double.isNaN(ends[0]) ? to : from, Double.isNaN(ends[0]) ? ends[1] : ends[0]);
        }
        return ends;
    }

    private static boolean isOvernight(double from, double to) {
        return from >= 16 * 60 && to <= 10 * 60;
    }

    /** An end that is written as earlier than its start, as in 22:00-2:00 or 9-5; NaN where that makes no sense. */
    private double laterEnd(double from, double to, boolean mayBeAfternoon) {
        if (isOvernight(from, to)) {
            nightEnd = Math.max(nightEnd, to);
            notes.add("A span such as 22:00-2:00 ends in the next night.");
            return to + DAY;
        }
        if (!mayBeAfternoon || to + NOON <= from) return Double.NaN;
        notes.add("A span such as 9:00-5:00 ends in the afternoon.");
        return to + NOON;
    }

    private void doubtNight(Cell cell, double time) {
        if (time >= DAWN || warnedOfNight) return;
        warnedOfNight = true;
        source.warn(cell.said(show(time) + " is read as early morning. For the afternoon write " + show(time + NOON)
                + " or add PM; to confirm, add AM."));
    }

    /** Where work goes on past midnight, a window in the small hours belongs to that night. */
    public double[] inWorkingNight(double[] window) {
        if (!((Double.isNaN(window[0]) ? window[1] - 1e-9 : window[0]) < nightEnd) || window[1] > NOON) return window;
        notes.add("Windows before " + show(nightEnd) + " are in the next night.");
        return new double[] {window[0] + DAY, window[1] + DAY};
    }

    public double timeOfDay(Cell cell) {
        if (cell.isEmpty()) return Double.NaN;
        if (!Double.isNaN(Numbers.parse(cell.text())))
            return bareTimes
                    .computeIfAbsent(cell.table(), table -> new BareTimes(table, source, notes))
                    .minutes(cell);
        Moment moment = Moment.parse(cell.text())
                .orElseThrow(() ->
                        cell.error("\"" + cell.text() + "\" is not a time of day. Write it like 9:00 or 2:30 PM."));
        if (!moment.date().isEmpty()) {
            if (!date.isEmpty() && !date.equals(moment.date()))
                throw cell.error("the dates " + date + " and " + moment.date()
                        + " differ. Plan one day at a time, and write 1:00 in the next night as 25:00.");
            date = moment.date();
        }
        if (moment.zone().isEmpty()) return moment.minutes();
        if (zone.isEmpty()) {
            zone = moment.zone();
            notes.add("All times are those of the zone UTC" + zone.get().getId().replace("Z", "")
                    + ", also shifts and the plan's.");
        }
        return moment.minutes()
                + (zone.get().getTotalSeconds() - moment.zone().get().getTotalSeconds()) / 60.0;
    }

    /** A flag such as 8:00, 8:00-17:00 or 8-17. */
    public double[] shift(String text) {
        return flag("--shift", text);
    }

    public double[] flag(String name, String text) {
        Span span = Span.parse(text.strip()).orElse(new Span(text.strip(), "")).asClockTimes();
        List<Optional<Moment>> ends = Stream.of(span.from(), span.to())
                .map(end -> Moment.parse(end.replaceFirst("^(\\d{1,2})([0-5]\\d)$", "$1:$2")))
                .toList();
        if (ends.get(0).isEmpty() || (ends.get(1).isEmpty() && !span.to().isEmpty()))
            throw new InputException(name + " " + text + " is not understood. Write it like 8:00 or 8:00-17:00.");
        double[] shift = ends.stream()
                .mapToDouble(end -> end.map(Moment::minutes).orElse(Double.NaN))
                .toArray();
        if (shift[1] < shift[0]) {
            shift[1] = laterEnd(shift[0], shift[1], ends.get(1).orElseThrow().mayBeAfternoon());
            if (Double.isNaN(shift[1]))
                throw new InputException(
                        name + " " + text + " ends before it starts. Write 1:00 in the next night as 25:00.");
        }
        return shift;
    }

    public static String show(double minutes) {
        return String.format(Locale.ROOT, "%d:%02d", (int) minutes / 60, (int) minutes % 60);
    }
}
