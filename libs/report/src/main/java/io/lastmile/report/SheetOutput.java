package io.lastmile.report;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.report.RouteSheets.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Route sheets as CSV: a row for each activity of each person, and for each skipped stop. */
public final class SheetOutput implements OutputFormat {
    @Override
    public String ending() {
        return "csv";
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return RouteSheets.refusal(problem);
    }

    @Override
    public boolean needsPlan() {
        return true;
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        RouteSheets sheets = RouteSheets.of(problem, result);
        List<Column> columns = Stream.of(
                        List.of(sheets.person, sheets.step, sheets.action, sheets.stop, sheets.place, sheets.label),
                        sheets.coordinates(),
                        List.of(sheets.by),
                        sheets.bareTimes(),
                        sheets.particulars(),
                        sheets.extras())
                .flatMap(List::stream)
                .toList();
        RouteSheets.table(columns, sheets.all()).writeCsv(out);
    }
}
