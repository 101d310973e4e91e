package io.lastmile.studies.advice;

import io.lastmile.api.data.Data;
import java.util.List;

/** A variant of an instance, solved. Its figures are NaN where it has no plan. */
public record Alternative(String id, String title, Data result, Data figures) {
    public double get(String figure) {
        return figures.get(figure).number();
    }

    double metric(String name) {
        return result.get("metrics").get(name).number();
    }

    double gap() {
        return result.get("gap").number();
    }

    boolean hasPlan() {
        return !result.get("plan").isNull();
    }

    /** Without the plan. */
    public Data toData() {
        Data.Builder row = Data.object().put("id", id).put("title", title);
        for (String field : List.of("status", "gap")) row.put(field, result.get(field));
        return row.putAll(figures).build();
    }
}
