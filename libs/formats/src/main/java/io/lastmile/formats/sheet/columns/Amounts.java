package io.lastmile.formats.sheet.columns;

import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Measure;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A column of loads or limits. Its measure comes from its heading, or else from the unit in its cells. */
public record Amounts(Sheet sheet, int index, Measure measure) {
    public static final Pattern WITH_UNIT = Pattern.compile("([-+]?[\\d., ]*\\d) ?(\\p{L}[\\p{L} .]*[3\u00B3]?)");

    public static Amounts of(Sheet sheet, int index, Measure fallback) {
        Measure named = Measure.named(sheet.headings.get(index)).orElse(fallback);
        Optional<Measure> written = sheet.sample(index).stream()
                .map(WITH_UNIT::matcher)
                .filter(Matcher::matches)
                .flatMap(cell -> Measure.ofUnit(cell.group(2)).stream())
                .findFirst();
        boolean open = named.unit().isEmpty()
                && written.filter(unit -> unit.kind() == named.kind()
                                || named.kind() == Measure.Kind.UNSPECIFIC
                                || named.isGeneralCount())
                        .isPresent();
        return new Amounts(sheet, index, open ? written.orElseThrow() : named);
    }

    public String name() {
        return sheet.headings.get(index).text();
    }

    /** In the column's unit; NaN for an empty cell. */
    public double in(Row row) {
        Cell cell = sheet.value(row, index);
        if (cell.isEmpty()) return Double.NaN;
        Matcher parts = WITH_UNIT.matcher(cell.text());
        if (!parts.matches()) return cell.amount();
        double factor = Measure.ofUnit(parts.group(2))
                .filter(measure::isLike)
                .map(unit -> unit.factorTo(measure))
                .orElse(Double.NaN);
        if (Double.isNaN(factor))
            throw cell.error("\"" + cell.text() + "\" is not in the column's unit. Write a plain number"
                    + (measure.unit().isEmpty() ? "." : " of " + measure.unit() + "."));
        return factor * cell.with(parts.group(1)).amount();
    }

    public DoubleStream all() {
        return sheet.rows.stream().mapToDouble(this::in).filter(amount -> amount > 0);
    }
}
