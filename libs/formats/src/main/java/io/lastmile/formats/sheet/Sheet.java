package io.lastmile.formats.sheet;

import io.lastmile.formats.text.Limits;
import io.lastmile.formats.text.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows under a header. It finds columns by their usual names, and keeps track of those that nobody asked for. */
final class Sheet {
    private static final int MOST_ROWS_ABOVE_HEADER = 30;
    private static final int MOST_COLUMNS = 200;

    final Grid grid;
    final Numbers numbers;
    final List<Row> rows;
    private final Row header;
    private final List<Heading> headings;
    private final Map<Column, String> mapped;
    private final Map<Column, Integer> found = new EnumMap<>(Column.class);
    private final Set<Integer> used = new HashSet<>();

    private Sheet(Grid grid, Row header, Map<Column, String> mapped) throws IOException {
        this.grid = grid;
        this.header = header;
        this.mapped = mapped;
        headings = header.cells().stream().map(Heading::of).toList();
        numbers = new Numbers(grid);
        rows = new ArrayList<>();
        int[] count = {0};
        // Counted first, so that a file past the limit never fills the memory.
        grid.read(row -> ++count[0] <= Limits.STOPS + MOST_ROWS_ABOVE_HEADER);
        if (count[0] > Limits.STOPS + MOST_ROWS_ABOVE_HEADER) throw grid.error(Limits.TOO_MANY_STOPS);
        grid.read(row -> {
            if (row.number() > header.number()) add(row);
            return true;
        });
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

    /** The header is the early row that has the most known names, and all those of one of the {@code needed} sets. */
    static Optional<Sheet> of(Grid grid, Map<Column, String> mapped, List<Set<Column>> needed) throws IOException {
        List<Row> early = new ArrayList<>();
        grid.read(row -> early.add(row) && early.size() <= MOST_ROWS_ABOVE_HEADER);
        Optional<Row> header = early.stream()
                .filter(row ->
                        row.cells().size() <= MOST_COLUMNS && needed.stream().anyMatch(known(row, mapped)::containsAll))
                .max(Comparator.comparingInt(row -> known(row, mapped).size()));
        return header.isEmpty() ? Optional.empty() : Optional.of(new Sheet(grid, header.get(), mapped));
    }

    private static Set<Column> known(Row row, Map<Column, String> mapped) {
        Set<String> keys =
                row.cells().stream().map(cell -> Heading.of(cell).key()).collect(Collectors.toSet());
        return Arrays.stream(Column.values())
                .filter(column -> names(column, mapped).stream().anyMatch(keys::contains))
                .collect(Collectors.toSet());
    }

    private static List<String> names(Column column, Map<Column, String> mapped) {
        List<String> names = new ArrayList<>(column.names());
        mapped.values().forEach(name -> names.remove(Heading.of(name).key()));
        if (mapped.containsKey(column))
            names.add(0, Heading.of(mapped.get(column)).key());
        return names;
    }

    boolean has(Column column) {
        return indexOf(column) >= 0;
    }

    boolean hasHeading(String name) {
        return headings.stream()
                .anyMatch(heading -> heading.key().equals(Heading.of(name).key()));
    }

    private int indexOf(Column column) {
        return found.computeIfAbsent(
                column,
                unused -> names(column, mapped).stream()
                        .mapToInt(this::indexOf)
                        .filter(index -> index >= 0 && !used.contains(index) && suits(column, index))
                        .limit(1)
                        .peek(used::add)
                        .findFirst()
                        .orElse(-1));
    }

    /** A column named start or end holds places or times, and only its cells can tell which. */
    private boolean suits(Column column, int index) {
        if ((column != Column.START_AT && column != Column.END_AT)
                || !List.of("start", "end").contains(headings.get(index).key())) return true;
        return rows.stream()
                .noneMatch(row -> Units.clock(row.get(index).replaceFirst("^\\S{10}[ T]", ""))
                        .isPresent());
    }

    private int indexOf(String key) {
        int[] indices = IntStream.range(0, headings.size())
                .filter(index -> headings.get(index).key().equals(key))
                .toArray();
        if (indices.length > 1)
            throw grid.error(
                    header, "the column \"" + headings.get(indices[1]).text() + "\" is there twice. Keep one.");
        return indices.length == 0 ? -1 : indices[0];
    }

    Cell cell(Row row, Column column) {
        return cell(row, indexOf(column));
    }

    /** The cell under a name that is not one of the usual ones. */
    Cell cell(Row row, String name) {
        int index = indexOf(Heading.fold(name));
        used.add(index);
        return cell(row, index);
    }

    private Cell cell(Row row, int index) {
        return new Cell(this, row, index < 0 ? new Heading("", "", "") : headings.get(index), row.get(index));
    }

    List<String> unusedColumns() {
        return IntStream.range(0, headings.size())
                .filter(index -> !used.contains(index))
                .mapToObj(index -> headings.get(index).text())
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
