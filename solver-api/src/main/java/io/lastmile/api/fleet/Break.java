package io.lastmile.api.fleet;

import io.lastmile.api.Window;
import io.lastmile.api.data.Field;
import io.lastmile.api.internal.Interval;
import io.lastmile.api.internal.Loads;
import java.util.List;

/** A driver's break. It is taken on a leg, and starts as early as its windows allow. */
public final class Break {
    private final String id;
    private final List<Window> windows;
    private final double duration;
    private final boolean always;
    final double[] maxLoad;

    Break(Field field, Loads loads) {
        field.allowing("id", "window", "windows", "duration", "always", "maxLoad");
        maxLoad = loads.capacity(field.get("maxLoad"));
        id = field.get("id").text();
        windows = Interval.windows(field);
        duration = field.get("duration").number(0, Double.POSITIVE_INFINITY);
        always = field.get("always").flag(false);
        if (!always && latest() == Double.POSITIVE_INFINITY)
            throw field.error("it has no latest start, so no route would take it. Give a window, or \"always\": true.");
    }

    public String id() {
        return id;
    }

    /** When it may start, in order; empty where at any time. */
    public List<Window> windows() {
        return windows;
    }

    /** Its very first start. */
    public double earliest() {
        return windows.isEmpty() ? Double.NEGATIVE_INFINITY : windows.get(0).opens();
    }

    /** Its very last start. A route that ends by then may leave it out, unless it {@link #isAlways}. */
    public double latest() {
        return windows.isEmpty()
                ? Double.POSITIVE_INFINITY
                : windows.get(windows.size() - 1).closes();
    }

    public double duration() {
        return duration;
    }

    /** The most that may be on board during it; infinite without a limit. */
    public double maxLoad(int dimension) {
        return maxLoad.length == 0 ? Double.POSITIVE_INFINITY : maxLoad[dimension];
    }

    public boolean isAlways() {
        return always;
    }
}
