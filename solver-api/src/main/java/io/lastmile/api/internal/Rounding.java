package io.lastmile.api.internal;

import io.lastmile.api.data.Field;
import java.util.Locale;

/** How computed distances and times are rounded. */
enum Rounding {
    NONE,
    NEAREST,
    TRUNCATE1,
    CEIL;

    /** Keeps floating-point noise from pushing an exact value over a step. */
    private static final double NOISE = 1e-9;

    static Rounding read(Field field) {
        return valueOf(field.choice("none", "nearest", "truncate1", "ceil").toUpperCase(Locale.ROOT));
    }

    double apply(double value) {
        if (this == NONE || value == Double.POSITIVE_INFINITY) return value;
        double noise = NOISE + 1e-14 * value;
        return switch (this) {
            case NEAREST -> Math.floor(value + 0.5 + noise);
            case TRUNCATE1 -> Math.floor((value + noise) * 10) / 10;
            default -> Math.max(0, Math.ceil(value - noise));
        };
    }
}
