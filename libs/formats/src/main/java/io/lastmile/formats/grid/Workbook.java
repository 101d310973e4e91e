package io.lastmile.formats.grid;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.WorkbookArchive.Merge;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx file. Its cells become the text that a CSV file would hold. */
final class Workbook implements Grid {
    /** A merged cell that reaches into the rows still to come. */
    private record Carried(String text, boolean typed, int bottom) {}

    private static final int MAX_KEPT_CELLS = 2_000_000;

    private final Source source;
    private final WorkbookArchive archive;
    private final int index;
    private final String name;

    /** All rows, once they have been read to the end, since a list is gone through several times. */
    private @Nullable List<Row> kept;

    private Workbook(Source source, WorkbookArchive archive, int index, String name) {
        this.source = source;
        this.archive = archive;
        this.index = index;
        this.name = name;
    }

    static List<Grid> sheets(Source source) {
        List<Grid> sheets;
        try {
            WorkbookArchive archive = new WorkbookArchive(source);
            try (ReadableWorkbook book = archive.open()) {
                sheets = book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .<Grid>map(sheet -> new Workbook(
                                source,
                                archive,
                                sheet.getIndex(),
                                sheet.getName().strip()))
                        .toList();
            }
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(source, e);
        }
        if (sheets.isEmpty()) throw source.error("the workbook has no visible sheet. Add one.");
        return sheets;
    }

    private static InputException damaged(Source source, Exception e) {
        return e instanceof InputException plain
                ? plain
                : new InputException(
                        source.path() + ": not an xlsx workbook, or a damaged one. Save it again as xlsx or CSV.", e);
    }

    @Override
    public String origin() {
        return source.path() + ", sheet " + name;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void read(Predicate<Row> reader) {
        if (kept == null) {
            unpack(reader);
            return;
        }
        for (Row row : kept) {
            if (!reader.test(row)) return;
        }
    }

    private void unpack(Predicate<Row> reader) {
        List<Row> all = new ArrayList<>();
        long cells = 0;
        try (ReadableWorkbook book = archive.open();
                Stream<org.dhatim.fastexcel.reader.Row> rows =
                        book.getSheet(index).orElseThrow().openStream()) {
            Map<Integer, List<Merge>> merges = archive
                    .merges(book.getSheet(index).orElseThrow().getId())
                    .stream()
                    .collect(Collectors.groupingBy(Merge::top));
            Map<Integer, Carried> carried = new HashMap<>();
            for (Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = row(each.next(), book.isDate1904())
                        .map(own -> withCarried(own, carried))
                        .orElse(null);
                if (row == null) continue;
                for (Merge merge : merges.getOrDefault(row.number(), List.of())) {
                    if (!row.get(merge.column()).isEmpty())
                        carried.put(
                                merge.column(),
                                new Carried(row.get(merge.column()), row.isTyped(merge.column()), merge.bottom()));
                }
                if (!reader.test(row)) return;
                cells += row.cells().size();
                if (cells <= MAX_KEPT_CELLS) all.add(row);
            }
            if (cells <= MAX_KEPT_CELLS) kept = all;
        } catch (IOException | RuntimeException e) {
            throw damaged(source, e);
        }
    }

    private static Optional<Row> row(org.dhatim.fastexcel.reader.Row cells, boolean from1904) {
        List<String> texts = new ArrayList<>();
        Set<Integer> typed = new HashSet<>();
        for (Cell cell : cells) {
            if (cell == null) continue;
            String text = text(cell, from1904);
            if (text.isBlank()) continue;
            while (texts.size() < cell.getColumnIndex()) texts.add("");
            texts.add(text);
            if (cell.getValue() instanceof BigDecimal) typed.add(cell.getColumnIndex());
        }
        return Row.of(cells.getRowNum(), texts)
                .map(row -> new Row(row.number(), row.cells(), Set.copyOf(typed), Set.of(), cells.isHidden()));
    }

    /** A merged cell's value holds for each of its rows. */
    private static Row withCarried(Row row, Map<Integer, Carried> carried) {
        carried.values().removeIf(cell -> cell.bottom < row.number());
        if (carried.isEmpty()) return row;
        List<String> cells = new ArrayList<>(row.cells());
        Set<Integer> typed = new HashSet<>(row.typed());
        carried.forEach((column, cell) -> {
            while (cells.size() <= column) cells.add("");
            cells.set(column, cell.text);
            if (cell.typed) typed.add(column);
        });
        return new Row(row.number(), cells, typed, Set.copyOf(carried.keySet()), row.hidden());
    }

    private static String text(Cell cell, boolean from1904) {
        if (cell.getType() == CellType.ERROR) return String.valueOf(cell.getRawValue());
        if (cell.getValue() instanceof BigDecimal number)
            return new CellFormat(
                            Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                            Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                            from1904)
                    .text(number)
                    .orElseGet(() -> Data.of(number.doubleValue()).text());
        return cell.getType() == CellType.FORMULA && cell.getValue() == null ? "=" + cell.getFormula() : cell.getText();
    }
}
