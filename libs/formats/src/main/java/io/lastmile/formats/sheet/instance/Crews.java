package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.Arrays;

/** The columns of a list of vehicles that say who has an aide, and who may walk. */
final class Crews {
    private final Draft draft;
    private final Sheet list;

    /** It claims its columns, whose headings have words in common with those of other limits. */
    Crews(Draft draft, Sheet list) {
        this.draft = draft;
        this.list = list;
        list.has(Column.AIDE);
        if (list.has(Column.WALKS)) draft.loads.carryBy(list);
    }

    void put(Row row, Data.Builder type) {
        Cell walks = list.cell(row, Column.WALKS);
        boolean hasAide = isYes(list.cell(row, Column.AIDE));
        if (hasAide) type.put("aide", true);
        if (hasAide && !list.cell(row, Column.AIDE_SETUP).isEmpty())
            type.put("aideSetup", draft.durations.minutes(list.cell(row, Column.AIDE_SETUP)));
        if (!isYes(walks)) return;
        if (hasAide) throw walks.error("a van has an aide or its driver walks, but not both. Say no to one of them.");
        Data.Builder walk = Data.object();
        double[] carry = draft.loads.carry(row);
        if (Arrays.stream(carry).allMatch(Double::isNaN)) {
            if (carry.length > 0) draft.notes.add("A driver without a carry takes any load on a walk.");
        } else {
            walk.put("carry", Data.numbers(carry));
        }
        Cell time = list.cell(row, Column.MAX_WALK_TIME);
        if (!time.isEmpty()) walk.put("maxWalkTime", draft.durations.minutes(time));
        Cell distance = list.cell(row, Column.MAX_WALK_DISTANCE);
        if (!distance.isEmpty()) walk.put("maxWalkDistance", kilometres(distance));
        Data.Builder parking = Data.object();
        draft.parkings()
                .forEach(place -> parking.put(place.id(), draft.setup(place).orElse(0)));
        if (!draft.parkings().isEmpty()) walk.put("parking", parking.build());
        type.put("walk", walk.build());
    }

    static boolean isYes(Cell cell) {
        return !Content.isNothing(cell.text()) && cell.flag();
    }

    private double kilometres(Cell cell) {
        if (draft.source.option("walk-matrix").isPresent())
            throw cell.error("--walk-matrix has no distances. Limit the time of a walk instead, or remove the column.");
        boolean inMetres = cell.text().matches(".*\\d ?m")
                || (cell.heading().unit().equals("m") && cell.text().matches(".*\\d"));
        return inMetres
                ? cell.with(cell.text().replaceFirst("m$", "")).amount() / 1000
                : VehicleRules.kilometres(cell, true);
    }
}
