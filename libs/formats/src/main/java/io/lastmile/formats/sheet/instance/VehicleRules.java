package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.BREAK;
import static io.lastmile.formats.sheet.columns.Column.BREAK_END;
import static io.lastmile.formats.sheet.columns.Column.BREAK_LENGTH;
import static io.lastmile.formats.sheet.columns.Column.BREAK_START;
import static io.lastmile.formats.sheet.columns.Column.LATEST_START;
import static io.lastmile.formats.sheet.columns.Column.LEAVE_LATE;
import static io.lastmile.formats.sheet.columns.Column.MAX_DRIVING;
import static io.lastmile.formats.sheet.columns.Column.MAX_TRIPS;
import static io.lastmile.formats.sheet.columns.Column.OVERTIME_AFTER;
import static io.lastmile.formats.sheet.columns.Column.OVERTIME_RATE;
import static io.lastmile.formats.sheet.columns.Column.RANGE;
import static io.lastmile.formats.sheet.columns.Column.RELOAD;
import static io.lastmile.formats.sheet.columns.Column.SHIFT_LENGTH;
import static io.lastmile.formats.sheet.columns.Column.SPEED;
import static io.lastmile.formats.sheet.columns.Column.SPEED_FACTOR;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.BreakText;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Times;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.text.Units;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns of a list of vehicles that give a real day's rules: breaks, a late start, limits, speed, reloads and overtime. */
final class VehicleRules {
    /** A break without a time starts this many minutes into the shift, at the earliest and at the latest. */
    private static final double[] USUAL_BREAK = {180, 360};

    private final Draft draft;
    private final Sheet list;
    private final boolean allLeaveLate;

    /** It claims its columns, whose headings have words in common with those of shifts and costs. */
    VehicleRules(Draft draft, Sheet list, boolean allLeaveLate) {
        this.draft = draft;
        this.list = list;
        this.allLeaveLate = allLeaveLate;
        Stream.of(
                        BREAK_START,
                        BREAK_END,
                        BREAK,
                        BREAK_LENGTH,
                        LEAVE_LATE,
                        LATEST_START,
                        MAX_DRIVING,
                        RANGE,
                        SPEED_FACTOR,
                        SPEED,
                        RELOAD,
                        MAX_TRIPS,
                        OVERTIME_AFTER,
                        OVERTIME_RATE)
                .forEach(list::has);
    }

    /** Puts the shift too, since a longest day cuts it short where the start is fixed. */
    void put(Row row, double[] shift, String start, Data.Builder type) {
        Cell latest = list.cell(row, LATEST_START);
        Cell flexible = list.cell(row, LEAVE_LATE);
        boolean leavesLate = !latest.isEmpty() || (flexible.isEmpty() ? allLeaveLate : flexible.flag());
        if (!latest.isEmpty()) {
            if (draft.times.timeOfDay(latest) < shift[0])
                throw latest.error(latest.text() + " is before the shift starts at " + Times.show(shift[0])
                        + ". Give a later time.");
            type.put("latestStart", draft.times.timeOfDay(latest));
        } else if (!flexible.isEmpty()) {
            type.put("latestStart", leavesLate ? Data.NULL : Data.of(shift[0]));
        }
        type.put("shift", Data.numbers(leavesLate ? shift : CrewList.withLength(draft, list, row, shift)));
        if (leavesLate) putHours(type, "maxDuration", list.cell(row, SHIFT_LENGTH));
        putHours(type, "maxDriving", list.cell(row, MAX_DRIVING));
        if (!list.cell(row, RANGE).isEmpty()) type.put("maxDistance", distance(list.cell(row, RANGE)));
        putSpeed(row, type);
        putBreaks(row, shift[0], type);
        putReload(row, start, type);
        putOvertime(row, type);
    }

    private void putHours(Data.Builder type, String field, Cell cell) {
        if (!cell.isEmpty()) type.put(field, draft.times.hours(cell));
    }

    private boolean hasMatrix() {
        return draft.source.option("matrix").isPresent();
    }

    /** In km; beside a matrix of distances, in its unit. */
    private double distance(Cell cell) {
        if (hasMatrix() && draft.source.option("distance-matrix").isEmpty())
            throw cell.error("a range needs distances. Give --distance-matrix beside --matrix, or remove the column.");
        return kilometres(cell, !hasMatrix());
    }

    static double kilometres(Cell cell, boolean converts) {
        return figure(cell, "km|kms|kilomet\\w+|", "mi|miles?", "a distance. Write it like 120 km or 75 mi.", converts);
    }

    /** A number in km or, by its own unit or its heading's, in miles. */
    private static double figure(Cell cell, String metric, String imperial, String kind, boolean converts) {
        Matcher parts = Pattern.compile("(.*?\\d) ?([\\p{L}/]*)").matcher(cell.text());
        String unit = parts.matches() ? parts.group(2).toLowerCase(Locale.ROOT) : "?";
        if (!unit.matches(metric + "|" + imperial)) throw cell.error("\"" + cell.text() + "\" is not " + kind);
        boolean miles =
                unit.isEmpty() ? cell.heading().has(Heading.anyOf(imperial + "|mileage")) : unit.matches(imperial);
        return cell.with(parts.group(1)).amount() * (miles && converts ? Units.KM_PER_MILE : 1);
    }

    private void putSpeed(Row row, Data.Builder type) {
        boolean hasMap = draft.source.geocoder().isPresent();
        if (hasMap && !Content.isNothing(list.cell(row, Column.PROFILE).text())) {
            Cell profile = list.cell(row, Column.PROFILE);
            if (!profile.text().matches("(?i)van|car|truck|(e-?|cargo ?)?(bicycle|bike)|foot|walk(ing)?"))
                throw profile.error("\"" + profile.text() + "\" is not known. Write van, bicycle or foot.");
            if (!profile.text().matches("(?i)van|car|truck"))
                type.put("profile", profile.text().matches("(?i)foot|walk.*") ? "foot" : "bicycle");
        }
        Cell factor = list.cell(row, SPEED_FACTOR);
        if (!factor.isEmpty()) {
            type.put("speedFactor", factor.share(0.01, 100));
        } else if (!hasMatrix() && !hasMap && !list.cell(row, SPEED).isEmpty()) {
            Cell speed = list.cell(row, SPEED);
            double own = figure(speed, "km/?h|kph|", "mph|mi/h", "a speed. Write it like 25 km/h or 15 mph.", true);
            if (own == 0) throw speed.error("a speed of 0 gets nowhere. Give one above 0, or leave the cell empty.");
            type.put("speedFactor", own / Networks.drivingSpeed(draft.source));
        }
    }

    private void putBreaks(Row row, double shiftStart, Data.Builder type) {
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
                        .map(part -> pause(row, cell.with(part), length, shiftStart))
                        .toList()));
    }

    private double[] pause(Row row, Cell cell, Cell length, double shiftStart) {
        BreakText written = cell.isEmpty()
                ? new BreakText("", Double.NaN)
                : Double.isNaN(Numbers.parse(cell.text()))
                        ? BreakText.parse(cell.text()).orElseThrow(() -> unclear(cell))
                        : new BreakText("", draft.times.duration(cell));
        double minutes =
                Double.isNaN(written.minutes()) && !length.isEmpty() ? draft.times.duration(length) : written.minutes();
        // A heading such as "Break (min)" gives the unit of the length, not of the times.
        Cell span = new Cell(list, row, Heading.of(cell.heading().key()), written.span(), false);
        double[] window = draft.times.inWorkingNight(
                draft.times.interval(span, list.cell(row, BREAK_START), list.cell(row, BREAK_END)));
        if (Double.isNaN(window[0]) && Double.isNaN(window[1])) {
            window = new double[] {shiftStart + USUAL_BREAK[0], shiftStart + USUAL_BREAK[1]};
            String guess =
                    "A break without a time starts 3 to 6 hours into the shift. To choose, write it like 12:00-13:30/30min.";
            if (draft.notes.add(guess)) draft.source.warn(list.grid.origin() + ": " + guess);
        }
        return BreakText.timed(window, minutes)
                .orElseThrow(() -> unclear(cell.isEmpty() ? list.cell(row, BREAK_START) : cell));
    }

    private static InputException unclear(Cell cell) {
        return cell.error("\"" + cell.text()
                + "\" is not a whole break. Give when it may start and how long it takes, like 12:00-13:30/30min.");
    }

    private void putReload(Row row, String start, Data.Builder type) {
        Cell cell = list.cell(row, RELOAD);
        Cell trips = list.cell(row, MAX_TRIPS);
        if (Content.isNothing(cell.text()) && trips.isEmpty()) return;
        boolean isCount = cell.heading().key().equals("reloads") && cell.text().matches("\\d+");
        boolean isFlag = cell.text().matches("(?i)true|false|yes|no|[ynx]")
                || (cell.text().matches("[01]") && !cell.heading().words().matches(".*\\b(time|min\\w*)\\b.*"));
        boolean isTime = !isCount && !isFlag && !Content.isNothing(cell.text());
        Data.Builder reload = DayOptions.reload(
                Data.of(start), isTime ? draft.times.duration(cell) : Units.duration(draft.source, "reload", 0));
        if (!isTime && draft.source.option("reload").isEmpty()) draft.notes.add("Reloading takes no time (--reload).");
        if (!trips.isEmpty()) reload.put("max", Math.max(0, trips.whole() - 1));
        if (isCount) reload.put("max", cell.whole());
        if (isFlag && !cell.flag()) reload.put("max", 0);
        type.put("reload", reload.build());
    }

    private void putOvertime(Row row, Data.Builder type) {
        if (!list.has(OVERTIME_AFTER) || !list.has(OVERTIME_RATE)) return;
        Cell after = list.cell(row, OVERTIME_AFTER);
        Cell rate = list.cell(row, OVERTIME_RATE).money();
        if (after.isEmpty() != rate.isEmpty())
            throw (after.isEmpty() ? after : rate)
                    .error("the cell is empty. Overtime needs both when it begins and its rate.");
        if (!after.isEmpty())
            type.put(
                    "overtime",
                    Data.object()
                            .put("after", draft.times.hours(after))
                            .put("perHour", rate.amount())
                            .build());
    }
}
