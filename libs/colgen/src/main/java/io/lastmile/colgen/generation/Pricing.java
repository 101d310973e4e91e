package io.lastmile.colgen.generation;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Solution;
import java.util.List;
import java.util.Optional;

/** The columns that a node of the tree may still use, and the search among them. */
public interface Pricing {
    /** How hard to search. */
    enum Effort {
        QUICK,
        THOROUGH,
        EXACT
    }

    /**
     * What a search found.
     *
     * @param cheapest the columns that make up {@code shortfall}, with their multiples
     * @param shortfall the least sum of reduced costs that a plan can have, at most 0; an estimate unless exact
     * @param work the labels that it took
     * @param overflowed whether an exact search gave up, for too many labels
     */
    record Found(
            List<Column> columns,
            List<Solution.Entry> cheapest,
            double shortfall,
            boolean exact,
            long work,
            boolean overflowed) {}

    /** Finds columns with a reduced cost below {@code -tolerance}. */
    Found price(Duals prices, Effort effort, double tolerance);

    /** Names the columns that are best at present. Heuristic searches may keep to their arcs. */
    default void focusOn(List<Column> columns) {}

    boolean allows(Column column);

    /**
     * The column itself where it keeps all rules; else a repaired one, such as the same without its cycles, if there is
     * one.
     */
    default Optional<Column> mended(Column column) {
        return Optional.of(column);
    }

    /** Forbids the flaws, such as cycles, that the relaxed paths in a solution have. Returns whether it did. */
    default boolean tighten(Solution solution) {
        return false;
    }

    /**
     * Reduced-cost fixing: the same pricing problem without columns whose reduced cost is {@code gap} or more, as far
     * as they can be found.
     *
     * @param branchMarks random duals on the branching rows. Two paths over the same stops earn different sums of them
     *     where a branching row tells the paths apart
     */
    default Pricing reduce(Duals prices, double gap, Duals branchMarks) {
        return this;
    }

    /** All columns, once they are enumerated. */
    default Optional<List<Column>> enumerated() {
        return Optional.empty();
    }
}
