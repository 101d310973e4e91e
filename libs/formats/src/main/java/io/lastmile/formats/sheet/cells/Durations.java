package io.lastmile.formats.sheet.cells;

import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.text.Units;
import java.util.Collection;

/** Reads lengths of time, in minutes. {@code notes} is told of each default that is taken. */
public record Durations(Collection<String> notes) {
    public double minutes(Cell cell) {
        if (!Double.isNaN(Numbers.parse(cell.text()))) {
            double unit = Units.seconds(cell.heading().unit());
            if (Double.isNaN(unit))
                notes.add("Bare numbers under \"" + cell.heading().text()
                        + "\" are minutes; a heading that ends in (s) or (h) says otherwise.");
            return Double.isNaN(unit) || unit == 60 ? cell.amount() : cell.amount() * unit / 60;
        }
        if (cell.text().matches("\\d+:\\d\\d")) {
            if (cell.heading().unit().matches("m+:ss"))
                return minutes(cell.with(cell.text().replace(":", "min") + "s"));
            if (!cell.heading().unit().matches("h+:mm")) {
                if (!cell.text().matches("0+:.*"))
                    throw cell.error(
                            "\"" + cell.text() + "\" may be hours or minutes. Write it like 0:05:00 or 5 min.");
                notes.add("Durations such as 0:05 are hours and minutes.");
            }
        }
        // Excel's day zero, which some programs write before a duration.
        String text = cell.text().replaceFirst("^1899-12-3[01][ T]", "");
        return Units.minutes(text)
                .or(() -> Units.clock(text))
                .orElseThrow(
                        () -> cell.error("\"" + cell.text() + "\" is not a duration. Write it like 90s or 5 min."));
    }

    /** The length of a shift, whose bare numbers are hours. */
    public double hours(Cell cell) {
        if (Double.isNaN(Numbers.parse(cell.text()))
                || Units.seconds(cell.heading().unit()) == 60)
            return Units.clock(cell.text()).orElseGet(() -> minutes(cell));
        if (cell.amount() > 24)
            throw cell.error(
                    cell.text() + " is more than a day. Give the hours of this day's shift, like 8 or 8:00-16:00.");
        return 60 * cell.amount();
    }
}
