package io.lastmile.formats.sheet;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx file. Its cells become the text that a CSV file would hold. */
record Workbook(Source source, int index, String name) implements Grid {
    private static final Set<Integer> TIME_FORMATS = Set.of(14, 18, 19, 20, 21, 22, 45, 46, 47);
    private static final int SECONDS_A_DAY = 86_400;

    static boolean isOne(Source source) {
        return source.head().startsWith("PK\3\4");
    }

    static Map<String, Grid> sheets(Source source) {
        Map<String, Grid> sheets = new LinkedHashMap<>();
        try {
            checkSize(source);
            try (ReadableWorkbook book = open(source)) {
                book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .forEach(sheet -> sheets.put(
                                sheet.getName().strip().toLowerCase(Locale.ROOT),
                                new Workbook(source, sheet.getIndex(), sheet.getName())));
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(source, e);
        }
        if (sheets.isEmpty()) throw source.error("the workbook has no visible sheet. Add one.");
        return sheets;
    }

    /** The sizes that an archive states may be false, so its parts are unpacked and counted. */
    private static void checkSize(Source source) throws IOException {
        long left = Limits.UNPACKED_MEGABYTES * 1_000_000L;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(source.path().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0 && left >= 0; read = in.read(buffer)) left -= read;
                }
                if (left < 0)
                    throw source.error("unpacked, the workbook is above the limit of " + Limits.UNPACKED_MEGABYTES
                            + " MB. Remove the sheets that are not needed.");
            }
        }
    }

    private static ReadableWorkbook open(Source source) throws IOException {
        return new ReadableWorkbook(source.path().toFile(), new ReadingOptions(true, true));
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
    public void read(Predicate<Row> reader) {
        try (ReadableWorkbook book = open(source);
                Stream<org.dhatim.fastexcel.reader.Row> rows =
                        book.getSheet(index).orElseThrow().openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> each = rows.iterator(); each.hasNext(); ) {
                org.dhatim.fastexcel.reader.Row cells = each.next();
                Optional<Row> row = Row.of(
                        cells.getRowNum(), cells.stream().map(Workbook::text).toList());
                if (row.isPresent() && !reader.test(row.get())) return;
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(source, e);
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) return "";
        if (cell.getType() == CellType.ERROR) return String.valueOf(cell.getRawValue());
        if (cell.getValue() instanceof BigDecimal number)
            return isTime(cell)
                    ? time(number.doubleValue())
                    : Data.of(number.doubleValue()).text();
        return cell.getType() == CellType.FORMULA && cell.getValue() == null ? "=" + cell.getFormula() : cell.getText();
    }

    private static boolean isTime(Cell cell) {
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "")
                .replaceAll("\"[^\"]*\"", "")
                .toLowerCase(Locale.ROOT);
        return (cell.getDataFormatId() != null && TIME_FORMATS.contains(cell.getDataFormatId()))
                || format.matches(".*(h]?:m|m]?:s).*");
    }

    /** Excel counts days. Up to 4 they are hours past midnight, and beyond that a date. */
    private static String time(double days) {
        long seconds = Math.round(days * SECONDS_A_DAY);
        String date = days < 4 ? "" : LocalDate.of(1899, 12, 30).plusDays(seconds / SECONDS_A_DAY) + " ";
        long rest = date.isEmpty() ? seconds : seconds % SECONDS_A_DAY;
        return String.format(Locale.ROOT, "%s%d:%02d:%02d", date, rest / 3600, rest / 60 % 60, rest % 60);
    }
}
