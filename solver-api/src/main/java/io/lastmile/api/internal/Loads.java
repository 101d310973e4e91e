package io.lastmile.api.internal;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.List;

/** Reads loads and capacities, which must all have the same number of dimensions. */
public final class Loads {
    private int dimensions;

    /** A list of amounts; empty where the field is missing. */
    public double[] load(Field field) {
        return entries(field).stream()
                .mapToDouble(entry -> entry.number(0, Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** A list of limits, in which null is no limit; empty where the field is missing. */
    public double[] capacity(Field field) {
        return entries(field).stream().mapToDouble(Field::limit).toArray();
    }

    private List<Field> entries(Field field) {
        List<Field> entries = field.data().kind() == Data.Kind.NUMBER ? List.of(field) : field.itemsOrNone();
        if (dimensions == 0) dimensions = entries.size();
        if (!entries.isEmpty() && entries.size() != dimensions) {
            throw field.error(entries.size() + " numbers, but others have " + dimensions
                    + ". Give every load and capacity one number per dimension.");
        }
        return entries;
    }

    public int dimensions() {
        return dimensions;
    }
}
