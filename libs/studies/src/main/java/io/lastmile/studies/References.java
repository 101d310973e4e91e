package io.lastmile.studies;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Best known values by instance name, from a CSV file with the columns {@code instance,value}. With a column
 * {@code vehicles}, fewer vehicles win and the value is a distance.
 */
public final class References {
    public static final References NONE = new References();

    private final Map<String, Double> values = new HashMap<>();

    private final Map<String, Double> vehicles = new HashMap<>();

    private References() {}

    public static References read(Path file) {
        Source source = Source.of(file);
        Matcher named = Pattern.compile("(?i)(?:instance|value)\"? *([;\t,])").matcher(source.head());
        char separator = named.find() ? named.group(1).charAt(0) : ',';
        boolean semicolons = separator == ';';
        References references = new References();
        int nameColumn = -1;
        int valueColumn = -1;
        int vehiclesColumn = -1;
        try (CsvReader<CsvRecord> csv =
                CsvReader.builder().fieldSeparator(separator).ofCsvRecord(source.open())) {
            for (CsvRecord record : csv) {
                List<String> cells =
                        record.getFields().stream().map(String::strip).toList();
                int line = (int) record.getStartingLineNumber();
                if (nameColumn < 0 || valueColumn < 0) {
                    List<String> header = cells.stream()
                            .map(cell -> cell.toLowerCase(Locale.ROOT))
                            .toList();
                    nameColumn = header.indexOf("instance");
                    valueColumn = header.indexOf("value");
                    vehiclesColumn = header.indexOf("vehicles");
                } else if (!cells.stream().allMatch(String::isEmpty)) {
                    if (cells.size() <= Math.max(nameColumn, valueColumn)) {
                        throw source.error(line, "too few columns. Give an instance and a value.");
                    }
                    String value = semicolons ? cells.get(valueColumn).replace(',', '.') : cells.get(valueColumn);
                    references.values.put(cells.get(nameColumn), number(value, source, line));
                    if (vehiclesColumn >= 0 && vehiclesColumn < cells.size())
                        references.vehicles.put(cells.get(nameColumn), number(cells.get(vehiclesColumn), source, line));
                }
            }
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            throw new InputException(file + ": cannot be read as CSV: " + e.getMessage(), e);
        }
        if (nameColumn < 0 || valueColumn < 0) throw source.error("no header. Start with the line: instance,value");
        return references;
    }

    private static double number(String text, Source source, int line) {
        if (text.isEmpty() || text.equals("infeasible")) return Double.NaN;
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw source.error(line, "\"" + text + "\" is not a number. Write it like 1234.5.");
        }
    }

    /** NaN where there is none. */
    public double of(String instance) {
        return values.getOrDefault(instance, Double.NaN);
    }

    /** NaN where there is none. */
    double vehicles(String instance) {
        return vehicles.getOrDefault(instance, Double.NaN);
    }
}
