package io.lastmile.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule that a problem may use. The host gives a solver only problems whose features it has declared, so a solver that
 * was written before a rule existed cannot prove anything about it. Features with the same id are equal.
 */
public final class Feature {
    public static final Feature WINDOWS = of("windows", "time windows, the ends of shifts and other deadlines");
    public static final Feature CAPACITIES = of("capacities", "limits on the load or on the number of stops");
    public static final Feature SKIPS = of("skips", "stops or orders that may be left out at a cost");
    public static final Feature VEHICLE_TYPES =
            of("vehicle-types", "several kinds of vehicle, or stops that allow only some");
    public static final Feature OPEN_ROUTES = of("open-routes", "routes that do not return to their start");
    public static final Feature HOURLY_PAY = of("hourly-pay", "a cost for a route's duration");
    public static final Feature RISK = of("risk", "the least lateness under uncertain travel times");
    public static final Feature LOOPS = of("loops", "the loops or walks of a single tour");
    public static final Feature BUNDLES = of("bundles", "several meal orders on one trip");
    public static final Feature ANY_RESTAURANT = of("any-restaurant", "meal orders that any restaurant may cook");
    public static final Feature PAY_CAP = of("pay-cap", "a limit on the couriers' total pay");

    /** The features of the first release. A solver that declares none has these, so the list never grows. */
    public static final List<Feature> ORIGINAL = List.of(
            WINDOWS,
            CAPACITIES,
            SKIPS,
            VEHICLE_TYPES,
            OPEN_ROUTES,
            HOURLY_PAY,
            RISK,
            LOOPS,
            BUNDLES,
            ANY_RESTAURANT,
            PAY_CAP);

    private final String id;
    private final String meaning;

    private Feature(String id, String meaning) {
        this.id = id;
        this.meaning = meaning;
    }

    /** A feature of a family that a plugin adds. Its meaning is a few words for users. */
    public static Feature of(String id, String meaning) {
        return new Feature(id, meaning);
    }

    public String id() {
        return id;
    }

    public String meaning() {
        return meaning;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Feature that && id.equals(that.id);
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
