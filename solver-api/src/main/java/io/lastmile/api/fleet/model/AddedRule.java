package io.lastmile.api.fleet.model;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.RouteRule;

/** A rule that is not one of lastmile's own. */
public record AddedRule(Feature feature, RouteRule<?> rule) {
    /** A rule that fails must not pass for one that forbids, or the fleet might be proved infeasible. */
    public static IllegalStateException blame(Feature feature, Throwable fault) {
        return new IllegalStateException("The rule \"" + feature + "\" failed: " + fault + ". Tell its author.", fault);
    }
}
