package io.lastmile.formats.sheet;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Tells the user how a sheet was read, and warns of what may be a rule and was not. */
final class Readings {

    private static final int MAX_NAMED = 5;

    private final Source source;
    private final Sheet sheet;

    Readings(Source source, Sheet sheet) {
        this.source = source;
        this.sheet = sheet;
    }

    /**
     * Explains each column, and warns of those that may matter and were not read.
     *
     * @param otherwise what becomes of a column that is not read
     * @param harmless the columns that cannot be a rule of this problem
     */
    void report(String otherwise, Doubts doubts, IntPredicate harmless) {
        source.explain(title(sheet.grid));
        for (int index = 0; index < sheet.headings.size(); index++) {
            String name = sheet.headings.get(index).text();
            if (!name.isEmpty())
                source.explain(opening(name) + sheet.reading(index).orElse(otherwise));
            if (sheet.reading(index).isEmpty() && !harmless.test(index))
                doubts.about(index)
                        .ifPresent(doubt -> source.warn(sheet.grid.origin() + ": "
                                + (name.isEmpty() ? "a column without a name " : "the column \"" + name + "\" ")
                                + doubt));
        }
        sheet.leftOut.forEach((why, rows) -> source.explain("  " + rows(rows) + ": " + why + ", left out"));
        List<Row> hidden = sheet.rows.stream().filter(Row::hidden).toList();
        if (!hidden.isEmpty())
            source.warn(sheet.grid.origin() + ": hidden or filtered rows are planned too: " + rows(hidden)
                    + ". Delete what is not to be planned.");
    }

    static String title(Grid grid) {
        return "How " + grid.origin() + " was read:";
    }

    static String opening(String column) {
        return "  " + column + ": ";
    }

    /** For a list of vehicles or couriers, where a name is enough to make one and so a footnote does too. */
    void warnOfBareRows() {
        List<Row> bare = sheet.rows.stream()
                .filter(row ->
                        row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1)
                .toList();
        if (!bare.isEmpty() && bare.size() < sheet.rows.size())
            source.warn(sheet.grid.origin()
                    + ": a row with only one cell is planned too, without the limits of the others: " + rows(bare)
                    + ". Fill it in, or delete it if it is a note.");
    }

    private static String rows(List<Row> rows) {
        return (rows.size() == 1 ? "row " : "rows ")
                + rows.stream()
                        .limit(MAX_NAMED)
                        .map(row -> String.valueOf(row.number()))
                        .collect(Collectors.joining(", "))
                + (rows.size() > MAX_NAMED ? " and " + (rows.size() - MAX_NAMED) + " more" : "");
    }
}
