package io.lastmile.formats.sheet.rows;

import static io.lastmile.formats.sheet.columns.Column.DAY;
import static io.lastmile.formats.sheet.columns.Column.LOAD;
import static io.lastmile.formats.sheet.columns.Column.SHIFT;
import static io.lastmile.formats.sheet.columns.Column.WINDOW;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Clock;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Day;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Moment;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The days that the rows of one list are for. A column names them, or else the dates of a row's times do. */
final class DayList {
    private static final Pattern HEADING =
            Heading.anyOf("days?|dates?|weekdays?|dow|when|due|\\w*tage?|\\w*datum|deliver on|scheduled");
    /** A list of vehicles has many other dates, such as that of the next inspection. */
    private static final Pattern CREW_HEADING = Pattern.compile(
            "((work|working|shift|available|roster|duty) )?(days?|date|weekdays?|tag|datum)( available| worked)?");
    /** Under these, any entry names a day. */
    private static final Pattern PLAIN_HEADING =
            Pattern.compile("((delivery|route|visit|service) )?(day|weekday|date)( no| number)?");

    private static final Pattern NOT_THE_DAY = Heading.anyOf(Words.RECORD
            + "|closed|except|not|off|excluded?|latest|until|end|last|next|previous|before|expir\\w*|since");
    private static final Pattern SECOND_BEST = Heading.anyOf(Words.PICKUP + "|earliest|from|start|due|ship|dispatch");
    private static final Pattern ANY_DAY = Pattern.compile("(?i)daily|every ?day|all( days)?|any ?day|t\u00E4glich");

    final Sheet sheet;
    final boolean isCrew;
    private final Day.Order order;
    private final Map<Integer, List<Day>> byRow = new LinkedHashMap<>();
    /** Where each weekday has a column, which marks that day's rows. */
    private final Map<Integer, Day> weekdayColumns = new LinkedHashMap<>();

    DayList(Source source, Sheet sheet, boolean isCrew, Clock clock) {
        this.sheet = sheet;
        this.isCrew = isCrew;
        findColumn();
        Map<Integer, List<Cell>> dated = sheet.timeCells()
                .filter(cell -> Moment.hasDate(cell.text()))
                .collect(Collectors.groupingBy(cell -> cell.row().number()));
        order = Day.Order.of(Stream.concat(
                sheet.entries(sheet.indexOf(DAY)).stream(),
                dated.values().stream().flatMap(List::stream).map(Cell::text)));
        if (!sheet.has(DAY)) findWeekdayColumns();
        boolean areLabels = sheet.has(DAY) && !Content.DAY.fits(sheet.sample(sheet.indexOf(DAY)));
        Map<String, List<Day>> parsed = new HashMap<>();
        for (Row row : sheet.rows) {
            Cell cell = sheet.peek(row, DAY);
            Optional<Day> ofTimes = dayOfTimes(dated.getOrDefault(row.number(), List.of()), clock);
            List<Day> days = Content.isNothing(cell.text())
                            || ANY_DAY.matcher(cell.text()).matches()
                    ? marked(row)
                    : parsed.computeIfAbsent(
                            cell.text(), text -> areLabels ? List.of(labelOrSerial(text)) : read(source, cell));
            if (ofTimes.isPresent()
                    && !days.isEmpty()
                    && !areLabels
                    && days.stream().noneMatch(ofTimes.get()::mayBe)
                    && !clock.isInNight(0))
                throw cell.error("the row's times are on " + ofTimes.get().name() + ". Give it one day.");
            byRow.put(row.number(), ofTimes.map(List::of).orElse(days));
        }
    }

    private void findColumn() {
        sheet.free().stream()
                .filter(index -> {
                    Heading heading = sheet.headings.get(index);
                    List<String> cells = sheet.sample(index);
                    if (cells.isEmpty()) return false;
                    if (isCrew) return CREW_HEADING.matcher(heading.words()).matches() && Content.DAY.fits(cells);
                    return PLAIN_HEADING.matcher(heading.words()).matches()
                            || (heading.has(HEADING) && !heading.has(NOT_THE_DAY) && Content.DAY.fits(cells));
                })
                .min(Comparator.<Integer, Boolean>comparing(
                                index -> sheet.headings.get(index).has(SECOND_BEST))
                        .thenComparing(index -> !Content.DAY.fits(sheet.sample(index)))
                        .thenComparing(index -> !sheet.sample(index).get(0).matches(".*\\d.*")))
                .ifPresent(index -> sheet.offer(DAY, index));
    }

    private void findWeekdayColumns() {
        for (int index = 0; index < sheet.headings.size(); index++) {
            List<Day> days = Day.allIn(sheet.headings.get(index).text(), order);
            if (days.size() == 1 && sheet.free().contains(index)) weekdayColumns.put(index, days.get(0));
        }
        if (weekdayColumns.size() < 2) weekdayColumns.clear();
    }

    /** A date that has lost its format in Excel is a count of days, such as 46094. */
    private static Day labelOrSerial(String text) {
        return text.matches("[45]\\d{4}")
                ? Day.of(LocalDate.of(1899, 12, 30).plusDays(Integer.parseInt(text)))
                : Day.label(text);
    }

    private List<Day> marked(Row row) {
        return weekdayColumns.entrySet().stream()
                .filter(column -> !sheet.value(row, column.getKey()).text().matches("(?i)|0|n|no|false|closed|off"))
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<Day> read(Source source, Cell cell) {
        List<Day> days = Day.allIn(cell.text(), order);
        if (days.isEmpty())
            throw cell.error("\"" + cell.text() + "\" is not a day. Write it like 2026-03-09, Mon or Mon-Fri.");
        if (Day.hasTime(cell.text()))
            source.warn(sheet.origin() + ": the column \"" + cell.heading().text()
                    + "\" has times of day too, but the plan does not keep to them. Put them into a window column.");
        return days;
    }

    /** A night belongs to the day on which it begins. */
    private Optional<Day> dayOfTimes(List<Cell> cells, Clock clock) {
        Optional<Day> first = Optional.empty();
        boolean reachesEvening = false;
        for (Cell cell : cells) {
            for (Moment moment : Moment.allIn(cell.text())) {
                for (Day written : Day.allIn(moment.date(), order)) {
                    boolean isInNight = clock.isInNight(moment.minutes())
                            || (reachesEvening
                                    && moment.minutes() <= Clock.NOON
                                    && !first.equals(Optional.of(written)));
                    Day day = isInNight ? written.previous() : written;
                    if (first.isPresent() && !first.get().mayBe(day))
                        throw cell.error("the dates " + first.get().name() + " and " + written.name()
                                + " differ. Plan one day at a time, and write 1:00 in the next night as 25:00.");
                    first = first.map(known -> known.narrowed(day)).or(() -> Optional.of(day));
                    reachesEvening |= moment.minutes() >= Clock.NOON;
                }
            }
        }
        return first;
    }

    Day.Order order() {
        return order;
    }

    /** None where the row names no day. */
    List<Day> of(Row row) {
        return byRow.getOrDefault(row.number(), List.of());
    }

    /** Whether a row without a day is for none, as where no weekday's column marks it. */
    boolean marksDays() {
        return !weekdayColumns.isEmpty();
    }

    /** Records which columns said the day. The day's own column may hold its hours or its loads. */
    void explain(Optional<Day> day) {
        List<Integer> columns = new ArrayList<>(sheet.free());
        columns.removeIf(index -> sheet.entries(index).isEmpty()
                || !sheet.entries(index).stream()
                        .allMatch(entry -> !Day.hasTime(entry)
                                && Day.allIn(entry, order).stream()
                                        .anyMatch(named ->
                                                day.filter(named::mayBe).isPresent())));
        if (sheet.has(DAY)) columns.add(sheet.indexOf(DAY));
        columns.forEach(index -> sheet.show(index, "the day"));
        if (sheet.has(DAY) && day.flatMap(Day::date).isPresent()) sheet.explain(sheet.indexOf(DAY), "the day");
        weekdayColumns.forEach((index, named) -> {
            boolean onlyMarks =
                    sheet.entries(index).stream().allMatch(entry -> Content.isFlag(entry) || entry.matches("[01]"));
            if (onlyMarks || day.filter(named::mayBe).isEmpty())
                sheet.explain(index, "marks the rows of " + named.name());
            else if (Content.SPAN.fits(sheet.sample(index))) sheet.offer(isCrew ? SHIFT : WINDOW, index);
            else if (!isCrew && Content.NUMBER.fits(sheet.sample(index)) && !sheet.has(LOAD)) sheet.offer(LOAD, index);
        });
    }
}
