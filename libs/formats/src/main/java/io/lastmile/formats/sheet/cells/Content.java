package io.lastmile.formats.sheet.cells;

import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.text.Units;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the cells of a column look like. It settles what a heading means where its words alone cannot. */
public enum Content {
    TEXT,
    NUMBER,
    DURATION,
    TIME,
    SPAN,
    POSITION,
    ADDRESS,
    DAY;

    private static final Pattern NOTHING = Pattern.compile(
            "(?i)|[-\u2013\u2014]+|n\\.?/?a\\.?|none|null|nil|any ?(time)?|all[- ]day|flexible|no (limit|window)|unlimited");
    private static final Pattern FIGURE =
            Pattern.compile("(?:\\p{Sc} ?)?[-+]?[\\d.,]*\\d ?(?:[\\p{L}\\p{Sc}%.]{1,8}[3\u00B3]?)?");

    private static final Pattern STREET = Pattern.compile(
            "(?iu)\\b(?:st|street|rd|road|ln|lane|ave?|avenue|blvd|boulevard|drive|dr|way|close|court|ct|crescent|place|pl|square|sq|terrace|row|highway|hwy|rue|via|viale|calle|rua|avenida|ul)\\b|(?:stra(?:ss|\u00DF)e|str|weg|platz|allee|gasse|damm|straat|laan|gracht|gatan?|v\u00E4gen|vej|gade|katu|tie)\\.? \\d|, \\d{4,5} \\p{Lu}");
    private static final Pattern HOUSE_NUMBER = Pattern.compile("(?i)(?<![\\w:])\\d{1,5}[a-z]?(?![\\w:])");
    private static final Pattern FLAG = Pattern.compile("(?i)true|false|yes|no|[ynx]");
    private static final Pattern SEPARATOR = Pattern.compile("[,;|+&]| and ");
    private static final int MAX_ADDRESS = 150;

    /** Whether a number stands in a text by itself, as 12 and 12a do and 5th does not. */
    public static boolean hasHouseNumber(String text) {
        return HOUSE_NUMBER.matcher(text).find();
    }

    /** Whether a cell says yes or no in words or by a cross. */
    public static boolean isFlag(String text) {
        return FLAG.matcher(text).matches();
    }

    /** The entries of a cell such as "fridge, tail lift", without case and marks. */
    public static Set<String> words(String text) {
        return SEPARATOR
                .splitAsStream(text)
                .filter(word -> !isNothing(word.strip()))
                .map(Heading::fold)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether a cell says that there is no value, as N/A and Anytime do. */
    public static boolean isNothing(String text) {
        return text.isEmpty()
                || (!Character.isDigit(text.charAt(0)) && NOTHING.matcher(text).matches());
    }

    /** Whether at least half of these cells fit, so that a slip in one is an error and does not hide the column. */
    public boolean fits(List<String> cells) {
        return this == TEXT || 2 * cells.stream().filter(this::fits).count() >= cells.size();
    }

    private boolean fits(String cell) {
        return switch (this) {
            case TEXT -> true;
            case NUMBER -> FIGURE.matcher(cell).matches() && Units.clock(cell).isEmpty() && !POSITION.fits(cell);
            case DURATION ->
                !Double.isNaN(Numbers.parse(cell))
                        || Units.minutes(cell).isPresent()
                        || cell.matches("0?0:\\d\\d(:\\d\\d)?");
            case TIME ->
                Moment.parse(cell).isPresent() || cell.matches("0\\d[0-5]\\d|([01]?\\d|2[0-3])\\.(00|15|30|45)");
            case SPAN ->
                Span.split(cell).stream()
                        .allMatch(part ->
                                Span.parse(part).filter(Span::isPlausible).isPresent());
            case POSITION -> Position.parts(cell).isPresent();
            case DAY -> !Day.allIn(cell, Day.Order.UNKNOWN).isEmpty();
            case ADDRESS ->
                cell.length() < MAX_ADDRESS
                        && hasHouseNumber(cell)
                        && STREET.matcher(cell).find();
        };
    }
}
