package io.lastmile.api;

import java.util.List;

/** What a problem's numbers mean to its users. */
public final class Units {
    private final UnitOfTime time;
    private final double startTime;
    private final String distance;
    private final List<String> loads;

    private Units(UnitOfTime time, double startTime, String distance, List<String> loads) {
        this.time = time;
        this.startTime = startTime;
        this.distance = distance;
        this.loads = List.copyOf(loads);
    }

    /** Times that count from midnight, and distances and loads without names. */
    public static Units of(UnitOfTime time) {
        return new Units(time, 0, "", List.of());
    }

    public Units withStartTime(double timeOfDay) {
        return new Units(time, timeOfDay, distance, loads);
    }

    public Units withDistance(String unit) {
        return new Units(time, startTime, unit, loads);
    }

    public Units withLoads(List<String> units) {
        return new Units(time, startTime, distance, units);
    }

    public UnitOfTime time() {
        return time;
    }

    /** The time of day of time 0. */
    public double startTime() {
        return startTime;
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
