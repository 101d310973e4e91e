package io.lastmile.formats.sheet.columns;

import static io.lastmile.formats.sheet.columns.Column.END_AT;
import static io.lastmile.formats.sheet.columns.Column.FROM_AT;
import static io.lastmile.formats.sheet.columns.Column.SHIFT;
import static io.lastmile.formats.sheet.columns.Column.START_AT;
import static io.lastmile.formats.sheet.columns.Column.WINDOW;

import io.lastmile.api.data.InputException;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Moment;
import io.lastmile.formats.sheet.cells.Position;
import io.lastmile.formats.sheet.cells.Table;
import io.lastmile.formats.text.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows under a header. It finds columns by their names and cells, and remembers how each was read. */
public final class Sheet implements Table {
    private static final int SAMPLED_CELLS = 200;

    public final Grid grid;
    public final List<Row> rows = new ArrayList<>();
    /** By the reason. */
    public final Map<String, List<Row>> leftOut = new LinkedHashMap<>();

    public final List<Heading> headings;
    private final Numbers numbers;
    private final Header header;
    private final Map<Column, String> mapped;
    private final Map<Column, Integer> found = new EnumMap<>(Column.class);
    private final Map<Integer, String> readings = new HashMap<>();
    private final Set<Integer> shown = new HashSet<>();

    private Sheet(Grid grid, Header header, Map<Column, String> mapped) throws IOException {
        this.grid = grid;
        this.header = header;
        this.mapped = mapped;
        headings = new ArrayList<>(header.headings());
        numbers = new Numbers(grid);
        for (int index = 0; index < headings.size(); index++) {
            if (isListed(Column.IGNORE, index)) explain(index, Column.IGNORE.meaning);
            if (isListed(Column.NOTE, index)) show(index, Column.NOTE.meaning);
        }
        int[] count = {0};
        // Counted first, so that a file past the limit never fills the memory.
        grid.read(row -> ++count[0] <= Limits.STOPS + Header.MAX_ROWS_ABOVE);
        if (count[0] > Limits.STOPS + Header.MAX_ROWS_ABOVE) throw grid.error(Limits.TOO_MANY_STOPS);
        grid.read(row -> {
            // A list that was printed in pages repeats its header.
            if (row.number() > header.row().number()
                    && !row.cells().equals(header.row().cells())) add(row);
            return true;
        });
    }

    private boolean isListed(Column column, int index) {
        return mapped.getOrDefault(column, "")
                .lines()
                .anyMatch(headings.get(index).text()::equalsIgnoreCase);
    }

    private void add(Row row) {
        if (row.cells().size() > headings.size())
            throw grid.error(
                    row,
                    row.cells().size() + " cells under " + headings.size()
                            + " column names. Name every column, and put text or a number with a comma in quotation marks.");
        numbers.see(row);
        rows.add(row);
        if (rows.size() > Limits.STOPS) throw grid.error(Limits.TOO_MANY_STOPS);
    }

    /** The grid under a header that has all the columns of one of the {@code needed} sets. */
    public static Optional<Sheet> of(Grid grid, Map<Column, String> mapped, List<Set<Column>> needed)
            throws IOException {
        Optional<Header> header = Header.find(grid, mapped, needed);
        return header.isEmpty() ? Optional.empty() : Optional.of(new Sheet(grid, header.get(), mapped));
    }

    /** Takes rows out of the plan. {@code why} is such as "a total". */
    public void leaveOut(List<Row> some, String why) {
        if (some.isEmpty()) return;
        leftOut.computeIfAbsent(why, any -> new ArrayList<>()).addAll(some);
        Set<Integer> numbers = some.stream().map(Row::number).collect(Collectors.toSet());
        rows.removeIf(row -> numbers.contains(row.number()));
    }

    /** The column that names a stop. */
    public Column idColumn() {
        return has(Column.ID) ? Column.ID : Column.NAME;
    }

    /** The position of a column, which is added under this name where the sheet lacks it. */
    public int provide(Column column, String name) {
        if (indexOf(column) < 0) {
            headings.add(Heading.of(name));
            found.put(column, headings.size() - 1);
        }
        return indexOf(column);
    }

    public boolean has(Column column) {
        return indexOf(holder(column)) >= 0;
    }

    /** The column itself, or the one that holds both this coordinate and the other. */
    private Column holder(Column column) {
        return column.content != Content.NUMBER || indexOf(column) >= 0
                ? column
                : Site.withAxis(column)
                        .map(site -> site.column(Site.Part.COORDINATES))
                        .orElse(column);
    }

    public boolean hasHeading(String name) {
        return hasKey(Heading.of(name).key());
    }

    public boolean hasKey(String key) {
        return headings.stream().anyMatch(heading -> heading.key().equals(key));
    }

    /** The position of a column, or -1. No other meaning can take it afterwards. */
    public int indexOf(Column column) {
        return found.computeIfAbsent(
                column, unused -> byName(column).or(() -> byPhrase(column)).orElse(-1));
    }

    private Optional<Integer> byName(Column column) {
        return Header.names(mapped, column).stream()
                .flatMap(key -> withKey(key, column).stream())
                .filter(index -> isFree(index) && (isMapped(index) || suits(column, index)))
                .findFirst();
    }

    private Optional<Integer> byPhrase(Column column) {
        return IntStream.range(0, headings.size())
                .filter(index -> column.isSuggestedBy(headings.get(index)) && isFree(index) && !isMapped(index))
                .filter(index -> fits(column, index))
                .boxed()
                .findFirst();
    }

    boolean fits(Column column, int index) {
        List<String> cells = sample(index);
        if (cells.isEmpty()) return false;
        if (column.content.fits(cells)) return true;
        if (column.content != Content.TIME || !Content.NUMBER.fits(cells)) return false;
        // Bare numbers are times where the heading leaves no doubt, or all look like 900 and 1130.
        return headings.get(index).words().matches(".*\\b(time|window|tw|earliest|latest|deliver|arrive|deadline)\\b.*")
                || cells.stream().allMatch(cell -> cell.matches("([5-9]|1\\d|2[0-4])(00|15|30|45)"));
    }

    /** Some usual names have two meanings, and only their cells can tell which. */
    private boolean suits(Column column, int index) {
        List<String> cells = sample(index);
        String key = headings.get(index).key();
        if (cells.isEmpty()) return true;
        return switch (column) {
            case START_AT, END_AT, FROM_AT ->
                !key.matches("(start|end|pickup)(at|from)?")
                        || cells.stream()
                                .noneMatch(
                                        cell -> Content.TIME.fits(List.of(cell)) || Content.SPAN.fits(List.of(cell)));
            case SHIFT -> !key.equals("hours") || Content.SPAN.fits(cells);
            case WINDOW -> true;
            default ->
                column.content == Content.TEXT
                        || cells.stream()
                                .anyMatch(cell -> (cell.matches(".*\\d.*") && !cell.matches(Moment.DATE))
                                        || column.content.fits(List.of(cell)));
        };
    }

    /** Weight (kg) and Weight (lbs) are two columns. Any other name stands once. */
    private List<Integer> withKey(String key, Column column) {
        List<Integer> indices = IntStream.range(0, headings.size())
                .filter(index -> headings.get(index).key().equals(key))
                .boxed()
                .toList();
        boolean byUnit = Set.of(Column.LOAD, Column.WEIGHT, Column.VOLUME, Column.CAPACITY)
                .contains(column);
        if (indices.stream()
                        .map(index -> byUnit ? headings.get(index).unit() : "")
                        .distinct()
                        .count()
                < indices.size()) {
            if (!isMapped(indices.get(0))) throw twice(indices.get(1));
        }
        // The user's own spelling picks among those with one name.
        return indices.stream()
                .sorted(Comparator.comparing(
                        index -> !headings.get(index).text().equalsIgnoreCase(mapped.get(column))))
                .toList();
    }

    InputException twice(int index) {
        return grid.error(header.row(), "the column \"" + headings.get(index).text() + "\" is there twice. Keep one.");
    }

    public boolean isFree(int index) {
        return !found.containsValue(index) && !readings.containsKey(index);
    }

    public boolean isMapped(int index) {
        return mapped.values().stream()
                .anyMatch(name ->
                        Heading.of(name).key().equals(headings.get(index).key()));
    }

    /** Gives a column a meaning that its name alone does not have, unless the user or an earlier offer has chosen otherwise. */
    public void offer(Column column, int index) {
        boolean isChosen = mapped.containsKey(column) && hasHeading(mapped.get(column));
        if (!isChosen && !isMapped(index) && found.getOrDefault(column, -1) < 0) found.put(column, index);
    }

    /**
     * Finds a column whose heading is not enough to go by: one that is not mapped counts only where the test accepts its
     * position. It comes before any other question about that column.
     */
    public void claim(Column column, IntPredicate cellsFit) {
        found.computeIfAbsent(
                column,
                unused -> byName(column)
                        .or(() -> free().stream()
                                .filter(index -> column.isSuggestedBy(headings.get(index)) && cellsFit.test(index))
                                .findFirst())
                        .orElse(-1));
    }

    /** Gives a column a second meaning, unless another has that one. */
    public void share(Column second, Column first) {
        if (indexOf(second) < 0) found.put(second, indexOf(first));
    }

    /** The first cells of a column that hold a value. */
    public List<String> sample(int index) {
        return rows.stream()
                .map(row -> row.get(index))
                .filter(text -> !Content.isNothing(text))
                .limit(SAMPLED_CELLS)
                .toList();
    }

    /** All that a column holds, in lower case and each once. */
    public Set<String> entries(int index) {
        return rows.stream()
                .map(row -> row.get(index).toLowerCase(Locale.ROOT))
                .filter(text -> !Content.isNothing(text))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The {@link Content#words} of a whole column. */
    public Set<String> words(int index) {
        return entries(index).stream()
                .flatMap(entry -> Content.words(entry).stream())
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The positions of the columns that no meaning has taken, and that the user has not mapped. */
    public List<Integer> free() {
        return IntStream.range(0, headings.size())
                .filter(index -> isFree(index) && !isMapped(index))
                .boxed()
                .toList();
    }

    /** A cell that goes into the instance. */
    public Cell cell(Row row, Column column) {
        Column holder = holder(column);
        if (indexOf(holder) >= 0) readings.putIfAbsent(indexOf(holder), holder.meaning);
        return peek(row, column);
    }

    /** A cell that is only looked at. */
    public Cell peek(Row row, Column column) {
        if (holder(column) != column)
            return Position.part(
                    peek(row, holder(column)),
                    Site.withAxis(column).orElseThrow().column(Site.Part.LAT) == column);
        return column.content == Content.TEXT ? text(row, indexOf(column)) : value(row, indexOf(column));
    }

    /** The cell under a name that is not one of the usual ones. */
    public Cell cell(Row row, String name, String meaning) {
        int index = headings.stream().map(Heading::key).toList().indexOf(Heading.fold(name));
        if (index >= 0) explain(index, meaning);
        return value(row, index);
    }

    /** A cell for a number or a time. N/A and its like are empty. */
    public Cell value(Row row, int index) {
        Cell cell = text(row, index);
        return Content.isNothing(cell.text()) ? cell.with("") : cell;
    }

    private Cell text(Row row, int index) {
        return new Cell(this, row, index < 0 ? Heading.NONE : headings.get(index), row.get(index), row.isTyped(index));
    }

    @Override
    public String origin() {
        return grid.origin();
    }

    @Override
    public Numbers numbers() {
        return numbers;
    }

    @Override
    public Stream<Cell> timeCells() {
        return found.entrySet().stream()
                .filter(column -> column.getValue() >= 0
                        && (column.getKey().content == Content.TIME || column.getKey().content == Content.SPAN))
                .flatMap(column -> rows.stream().map(row -> value(row, column.getValue())))
                .filter(cell -> !cell.isEmpty());
    }

    public void explain(int index, String reading) {
        readings.put(index, reading);
        shown.remove(index);
    }

    /** As {@link #explain}, for a column that the route sheets still show. */
    public void show(int index, String reading) {
        readings.put(index, reading);
        shown.add(index);
    }

    /** The positions of the columns for the route sheets. */
    public List<Integer> details() {
        return Stream.concat(unread().stream(), shown.stream()).sorted().toList();
    }

    public Optional<String> reading(int index) {
        return Optional.ofNullable(readings.get(index));
    }

    /** The positions of the named columns that nothing has read. */
    public List<Integer> unread() {
        return IntStream.range(0, headings.size())
                .filter(index -> !readings.containsKey(index)
                        && !headings.get(index).text().isEmpty())
                .boxed()
                .toList();
    }
}
