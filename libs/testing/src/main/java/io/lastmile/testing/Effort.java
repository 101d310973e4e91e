package io.lastmile.testing;

/** Whether the tests are to be quick, or thorough as under {@code mvn -Pthorough}. */
public final class Effort {
    /** The system property that the profile sets to {@code true}. */
    public static final String THOROUGH = "lastmile.thorough";

    private Effort() {}

    /** A size or a count for this run. */
    public static int of(int quick, int thorough) {
        return Boolean.getBoolean(THOROUGH) ? thorough : quick;
    }
}
