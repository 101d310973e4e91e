package io.lastmile.formats.sheet.cells;

import io.lastmile.api.data.InputException;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.text.Units;
import java.util.regex.Pattern;

/** A cell, which turns its text into a value or into an error that names its place. */
public record Cell(Table table, Row row, Heading heading, String text, boolean typed) {
    private static final Pattern BARE = Pattern.compile("[-\\d.,]++");
    private static final Pattern SOUTH_OR_WEST = Pattern.compile("(?i)[sw].*|.*[sw]");
    private static final Pattern COMPASS = Pattern.compile("(?i)^[nsew] ?(?=\\d)|(?<=\\d) ?\u00B0? ?[nsew]?$");
    private static final Pattern CURRENCY = Pattern.compile(
            "(?i)(?:[a-z]{0,2}\\p{Sc}|usd|eur|gbp|chf|cad|aud) ?(?=[\\d.])| ?(?:\\p{Sc}|usd|eur|gbp|chf|cad|aud)(?: ?/ ?\\w+)?$| ?/ ?[a-z]+$");

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public Cell with(String part) {
        return new Cell(table, row, heading, part.strip(), typed);
    }

    public double number() {
        if (!typed && table.numbers().isAmbiguous(text))
            throw error("\"" + text
                    + "\" may be a decimal or thousands. Use one decimal mark throughout, and none for thousands.");
        return unchecked();
    }

    private double unchecked() {
        double value = Numbers.parse(text);
        if (Double.isNaN(value))
            throw error((isEmpty() ? "the cell is empty" : "\"" + text + "\" is not a number")
                    + ". Write it like 12 or 3.5.");
        return value;
    }

    public double amount() {
        return within(number(), 0, 1e15, "Give a number of at least 0.");
    }

    /** The cell without its currency. Dollars and pounds have commas for thousands only. */
    public Cell money() {
        String figure = CURRENCY.matcher(text).replaceAll("");
        return with(text.matches("-?[$\u00A3] ?\\d{1,3}(,\\d{3})+") ? figure.replace(",", "") : figure);
    }

    public double whole() {
        if (amount() != Math.rint(amount())) throw error(text + " is not a whole number. Round it.");
        return amount();
    }

    /** Degrees have no thousands, so any mark is a decimal one. */
    public double degrees(int most) {
        boolean isBare = BARE.matcher(text).matches();
        double sign = !isBare && SOUTH_OR_WEST.matcher(text).matches() ? -1 : 1;
        Cell figure = isBare ? this : with(COMPASS.matcher(text).replaceAll(""));
        return within(
                sign * figure.unchecked(),
                -most,
                most,
                "Give degrees from " + -most + " to " + most + ", and check whether lat and lon are swapped.");
    }

    public double kilometres() {
        return number()
                * switch (heading.unit()) {
                    case "m" -> 0.001;
                    case "mi", "miles" -> Units.KM_PER_MILE;
                    default -> 1.0;
                };
    }

    /** A fraction, or a percentage where the cell or its heading says so. */
    public double share(double min, double max) {
        boolean percent = text.endsWith("%") || heading.unit().equals("%");
        return within(
                with(text.replaceFirst("%$", "")).number() / (percent ? 100 : 1),
                min,
                max,
                "Write a share like 0.25 or 25%.");
    }

    public boolean flag() {
        if (text.matches("(?i)true|yes|y|x|1")) return true;
        if (text.matches("(?i)false|no|n|0|")) return false;
        throw error("\"" + text + "\" is not understood. Write yes or no.");
    }

    private double within(double value, double min, double max, String fix) {
        if (value < min || value > max) throw error(text + " is out of range. " + fix);
        return value;
    }

    public InputException error(String message) {
        return new InputException(said(message));
    }

    /** A message that starts with this cell's place. */
    public String said(String message) {
        return table.origin() + ": row " + row.number()
                + (heading.text().isEmpty() ? "" : ", column \"" + heading.text() + "\"") + ": " + message;
    }
}
