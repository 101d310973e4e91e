package io.lastmile.colgen.lp;

import io.lastmile.api.spi.SolveContext;
import java.util.List;
import java.util.Optional;

/**
 * A minimising LP over non-negative columns, for one thread. Columns have no upper bound, so that a reduced cost
 * follows from the rows' duals alone. Rows and columns keep their order when some are removed.
 */
public interface LinearProgram extends AutoCloseable {
    /** How a solve ended. */
    enum Outcome {
        OPTIMAL,
        ITERATION_LIMIT,
        FAILED
    }

    /** CLP through its C interface where that is wanted and loads; otherwise GLOP through MPSolver. A fall-back draws a warning. */
    static LinearProgram create(boolean preferClp, SolveContext context) {
        if (!preferClp) return new GlopProgram();
        Optional<String> fault = Natives.clpFault();
        fault.ifPresent(why ->
                context.warn("CLP did not load (" + why + "). GLOP solves the LPs instead, which takes longer."));
        return fault.isEmpty() ? new ClpProgram() : new GlopProgram();
    }

    void addRows(double[] lower, double[] upper, List<Sparse> rows);

    void addColumns(double[] costs, List<Sparse> columns);

    void removeRows(int[] ascending);

    void removeColumns(int[] ascending);

    void setCosts(double[] costs);

    /** Use the dual simplex after adding rows, and the primal after adding columns. */
    Outcome solve(boolean dual, int iterationLimit);

    double objective();

    double[] values();

    double[] duals();

    double[] reducedCosts();

    /** The status of each column and then each row, in the engine's own code. */
    byte[] basis();

    /** A hint for the next solve. */
    void setBasis(byte[] basis);

    @Override
    void close();
}
