package io.lastmile.colgen.master;

import org.jspecify.annotations.Nullable;

/** A constraint of the master problem. Rows are told apart by identity. */
public final class Row {
    /** Why a row is there. Only cuts may be dropped. */
    public enum Role {
        MODEL,
        CUT,
        BRANCH
    }

    public final Tally tally;
    public final double lower;
    public final double upper;
    public final Role role;

    /** The column that keeps the row feasible at a price, where zero does not satisfy it. */
    final @Nullable Column artificial;

    private Row(Tally tally, double lower, double upper, Role role) {
        this.tally = tally;
        this.lower = lower;
        this.upper = upper;
        this.role = role;
        this.artificial = lower > 0 ? new Column(Master.ARTIFICIAL, new int[0], 0) : null;
    }

    public static Row exactly(Tally tally, double value) {
        return new Row(tally, value, value, Role.MODEL);
    }

    public static Row atLeast(Tally tally, double lower, Role role) {
        return new Row(tally, lower, Double.POSITIVE_INFINITY, role);
    }

    public static Row atMost(Tally tally, double upper, Role role) {
        return new Row(tally, Double.NEGATIVE_INFINITY, upper, role);
    }

    /** The nearest dual of a sign that the row's bounds allow. */
    double clamp(double dual) {
        return Double.isFinite(dual > 0 ? lower : upper) ? dual : 0;
    }
}
