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
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The breaks that a list of vehicles gives. */
final class Breaks {
    /** A break without a time starts this many minutes into the shift, at the earliest and at the latest. */
    private static final double[] USUAL_BREAK = {180, 360};

    private final Draft draft;
    private final Sheet list;

    Breaks(Draft draft, Sheet list) {
        this.draft = draft;
        this.list = list;
    }

    void put(Row row, double[] shift, Data.Builder type) {
        Cell written = list.cell(row, BREAK);
        Cell cell = written.with(BreakText.split(written.text()).stream()
                .filter(part -> !Rests.isRest(part))
                .collect(Collectors.joining("; ")));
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
        if (window[0] < shift[0] && Double.isNaN(window[1]) && from.heading().has(Rests.BY_WORK))
            throw from.error(
                    "\"" + from.text()
                            + "\" may be a time of day or a length. Write a rest after some hours like 4.5h, or a break like 12:00-13:30/30min.");
        return BreakText.inShift(BreakText.timed(window, minutes).orElseThrow(() -> unclear(blamed)), shift)
                .orElseThrow(() -> blamed.error("this break is over before the shift starts at " + Clock.show(shift[0])
                        + ". Check AM and PM, or give a later time."));
    }

    private static InputException unclear(Cell cell) {
        return cell.error("\"" + cell.text()
                + "\" is not a whole break. Give when it may start and how long it takes, like 12:00-13:30/30min.");
    }
}
