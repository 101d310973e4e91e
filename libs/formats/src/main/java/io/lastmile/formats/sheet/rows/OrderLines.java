package io.lastmile.formats.sheet.rows;

import static io.lastmile.formats.sheet.columns.Column.ID;
import static io.lastmile.formats.sheet.columns.Column.NAME;

import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A shop's export has a row for each item, and only an order's first row has its id and its address. */
public final class OrderLines {
    private OrderLines() {}

    /** Completes each further row of an order from its first. */
    public static void complete(Sheet sheet) {
        List<Integer> places = Site.OWN.columns().stream()
                .map(sheet::indexOf)
                .filter(index -> index >= 0)
                .toList();
        int id = sheet.indexOf(sheet.idColumn());
        if (places.isEmpty() || id < 0) return;
        List<Integer> names = IntStream.range(0, sheet.headings.size())
                .filter(index ->
                        index == id || NAME.isNamed(sheet.headings.get(index)) || ID.isNamed(sheet.headings.get(index)))
                .filter(index -> index == id || !places.contains(index))
                .boxed()
                .toList();
        Row first = null;
        for (int at = 0; at < sheet.rows.size(); at++) {
            Row row = sheet.rows.get(at);
            if (first != null && continues(first, row, id, names, places)) {
                sheet.rows.set(at, completed(first, row, names, places));
            } else {
                first = row.get(id).isEmpty() || areEmpty(row, places) ? null : row;
            }
        }
    }

    /** An order whose address was forgotten has a name of its own. A total or a footnote has no item. */
    private static boolean continues(Row first, Row row, int id, List<Integer> names, List<Integer> places) {
        if (!row.get(id).isEmpty() && !areEmpty(row, places)) return false;
        if (!Stream.concat(names.stream(), places.stream())
                .allMatch(index -> row.get(index).isEmpty() || row.get(index).equals(first.get(index)))) return false;
        if (row.cells().stream().anyMatch(Totals::isNamedAs)) return false;
        if (!areEmpty(row, names)) return true;
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return areEmpty(row, places)
                && !Totals.isMentionedIn(row)
                && cells.stream().anyMatch(OrderLines::isFigure)
                && !cells.stream().allMatch(OrderLines::isFigure);
    }

    private static boolean areEmpty(Row row, List<Integer> columns) {
        return columns.stream().allMatch(index -> row.get(index).isEmpty());
    }

    private static boolean isFigure(String cell) {
        return Content.NUMBER.fits(List.of(cell));
    }

    /** Figures are not repeated, since they may be loads. */
    private static Row completed(Row first, Row row, List<Integer> names, List<Integer> places) {
        Row whole = row;
        for (int index = 0; index < first.cells().size(); index++) {
            String text = first.get(index);
            if (text.isEmpty() || !row.get(index).isEmpty()) continue;
            if (names.contains(index) || places.contains(index) || !isFigure(text))
                whole = first.isTyped(index) ? whole.withTyped(index, text) : whole.with(index, text);
        }
        return whole;
    }
}
