package io.lastmile.formats.sheet.cells;

import static io.lastmile.formats.sheet.cells.Clock.DAY;
import static io.lastmile.formats.sheet.cells.Clock.NOON;
import static io.lastmile.formats.sheet.cells.Clock.show;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.text.Units;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the times of day of one day's sheets and flags, in minutes. */
public final class Times {

    /** Hours before this are more often an afternoon that lacks its PM. */
    private static final int DAWN = 6 * 60;

    private record Written(Heading heading, String text) {}

    /** A long list repeats a few windows. */
    private final Map<Written, double[]> spans = new HashMap<>();

    private final Source source;
    private final Collection<String> notes;
    private final Map<Table, BareTimes> bareTimes = new HashMap<>();

    private Optional<ZoneOffset> zone = Optional.empty();
    private Clock clock = Clock.PLAIN;

    /** Whether times count minutes beyond a day, and so say on which day they are. */
    private boolean areFixed;

    /** By its time, the first cell that may be an afternoon without its PM. */
    private final Map<Double, Cell> smallHours = new LinkedHashMap<>();

    public Times(Source source, Collection<String> notes) {
        this.source = source;
        this.notes = notes;
    }

    /** Tells when work goes on. It comes before any other time is read. */
    public void workIn(List<double[]> shifts) {
        clock = areFixed ? Clock.PLAIN : Clock.of(shifts);
    }

    public Clock clock() {
        return clock;
    }

    /** Takes note of all the day's windows, as they are written, before any is {@link #placed}. */
    public void see(Stream<double[]> windows) {
        clock = clock.reaching(windows);
    }

    /** The windows within the working hours, in order, with those that overlap as one. */
    public List<double[]> placed(List<double[]> written) {
        List<double[]> windows = new ArrayList<>();
        for (double[] window : written) windows.addAll(areFixed ? List.of(window) : clock.occurrences(window));
        if (clock.hasNight()) notes.add("Work goes on past midnight, so times in the small hours are in that night.");
        return windows.size() > 1 ? merged(windows) : windows;
    }

    /** A time from which something may happen, such as a release. NaN for an empty cell. */
    public double opening(Cell cell) {
        return clock.opening(timeOfDay(cell));
    }

    /** Warns of the first time that was left in the early morning without being sure. */
    public void doubtSmallHours() {
        smallHours.entrySet().stream()
                .filter(written -> clock.deadline(written.getKey()) < DAY)
                .findFirst()
                .ifPresent(written -> source.warn(written.getValue()
                        .said(show(written.getKey()) + " is read as early morning. For the afternoon write "
                                + show(written.getKey() + NOON) + " or add PM; to confirm, add AM.")));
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
    private String inOrder(String part, double lastEnd) {
        if (Double.isNaN(lastEnd) || clock.hasNight()) return part;
        Span span = Span.parse(part).orElseThrow().asClockTimes();
        boolean afternoon = Moment.parse(span.from())
                .filter(start -> start.mayBeAfternoon() && start.minutes() < DAWN + 60)
                .filter(start -> start.minutes() < lastEnd && start.minutes() + NOON >= lastEnd)
                .isPresent();
        if (!afternoon) return part;
        return span.from() + " PM-" + span.to()
                + (Moment.parse(span.to()).filter(Moment::mayBeAfternoon).isPresent() ? " PM" : "");
    }

    private static List<double[]> merged(List<double[]> windows) {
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
                && isOvernight(
                        first.get().minutes(),
                        last.get().minutes(),
                        oneCell && last.get().mayBeAfternoon());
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
            double time = Double.isNaN(ends[0]) ? ends[1] : ends[0];
            if (time < DAWN) smallHours.putIfAbsent(time, Double.isNaN(ends[0]) ? to : from);
        }
        return ends;
    }

    /** Whether an end that is written as earlier than its start lies in the next night, and not in the afternoon. */
    private static boolean isOvernight(double from, double to, boolean mayBeAfternoon) {
        if (to == 0) return from > 0;
        return to <= 10 * 60 && from >= NOON && (from >= Clock.EVENING || !mayBeAfternoon || to + NOON <= from);
    }

    /** An end that is written as earlier than its start, as in 22:00-2:00 or 9-5; NaN where that makes no sense. */
    private double laterEnd(double from, double to, boolean mayBeAfternoon) {
        if (isOvernight(from, to, mayBeAfternoon)) {
            notes.add("A span such as 22:00-2:00 ends in the next night.");
            return to + DAY;
        }
        if (!mayBeAfternoon || to + NOON <= from) return Double.NaN;
        notes.add("A span such as 9:00-5:00 ends in the afternoon.");
        return to + NOON;
    }

    public double timeOfDay(Cell cell) {
        if (cell.isEmpty()) return Double.NaN;
        if (!Double.isNaN(Numbers.parse(cell.text()))) {
            double minutes = bareTimes
                    .computeIfAbsent(cell.table(), table -> new BareTimes(table, source, notes))
                    .minutes(cell);
            areFixed |= minutes > DAY;
            return minutes;
        }
        Moment moment = Moment.parse(cell.text())
                .orElseThrow(() ->
                        cell.error("\"" + cell.text() + "\" is not a time of day. Write it like 9:00 or 2:30 PM."));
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
}
