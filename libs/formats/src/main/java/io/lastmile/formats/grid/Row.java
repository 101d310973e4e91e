package io.lastmile.formats.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A row that is not empty, numbered from 1, with the spaces around its cells removed.
 *
 * @param typed the columns whose cells a workbook holds as numbers, so that their decimal point is certain
 * @param merged the columns whose cells are merged with the one above, and repeat its text
 */
public record Row(int number, List<String> cells, Set<Integer> typed, Set<Integer> merged, boolean hidden) {
    private static final Pattern SPACE = Pattern.compile("[\\h\\v\\u001A\\u200B\\uFEFF]+");

    static Optional<Row> of(int number, List<String> raw) {
        List<String> cells = new ArrayList<>(raw.size());
        for (String cell : raw)
            cells.add(isPlain(cell) ? cell : SPACE.matcher(cell).replaceAll(" ").strip());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) cells.remove(cells.size() - 1);
        return cells.isEmpty() ? Optional.empty() : Optional.of(new Row(number, cells, Set.of(), Set.of(), false));
    }

    private static boolean isPlain(String cell) {
        for (int at = 0; at < cell.length(); at++) {
            if (cell.charAt(at) <= ' ' || cell.charAt(at) > '~') return false;
        }
        return true;
    }

    /** The same with another text in one cell. */
    public Row with(int column, String text) {
        List<String> more = new ArrayList<>(cells);
        while (more.size() <= column) more.add("");
        more.set(column, text);
        return new Row(number, more, typed, merged, hidden);
    }

    /** The same with a cell whose decimal point is certain. */
    public Row withTyped(int column, String text) {
        Set<Integer> certain = new HashSet<>(typed);
        certain.add(column);
        return new Row(number, with(column, text).cells, certain, merged, hidden);
    }

    public boolean isTyped(int column) {
        return typed.contains(column);
    }

    public String get(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
