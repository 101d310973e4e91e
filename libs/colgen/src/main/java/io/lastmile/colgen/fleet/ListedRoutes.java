package io.lastmile.colgen.fleet;

import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import java.util.List;

/** Set partitioning over a given list of a fleet's routes, with the rows, cuts and branches of its {@link FleetFormulation}. */
public abstract class ListedRoutes implements Formulation {
    protected final FleetFormulation whole;
    protected final List<Column> columns;

    protected ListedRoutes(FleetFormulation whole, List<Column> columns) {
        this.whole = whole;
        this.columns = columns;
    }

    @Override
    public int stops() {
        return whole.stops();
    }

    @Override
    public int graphs() {
        return whole.graphs();
    }

    @Override
    public List<Row> rows() {
        return whole.rows();
    }

    @Override
    public List<Column> firstColumns() {
        return columns.stream().limit(3L * stops()).toList();
    }

    @Override
    public List<Row> separate(Solution solution) {
        return whole.separate(solution);
    }

    @Override
    public boolean rowsAreComplete() {
        return true;
    }

    @Override
    public List<List<RowExpression>> branchings(Solution solution) {
        return whole.branchings(solution);
    }
}
