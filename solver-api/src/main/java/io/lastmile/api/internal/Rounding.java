package io.lastmile.api.internal;

import io.lastmile.api.data.Field;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How computed distances and times are rounded: in a direction, to a whole number of steps. */
final class Rounding {
    private enum Direction {
        NONE,
        NEAREST,
        NINT,
        FLOOR,
        CEIL
    }

    /** Keeps floating-point noise from pushing an exact value over a step. */
    private static final double NOISE = 1e-9;

    private static final Pattern FORM = Pattern.compile("(nearest|nint|floor|ceil)(?:/([1-9]\\d{0,9}))?");

    final String name;
    private final Direction direction;
    private final double stepsPerUnit;

    private Rounding(String name, Direction direction, double stepsPerUnit) {
        this.name = name;
        this.direction = direction;
        this.stepsPerUnit = stepsPerUnit;
    }

    static Rounding read(Field field) {
        Matcher form = FORM.matcher(field.text("none"));
        if (form.matches()) {
            double steps = form.group(2) == null ? 1 : Double.parseDouble(form.group(2));
            return new Rounding(form.group(), Direction.valueOf(form.group(1).toUpperCase(Locale.ROOT)), steps);
        }
        String name = field.choice("none", "nearest", "truncate1", "ceil", "floor", "nint");
        return name.equals("none") ? new Rounding(name, Direction.NONE, 1) : new Rounding(name, Direction.FLOOR, 10);
    }

    double apply(double value) {
        if (direction == Direction.NONE || value == Double.POSITIVE_INFINITY) return value;
        double noise = NOISE + 1e-14 * value;
        double steps =
                switch (direction) {
                    case NEAREST -> Math.floor(value * stepsPerUnit + 0.5 + noise * stepsPerUnit);
                    // TSPLIB's optima rest on its own arithmetic, noise and all.
                    case NINT -> Math.floor(value * stepsPerUnit + 0.5);
                    case FLOOR -> Math.floor((value + noise) * stepsPerUnit);
                    default -> Math.max(0, Math.ceil((value - noise) * stepsPerUnit));
                };
        return stepsPerUnit == 1 ? steps : steps / stepsPerUnit;
    }
}
