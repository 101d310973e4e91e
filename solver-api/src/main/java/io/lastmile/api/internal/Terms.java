package io.lastmile.api.internal;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.List;
import java.util.Locale;

/** Words figures for messages as the user wrote them: by the instance's {@code units}, or else as bare numbers. */
public final class Terms {
    private final boolean clock;
    private final String distanceUnit;
    private final List<String> loadUnits;
    private final double secondsPerUnit;

    Terms(Field units, boolean inKilometres, double unitsPerHour) {
        if (units.isPresent()) units.allowing("clock", "distance", "load");
        clock = units.get("clock").flag(false);
        distanceUnit = units.get("distance").text(inKilometres ? "km" : "");
        loadUnits = units.get("load").texts();
        secondsPerUnit = 3600 / unitsPerHour;
    }

    /** Whether times are times of day, as those from a spreadsheet are. */
    public boolean isClock() {
        return clock;
    }

    /** A moment, such as 8:06. */
    public String time(double time) {
        return time(time, Double.NaN);
    }

    /** A moment beside a limit that it passes. It gets its seconds where the two would otherwise look the same. */
    public String time(double time, double limit) {
        if (!clock || !Double.isFinite(time) || time < 0) return Audit.figure(time);
        double exact = time * secondsPerUnit;
        boolean close = Math.abs(time - limit) * secondsPerUnit < 60;
        long seconds = close ? (long) Math.ceil(exact - 1e-6) : 60 * Math.round(exact / 60);
        String minutes = String.format(Locale.ROOT, "%d:%02d", seconds / 3600, seconds / 60 % 60);
        return close ? String.format(Locale.ROOT, "%s:%02d", minutes, seconds % 60) : minutes;
    }

    public String duration(double duration) {
        if (!clock || !Double.isFinite(duration)) return Audit.figure(duration);
        return Data.of(Math.rint(duration * secondsPerUnit / 0.6) / 100).text() + " min";
    }

    /** An amount with its unit, or with its dimension where there are several without units. */
    public String load(double amount, int dimension, int dimensions) {
        String unit = dimension < loadUnits.size() ? loadUnits.get(dimension) : "";
        if (!unit.isEmpty()) return Audit.figure(Math.rint(amount * 1e3) / 1e3) + " " + unit;
        return Audit.figure(amount) + (dimensions > 1 ? " in load dimension " + (dimension + 1) : "");
    }

    /** A limit in a sentence that has already named the dimension. */
    public String limit(double amount, int dimension) {
        return load(amount, dimension, 1);
    }

    /** Adds the units that are known to a result's metrics. */
    Data.Builder addTo(Data.Builder metrics) {
        if (!distanceUnit.isEmpty()) metrics.put("distanceUnit", distanceUnit);
        if (!loadUnits.isEmpty()) metrics.put("loadUnits", Data.texts(loadUnits));
        return metrics;
    }
}
