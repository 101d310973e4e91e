package io.lastmile.api;

import java.util.Locale;

/** How much is known at the end of a run. */
public enum Status {
    /** A plan, and a proof that none is better by more than 1e-6 of its {@link Problem#variableCost}. */
    OPTIMAL,
    FEASIBLE,
    /** A proof that no plan exists. */
    INFEASIBLE,
    UNKNOWN;

    /** The spelling in result files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
