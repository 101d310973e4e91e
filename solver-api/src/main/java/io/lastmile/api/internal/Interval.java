package io.lastmile.api.internal;

import io.lastmile.api.data.Field;
import java.util.List;

/** A window or shift, written {@code [from, to]}. */
public record Interval(double from, double to) {
    /** Either end may be null: the start is then {@code defaultFrom}, and the end is open. */
    public static Interval read(Field field, double defaultFrom) {
        if (!field.isPresent()) return new Interval(defaultFrom, Double.POSITIVE_INFINITY);
        List<Field> ends = field.items();
        if (ends.size() != 2) throw field.error("found " + ends.size() + " entries. Give two: [from, to].");
        double from = ends.get(0).isPresent() ? ends.get(0).number() : defaultFrom;
        double to = ends.get(1).data().number() < 0
                ? ends.get(1).number()
                : ends.get(1).limit();
        if (to < from) throw field.error(field.data() + " ends before it starts. Give [from, to].");
        return new Interval(from, to);
    }
}
