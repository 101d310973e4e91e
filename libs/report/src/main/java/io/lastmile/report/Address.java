package io.lastmile.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.Place;
import java.net.URLEncoder;
import java.util.Locale;

/** Where a place is, for a driver and for a navigation app. */
record Address(Place place) {
    /** The one form of link that opens an app on both Android and iOS, and a map in any other browser. */
    private static final String DIRECTIONS = "https://www.google.com/maps/dir/?api=1&destination=";

    private boolean isOnGlobe() {
        return place.hasCoordinates() && place.isGeographic();
    }

    /** The label, or else the coordinates. Empty where there are neither. */
    String text() {
        return place.label().isEmpty() ? coordinates() : place.label();
    }

    /** For a label that leads nobody to a door, such as a name without a number. Empty otherwise. */
    String supplement() {
        return place.label().isEmpty() || hasNumber() ? "" : coordinates();
    }

    private boolean hasNumber() {
        return place.label().codePoints().anyMatch(Character::isDigit);
    }

    private String coordinates() {
        if (!place.hasCoordinates()) return "";
        return isOnGlobe()
                ? String.format(Locale.ROOT, "%.5f, %.5f", place.y(), place.x())
                : "x " + Format.number(place.x()) + ", y " + Format.number(place.y());
    }

    /** It leads to the point that was planned with, if that is known. Empty where there is nothing to look for. */
    String link(boolean onFoot) {
        if (!isOnGlobe() && !hasNumber()) return "";
        String destination =
                isOnGlobe() ? String.format(Locale.ROOT, "%.6f,%.6f", place.y(), place.x()) : place.label();
        return DIRECTIONS + URLEncoder.encode(destination, UTF_8) + (onFoot ? "&travelmode=walking" : "");
    }

    /** Whether these words are in the label, whatever their case and punctuation. */
    boolean includes(String words) {
        return !plain(words).isBlank() && plain(place.label()).contains(plain(words));
    }

    private static String plain(String text) {
        return (" " + text + " ").toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{M}\\p{N}]+", " ");
    }
}
