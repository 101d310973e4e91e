package io.lastmile.api;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a problem's numbers mean to its users. */
public final class Units {
    private final UnitOfTime time;
    private final double startTime;
    private final String distance;
    private final List<String> loads;
    private final @Nullable LocalDate date;

    private Units(UnitOfTime time, double startTime, String distance, List<String> loads, @Nullable LocalDate date) {
        this.time = time;
        this.startTime = startTime;
        this.distance = distance;
        this.loads = List.copyOf(loads);
        this.date = date;
    }

    /** Times that count from midnight, and distances and loads without names. */
    public static Units of(UnitOfTime time) {
        return new Units(time, 0, "", List.of(), null);
    }

    public Units withStartTime(double timeOfDay) {
        return new Units(time, timeOfDay, distance, loads, date);
    }

    public Units withDistance(String unit) {
        return new Units(time, startTime, unit, loads, date);
    }

    public Units withLoads(List<String> units) {
        return new Units(time, startTime, distance, units, date);
    }

    public Units withDate(LocalDate day) {
        return new Units(time, startTime, distance, loads, day);
    }

    public UnitOfTime time() {
        return time;
    }

    /** The time of day of time 0. */
    public double startTime() {
        return startTime;
    }

    /** The day on which time 0 falls, if the instance names one. */
    public Optional<LocalDate> date() {
        return Optional.ofNullable(date);
    }

    /** Such as km; empty where it is not known. */
    public String distance() {
        return distance;
    }

    /** The unit of a load dimension, such as kg; empty where it is not known. */
    public String load(int dimension) {
        return dimension < loads.size() ? loads.get(dimension) : "";
    }
}
