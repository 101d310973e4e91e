package io.lastmile.api.timeline;

import org.jspecify.annotations.Nullable;

/** What a figure measures. Metrics with the same id are equal. */
public final class Metric {
    /** How a figure is shown. Times and durations are in the instance's unit, and shares are fractions. */
    public enum Quantity {
        NUMBER,
        DURATION,
        TIME_OF_DAY,
        DISTANCE,
        SHARE,
        YES_OR_NO
    }

    public static final Metric COST = of("cost", "cost", Quantity.NUMBER);
    public static final Metric DISTANCE = of("distance", "distance", Quantity.DISTANCE);
    public static final Metric ROUTES = of("routes", "routes", Quantity.NUMBER);
    public static final Metric SKIPPED = of("skipped", "skipped", Quantity.NUMBER);

    /** The sum of driving, parking, walking, service, breaks, rests and waiting, as far as the family has them. */
    public static final Metric DURATION = of("duration", "duration", Quantity.DURATION);

    public static final Metric DRIVING = of("driving", "driving", Quantity.DURATION);
    public static final Metric PARKING = of("parking", "parking", Quantity.DURATION);
    public static final Metric WALKING = of("walking", "walking", Quantity.DURATION);
    public static final Metric SERVICE = of("service", "service", Quantity.DURATION);
    public static final Metric WAITING = of("waiting", "waiting", Quantity.DURATION);

    public static final Metric BREAKS = of("breaks", "breaks", Quantity.DURATION);
    public static final Metric RESTS = of("rests", "rests", Quantity.DURATION);

    /** The stops that start after their last window has closed. */
    public static final Metric LATE_STOPS = of("lateStops", "late stops", Quantity.NUMBER);

    public static final Metric SHORTEST_ROUTE = of("shortestRoute", "shortest route", Quantity.DURATION);
    public static final Metric LONGEST_ROUTE = of("longestRoute", "longest route", Quantity.DURATION);

    /** What the couriers of a meal plan earn. */
    public static final Metric PAY = of("pay", "pay", Quantity.NUMBER);

    public static final Metric MEAN_CLICK_TO_DOOR = of("meanClickToDoor", "mean click-to-door", Quantity.DURATION);

    /** Under uncertain travel times, on fresh samples. */
    public static final Metric LATE_ARRIVALS = of("totalProbability", "late arrivals per day", Quantity.NUMBER);

    /** Under uncertain travel times, on fresh samples. */
    public static final Metric EXPECTED_DELAY = of("totalExpected", "expected delay, in all", Quantity.NUMBER);

    private final String id;
    private final String label;
    private final Quantity quantity;

    private Metric(String id, String label, Quantity quantity) {
        this.id = id;
        this.label = label;
        this.quantity = quantity;
    }

    /** A metric with its name in JSON, and its name for people in lower case. */
    public static Metric of(String id, String label, Quantity quantity) {
        return new Metric(id, label, quantity);
    }

    public String id() {
        return id;
    }

    public String label() {
        return label;
    }

    public Quantity quantity() {
        return quantity;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Metric that && id.equals(that.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return id;
    }
}
