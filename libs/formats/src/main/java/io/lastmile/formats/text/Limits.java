package io.lastmile.formats.text;

/** Sizes past which input is refused, before it can fill the memory. */
public final class Limits {
    public static final int STOPS = 50_000;
    public static final int MATRIX_PLACES = 5_000;
    public static final int SCENARIOS = 10_000;
    public static final int DEPTH = 64;
    public static final int VALUES = 60_000_000;
    public static final int UNPACKED_MEGABYTES = 200;

    public static final String TOO_MANY_STOPS =
            "more than the limit of " + STOPS + " stops, places or vehicles. Split the instance.";
    public static final String MATRIX_TOO_LARGE = "a matrix is above the limit of " + MATRIX_PLACES
            + " places. Split the instance, or give coordinates in its place.";

    private Limits() {}
}
