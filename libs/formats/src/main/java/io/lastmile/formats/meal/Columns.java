package io.lastmile.formats.meal;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A file of the Grubhub data: a header, then rows of words. Its columns may come in any order. */
final class Columns {
    /** A line, and which of its words each column is. */
    record Row(Line line, List<String> columns) {
        String text(String column) {
            return line.words().get(columns.indexOf(column));
        }

        double value(String column) {
            return line.value(columns.indexOf(column));
        }

        double amount(String column) {
            return line.amount(columns.indexOf(column));
        }

        Data interval(String from, String to) {
            if (value(to) < value(from))
                throw line.error("the " + to + " is before the " + from + ". Check their order.");
            return Data.numbers(value(from), value(to));
        }
    }

    private Columns() {}

    /** From the header on, without what a spreadsheet adds: a title, quotation marks, and other separators than tabs. */
    private static List<Line> plain(List<Line> all, List<String> names) {
        List<Line> lines = all.stream()
                .dropWhile(line -> !names.stream().allMatch(folded(line.text())::contains))
                .toList();
        if (lines.isEmpty()) return all;
        boolean commas = lines.get(0).text().contains(",");
        boolean semicolons = lines.get(0).text().contains(";");
        return lines.stream()
                .map(line -> Line.of(
                        line.source(),
                        line.number(),
                        line.text().replaceAll("[\";]", " ").replace(',', commas ? ' ' : semicolons ? '.' : ',')))
                .filter(line -> !line.words().isEmpty())
                .toList();
    }

    private static String folded(String header) {
        return header.toLowerCase(Locale.ROOT).replaceAll("[_\\s-]+", " ");
    }

    static List<Row> read(Path file, List<String> names) throws IOException {
        Source source = Source.of(file);
        List<Line> lines = plain(Line.readAll(source), names);
        String wanted = String.join(", ", names);
        if (lines.isEmpty()) throw source.error("the file is empty. Give a header with: " + wanted + ".");
        // The names themselves hold spaces, so they are matched one after the other.
        String header = folded(String.join(" ", lines.get(0).words())) + " ";
        List<String> columns = new ArrayList<>();
        for (int at = 0;
                at < header.length();
                at += columns.get(columns.size() - 1).length() + 1) {
            String rest = header.substring(at);
            columns.add(names.stream()
                    .filter(name -> rest.startsWith(name + " ") && !columns.contains(name))
                    .findFirst()
                    .orElseThrow(() -> lines.get(0)
                            .error("the header is not understood from \"" + rest.strip()
                                    + "\". Give these columns, split by tabs: " + wanted + ".")));
        }
        if (columns.size() < names.size()) throw lines.get(0).error("a column is missing. Give: " + wanted + ".");
        return lines.stream()
                .skip(1)
                .map(line -> new Row(line.requireWords(names.size(), String.join(", ", columns)), columns))
                .toList();
    }
}
