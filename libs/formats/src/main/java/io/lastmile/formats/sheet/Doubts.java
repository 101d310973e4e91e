package io.lastmile.formats.sheet;

import static io.lastmile.formats.sheet.columns.Column.ACTION;
import static io.lastmile.formats.sheet.columns.Column.DAY;
import static io.lastmile.formats.sheet.columns.Column.ID;
import static io.lastmile.formats.sheet.columns.Column.KIND;
import static io.lastmile.formats.sheet.columns.Column.LATEST;
import static io.lastmile.formats.sheet.columns.Column.SHIFT;
import static io.lastmile.formats.sheet.columns.Column.SHIFT_END;
import static io.lastmile.formats.sheet.columns.Column.SHIPMENT;
import static io.lastmile.formats.sheet.columns.Column.STATUS;
import static io.lastmile.formats.sheet.columns.Column.WINDOW;

import io.lastmile.api.data.InputException;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Measure;
import io.lastmile.formats.sheet.cells.OrderState;
import io.lastmile.formats.sheet.columns.AddressGroups;
import io.lastmile.formats.sheet.columns.Amounts;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Header;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Words;
import io.lastmile.formats.sheet.instance.Assignments;
import io.lastmile.formats.sheet.rows.Actions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges a column that was not read. No list of headings can be whole, so the cells decide: what may be a rule draws a
 * warning, unless the heading says that it is a record or a note.
 */
final class Doubts {
    private static final String NOT_KEPT = ", but the plan does not keep to it. ";

    private static final int MAX_NAMED = 20;

    private static final Pattern RECORD = Heading.anyOf(Words.RECORD);
    private static final Pattern FOR_PEOPLE = Heading.anyOf(Words.FOR_PEOPLE + "|" + Words.GEOGRAPHY);
    private static final Pattern GEOGRAPHY = Heading.anyOf(Words.GEOGRAPHY + "|company|currency");
    private static final Pattern OF_THE_SHOP =
            Heading.anyOf("marketing|newsletter|tax\\w*|vat|gift|requires shipping|^net|^tare|(?:amount|balance) due");
    private static final Pattern RULE = Heading.anyOf(
            "capacity|limit|max\\w*|longest|windows?|slot|timeslot|shift|break|lunch|skills?|requires?|required|requirements?|restrictions?|refrigerat\\w*|chilled|frozen|temperature|tail ?lift|lift ?gate|hazmat|priority|assigned|sequence|rank|together|apart|late|lateness|importance");
    private static final Pattern RULE_WITH_FIGURES = Heading.anyOf(
            "earliest|latest|deadline|due|min|minutes|duration|hours|range|speed|overtime|pick ?ups?|returns?|collect\\w*|priority|cost|rate");
    private static final Pattern GROUP =
            Heading.anyOf("^(?:(?:stop|route|delivery|order) )?group(?: (?:id|no|name))?$");
    private static final Pattern TIME_IN_TEXT =
            Pattern.compile("(?i)\\b(before|by|after|until|between|closed|only) (noon|\\d{1,2}(:\\d\\d| ?[ap]\\.?m))");

    private final Sheet sheet;
    private final boolean isCrew;
    private final Optional<Sheet> otherList;

    Doubts(Sheet sheet, boolean isCrew, Optional<Sheet> otherList) {
        this.sheet = sheet;
        this.isCrew = isCrew;
        this.otherList = otherList;
    }

    /** The error, with a last line that names those of these headings that are not known. */
    static InputException explain(InputException fault, Stream<Heading> headings) {
        String names = headings.filter(heading -> !heading.text().isEmpty() && !Header.isKnown(heading, Map.of()))
                .filter(heading ->
                        !heading.has(FOR_PEOPLE) && !heading.has(RECORD) && !Assignments.isSuggestedBy(heading))
                .limit(MAX_NAMED)
                .map(heading -> "\"" + heading.text() + "\"")
                .collect(Collectors.joining(", "));
        if (names.isEmpty()) return fault;
        List<String> lines = new ArrayList<>(fault.lines());
        lines.add("These headings are not known: " + names + ". If one matters, map it with --column FIELD=NAME.");
        return InputException.listing(lines.get(0), lines.subList(1, lines.size()));
    }

    /** What follows the column's name in a warning. */
    Optional<String> about(int index) {
        Heading heading = sheet.headings.get(index);
        List<String> cells = sheet.sample(index);
        if (cells.isEmpty() || heading.has(OF_THE_SHOP)) return Optional.empty();
        return Stream.<Supplier<Optional<String>>>of(
                        () -> heading.has(RECORD)
                                ? Optional.empty()
                                : ofTimes(heading, cells).or(() -> ofPlaces(index, cells)),
                        () -> ofHeading(heading, cells),
                        () -> heading.has(RECORD) ? Optional.empty() : ofWords(index, cells),
                        () -> heading.has(RECORD) || heading.has(FOR_PEOPLE) || AddressGroups.isPart(heading)
                                ? Optional.empty()
                                : ofUnknownHeading(index, cells),
                        () -> ofTimeInText(index))
                .flatMap(doubt -> doubt.get().stream())
                .findFirst();
    }

    private static Optional<String> mappable(String what, Column field, Heading heading) {
        return Optional.of(what + NOT_KEPT + "To use it, map it, as in --column \"" + field.field() + "="
                + heading.text() + "\".");
    }

    private static Optional<String> unclear(String what, Heading heading) {
        return Optional.of(
                what + NOT_KEPT + "Map it with --column, or confirm with --column \"note=" + heading.text() + "\".");
    }

    private Optional<String> ofTimes(Heading heading, List<String> cells) {
        // Phone numbers have dashes, prices have points, and FR is a code as often as Friday.
        boolean areClear = cells.stream().anyMatch(cell -> cell.matches(".*(:|\\d ?(?i:[ap]\\.?m)).*"));
        boolean isKnown = heading.has(FOR_PEOPLE) || AddressGroups.isPart(heading);
        if (areClear || !isKnown) {
            if (Content.SPAN.fits(cells)) return mappable("looks like times", isCrew ? SHIFT : WINDOW, heading);
            if (Content.TIME.fits(cells)) return mappable("looks like times", isCrew ? SHIFT_END : LATEST, heading);
        }
        boolean areDays = Content.DAY.fits(cells)
                && cells.stream().anyMatch(cell -> cell.length() > 2 && !(isKnown && cell.matches("[\\d/]{1,8}")));
        return areDays ? mappable("holds dates or weekdays", DAY, heading) : Optional.empty();
    }

    private Optional<String> ofPlaces(int index, List<String> cells) {
        Heading heading = sheet.headings.get(index);
        boolean arePlaces = AddressGroups.isPart(heading)
                ? AddressGroups.isAnotherPlace(sheet, index)
                : Content.ADDRESS.fits(cells) || Content.POSITION.fits(cells);
        return arePlaces ? unclear("looks like places", heading) : Optional.empty();
    }

    private Optional<String> ofHeading(Heading heading, List<String> cells) {
        boolean figures = Content.NUMBER.fits(cells);
        boolean units = cells.stream()
                .map(Amounts.WITH_UNIT::matcher)
                .allMatch(
                        cell -> cell.matches() && Measure.ofUnit(cell.group(2)).isPresent());
        if (figures
                && (Measure.named(heading).isPresent() || units)
                && !heading.words().matches(".*\\b(id|ref|price|cost|value)\\b.*|.* (no|number)"))
            return Optional.of("looks like a load or a limit" + NOT_KEPT
                    + "Give the stops and the vehicles each a column in the same unit.");
        if (!isCrew && Assignments.isSuggestedBy(heading))
            return Optional.of("looks like vehicles or drivers" + NOT_KEPT
                    + "In a fleet, give a list of them with --vehicles, under these names.");
        if (!isCrew
                && figures
                && Column.RANK.isSuggestedBy(heading)
                && !heading.key().equals("order"))
            return mappable("may be the order of the stops", Column.RANK, heading);
        if (!isCrew && heading.has(GROUP)) return mappable("may tie stops to one route", Column.TOGETHER, heading);
        if (!isCrew && figures && Column.AFTER.isSuggestedBy(heading))
            return mappable("may name the stop that comes before", Column.AFTER, heading);
        if (heading.has(RULE) || (figures && heading.has(RULE_WITH_FIGURES)))
            return Optional.of(
                    "looks like a rule" + NOT_KEPT + "The manual lists the columns that count; --column maps them.");
        return Optional.empty();
    }

    private Optional<String> ofWords(int index, List<String> cells) {
        Heading heading = sheet.headings.get(index);
        Set<String> entries = sheet.entries(index);
        if (entries.stream().allMatch(Content::isFlag)) return unclear("says yes or no", heading);
        if (heading.has(GEOGRAPHY) || AddressGroups.isPart(heading)) return Optional.empty();
        List<OrderState> states = cells.stream().map(OrderState::of).toList();
        if (2 * Collections.frequency(states, OrderState.UNKNOWN) <= states.size()
                && entries.stream()
                        .map(OrderState::of)
                        .anyMatch(state -> state == OrderState.OVER || state == OrderState.DOUBTFUL))
            return isCrew ? unclear("holds a state", heading) : mappable("holds an order's state", STATUS, heading);
        if (!isCrew && !heading.has(FOR_PEOPLE) && Actions.mentionPickups(entries))
            return mappable("speaks of pickups", ACTION, heading);
        Set<String> words = sheet.words(index);
        words.removeIf(word -> word.matches("\\d*"));
        Set<String> shared = otherList.stream()
                .flatMap(other -> IntStream.range(0, other.headings.size()).mapToObj(other::words))
                .flatMap(Set::stream)
                .filter(words::contains)
                .collect(Collectors.toCollection(TreeSet::new));
        if (shared.isEmpty() || (heading.has(FOR_PEOPLE) && 2 * shared.size() < words.size())) return Optional.empty();
        return unclear(
                "has words that the list of " + (isCrew ? "stops" : "vehicles") + " has too, such as \""
                        + shared.iterator().next() + "\"",
                heading);
    }

    private Optional<String> ofUnknownHeading(int index, List<String> cells) {
        Heading heading = sheet.headings.get(index);
        // Nothing shows a vehicle's other columns, so they would be lost without a word.
        if (isCrew) return unclear("may be a rule", heading);
        Set<String> entries = sheet.entries(index);
        if (!sheet.has(ID)
                && entries.size() == sheet.rows.size()
                && (index == 0 || entries.contains("depot") || cells.stream().noneMatch(cell -> cell.contains(" "))))
            return mappable("may be the id", ID, heading);
        if (Content.NUMBER.fits(cells) || Content.DURATION.fits(cells)) return unclear("holds figures", heading);
        if (entries.stream().allMatch(entry -> entry.matches("first|last")))
            return mappable("says first or last", Column.RANK, heading);
        if (entries.size() > 1 && entries.stream().anyMatch(entry -> entry.matches("high|low|urgent")))
            return mappable("looks like priorities", Column.PRIORITY, heading);
        if (entries.contains("depot") || entries.contains("parking"))
            return mappable("names a depot or a parking place", KIND, heading);
        if (sheet.entries(sheet.indexOf(sheet.idColumn())).containsAll(entries) && entries.size() < sheet.rows.size())
            return unclear("names other rows", heading);
        return sheet.has(ACTION)
                        && !sheet.has(SHIPMENT)
                        && Actions.tiesRows(sheet, index)
                        && entries.stream().allMatch(entry -> entry.matches(".*\\d.*"))
                ? mappable("may tie pickups to deliveries", SHIPMENT, heading)
                : Optional.empty();
    }

    private Optional<String> ofTimeInText(int index) {
        return sheet.rows.stream()
                .filter(row -> TIME_IN_TEXT.matcher(row.get(index)).find())
                .findFirst()
                .map(row -> "names a time in row " + row.number() + " (\"" + row.get(index) + "\")" + NOT_KEPT
                        + "Put it into a window column.");
    }
}
