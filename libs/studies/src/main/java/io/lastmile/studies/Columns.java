package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.report.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** Shows rows of data as a table for people. */
public final class Columns {
    private final List<String> titles = new ArrayList<>();
    private final List<Function<Data, String>> cells = new ArrayList<>();

    Columns add(String title, Function<Data, String> cell) {
        titles.add(title);
        cells.add(cell);
        return this;
    }

    public Columns text(String title, String field) {
        return add(title, row -> row.get(field).text());
    }

    public Columns figure(String title, String field, DoubleFunction<String> format) {
        return add(title, row -> format.apply(row.get(field).number()));
    }

    /** A figure that is blank where there is none, so that a column without any is left out. */
    public Columns optional(String title, String field, DoubleFunction<String> format) {
        return add(
                title,
                row -> row.get(field).isNull()
                        ? ""
                        : format.apply(row.get(field).number()));
    }

    public Table of(List<Data> rows) {
        Table table = new Table(titles.toArray(String[]::new));
        rows.forEach(
                row -> table.add(cells.stream().map(cell -> cell.apply(row)).toArray(String[]::new)));
        return table;
    }

    /** These fields at full precision, with their names in snake case. */
    public static Table csv(List<Data> rows, Collection<String> fields) {
        Columns columns = new Columns();
        fields.forEach(field ->
                columns.text(field.replaceAll("(?<=[a-z])([A-Z])", "_$1").toLowerCase(Locale.ROOT), field));
        return columns.of(rows);
    }
}
