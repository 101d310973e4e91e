package io.lastmile.api.fleet;

import java.util.function.Supplier;

/** Takes what a {@link RouteRule} finds on one route. Only lastmile implements it. */
public interface Verdict {
    /** Adds to the route's cost. The amount must be finite and at least 0. */
    void addCost(double amount);

    /**
     * Forbids the route.
     *
     * @param rule a short name for programs, such as {@code capacity}
     * @param what a sentence without its subject, the route: {@code "carries 3 kg too much."} A search does not ask for it.
     */
    void violation(String rule, Supplier<String> what);

    /** A moment in the user's terms, such as 8:06. */
    String time(double time);

    /** A length of time in the user's terms, such as 90 min. */
    String duration(double duration);
}
