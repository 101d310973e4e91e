package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.LATE;
import static io.lastmile.formats.sheet.columns.Column.LATE_COST;

import io.lastmile.api.data.Data;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.rules.Lateness;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;

/** How late a stop may start or a vehicle may be back, and at what price, from either list. */
final class LateColumns {
    private static final Pattern PER_MINUTE = Heading.anyOf("per min\\w*");
    private static final Pattern PER_HOUR = Heading.anyOf("per (?:h|hr|hour)|hourly");

    private final Draft draft;
    private final Sheet list;

    LateColumns(Draft draft, Sheet list) {
        this.draft = draft;
        this.list = list;
        for (Column column : List.of(LATE, LATE_COST)) {
            if (list.has(column)) list.explain(list.indexOf(column), column.meaning);
        }
    }

    /** "Late" by itself is a record as often as a rule, so it is not among the names. */
    static void claim(Sheet list) {
        list.claim(LATE_COST, index -> Content.NUMBER.fits(list.sample(index)));
        list.claim(LATE, index -> {
            List<String> cells = list.sample(index).stream()
                    .filter(cell -> !Content.isFlag(cell))
                    .toList();
            return Content.DURATION.fits(cells);
        });
    }

    /** The field {@code late} of the rows of one stop or vehicle; empty where they leave it to the flags. */
    Optional<Data> of(List<Row> rows, DoubleSupplier usualPrice) {
        Optional<Double> max =
                rows.stream().flatMap(row -> max(list.cell(row, LATE)).stream()).min(Double::compare);
        Optional<Double> price = rows.stream()
                .flatMap(row -> price(list.cell(row, LATE_COST)).stream())
                .max(Double::compare);
        if (max.isEmpty() && price.isEmpty()) return Optional.empty();
        if (max.equals(Optional.of(0.0)))
            return Optional.of(Data.object().put("max", 0).build());
        double perHour = price.orElseGet(() -> {
            double usual = Lateness.price(draft.source).orElseGet(usualPrice::getAsDouble);
            draft.notes.add(Lateness.priceNote(usual));
            return usual;
        });
        return Optional.of(Lateness.toData(perHour, max.orElseGet(this::usualMax)));
    }

    private double usualMax() {
        return Lateness.limit(draft.source).orElseGet(() -> {
            draft.notes.add("Where a row allows lateness and gives no limit, there is none; --late gives one.");
            return Double.POSITIVE_INFINITY;
        });
    }

    private Optional<Double> max(Cell cell) {
        if (Lateness.isUnlimited(cell.text())) return Optional.of(Double.POSITIVE_INFINITY);
        if (cell.text().matches("(?i)none|never|strict")) return Optional.of(0.0);
        if (Content.isNothing(cell.text())) return Optional.empty();
        if (Content.isFlag(cell.text())) return Optional.of(cell.flag() ? usualMax() : 0);
        return Optional.of(draft.durations.minutes(cell));
    }

    private Optional<Double> price(Cell cell) {
        if (cell.isEmpty()) return Optional.empty();
        boolean perMinute = cell.heading().has(PER_MINUTE) || cell.text().matches("(?i).*/ ?min\\w*");
        if (!perMinute
                && !cell.heading().has(PER_HOUR)
                && !cell.text().matches("(?i).*/ ?h\\w*")
                && !list.isMapped(list.indexOf(LATE_COST)))
            draft.source.warn(
                    list.origin() + ": the column \"" + cell.heading().text()
                            + "\" allows lateness, and is read as the cost of an hour of it. To confirm, end the heading in \"per hour\" or \"per min\".");
        return Optional.of(cell.money().amount() * (perMinute ? 60 : 1));
    }
}
