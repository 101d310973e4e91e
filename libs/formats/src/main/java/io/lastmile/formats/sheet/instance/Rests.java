package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.REST;
import static io.lastmile.formats.sheet.columns.Column.REST_LENGTH;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.BreakText;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.rules.RestText;
import io.lastmile.formats.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rests that a list of vehicles gives: breaks that fall due after some hours, and not by the clock. */
final class Rests {
    static final Pattern BY_WORK = Heading.anyOf(
            "(?:breaks?|rests?|pause|lunch)\\b.*\\b(?:after|every|each|interval|nach)|(?:before|between|without|until|till)(?: \\w+)? (?:breaks?|rests?|pause)|(?:continuous|uninterrupted|non ?stop) (?:driving|drive|work\\w*)");

    private static final Pattern DRIVING = Heading.anyOf("driving|drive|wheel");
    private static final Pattern WORK = Heading.anyOf("work\\w*|duty");
    private static final Pattern AFTER_HOURS =
            Pattern.compile("(?i)\\b(?:after|every|each|per) (?:\\w+ )?\\d+(?:[.,]\\d+)? ?(?:h\\b|hrs?|hours?|min)");
    private static final List<Column> LIMITS =
            List.of(Column.REST_AFTER_DRIVING, Column.REST_AFTER_WORK, Column.REST_AFTER);

    /** A bare number from here to 24 may be a time of day. */
    private static final int FIRST_CLOCK_HOUR = 9;

    private final Draft draft;
    private final Sheet list;

    Rests(Draft draft, Sheet list) {
        this.draft = draft;
        this.list = list;
    }

    /** "Break after 4.5h" is neither a time of day nor a break's length, so it is found before those. */
    static void claim(Sheet list) {
        for (int index : list.free()) {
            Heading heading = list.headings.get(index);
            boolean isNamed = heading.has(DRIVING) || heading.has(WORK);
            if (!heading.has(BY_WORK) || list.sample(index).stream().noneMatch(cell -> isLimit(cell, isNamed)))
                continue;
            list.offer(LIMITS.get(heading.has(DRIVING) ? 0 : isNamed ? 1 : 2), index);
            if (list.isFree(index))
                throw list.grid.error(
                        "the column \"" + heading.text()
                                + "\" is the second to say when a rest is due. Head one \"Rest after driving\" and the other \"Rest after work\".");
        }
        LIMITS.forEach(list::has);
        list.claim(
                REST,
                index -> list.sample(index).stream()
                                .anyMatch(cell -> isRest(cell)
                                        || Content.isFlag(cell)
                                        || RestText.parse(cell).isPresent())
                        || (LIMITS.stream().anyMatch(list::has) && Content.DURATION.fits(list.sample(index))));
        list.has(REST_LENGTH);
    }

    /** 4:30 is a length where the heading speaks of driving or work. */
    private static boolean isLimit(String text, boolean isNamed) {
        return isLength(text) || RestText.parse("after " + text).isPresent() || (isNamed && text.matches("\\d:\\d\\d"));
    }

    private static boolean isLength(String text) {
        // Round figures such as 1200 are times of day.
        return Units.minutes(text).isPresent() || Numbers.parse(text) < 600;
    }

    /** Whether a part of a break's cell is a rest, such as "45 min after 4.5h". */
    static boolean isRest(String text) {
        return text.equalsIgnoreCase("eu") || AFTER_HOURS.matcher(text).find();
    }

    /** Whether a break's length is that of the rest, since the row says after how long and not at what time. */
    boolean takesBreakLength(Row row) {
        return !rules(row).isEmpty()
                && Double.isNaN(ownLength(row))
                && rules(row).stream().allMatch(rule -> Double.isNaN(rule.minutes()))
                && Stream.of(Column.BREAK_START, Column.BREAK_END)
                        .allMatch(end -> list.cell(row, end).isEmpty())
                && BreakText.split(list.cell(row, Column.BREAK).text()).stream()
                        .allMatch(part ->
                                isRest(part) || isLength(part) || Content.isFlag(part) || Content.isNothing(part));
    }

    void put(Row row, Data.Builder type) {
        Cell cell = list.cell(row, REST);
        if (cell.text().matches("(?i)no|n|none|false|0")) {
            type.put("rest", Data.NULL);
            return;
        }
        Optional<RestText> written = rules(row).stream().reduce(RestText::and);
        if (written.isEmpty() && Content.isFlag(cell.text())) written = Optional.of(usual());
        if (written.isEmpty()) {
            Optional<Cell> length = lengthIn(row, REST_LENGTH, REST);
            if (length.isPresent())
                throw length.get()
                        .error(
                                "this does not say when the rest is due. Add a column \"Rest after driving\", with hours such as 4.5h.");
            return;
        }
        RestText rest = written.get().lasting(ownLength(row));
        if (takesBreakLength(row)) rest = rest.lasting(minutes(lengthIn(row, Column.BREAK_LENGTH, Column.BREAK)));
        if (Double.isNaN(rest.minutes())) {
            rest = rest.lasting(RestText.of(draft.source).orElse(RestText.EU).minutes());
            draft.notes.add("A rest without a length takes " + Units.brief(rest.minutes()) + " min.");
        }
        if (rest.isGuess())
            draft.source.warn(list.origin() + ": a rest is read as " + rest.inWords()
                    + ". To be clear, add the word driving or work to its cell or heading.");
        if (Stream.of(Column.AIDE, Column.WALKS).anyMatch(crew -> Crews.isYes(list.cell(row, crew))))
            throw list.grid.error(
                    row,
                    "a rest after some hours cannot be combined with an aide or walks. Give a break by the clock, like 12:00-13:30/30min.");
        type.put("rest", rest.toData(UnitOfTime.MINUTES));
    }

    private RestText usual() {
        return RestText.of(draft.source).orElseGet(() -> {
            draft.notes.add("A rest without figures is " + RestText.EU.inWords() + " (--rest).");
            return RestText.EU;
        });
    }

    /** All that the row says of when a rest is due. */
    private List<RestText> rules(Row row) {
        List<RestText> rules = new ArrayList<>();
        Cell own = list.cell(row, REST);
        if (!Content.isNothing(own.text()) && !Content.isFlag(own.text()) && !isLength(own.text()))
            rules.add(parse(own));
        Cell pause = list.cell(row, Column.BREAK);
        BreakText.split(pause.text()).stream()
                .filter(Rests::isRest)
                .forEach(part -> rules.add(parse(pause.with(part))));
        for (Column column : LIMITS) {
            Cell cell = list.cell(row, column);
            if (cell.isEmpty() || cell.text().matches("(?i)no|0")) continue;
            rules.add(
                    switch (column) {
                        case REST_AFTER_DRIVING -> new RestText(Double.NaN, limit(cell), Double.NaN, false);
                        case REST_AFTER_WORK -> new RestText(Double.NaN, Double.NaN, limit(cell), false);
                        default ->
                            cell.text().matches("(?i).*(driv|wheel|work|duty).*")
                                    ? parse(cell.with("after " + cell.text()))
                                    : RestText.after(limit(cell));
                    });
        }
        return rules;
    }

    private static RestText parse(Cell cell) {
        return RestText.parse(cell.text())
                .orElseThrow(() -> cell.error("\"" + cell.text() + "\" is not a rest. " + RestText.EXAMPLES));
    }

    private double limit(Cell cell) {
        double bare = Double.isNaN(Units.seconds(cell.heading().unit())) ? Numbers.parse(cell.text()) : Double.NaN;
        boolean mayBeClock = (bare >= FIRST_CLOCK_HOUR && bare <= 24)
                || Units.clock(cell.text())
                        .filter(time -> time >= 60 * FIRST_CLOCK_HOUR)
                        .isPresent();
        if (mayBeClock)
            throw cell.error(
                    "\"" + cell.text()
                            + "\" may be a time of day. Write hours like 4.5h, or give a break by the clock in a column \"Break\", like 12:00-13:30/30min.");
        return bare > 24 ? draft.durations.minutes(cell) : draft.durations.hours(cell);
    }

    private double ownLength(Row row) {
        return minutes(lengthIn(row, REST_LENGTH, REST));
    }

    /** From a column of lengths, or else from one that may hold a bare length among other things. */
    private Optional<Cell> lengthIn(Row row, Column lengths, Column mixed) {
        return Optional.of(list.cell(row, lengths))
                .filter(cell -> !cell.isEmpty())
                .or(() -> Optional.of(list.cell(row, mixed)).filter(cell -> isLength(cell.text())));
    }

    private double minutes(Optional<Cell> length) {
        return length.map(draft.durations::minutes)
                .filter(minutes -> minutes > 0)
                .orElse(Double.NaN);
    }
}
