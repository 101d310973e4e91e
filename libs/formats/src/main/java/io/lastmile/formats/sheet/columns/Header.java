package io.lastmile.formats.sheet.columns;

import static io.lastmile.formats.sheet.columns.Column.COORDINATES;
import static io.lastmile.formats.sheet.columns.Column.LABEL;
import static io.lastmile.formats.sheet.columns.Column.LAT;
import static io.lastmile.formats.sheet.columns.Column.LON;
import static io.lastmile.formats.sheet.columns.Column.X;
import static io.lastmile.formats.sheet.columns.Column.Y;

import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of a grid's columns, and the last row that they take. A header may span two rows. */
public record Header(Row row, List<Heading> headings) {
    public static final int MAX_ROWS_ABOVE = 30;

    /** The columns that give a row its position: any one of these sets. */
    public static final List<Set<Column>> LOCATED = List.of(Set.of(LAT, LON), Set.of(X, Y), Set.of(COORDINATES));

    private static final int MAX_COLUMNS = 200;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[]?(kgs?|lbs?|t|l|m3|m\u00B3|cbm|ft3|s|secs?|mins?|minutes|h|hours|hh:mm|km|mi|deg|\u00B0|%|\\p{Sc})[)\\]]?");
    private static final Pattern PART = Pattern.compile(
            "(?i)from|to|start|end|earliest|latest|open|close|lat\\w*|lon\\w*|lng|x|y|address|street|city|town|zip|post ?code");

    /** The early row that has the most known names, and all those of one of the {@code needed} sets. */
    public static Optional<Header> find(Grid grid, Map<Column, String> mapped, List<Set<Column>> needed)
            throws IOException {
        List<Row> early = grid.top(MAX_ROWS_ABOVE + 1);
        List<Header> candidates = new ArrayList<>();
        for (int at = 0; at < early.size(); at++) {
            Row row = early.get(at);
            if (row.cells().size() > MAX_COLUMNS
                    || 2 * figures(row) > row.cells().size()) continue;
            boolean second = at > 0 && figures(row) == 0 && isUpperHalf(early.get(at - 1), row);
            Header own = new Header(row, row.cells().stream().map(Heading::of).toList());
            // Of equals the first wins. A row of units is never a stop, whatever its words add.
            if (second && isUnits(row)) candidates.add(0, joined(early.get(at - 1), row, mapped));
            candidates.add(own);
            if (second) candidates.add(joined(early.get(at - 1), row, mapped));
        }
        return candidates.stream()
                .filter(header ->
                        needed.stream().anyMatch(set -> set.stream().allMatch(column -> header.names(column, mapped))))
                .max(Comparator.comparingLong(header -> header.score(mapped)));
    }

    private static long figures(Row row) {
        return row.cells().stream()
                .filter(cell -> !cell.isEmpty()
                        && Character.isDigit(cell.charAt(cell.length() - 1))
                        && cell.matches("[-+\\d.,: ]+"))
                .count();
    }

    private static boolean isUpperHalf(Row upper, Row lower) {
        return upper.number() + 1 == lower.number()
                && upper.cells().size() > 1
                && upper.cells().size() <= MAX_COLUMNS
                && figures(upper) == 0
                && (isUnits(lower) || lower.cells().stream().anyMatch(PART.asMatchPredicate()));
    }

    private static boolean isUnits(Row row) {
        return IntStream.range(0, row.cells().size())
                .allMatch(at -> row.get(at).isEmpty()
                        || row.merged().contains(at)
                        || UNIT.matcher(row.get(at)).matches());
    }

    /** A name above, such as Window, holds for the parts below it, such as From and To. */
    private static Header joined(Row upper, Row lower, Map<Column, String> mapped) {
        List<Heading> headings = new ArrayList<>();
        String group = "";
        for (int at = 0; at < Math.max(upper.cells().size(), lower.cells().size()); at++) {
            String below = lower.get(at);
            boolean unit = UNIT.matcher(below).matches();
            boolean part = unit || PART.matcher(below).matches();
            if (!upper.get(at).isEmpty() || !part) group = upper.get(at);
            String own = unit ? "(" + below.replaceAll("[()\\[\\]]", "") + ")" : below;
            Heading both = Heading.of(group.equals(below) ? below : (group + " " + own).strip());
            boolean alone = isKnown(Heading.of(below), mapped) && !(part && isKnown(both, mapped));
            headings.add(alone ? Heading.of(below) : both);
        }
        return new Header(lower, headings);
    }

    private boolean names(Column column, Map<Column, String> mapped) {
        // A stop's row has such cells as "High Street" too.
        if (column == LABEL && figures(row) > 0 && !mapped.containsKey(LABEL))
            return headings.stream().anyMatch(heading -> heading.key().matches("address|street"));
        return headings.stream().anyMatch(heading -> means(heading, column, mapped) || mayLocate(heading, column));
    }

    /** Whether a heading may be this part of a row's own place. Under "Location" or "To", only the cells can tell. */
    private static boolean mayLocate(Heading heading, Column column) {
        if (!Site.OWN.columns().contains(column)) return false;
        return AddressHeading.of(heading)
                .filter(address -> address.party() != AddressHeading.Party.ORIGIN)
                .map(address -> Site.OWN.column(address.part()))
                .map(own -> own == column || (own == COORDINATES && column == LABEL))
                .orElseGet(() -> column == LABEL
                        && AddressHeading.bareQualifier(heading)
                                .map(AddressHeading.Party::of)
                                .filter(party ->
                                        party == AddressHeading.Party.DELIVERY || party == AddressHeading.Party.END)
                                .isPresent());
    }

    /** Known names count most. Among equals, a header that leaves no column without a name wins. */
    private long score(Map<Column, String> mapped) {
        long known = headings.stream()
                .filter(heading -> isKnown(heading, mapped))
                .distinct()
                .count();
        return MAX_COLUMNS * known
                - headings.stream().filter(heading -> heading.text().isEmpty()).count();
    }

    public static boolean isKnown(Heading heading, Map<Column, String> mapped) {
        return AddressHeading.of(heading).isPresent()
                || Arrays.stream(Column.values()).anyMatch(column -> means(heading, column, mapped))
                || Measure.named(heading).isPresent();
    }

    private static boolean means(Heading heading, Column column, Map<Column, String> mapped) {
        return names(mapped, column).contains(heading.key())
                || column.isSuggestedBy(heading)
                || (column == Column.CAPACITY && Measure.isLimit(heading));
    }

    /** The keys that stand for a column. One that the user has mapped to another column does not. */
    static List<String> names(Map<Column, String> mapped, Column column) {
        List<String> names = new ArrayList<>(column.names());
        mapped.values().forEach(name -> names.remove(Heading.of(name).key()));
        if (mapped.containsKey(column))
            names.add(0, Heading.of(mapped.get(column)).key());
        return names;
    }
}
