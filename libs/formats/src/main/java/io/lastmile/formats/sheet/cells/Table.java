package io.lastmile.formats.sheet.cells;

import io.lastmile.formats.grid.Numbers;
import java.util.stream.Stream;

/** What a cell needs to know of the list that it stands in. */
public interface Table {
    /** The file, and the sheet where it has several, for messages. */
    String origin();

    Numbers numbers();

    /** The cells of the columns of times that have been found. */
    Stream<Cell> timeCells();
}
