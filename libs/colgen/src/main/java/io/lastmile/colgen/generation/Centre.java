package io.lastmile.colgen.generation;

import io.lastmile.colgen.master.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The stability centre: good duals of an earlier master, near which the next one's are likely to be. */
final class Centre {
    static final Centre NONE = new Centre(List.of(), new double[0]);

    private final Map<Row, Double> duals = new HashMap<>();

    /** The duals are for the first rows. */
    Centre(List<Row> rows, double[] values) {
        for (int row = 0; row < values.length; row++) duals.put(rows.get(row).origin(), values[row]);
    }

    boolean isKnown() {
        return !duals.isEmpty();
    }

    /** Its duals in the order of these rows, with 0 for a new row. */
    double[] on(List<Row> rows) {
        return rows.stream()
                .mapToDouble(row -> duals.getOrDefault(row.origin(), 0.0))
                .toArray();
    }
}
