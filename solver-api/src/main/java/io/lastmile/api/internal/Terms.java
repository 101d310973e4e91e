package io.lastmile.api.internal;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.Units;
import io.lastmile.api.data.Data;
import java.util.Locale;

/** Words figures for messages as the user wrote them: by the instance's {@code units}, or else as bare numbers. */
public final class Terms {
    private static final long SECONDS_A_DAY = 86_400;

    private final boolean clock;
    private final Units units;

    Terms(Units units, boolean clock) {
        this.units = units;
        this.clock = clock;
    }

    private double seconds(double time) {
        return units.time().to(UnitOfTime.SECONDS, time);
    }

    /** Whether times are times of day, as those from a spreadsheet are. */
    public boolean isClock() {
        return clock;
    }

    /** A moment, such as 8:06 or "0:30 (next day)". */
    public String time(double time) {
        return time(time, Double.NaN);
    }

    /** A moment beside a limit that it passes. It gets its seconds where the two would otherwise look the same. */
    public String time(double time, double limit) {
        if (!clock || !Double.isFinite(time) || time < 0) return Audit.figure(time);
        double exact = seconds(units.startTime() + time);
        boolean close = seconds(Math.abs(time - limit)) < 60;
        long seconds = close ? (long) Math.ceil(exact - 1e-6) : Math.round(60.0 * Math.round(exact / 60));
        long days = seconds / SECONDS_A_DAY;
        return String.format(Locale.ROOT, "%d:%02d", seconds / 3600 % 24, seconds / 60 % 60)
                + (close ? String.format(Locale.ROOT, ":%02d", seconds % 60) : "")
                + (days == 0 ? "" : days == 1 ? " (next day)" : " (" + days + " days later)");
    }

    public String duration(double duration) {
        if (!clock || !Double.isFinite(duration)) return Audit.figure(duration);
        return Data.of(Math.rint(seconds(duration) / 0.6) / 100).text() + " min";
    }

    public String distance(double distance) {
        return units.distance().isEmpty()
                ? Audit.figure(distance)
                : Audit.figure(Math.rint(distance * 1e3) / 1e3) + " " + units.distance();
    }

    /** An amount with its unit, or with its dimension where there are several without units. */
    public String load(double amount, int dimension, int dimensions) {
        String unit = units.load(dimension);
        if (!unit.isEmpty()) return Audit.figure(Math.rint(amount * 1e3) / 1e3) + " " + unit;
        return Audit.figure(amount) + (dimensions > 1 ? " in load dimension " + (dimension + 1) : "");
    }

    /** A limit in a sentence that has already named the dimension. */
    public String limit(double amount, int dimension) {
        return load(amount, dimension, 1);
    }
}
