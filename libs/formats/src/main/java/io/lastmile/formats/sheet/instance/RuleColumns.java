package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.RuleField;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns that are named like the fields of plugins' rules. They keep any other meaning that they have. */
final class RuleColumns {
    private final Draft draft;
    private final Sheet sheet;
    private final Map<RuleField, Integer> columns = new LinkedHashMap<>();

    RuleColumns(Draft draft, Sheet sheet, RuleField.Owner owner) {
        this.draft = draft;
        this.sheet = sheet;
        List<String> keys = sheet.headings.stream().map(Heading::key).toList();
        for (RuleField field : draft.source.ruleFields()) {
            int index = keys.indexOf(Heading.fold(field.name()));
            if (field.owner() == owner && index >= 0 && !sheet.isMapped(index)) columns.put(field, index);
        }
    }

    /** From the first of the rows that has a value. A field that the reader has filled in stays as it is. */
    void put(List<Row> rows, Data.Builder fields) {
        columns.forEach((field, index) -> {
            if (sheet.reading(index).isEmpty()) sheet.show(index, "read by a plugin's rule, as " + field.name());
            rows.stream()
                    .map(row -> sheet.value(row, index))
                    .filter(cell ->
                            !cell.isEmpty() && fields.build().get(field.name()).isNull())
                    .findFirst()
                    .ifPresent(cell -> fields.put(field.name(), value(field.kind(), cell)));
        });
    }

    private Data value(RuleField.Kind kind, Cell cell) {
        return switch (kind) {
            case FLAG -> Data.of(cell.flag());
            case NUMBER -> Data.of(cell.money().number());
            case DURATION -> Data.of(draft.durations.minutes(cell));
            case TIME -> Data.of(draft.times.opening(cell));
            case TEXT -> Data.of(cell.text());
        };
    }
}
