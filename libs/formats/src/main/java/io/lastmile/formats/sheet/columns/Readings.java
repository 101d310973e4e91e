package io.lastmile.formats.sheet.columns;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Measure;
import io.lastmile.formats.sheet.cells.Moment;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the user how a sheet was read, and warns of what may be a rule and was not. */
public final class Readings {
    private static final Pattern RULE_WITH_FIGURES = Heading.anyOf(
            "earliest|latest|deadline|due|min|minutes|duration|hours|range|speed|overtime|pick ?ups?|returns?|collect\\w*|priority|cost|rate");
    private static final Pattern RULE = Heading.anyOf(
            "capacity|limit|max\\w*|longest|windows?|slot|timeslot|shift|break|lunch|skills?|requires?|required|requirements?|restrictions?|refrigerat\\w*|chilled|frozen|temperature|tail ?lift|lift ?gate|hazmat|priority|assigned");
    private static final Pattern RECORD = Heading.anyOf(
            "amount|price|cost|value|total|cod|created|ordered|placed|order (?:date|time)|updated|printed|invoice|actual|id|no|number|phone|mobile|cell|tel|telephone|fax|contact|zip|post\\w*");
    private static final Pattern TIME_IN_TEXT = Pattern.compile(
            "(?i).*\\b(before|by|after|until|between|closed|only) (noon|\\d{1,2}(:\\d\\d| ?[ap]\\.?m)).*");
    private static final int MAX_NAMED = 5;

    private final Source source;
    private final Sheet sheet;

    public Readings(Source source, Sheet sheet) {
        this.source = source;
        this.sheet = sheet;
    }

    /**
     * Explains each column, and warns of those that may matter and were not read.
     *
     * @param otherwise what becomes of a column that is not read
     * @param harmless the columns that cannot be a rule of this problem
     */
    public void report(String otherwise, IntPredicate harmless) {
        source.explain(title(sheet.grid));
        for (int index = 0; index < sheet.headings.size(); index++) {
            String name = sheet.headings.get(index).text();
            if (!name.isEmpty())
                source.explain(opening(name) + sheet.reading(index).orElse(otherwise));
            if (sheet.reading(index).isEmpty() && !harmless.test(index))
                doubt(index)
                        .ifPresent(doubt -> source.warn(sheet.grid.origin() + ": "
                                + (name.isEmpty() ? "a column without a name " : "the column \"" + name + "\" ")
                                + doubt));
        }
        sheet.leftOut.forEach((why, rows) -> source.explain("  " + rows(rows) + ": " + why + ", left out"));
        List<Row> hidden = sheet.rows.stream().filter(Row::hidden).toList();
        if (!hidden.isEmpty())
            source.warn(sheet.grid.origin() + ": hidden or filtered rows are planned too: " + rows(hidden)
                    + ". Delete what is not to be planned.");
    }

    public static String title(Grid grid) {
        return "How " + grid.origin() + " was read:";
    }

    public static String opening(String column) {
        return "  " + column + ": ";
    }

    /** For a list of vehicles or couriers, where a name is enough to make one and so a footnote does too. */
    public void warnOfBareRows() {
        List<Row> bare = sheet.rows.stream()
                .filter(row ->
                        row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1)
                .toList();
        if (!bare.isEmpty() && bare.size() < sheet.rows.size())
            source.warn(sheet.grid.origin()
                    + ": a row with only one cell is planned too, without the limits of the others: " + rows(bare)
                    + ". Fill it in, or delete it if it is a note.");
    }

    private static String rows(List<Row> rows) {
        return (rows.size() == 1 ? "row " : "rows ")
                + rows.stream()
                        .limit(MAX_NAMED)
                        .map(row -> String.valueOf(row.number()))
                        .collect(Collectors.joining(", "))
                + (rows.size() > MAX_NAMED ? " and " + (rows.size() - MAX_NAMED) + " more" : "");
    }

    private Optional<String> doubt(int index) {
        Heading heading = sheet.headings.get(index);
        List<String> cells = sheet.sample(index);
        if (cells.isEmpty()) return Optional.empty();
        String ignored = ", but the plan does not keep to it. ";
        if (!heading.has(RECORD)) {
            Optional<Column> field = Stream.of(Column.WINDOW, Column.LATEST)
                    .filter(column -> column.content.fits(cells))
                    .findFirst();
            if (field.isPresent())
                return Optional.of("looks like times" + ignored + "To use it, map it, as in --column \""
                        + field.get().field() + "=" + heading.text() + "\".");
            if (cells.stream().allMatch(cell -> cell.matches(Moment.DATE))
                    && cells.stream().distinct().count() > 1)
                return Optional.of("holds several dates, but all rows are planned as one day. Keep one day's rows.");
        }
        if (heading.words().matches("(net|tare) .*|(amount|balance) due")) return Optional.empty();
        boolean figures = Content.NUMBER.fits(cells);
        boolean units = cells.stream()
                .map(Amounts.WITH_UNIT::matcher)
                .allMatch(
                        cell -> cell.matches() && Measure.ofUnit(cell.group(2)).isPresent());
        if (figures
                && (Measure.named(heading).isPresent() || units)
                && !heading.words().matches(".*\\b(id|ref|price|cost|value)\\b.*|.* (no|number)"))
            return Optional.of("looks like a load or a limit" + ignored
                    + "Give the stops and the vehicles each a column in the same unit.");
        if (heading.has(RULE) || (figures && heading.has(RULE_WITH_FIGURES)))
            return Optional.of(
                    "looks like a rule" + ignored + "The manual lists the columns that count; --column maps them.");
        return sheet.rows.stream()
                .filter(row -> TIME_IN_TEXT.matcher(row.get(index)).matches())
                .findFirst()
                .map(row -> "names a time in row " + row.number() + " (\"" + row.get(index) + "\")" + ignored
                        + "Put it into a window column.");
    }
}
