package io.lastmile.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows under a header, for a terminal or a spreadsheet. */
public final class Table {
    private static final Pattern FIGURE = Pattern.compile("-|-?[\\d.:]+([eE][-+]?\\d+)?%?|");
    private static final Pattern MEASURE =
            Pattern.compile("-?(?:[\\d.]+ (?:h|min|s|km|mi|m)\\b ?){1,3}|[\\d:]+ \\+\\d+");

    private final List<List<String>> rows = new ArrayList<>();

    public Table(String... header) {
        add(header);
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** The header, and then the rows. */
    List<List<String>> rows() {
        return rows;
    }

    boolean holdsFigures(int column) {
        return column > 0
                && cells(column).stream()
                        .skip(1)
                        .allMatch(FIGURE.asMatchPredicate().or(MEASURE.asMatchPredicate()));
    }

    /** The columns that are not empty throughout. */
    int[] shownColumns() {
        return IntStream.range(0, rows.get(0).size())
                .filter(column ->
                        rows.size() == 1 || !cells(column).stream().skip(1).allMatch(String::isEmpty))
                .toArray();
    }

    List<String> cells(int column) {
        return rows.stream()
                .map(row -> column < row.size() ? row.get(column) : "")
                .toList();
    }

    /** Aligned columns, with figures set right. Columns that are empty throughout are left out. */
    public String toText() {
        StringBuilder[] lines = new StringBuilder[rows.size()];
        Arrays.setAll(lines, row -> new StringBuilder());
        for (int column : shownColumns()) {
            List<String> cells = cells(column).stream().map(Format::printable).toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            boolean figures = holdsFigures(column);
            for (int row = 0; row < lines.length; row++) {
                String padding = " ".repeat(width - cells.get(row).length());
                lines[row]
                        .append(figures ? padding + cells.get(row) : cells.get(row) + padding)
                        .append("  ");
            }
        }
        return Arrays.stream(lines)
                .map(line -> line.toString().stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    public void writeCsv(Writer out) throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(row -> csv.writeRecord(row.stream().map(Table::inert).toList()));
        }
        // Without a byte-order mark, Excel takes UTF-8 for the system's code page.
        if (text.toString().chars().anyMatch(letter -> letter > 127)) out.write('\uFEFF');
        out.write(text.toString());
    }

    /** A leading apostrophe keeps a spreadsheet from running text as a formula. */
    private static String inert(String cell) {
        boolean formula = !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0;
        return formula && !FIGURE.matcher(cell).matches() ? "'" + cell : cell;
    }
}
