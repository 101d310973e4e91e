package io.lastmile.formats.sheet.rows;

import static io.lastmile.formats.sheet.columns.Column.HOUSE_NUMBER;
import static io.lastmile.formats.sheet.columns.Column.LABEL;
import static io.lastmile.formats.sheet.columns.Column.LAT;
import static io.lastmile.formats.sheet.columns.Column.X;

import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes out the rows that add up the others. */
public final class Totals {
    private static final String WORD = "(?:(?:grand |fleet |sub-? ?)?totals?|sum|summe|gesamt)";
    private static final Pattern WITHIN = Pattern.compile("(?i)(.* )?" + WORD + "\\b.{0,30}");
    private static final Pattern ALONE = Pattern.compile("(?i)(\\p{L}+ )?" + WORD + "( \\p{L}+)? ?:?");

    private Totals() {}

    /** A stop called Total Garage has a place, and a total has none. */
    public static void leaveOutOfStops(Sheet sheet) {
        boolean hasPlaces = Stream.of(LAT, X, LABEL).anyMatch(sheet::has);
        leaveOut(sheet, row -> {
            if (!hasPlaces) return sheet.peek(row, sheet.idColumn()).text().matches("(?i)(grand )?totals?:?|");
            String street = sheet.peek(row, LABEL).text();
            return !Site.OWN.hasPosition(sheet, row)
                    && (Content.isNothing(street)
                            || (isNamedAs(street)
                                    && sheet.peek(row, HOUSE_NUMBER).isEmpty()));
        });
    }

    public static void leaveOutOfCrew(Sheet list) {
        leaveOut(list, row -> row.get(0).isEmpty() || row.get(0).matches("(?i)" + WORD + ":?"));
    }

    private static void leaveOut(Sheet sheet, Predicate<Row> mayBeTotal) {
        sheet.leaveOut(
                sheet.rows.stream()
                        .filter(row -> mayBeTotal.test(row) && (isMentionedIn(row) || isBareSum(sheet, row)))
                        .toList(),
                "a total");
    }

    /** Whether a text says "total" and hardly more. */
    public static boolean isNamedAs(String text) {
        return ALONE.matcher(text).matches();
    }

    static boolean isMentionedIn(Row row) {
        return row.cells().stream().anyMatch(WITHIN.asMatchPredicate());
    }

    /** Whether it is the last row, without a name, and one of its numbers is the sum of those above. */
    private static boolean isBareSum(Sheet sheet, Row row) {
        List<Row> rows = sheet.rows;
        if (rows.size() < 3
                || !row.equals(rows.get(rows.size() - 1))
                || !row.get(0).isEmpty()) return false;
        return IntStream.range(0, sheet.headings.size()).anyMatch(index -> {
            double all = rows.stream()
                    .mapToDouble(each -> Numbers.parse(each.get(index)))
                    .filter(Double::isFinite)
                    .sum();
            return all > 0 && Math.abs(all - 2 * Numbers.parse(row.get(index))) < 1e-3 * all;
        });
    }
}
