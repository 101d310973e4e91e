package io.lastmile.colgen.generation;

import io.lastmile.api.Plan;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.List;
import java.util.Optional;

/** What a problem family gives to column generation. */
public interface Formulation {
    int stops();

    int graphs();

    /**
     * The master's first rows. With all columns at 0, a row may be violated only at a positive lower bound, for which
     * it gets an artificial column.
     */
    List<Row> rows();

    /** Duals that are near the best ones, for the first rows. None by default. */
    default double[] dualGuess() {
        return new double[0];
    }

    /**
     * Whether to use {@link ProximalGeneration}. Long columns make an LP degenerate; with short ones its own duals are
     * steady enough, and quicker to get.
     */
    default boolean suitsProximal() {
        return true;
    }

    Pricing pricing();

    /** Columns to begin with, from the best plan, the pool, or the family's own ideas. */
    List<Column> firstColumns();

    /**
     * Violated robust cuts: those whose duals lie on stops and legs, and so leave pricing as it is. There must be one
     * for each integral solution that is not a plan.
     */
    List<Row> separate(Solution solution);

    /** Whether {@link #rows} alone make every integral solution a plan, so that a MIP solver can be trusted with it. */
    boolean rowsAreComplete();

    /**
     * Sums of variables to branch on, in classes by kind. Where all sums are whole, so must the solution be. The first
     * {@link #preferredClasses} classes share the candidates, and later ones are used only where those have nothing
     * fractional.
     */
    default List<List<RowExpression>> branchings(Solution solution) {
        return List.of();
    }

    /** Whether a branch is so much stronger than any cut that cutting should wait. */
    default boolean branchesBeforeCuts(Solution solution) {
        return false;
    }

    /** Sums whose branches may raise the bound more than cuts do. Where the gap is wide, they are tried first. */
    default List<RowExpression> earlyBranchings() {
        return List.of();
    }

    default int preferredClasses() {
        return 1;
    }

    /** Whether it leaves a rule out. Its bounds hold, but the plan for an integral solution may be dearer or invalid. */
    default boolean isRelaxation() {
        return false;
    }

    Plan plan(List<Column> chosen);

    /** A solution's columns, for the shared pool. */
    default List<? extends Plan.Part> parts(Solution solution) {
        return List.of();
    }

    /** A plan from a solution's fullest columns, for heuristics to start from. It may leave stops out. */
    default Optional<Plan> rounded(Solution solution) {
        return Optional.empty();
    }

    /** A plan from a quick construction, which may fail. */
    default Optional<Plan> quickPlan() {
        return Optional.empty();
    }

    /** A bound that is known at once, however weak. */
    default double quickBound() {
        return Double.NEGATIVE_INFINITY;
    }

    CostRange costRange();
}
