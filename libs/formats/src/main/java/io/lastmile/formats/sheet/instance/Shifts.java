package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.SHIFT;
import static io.lastmile.formats.sheet.columns.Column.SHIFT_END;
import static io.lastmile.formats.sheet.columns.Column.SHIFT_LENGTH;
import static io.lastmile.formats.sheet.columns.Column.SHIFT_START;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Clock;
import io.lastmile.formats.sheet.cells.Durations;
import io.lastmile.formats.sheet.cells.Times;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The working hours that {@code --shift} and a list of vehicles or couriers give. An end that is not given is NaN. */
public final class Shifts {
    private static final double[] UNKNOWN = {Double.NaN, Double.NaN};

    private Shifts() {}

    /** Sets the clock of all other times by them. */
    public static void tell(Times times, Source source, Optional<Sheet> crew) {
        double[] usual = byFlag(times, source).orElse(UNKNOWN);
        List<double[]> shifts = new ArrayList<>();
        if (crew.isEmpty() || !Double.isNaN(usual[0])) shifts.add(usual);
        crew.ifPresent(list -> list.rows.forEach(row -> {
            double[] own = Clock.of(List.of(usual)).once(written(times, list, row));
            shifts.add(
                    new double[] {Double.isNaN(own[0]) ? usual[0] : own[0], Double.isNaN(own[1]) ? usual[1] : own[1]});
        }));
        times.workIn(shifts);
    }

    static Optional<double[]> byFlag(Times times, Source source) {
        return source.option("shift").map(text -> times.flag("--shift", text));
    }

    /** A row's own shift. */
    public static double[] of(Times times, Sheet list, Row row) {
        return times.clock().once(written(times, list, row));
    }

    private static double[] written(Times times, Sheet list, Row row) {
        return times.interval(list.cell(row, SHIFT), list.cell(row, SHIFT_START), list.cell(row, SHIFT_END));
    }

    /** The shift, cut to the row's number of hours. */
    static double[] withLength(Durations durations, Sheet list, Row row, double[] shift) {
        Cell length = list.cell(row, SHIFT_LENGTH);
        if (length.isEmpty()) return shift;
        double end = shift[0] + durations.hours(length);
        return new double[] {shift[0], shift[1] < end ? shift[1] : end};
    }
}
