package io.lastmile.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An immutable place of an instance: a depot, a door, a restaurant. */
public final class Place {
    private final String id;
    private final boolean geographic;
    private final double x;
    private final double y;
    private final String label;
    private final Map<String, String> details;

    private Place(String id, boolean geographic, double x, double y, String label, Map<String, String> details) {
        this.id = id;
        this.geographic = geographic;
        this.x = x;
        this.y = y;
        this.label = label;
        this.details = details;
    }

    /** A place on a plane. */
    public static Place xy(String id, double x, double y) {
        return new Place(id, false, x, y, "", Map.of());
    }

    /** A place on the globe, in degrees. */
    public static Place latLon(String id, double lat, double lon) {
        return new Place(id, true, lon, lat, "", Map.of());
    }

    /** A place without coordinates, for an instance with matrices. */
    public static Place named(String id) {
        return xy(id, Double.NaN, Double.NaN);
    }

    /** With a text for route sheets, such as its address. */
    public Place withLabel(String text) {
        return new Place(id, geographic, x, y, text, details);
    }

    /** With a further column for route sheets, such as a phone number. */
    public Place withDetail(String name, String text) {
        Map<String, String> more = new LinkedHashMap<>(details);
        more.put(name, text);
        return new Place(id, geographic, x, y, label, Collections.unmodifiableMap(more));
    }

    public String id() {
        return id;
    }

    public boolean hasCoordinates() {
        return !Double.isNaN(x) || !Double.isNaN(y);
    }

    /** Whether {@link #x} is a longitude and {@link #y} a latitude. */
    public boolean isGeographic() {
        return geographic;
    }

    /** The coordinate that grows to the east; NaN where there is none. */
    public double x() {
        return x;
    }

    /** The coordinate that grows to the north; NaN where there is none. */
    public double y() {
        return y;
    }

    /** Empty where it has none. */
    public String label() {
        return label;
    }

    public Map<String, String> details() {
        return details;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place that
                && id.equals(that.id)
                && geographic == that.geographic
                && Double.compare(x, that.x) == 0
                && Double.compare(y, that.y) == 0
                && label.equals(that.label)
                && details.equals(that.details);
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
