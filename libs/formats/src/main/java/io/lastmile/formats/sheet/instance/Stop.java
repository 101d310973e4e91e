package io.lastmile.formats.sheet.instance;

import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.List;

/** A stop's id and its rows. */
record Stop(String id, List<Row> rows) {
    /** The first of its cells in a column that is not empty. */
    Cell cell(Sheet sheet, Column column) {
        return sheet.cell(rowFor(sheet, column), column);
    }

    Row rowFor(Sheet sheet, Column column) {
        return rows.size() == 1
                ? rows.get(0)
                : rows.stream()
                        .filter(row -> !sheet.peek(row, column).isEmpty())
                        .findFirst()
                        .orElse(rows.get(0));
    }
}
