package io.lastmile.formats.sheet;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import java.io.IOException;
import java.util.Map;
import java.util.function.Predicate;

/** The rows of a CSV file or of one sheet of a workbook. */
interface Grid {
    /** The file, and the sheet where it has several, for messages. */
    String origin();

    /** Passes on each row until the reader returns false. */
    void read(Predicate<Row> reader) throws IOException;

    /** Whether numbers are likely to have a decimal comma, before any has been seen. */
    default boolean suggestsDecimalComma() {
        return false;
    }

    /** The file's grids by sheet name in lower case. A CSV file has one, without a name. */
    static Map<String, Grid> in(Source source) throws IOException {
        return Workbook.isOne(source) ? Workbook.sheets(source) : Map.of("", new CsvGrid(source));
    }

    default InputException error(String message) {
        return new InputException(origin() + ": " + message);
    }

    default InputException error(Row row, String message) {
        return error("row " + row.number() + ": " + message);
    }
}
