package io.lastmile.studies;

import io.lastmile.api.data.Data;
import io.lastmile.report.Format;
import io.lastmile.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The columns of one kind of row, stated once for a table, for CSV and for JSON. A column without a title is not in the table, and one without a field is only there. */
public final class Columns<T> {
    private record Column<T>(String field, String title, Function<T, Data> value, Function<T, String> shown) {}

    private final List<Column<T>> columns = new ArrayList<>();

    public Columns<T> text(String field, String title, Function<T, String> text) {
        columns.add(new Column<>(field, title, text.andThen(Data::of), text));
        return this;
    }

    public Columns<T> figure(String field, String title, ToDoubleFunction<T> figure, DoubleFunction<String> format) {
        columns.add(new Column<>(
                field,
                title,
                row -> Data.of(figure.applyAsDouble(row)),
                row -> format.apply(figure.applyAsDouble(row))));
        return this;
    }

    /** A number or a text, as it is. */
    public Columns<T> value(String field, String title, Function<T, Data> value) {
        columns.add(new Column<>(field, title, value, value.andThen(Data::text)));
        return this;
    }

    /** A number that is shown in full. */
    public Columns<T> number(String field, String title, ToDoubleFunction<T> number) {
        return figure(field, title, number, value -> Data.of(value).text());
    }

    /** A share that is blank where there is none, so that a column without any is left out. */
    public Columns<T> optionalPercent(String field, String title, ToDoubleFunction<T> share) {
        return figure(field, title, share, value -> Double.isFinite(value) ? Format.percent(value) : "");
    }

    public Table table(List<T> rows) {
        return table(
                rows,
                columns.stream().filter(column -> !column.title.isEmpty()).toList(),
                Column::title,
                (column, row) -> column.shown.apply(row));
    }

    /** At full precision, with the fields' names in snake case. */
    public Table csv(List<T> rows) {
        return table(
                rows,
                columns.stream().filter(column -> !column.field.isEmpty()).toList(),
                column -> column.field.replaceAll("(?<=[a-z])([A-Z])", "_$1").toLowerCase(Locale.ROOT),
                (column, row) -> column.value.apply(row).text());
    }

    private Table table(
            List<T> rows,
            List<Column<T>> shown,
            Function<Column<T>, String> name,
            BiFunction<Column<T>, T, String> cell) {
        Table table = new Table(shown.stream().map(name).toArray(String[]::new));
        rows.forEach(row ->
                table.add(shown.stream().map(column -> cell.apply(column, row)).toArray(String[]::new)));
        return table;
    }

    public Data data(T row) {
        Data.Builder fields = Data.object();
        columns.stream()
                .filter(column -> !column.field.isEmpty())
                .forEach(column -> fields.put(column.field, column.value.apply(row)));
        return fields.build();
    }

    public List<Data> data(List<T> rows) {
        return rows.stream().map(this::data).toList();
    }
}
