package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.AFTER;
import static io.lastmile.formats.sheet.columns.Column.APART;
import static io.lastmile.formats.sheet.columns.Column.DIRECTLY_AFTER;
import static io.lastmile.formats.sheet.columns.Column.TOGETHER;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Spelling;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Stops that go together, in an order, or apart. A cell names other rows, or a group. */
final class Relations {
    private static final Pattern NAMES_ROWS = Heading.anyOf("with|as|from");
    private static final Pattern NAMES_NO_TIME =
            Heading.anyOf("stop|order|job|id|predecessor|follows|directly|right|straight");

    private final Draft draft;
    private final Sheet sheet;
    private final List<Stop> customers;
    private final Set<String> ids;
    private final Map<String, String> byLowerCase = new HashMap<>();
    private final Set<String> leftOut;
    private final Map<String, List<String>> predecessors = new HashMap<>();
    private final Set<Data> relations = new LinkedHashSet<>();

    static void claim(Sheet sheet) {
        for (Column column : List.of(TOGETHER, APART))
            sheet.claim(column, index -> !sheet.sample(index).stream().allMatch(Content::isFlag));
        for (Column column : List.of(DIRECTLY_AFTER, AFTER)) sheet.claim(column, index -> namesRows(sheet, index));
    }

    /** "Deliver after" more often holds a time, which a bare number may be too. */
    private static boolean namesRows(Sheet sheet, int index) {
        List<String> cells = sheet.sample(index);
        if (sheet.headings.get(index).has(NAMES_NO_TIME)) return !cells.stream().allMatch(Content::isFlag);
        if (cells.isEmpty() || Content.TIME.fits(cells) || cells.stream().allMatch(cell -> cell.matches("[\\d.,]+")))
            return false;
        Set<String> ids = sheet.entries(sheet.indexOf(sheet.idColumn()));
        return cells.stream()
                .flatMap(cell -> parts(cell).stream())
                .map(Relations::lower)
                .anyMatch(ids::contains);
    }

    Relations(Draft draft, List<Stop> customers) {
        this.draft = draft;
        this.customers = customers;
        sheet = draft.sheet;
        ids = customers.stream().map(Stop::id).collect(Collectors.toCollection(LinkedHashSet::new));
        ids.forEach(id -> byLowerCase.putIfAbsent(lower(id), id));
        leftOut = sheet.leftOut.values().stream()
                .flatMap(List::stream)
                .map(row -> lower(sheet.peek(row, sheet.idColumn()).text()))
                .collect(Collectors.toSet());
        if (sheet.has(TOGETHER)) readTogether();
        if (sheet.has(APART)) readApart();
        if (sheet.has(DIRECTLY_AFTER)) readOrder(DIRECTLY_AFTER, "direct");
        if (sheet.has(AFTER)) readOrder(AFTER, "order");
    }

    List<Data> all() {
        return List.copyOf(relations);
    }

    private void readTogether() {
        if (holdsIds(TOGETHER)) {
            show(TOGETHER, "the stops that share its route");
            for (Stop stop : customers)
                named(stop, TOGETHER).forEach(other -> add("together", sorted(stop.id(), other)));
            return;
        }
        show(TOGETHER, "rows with the same entry share a route");
        groups(TOGETHER).forEach((name, members) -> {
            if (members.size() > 1) add("together", members);
            else
                warn(
                        TOGETHER,
                        "has \"" + name
                                + "\" for only one of this day's stops, so that ties it to no other. Check its spelling.");
        });
    }

    private void readApart() {
        if (holdsIds(APART)) {
            show(APART, "the stops that may not share its route");
            for (Stop stop : customers)
                named(stop, APART)
                        .forEach(other -> addApart(
                                sorted(stop.id(), other).stream().map(List::of).toList()));
            return;
        }
        show(APART, "rows with different entries never share a route");
        Collection<List<String>> groups = groups(APART).values();
        if (groups.size() > 1) addApart(groups);
        if (groups.size() == 1 || !sheet.isMapped(sheet.indexOf(APART)))
            warn(
                    APART,
                    "keeps rows with different entries on different routes; those with the same entry may share one. To part two stops, write the id of one in the other's cell. To confirm, add --column \"apart="
                            + heading(APART).text() + "\".");
    }

    private void readOrder(Column column, String kind) {
        show(column, column.meaning);
        Set<String> followed = new HashSet<>();
        for (Stop stop : customers) {
            List<String> earlier = named(stop, column);
            for (String other : earlier) {
                if (column == DIRECTLY_AFTER && (earlier.size() > 1 || !followed.add(other)))
                    throw draft.cell(stop, column)
                            .error(
                                    "only one stop can come directly before or after another. Use a column \"After stop\" for the others.");
                if (comesAfter(other, stop.id()))
                    throw draft.cell(stop, column)
                            .error("\"" + other + "\" is itself to come after \"" + stop.id()
                                    + "\". Empty one of the cells.");
                predecessors
                        .computeIfAbsent(stop.id(), any -> new ArrayList<>())
                        .add(other);
                add(kind, List.of(other, stop.id()));
            }
        }
    }

    private boolean comesAfter(String later, String earlier) {
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(later));
        while (!open.isEmpty())
            predecessors.getOrDefault(open.pop(), List.of()).stream()
                    .filter(seen::add)
                    .forEach(open::push);
        return seen.contains(earlier);
    }

    /** Groups 1 and 2 may stand beside the stops 1 and 2. An entry that only one row has would be no group, though. */
    private boolean holdsIds(Column column) {
        if (heading(column).has(NAMES_ROWS)) return true;
        Map<String, List<String>> groups = groups(column);
        boolean areIds = groups.keySet().stream()
                .flatMap(entry -> names(entry).stream())
                .allMatch(name -> find(name).isPresent() || leftOut.contains(lower(name)));
        if (!areIds || groups.isEmpty()) return false;
        boolean isAnyAlone = groups.values().stream().anyMatch(members -> members.size() == 1);
        warn(
                column,
                "may hold ids or the names of groups, and is read as " + (isAnyAlone ? "ids" : "groups")
                        + ". For ids, head it \"" + (column == APART ? "Apart from" : "Together with")
                        + "\"; for groups, use names that are no stop's id.");
        return isAnyAlone;
    }

    /** The stops of each entry, whatever its case. */
    private Map<String, List<String>> groups(Column column) {
        Map<String, String> spellings = new HashMap<>();
        Map<String, List<String>> groups = new LinkedHashMap<>();
        for (Stop stop : customers) {
            String entry = draft.cell(stop, column).text();
            if (isBlank(entry)) continue;
            groups.computeIfAbsent(spellings.computeIfAbsent(lower(entry), any -> entry), any -> new ArrayList<>())
                    .add(stop.id());
        }
        return groups;
    }

    /** The other stops that a row names. One that is delivered or for another day no longer binds it. */
    private List<String> named(Stop stop, Column column) {
        Cell cell = draft.cell(stop, column);
        List<String> named = new ArrayList<>();
        if (isBlank(cell.text())) return named;
        for (String name : names(cell.text())) {
            Optional<String> other = find(name);
            if (other.isEmpty() && !leftOut.contains(lower(name)))
                throw cell.error("there is no stop \"" + name + "\". " + Spelling.suggest(name, List.copyOf(ids)));
            if (other.isEmpty())
                draft.source.warn(cell.said("\"" + name + "\" is not planned, so the plan does not keep to this."));
            if (other.equals(Optional.of(stop.id())) && column != TOGETHER)
                throw cell.error("the row names itself. Give the id of another stop.");
            other.filter(id -> !id.equals(stop.id())).ifPresent(named::add);
        }
        return named;
    }

    private boolean isBlank(String entry) {
        return !ids.contains(entry) && (Content.isNothing(entry) || entry.matches("(?i)no|false"));
    }

    private List<String> names(String text) {
        return find(text).isPresent() ? List.of(text) : parts(text);
    }

    private static List<String> parts(String text) {
        return Arrays.stream(text.split("[,;|]", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private Optional<String> find(String name) {
        return ids.contains(name) ? Optional.of(name) : Optional.ofNullable(byLowerCase.get(lower(name)));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** Two rows that name each other make one relation. */
    private static List<String> sorted(String one, String other) {
        return one.compareTo(other) < 0 ? List.of(one, other) : List.of(other, one);
    }

    private void add(String kind, List<String> stops) {
        relations.add(
                Data.object().put("kind", kind).put("stops", Data.texts(stops)).build());
    }

    private void addApart(Collection<List<String>> groups) {
        relations.add(Data.object()
                .put("kind", "apart")
                .put("groups", groups.stream().map(Data::texts).toList())
                .build());
    }

    private Heading heading(Column column) {
        return sheet.headings.get(sheet.indexOf(column));
    }

    private void show(Column column, String reading) {
        sheet.show(sheet.indexOf(column), reading);
    }

    private void warn(Column column, String doubt) {
        draft.source.warn(sheet.origin() + ": the column \"" + heading(column).text() + "\" " + doubt);
    }
}
