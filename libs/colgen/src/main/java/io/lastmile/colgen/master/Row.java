package io.lastmile.colgen.master;

import io.lastmile.colgen.rankone.RankOneCut;
import org.jspecify.annotations.Nullable;

/** A constraint of the master problem. Rows are told apart by identity. */
public final class Row {
    /** Why a row is there. Only cuts may be dropped. */
    public enum Role {
        MODEL,
        CUT,
        BRANCH
    }

    public final RowExpression expression;
    public final double lower;
    public final double upper;
    public final Role role;

    /** The column that keeps the row feasible at a price, where zero does not satisfy it. */
    final @Nullable Column artificial;

    private final @Nullable Row origin;

    private Row(RowExpression expression, double lower, double upper, Role role) {
        this(expression, lower, upper, role, null);
    }

    private Row(RowExpression expression, double lower, double upper, Role role, @Nullable Row origin) {
        this.origin = origin;
        this.expression = expression;
        this.lower = lower;
        this.upper = upper;
        this.role = role;
        this.artificial = lower > 0 ? new Column(RestrictedMaster.ARTIFICIAL, new int[0], 0) : null;
    }

    public static Row exactly(RowExpression expression, double value) {
        return new Row(expression, value, value, Role.MODEL);
    }

    public static Row atLeast(RowExpression expression, double lower, Role role) {
        return new Row(expression, lower, Double.POSITIVE_INFINITY, role);
    }

    public static Row atMost(RowExpression expression, double upper, Role role) {
        return new Row(expression, Double.NEGATIVE_INFINITY, upper, role);
    }

    public static Row of(RankOneCut cut) {
        return atMost(new RowExpression.RankOne(cut), cut.multipliers.rightSide(), Role.CUT);
    }

    /** A row to take its place, which is likely to have about the same dual. */
    public Row strengthened(RowExpression stronger) {
        return new Row(stronger, lower, upper, role, origin());
    }

    /** The first of the rows that it is a strengthening of, or itself. */
    public Row origin() {
        return origin == null ? this : origin;
    }

    /** The nearest dual of a sign that the row's bounds allow. */
    public double clamp(double dual) {
        return Double.isFinite(dual > 0 ? lower : upper) ? dual : 0;
    }
}
