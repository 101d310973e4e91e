package io.lastmile.colgen.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;

/**
 * GLOP through MPSolver, which works wherever OR-Tools does. MPSolver cannot delete, so removed rows and columns are
 * only switched off, and the LP is rebuilt once they are many.
 */
final class GlopProgram implements LinearProgram {
    private MPSolver solver = Natives.solver("GLOP");
    private List<MPConstraint> rows = new ArrayList<>();
    private List<MPVariable> columns = new ArrayList<>();
    private int dead;

    @Override
    public void addRows(double[] lower, double[] upper, List<Sparse> added) {
        for (int at = 0; at < added.size(); at++) {
            MPConstraint row = solver.makeConstraint(lower[at], upper[at]);
            Sparse entries = added.get(at);
            for (int k = 0; k < entries.indices().length; k++) {
                row.setCoefficient(columns.get(entries.indices()[k]), entries.values()[k]);
            }
            rows.add(row);
        }
    }

    @Override
    public void addColumns(double[] costs, List<Sparse> added) {
        for (int at = 0; at < added.size(); at++) {
            MPVariable column = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
            solver.objective().setCoefficient(column, costs[at]);
            Sparse entries = added.get(at);
            for (int k = 0; k < entries.indices().length; k++) {
                rows.get(entries.indices()[k]).setCoefficient(column, entries.values()[k]);
            }
            columns.add(column);
        }
    }

    @Override
    public void removeRows(int[] ascending) {
        for (int at = ascending.length - 1; at >= 0; at--) {
            MPConstraint row = rows.remove(ascending[at]);
            row.setBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        bury(ascending.length);
    }

    @Override
    public void removeColumns(int[] ascending) {
        for (int at = ascending.length - 1; at >= 0; at--)
            columns.remove(ascending[at]).setUb(0);
        bury(ascending.length);
    }

    private void bury(int count) {
        dead += count;
        if (dead > 100 + columns.size()) rebuild();
    }

    private void rebuild() {
        MPSolver old = solver;
        List<MPConstraint> oldRows = rows;
        List<MPVariable> oldColumns = columns;
        solver = Natives.solver("GLOP");
        rows = new ArrayList<>();
        columns = new ArrayList<>();
        dead = 0;
        oldRows.forEach(row -> rows.add(solver.makeConstraint(row.lb(), row.ub())));
        addColumns(
                oldColumns.stream().mapToDouble(old.objective()::getCoefficient).toArray(),
                oldColumns.stream()
                        .map(column -> Sparse.of(
                                oldRows.size(), row -> oldRows.get(row).getCoefficient(column)))
                        .toList());
        old.delete();
    }

    @Override
    public void setCosts(double[] costs) {
        for (int at = 0; at < costs.length; at++) solver.objective().setCoefficient(columns.get(at), costs[at]);
    }

    /** It ignores the iteration limit, as MPSolver gives no values for a stopped solve. */
    @Override
    public Outcome solve(boolean dual, int iterationLimit) {
        solver.setSolverSpecificParametersAsString(
                "use_preprocessing:false cost_scaling:NO_COST_SCALING use_dual_simplex:" + dual);
        if (solver.solve() == MPSolver.ResultStatus.OPTIMAL) return Outcome.OPTIMAL;
        rebuild();
        return solver.solve() == MPSolver.ResultStatus.OPTIMAL ? Outcome.OPTIMAL : Outcome.FAILED;
    }

    @Override
    public double objective() {
        return solver.objective().value();
    }

    @Override
    public double[] values() {
        return columns.stream().mapToDouble(MPVariable::solutionValue).toArray();
    }

    @Override
    public double[] duals() {
        return rows.stream().mapToDouble(MPConstraint::dualValue).toArray();
    }

    @Override
    public double[] reducedCosts() {
        return columns.stream().mapToDouble(MPVariable::reducedCost).toArray();
    }

    @Override
    public byte[] basis() {
        return new byte[columns.size() + rows.size()];
    }

    @Override
    public void setBasis(byte[] basis) {
        // MPSolver has no way to take one.
    }

    @Override
    public void close() {
        solver.delete();
    }
}
