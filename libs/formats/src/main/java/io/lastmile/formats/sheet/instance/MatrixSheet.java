package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.text.Limits;
import io.lastmile.formats.text.Units;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A matrix as a grid: with ids above and beside it, or bare and in the order of the places. */
final class MatrixSheet {
    private final Grid grid;
    private final List<String> ids;
    private final Map<String, Integer> positions = new HashMap<>();
    private final double scale;
    private final boolean times;
    private final Numbers numbers;
    private final double[][] matrix;
    private List<Integer> columns = List.of();
    private boolean labelled;
    private int rows;

    private MatrixSheet(Grid grid, List<String> ids, double scale, boolean times) {
        this.grid = grid;
        this.ids = ids;
        this.scale = scale;
        this.times = times;
        ids.forEach(id -> positions.put(id, positions.size()));
        numbers = new Numbers(grid);
        matrix = new double[ids.size()][0];
    }

    /** Bare numbers are multiplied by {@code scale}; times may also carry their own unit. */
    static Data read(Grid grid, List<String> ids, double scale, boolean times) throws IOException {
        if (ids.size() > Limits.MATRIX_PLACES) throw grid.error(Limits.MATRIX_TOO_LARGE);
        MatrixSheet sheet = new MatrixSheet(grid, ids, scale, times);
        grid.read(row -> {
            sheet.add(row);
            return true;
        });
        for (int place = 0; place < ids.size(); place++) {
            if (sheet.matrix[place].length == 0)
                throw grid.error(
                        "there is no row for \"" + ids.get(place) + "\". Give one for every place, the depot too.");
        }
        return Data.list(Arrays.stream(sheet.matrix).map(Data::numbers).toList());
    }

    private void add(Row row) {
        if (row.cells().size() > Limits.MATRIX_PLACES + 1) throw grid.error(Limits.MATRIX_TOO_LARGE);
        if (columns.isEmpty() && takesHeader(row)) return;
        if (rows < 3) numbers.see(row);
        int first = labelled ? 1 : 0;
        int from = labelled ? positions.getOrDefault(row.get(0), -1) : rows;
        rows++;
        if (labelled && from < 0) return;
        if (from >= ids.size() || matrix[from].length > 0) throw grid.error(row, "a row too many. Give one per place.");
        if (row.cells().size() > first + columns.size())
            throw grid.error(
                    row, "too many cells. Give one per place, and put a number with a comma in quotation marks.");
        matrix[from] = new double[ids.size()];
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column) >= 0) matrix[from][columns.get(column)] = value(row, first + column);
        }
    }

    /** Also true for a title above the matrix. */
    private boolean takesHeader(Row row) {
        if (row.cells().size() == 1 && ids.size() > 1) return true;
        List<String> names = row.cells().subList(1, row.cells().size());
        labelled = new HashSet<>(names).containsAll(ids);
        columns = (labelled ? names : ids)
                .stream().map(name -> positions.getOrDefault(name, -1)).toList();
        if (!labelled
                && (row.cells().size() > ids.size()
                        || names.stream()
                                .anyMatch(name -> positions.containsKey(name) && Double.isNaN(Numbers.parse(name))))) {
            String missing =
                    ids.stream().filter(id -> !names.contains(id)).findFirst().orElseThrow();
            throw grid.error(
                    row,
                    "there is no column for \"" + missing + "\". Give a corner cell and then every place's id, or "
                            + ids.size() + " bare numbers per row.");
        }
        return labelled;
    }

    private double value(Row row, int column) {
        String text = row.get(column);
        double value = Numbers.parse(text);
        if (value >= 0 && (row.isTyped(column) || !numbers.isAmbiguous(text))) return value * scale;
        if (text.matches("(?i)|-|null|na|n/a|inf")) return Double.NaN;
        Optional<Double> minutes = !times
                ? Optional.empty()
                : text.matches("\\d+:\\d\\d:\\d\\d") ? Units.clock(text) : Units.minutes(text);
        return minutes.orElseThrow(
                () -> grid.error(
                        row,
                        "\"" + text + "\" in cell " + (column + 1)
                                + " is not understood. Give a number of at least 0 with the sheet's one decimal mark, or nothing where there is no way."));
    }
}
