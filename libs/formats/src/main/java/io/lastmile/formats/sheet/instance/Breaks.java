package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.BREAK;
import static io.lastmile.formats.sheet.columns.Column.BREAK_END;
import static io.lastmile.formats.sheet.columns.Column.BREAK_LENGTH;
import static io.lastmile.formats.sheet.columns.Column.BREAK_START;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.BreakText;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Clock;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.text.Units;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The breaks that a list of vehicles gives. */
final class Breaks {
    /** A break without a time starts this many minutes into the shift, at the earliest and at the latest. */
    private static final double[] USUAL_BREAK = {180, 360};

    private static final Pattern BY_WORK = Heading.anyOf(
            "(?:breaks?|rests?|pause|lunch)\\b.*\\b(?:after|every|each|interval|nach)|(?:before|between|without|until|till)(?: \\w+)? (?:breaks?|rests?|pause)|(?:continuous|uninterrupted|non ?stop) (?:driving|drive|work\\w*)");
    private static final Pattern AFTER_HOURS =
            Pattern.compile("(?i)\\b(?:after|every|each|per) (?:\\w+ )?\\d+(?:[.,]\\d+)? ?(?:h\\b|hrs?|hours?|min)");

    private final Draft draft;
    private final Sheet list;

    Breaks(Draft draft, Sheet list) {
        this.draft = draft;
        this.list = list;
    }

    /** "Break after 4.5h" is neither a time of day nor a length, and would make a wrong plan as either. */
    static void refuseRests(Sheet list) {
        for (int index = 0; index < list.headings.size(); index++) {
            if (!list.isFree(index) || list.isMapped(index)) continue;
            boolean byWork = list.headings.get(index).has(BY_WORK);
            for (Row row : list.rows) {
                Cell cell = list.value(row, index);
                if (byWork
                        ? isLength(cell)
                        : isBreak(cell) && AFTER_HOURS.matcher(cell.text()).find()) throw rest(cell);
            }
        }
    }

    private static boolean isBreak(Cell cell) {
        return cell.heading().has(Heading.anyOf("breaks?|rests?|pause|lunch"));
    }

    private static boolean isLength(Cell cell) {
        // Round figures such as 1200 are times of day.
        return Units.minutes(cell.text()).isPresent() || Numbers.parse(cell.text()) < 600;
    }

    private static InputException rest(Cell cell) {
        return cell.error("a rest after so much driving or work cannot be planned. Give a break by the clock, like "
                + "12:00-13:30/30min, or plan without it: --column \"ignore="
                + cell.heading().text() + "\".");
    }

    void put(Row row, double[] shift, Data.Builder type) {
        Cell cell = list.cell(row, BREAK);
        Cell length = list.cell(row, BREAK_LENGTH);
        if (cell.text().matches("(?i)no|none|0")) {
            type.put("breaks", List.of());
            return;
        }
        boolean described = !Content.isNothing(cell.text()) && !cell.text().matches("(?i)yes|y|x");
        if (!described
                && Stream.of(length, list.cell(row, BREAK_START), list.cell(row, BREAK_END))
                        .allMatch(Cell::isEmpty)) {
            if (!Content.isNothing(cell.text()) && draft.source.option("break").isEmpty()) throw unclear(cell);
            return;
        }
        List<String> parts = described ? BreakText.split(cell.text()) : List.of("");
        type.put(
                "breaks",
                BreakText.toData(parts.stream()
                        .map(part -> pause(row, cell.with(part), length, shift))
                        .toList()));
    }

    private double[] pause(Row row, Cell cell, Cell length, double[] shift) {
        BreakText written = cell.isEmpty()
                ? new BreakText("", Double.NaN)
                : Double.isNaN(Numbers.parse(cell.text()))
                        ? BreakText.parse(cell.text()).orElseThrow(() -> unclear(cell))
                        : new BreakText("", draft.durations.minutes(cell));
        double minutes = Double.isNaN(written.minutes()) && !length.isEmpty()
                ? draft.durations.minutes(length)
                : written.minutes();
        Cell from = list.cell(row, BREAK_START);
        // A heading such as "Break (min)" gives the unit of the length, not of the times.
        Cell span = new Cell(list, row, Heading.of(cell.heading().key()), written.span(), false);
        double[] window = draft.times.interval(span, from, list.cell(row, BREAK_END));
        if (Double.isNaN(window[0]) && Double.isNaN(window[1])) {
            window = new double[] {shift[0] + USUAL_BREAK[0], shift[0] + USUAL_BREAK[1]};
            String guess =
                    "A break without a time starts 3 to 6 hours into the shift. To choose, write it like 12:00-13:30/30min.";
            if (draft.notes.add(guess)) draft.source.warn(list.origin() + ": " + guess);
        }
        Cell blamed = !cell.isEmpty() ? cell : from.isEmpty() ? list.cell(row, BREAK_END) : from;
        if (window[0] < shift[0] && Double.isNaN(window[1]) && from.heading().has(BY_WORK)) throw rest(from);
        return BreakText.inShift(BreakText.timed(window, minutes).orElseThrow(() -> unclear(blamed)), shift)
                .orElseThrow(() -> blamed.error("this break is over before the shift starts at " + Clock.show(shift[0])
                        + ". Check AM and PM, or give a later time."));
    }

    private static InputException unclear(Cell cell) {
        return cell.error("\"" + cell.text()
                + "\" is not a whole break. Give when it may start and how long it takes, like 12:00-13:30/30min.");
    }
}
