package io.lastmile.formats.grid;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The rows of a CSV file or of one sheet of a workbook. */
public interface Grid {
    /** The file, and the sheet where it has several, for messages. */
    String origin();

    /** The name of a workbook's sheet. A CSV file has none. */
    default String name() {
        return "";
    }

    /** Passes on each row until the reader returns false. */
    void read(Predicate<Row> reader) throws IOException;

    /** Whether numbers are likely to have a decimal comma, before any has been seen. */
    default boolean suggestsDecimalComma() {
        return false;
    }

    /** The visible sheets of a workbook, or the one grid of a CSV file. */
    static List<Grid> in(Source source) throws IOException {
        return isWorkbook(source) ? Workbook.sheets(source) : List.of(new CsvGrid(source));
    }

    static boolean isWorkbook(Source source) {
        return source.head().startsWith("PK\3\4");
    }

    /** The first rows, at most this many. */
    default List<Row> top(int count) throws IOException {
        List<Row> rows = new ArrayList<>();
        read(row -> rows.add(row) && rows.size() < count);
        return rows;
    }

    default InputException error(String message) {
        return new InputException(origin() + ": " + message);
    }

    default InputException error(Row row, String message) {
        return error("row " + row.number() + ": " + message);
    }
}
