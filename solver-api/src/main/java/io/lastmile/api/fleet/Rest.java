package io.lastmile.api.fleet;

import io.lastmile.api.data.Field;

/** The rest that a driver takes after a time at the wheel, or at work. A limit that is not set is infinite. */
public final class Rest {
    private final double duration;
    private final double afterDriving;
    private final double afterWork;

    Rest(Field field) {
        field.allowing("duration", "afterDriving", "afterWork");
        duration = field.get("duration").positive(field.get("duration").number());
        afterDriving = field.get("afterDriving").positive(Double.POSITIVE_INFINITY);
        afterWork = field.get("afterWork").positive(Double.POSITIVE_INFINITY);
        if (Math.min(afterDriving, afterWork) == Double.POSITIVE_INFINITY)
            throw field.error("it would never be due. Give afterDriving, afterWork or both.");
    }

    public double duration() {
        return duration;
    }

    public double afterDriving() {
        return afterDriving;
    }

    /** Work is all time but rests and breaks. */
    public double afterWork() {
        return afterWork;
    }
}
