package io.lastmile.formats.grid;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.lastmile.api.data.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Text split by commas, semicolons, tabs or bars. */
final class CsvGrid implements Grid {
    private static final Pattern DECLARED = Pattern.compile("\\A\\s*\"?sep=([,;\\t|])");
    private static final int SAMPLED_LINES = 30;

    private final Source source;
    private final char separator;

    CsvGrid(Source source) {
        this.source = source;
        separator = separatorOf(source.head());
    }

    /** Decimal commas may outnumber the separators, so commas between digits count only where nothing else is found. */
    private static char separatorOf(String head) {
        Matcher declared = DECLARED.matcher(head);
        if (declared.find()) return declared.group(1).charAt(0);
        List<String> lines = head.replaceAll("\"[^\"]*\"", "x")
                .lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLED_LINES)
                .map(String::strip)
                .toList();
        // A mark inside cells is on fewer lines than the separator, which is on the header too.
        return Stream.of(';', '\t', '|')
                .filter(mark -> separates(lines, mark))
                .max(Comparator.comparingLong(mark -> linesWith(lines, mark)))
                .orElse(',');
    }

    private static boolean separates(List<String> lines, char mark) {
        long withCommas =
                linesWith(lines.stream().filter(line -> line.indexOf(mark) < 0).toList(), ',');
        return linesWith(lines, mark) > withCommas
                && (withCommas > 0 ? !isInCells(lines, mark) : !isPadding(lines, mark));
    }

    private static long linesWith(List<String> lines, char mark) {
        return lines.stream().filter(line -> line.indexOf(mark) >= 0).count();
    }

    /** Whether the lines with a mark fit, by their commas, under a header without it, as where cells list windows. */
    private static boolean isInCells(List<String> lines, char mark) {
        long widest = lines.stream()
                .filter(line -> line.indexOf(mark) < 0)
                .mapToLong(CsvGrid::commas)
                .max()
                .orElse(0);
        return lines.stream()
                .filter(line -> line.indexOf(mark) >= 0)
                .mapToLong(CsvGrid::commas)
                .allMatch(commas -> commas > 0 && commas <= widest);
    }

    private static long commas(String line) {
        return line.chars().filter(symbol -> symbol == ',').count();
    }

    private static boolean isPadding(List<String> lines, char separator) {
        return separator == '\t'
                && lines.stream()
                        .allMatch(line -> line.replaceAll("\\h*,\\h*", ",").indexOf('\t') < 0);
    }

    @Override
    public String origin() {
        return source.path().toString();
    }

    @Override
    public boolean suggestsDecimalComma() {
        return separator == ';';
    }

    @Override
    public void read(Predicate<Row> reader) throws IOException {
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .fieldSeparator(separator)
                .ignoreDifferentFieldCount(true)
                .ofCsvRecord(source.open())) {
            for (CsvRecord record : csv) {
                Optional<Row> row = Row.of((int) record.getStartingLineNumber(), record.getFields());
                if (row.isPresent() && record.getFields().stream().anyMatch(this::swallowsRows))
                    throw error(row.get(), "a quotation mark is not closed. Close it, or remove it.");
                if (row.isPresent() && !reader.test(row.get())) return;
            }
        } catch (CsvParseException | UncheckedIOException e) {
            throw error("not valid CSV, or a row is too long. " + e.getMessage() + ". Check its quotation marks.");
        }
    }

    /** An address may span lines, but not lines of numbers between separators. */
    private boolean swallowsRows(String cell) {
        if (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0) return false;
        return cell.lines()
                .anyMatch(line -> Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
                                .filter(part -> part.strip().matches("-?\\d+([.,]\\d+)?"))
                                .count()
                        >= 2);
    }
}
