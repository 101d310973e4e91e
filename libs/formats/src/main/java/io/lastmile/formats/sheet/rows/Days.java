package io.lastmile.formats.sheet.rows;

import static io.lastmile.formats.sheet.columns.Column.DAY;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Clock;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Day;
import io.lastmile.formats.sheet.columns.Sheet;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the rows of one day. Days are never merged: where there are several, {@code --day} must pick one. */
public final class Days {
    private static final int MAX_LISTED = 14;

    private final Source source;
    private final Collection<String> notes;
    private final Clock clock;

    public Days(Source source, Collection<String> notes, Clock clock) {
        this.source = source;
        this.notes = notes;
        this.clock = clock;
    }

    /** The day of --day, whose slashes are read in this order. */
    public static Optional<Day> wanted(Source source, Day.Order order) {
        return source.option("day")
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .map(text -> {
                    if (text.equalsIgnoreCase("today")) return Day.of(LocalDate.now(ZoneId.systemDefault()));
                    if (text.equalsIgnoreCase("tomorrow"))
                        return Day.of(LocalDate.now(ZoneId.systemDefault()).plusDays(1));
                    List<Day> days = Day.allIn(text, order);
                    if (days.size() > 1)
                        throw new InputException("--day " + text + " names several days. Plan one at a time.");
                    return days.isEmpty() ? Day.label(text) : days.get(0);
                });
    }

    /** The day that a workbook's tab is named after. */
    public static Optional<Day> ofTab(Grid tab) {
        return Optional.of(Day.allIn(tab.name(), Day.Order.UNKNOWN))
                .filter(days -> days.size() == 1)
                .map(days -> days.get(0));
    }

    /** Gives the date of the day that is kept, where it is known. */
    public Optional<LocalDate> keepOne(Sheet stops, Optional<Sheet> crew) {
        DayList ofStops = new DayList(source, stops, false, clock);
        Optional<DayList> ofCrew = crew.map(list -> new DayList(source, list, true, clock));
        Optional<Day> wanted = wanted(source, ofStops.order());
        Optional<Day> tab =
                ofTab(stops.grid).filter(named -> wanted.map(named::mayBe).orElse(true));
        if (wanted.isPresent()
                && tab.isEmpty()
                && ofTab(stops.grid).isPresent()
                && named(ofStops).isEmpty())
            throw stops.grid.error("no sheet is for " + wanted.get().name() + ". Pick one of the workbook's days.");
        if (wanted.isPresent()
                && wanted.get().dates().isEmpty()
                && tab.isEmpty()
                && Stream.concat(Stream.of(ofStops), ofCrew.stream())
                        .allMatch(list -> named(list).isEmpty()))
            throw stops.grid.error("--day " + wanted.get().name()
                    + " picks rows by their day, but no column with days was found. Name it with --column day=NAME.");
        Optional<Day> first = keep(ofStops, wanted)
                .or(() -> tab)
                .map(day -> tab.filter(day::mayBe).map(day::narrowed).orElse(day));

        Optional<Day> day = ofCrew.flatMap(list -> keep(list, first)).or(() -> first);
        ofStops.explain(day);
        ofCrew.ifPresent(list -> list.explain(day));
        day.filter(known -> known.dates().size() > 1)
                .ifPresent(known -> source.warn(stops.origin() + ": " + known.name() + " may be "
                        + known.dates().get(0) + " or " + known.dates().get(1)
                        + ", so the plan has no date. Say which with --day."));
        return day.flatMap(Day::date);
    }

    /** A depot's row is there for every day, whatever it says. */
    private List<Day> named(DayList list) {
        return list.sheet.rows.stream()
                .filter(row -> !list.of(row).isEmpty() && !Selection.isDepot(source, list.sheet, row))
                .flatMap(row -> list.of(row).stream())
                .distinct()
                .sorted(Comparator.<Day, LocalDate>comparing(day -> day.date().orElse(LocalDate.MAX))
                        .thenComparing(day -> day.dates().isEmpty()
                                ? day.weekdays().stream().findFirst().orElse(DayOfWeek.SUNDAY)
                                : DayOfWeek.MONDAY))
                .toList();
    }

    private Optional<Day> keep(DayList list, Optional<Day> wanted) {
        Sheet sheet = list.sheet;
        List<Day> days = named(list);
        if (days.isEmpty()) return wanted;
        List<Row> rows = sheet.rows.stream()
                .filter(row -> !Selection.isDepot(source, sheet, row))
                .toList();
        if (wanted.isEmpty()
                && days.size() > 1
                && rows.stream().map(list::of).distinct().count() == 1) return Optional.empty();
        List<Day> picked = wanted.map(day -> days.contains(day) && !day.dates().isEmpty()
                        ? days.stream()
                                .filter(other ->
                                        other.equals(day) || (other.dates().isEmpty() && other.mayBe(day)))
                                .toList()
                        : days.stream().filter(day::mayBe).toList())
                .orElse(days);
        if (picked.isEmpty())
            throw sheet.grid.error(
                    "no row is for " + wanted.orElseThrow().name() + ". The rows are for " + listed(days) + ".");
        if (!areOneDay(picked))
            throw sheet.grid.error("the rows are for " + picked.size() + " days: " + listed(picked)
                    + ". Pick one, as in --day \"" + picked.get(0).name() + "\"." + otherWay(sheet));
        Day day = Stream.concat(picked.stream(), wanted.stream())
                .reduce(Day::narrowed)
                .orElseThrow();
        List<Row> others = sheet.rows.stream()
                .filter(row -> list.of(row).isEmpty() ? list.marksDays() : Collections.disjoint(list.of(row), picked))
                .toList();
        int count = Selection.leaveOut(source, sheet, others, "not for " + day.name())
                .size();
        if (count > 0)
            notes.add("The day is " + day.name() + " (--day). " + Selection.rows(count) + " for other days "
                    + (count == 1 ? "is" : "are") + " left out" + (list.isCrew ? " of the vehicles." : "."));
        if (days.size() > 1 && !list.marksDays())
            rows.stream()
                    .filter(row -> list.of(row).isEmpty()
                            && Content.isNothing(sheet.peek(row, DAY).text()))
                    .findFirst()
                    .ifPresent(row -> source.warn(sheet.origin() + ": a row without a day, such as row " + row.number()
                            + ", is planned on every day. Give it one if that is not meant."));
        return Optional.of(day);
    }

    /** A date and its weekday are one day. 02/03/2026 and 03/02/2026 are two, though each may be read as the other. */
    private static boolean areOneDay(List<Day> days) {
        return days.size() <= MAX_LISTED
                && days.stream()
                        .allMatch(day -> days.stream()
                                .allMatch(other -> day.equals(other)
                                        || (day.mayBe(other)
                                                && (day.dates().size() < 2
                                                        || !Set.copyOf(day.dates())
                                                                .equals(Set.copyOf(other.dates()))))));
    }

    private static String otherWay(Sheet sheet) {
        return sheet.has(DAY)
                ? " If the column does not say when to go, add --column \"note="
                        + sheet.headings.get(sheet.indexOf(DAY)).text() + "\"."
                : " For one night, give its hours with --shift.";
    }

    private static String listed(List<Day> days) {
        List<String> names =
                days.stream().limit(MAX_LISTED).map(Day::name).collect(Collectors.toCollection(ArrayList::new));
        if (days.size() > MAX_LISTED) names.add((days.size() - MAX_LISTED) + " more");
        return Selection.listed(names);
    }
}
