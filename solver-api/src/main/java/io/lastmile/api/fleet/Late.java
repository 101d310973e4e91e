package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;

/** By how much a window or a shift may be missed, and what that costs. */
public final class Late {
    static final Late NEVER = new Late(0, 0);

    private final double perTime;
    private final double max;

    private Late(double perTime, double max) {
        this.perTime = perTime;
        this.max = max;
    }

    static Late read(Field field, double unitsPerHour, Late fallback) {
        if (!field.isPresent()) return fallback;
        field.allowing("perHour", "max");
        return new Late(
                field.get("perHour").amount(0) / unitsPerHour, field.get("max").limit());
    }

    /** The cost per time unit of the instance. */
    public double perTime() {
        return perTime;
    }

    /** 0 where no lateness is allowed, and infinite where any is. */
    public double max() {
        return max;
    }

    /** What it costs to be this late. */
    public double cost(double lateness) {
        return lateness > Problem.TOLERANCE && max > 0 ? perTime * lateness : 0;
    }
}
