package io.lastmile.api;

import java.util.Optional;

/** Times and distances between places, by index. A missing leg is {@link Double#POSITIVE_INFINITY}. */
public interface Travel {
    double time(int from, int to);

    double distance(int from, int to);

    /** What driving the leg costs on top of its distance and time, such as a toll. */
    default double cost(int from, int to) {
        return 0;
    }

    /** Where present, {@link #time} is the time at the usual speed, which changes in the course of the day. */
    default Optional<Traffic> traffic() {
        return Optional.empty();
    }

    /** True where it is known, without looking at each leg, that none is missing. */
    default boolean isComplete() {
        return false;
    }
}
