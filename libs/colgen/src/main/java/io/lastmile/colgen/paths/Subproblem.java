package io.lastmile.colgen.paths;

import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Prices;
import io.lastmile.colgen.master.Pricing;
import java.util.List;

/** The paths of one graph that a node may use. */
interface Subproblem {
    /** Paths of negative reduced cost, cheapest first, and the least reduced cost, at most 0. */
    record Paths(List<Column> columns, double least, boolean exact, long work) {}

    Paths price(Prices prices, Pricing.Effort effort, int wanted);

    boolean allows(Column column);

    /** See {@link Pricing#reduce}. It lists its paths where they are no more than {@code mostListed}. */
    Subproblem reduce(Prices prices, double gap, Prices branchMarks, int mostListed);
}
