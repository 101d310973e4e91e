package io.lastmile.colgen.lp;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The CLP that OR-Tools bundles, through its C interface. Unlike MPSolver, that can add columns in bulk, delete rows
 * and columns, and restore a basis.
 */
final class ClpProgram implements LinearProgram {
    private static final int PERTURB = 50;
    private static final int STATUS_BITS = 7;
    private static final byte BASIC = 1;
    private static final byte AT_LOWER_BOUND = 3;

    private final Pointer model = Clp_newModel();
    private int rowCount;
    private int columnCount;

    ClpProgram() {
        Clp_setLogLevel(model, 0);
        Clp_scaling(model, 0);
    }

    static void link(Path library) {
        Native.register(ClpProgram.class, NativeLibrary.getInstance(library.toString()));
    }

    @Override
    public void addRows(double[] lower, double[] upper, List<Sparse> rows) {
        Packed packed = new Packed(rows);
        Clp_addRows(model, rows.size(), lower, upper, packed.starts, packed.indices, packed.values);
        rowCount += rows.size();
    }

    @Override
    public void addColumns(double[] costs, List<Sparse> columns) {
        Packed packed = new Packed(columns);
        double[] upper = new double[costs.length];
        Arrays.fill(upper, Double.MAX_VALUE);
        Clp_addColumns(
                model,
                costs.length,
                new double[costs.length],
                upper,
                costs,
                packed.starts,
                packed.indices,
                packed.values);
        columnCount += costs.length;
    }

    @Override
    public void removeRows(int[] ascending) {
        Clp_deleteRows(model, ascending.length, ascending);
        rowCount -= ascending.length;
    }

    @Override
    public void removeColumns(int[] ascending) {
        Clp_deleteColumns(model, ascending.length, ascending);
        columnCount -= ascending.length;
    }

    @Override
    public void setCosts(double[] costs) {
        Clp_chgObjCoefficients(model, costs);
    }

    @Override
    public Outcome solve(boolean dual, int iterationLimit) {
        Clp_setMaximumIterations(model, iterationLimit);
        Clp_setPerturbation(model, PERTURB);
        if (dual) {
            Clp_dual(model, 0);
        } else {
            Clp_primal(model, 0);
        }
        return switch (Clp_status(model)) {
            case 0 -> Outcome.OPTIMAL;
            case 3 -> Outcome.ITERATION_LIMIT;
            default -> {
                startAfresh();
                yield Outcome.FAILED;
            }
        };
    }

    /** A basis that has failed once would fail again. */
    private void startAfresh() {
        byte[] basis = new byte[columnCount + rowCount];
        Arrays.fill(basis, 0, columnCount, AT_LOWER_BOUND);
        Arrays.fill(basis, columnCount, basis.length, BASIC);
        setBasis(basis);
    }

    @Override
    public double objective() {
        return Clp_objectiveValue(model);
    }

    @Override
    public double[] values() {
        return Clp_getColSolution(model).getDoubleArray(0, columnCount);
    }

    @Override
    public double[] duals() {
        return Clp_getRowPrice(model).getDoubleArray(0, rowCount);
    }

    @Override
    public double[] reducedCosts() {
        return Clp_getReducedCost(model).getDoubleArray(0, columnCount);
    }

    @Override
    public byte[] basis() {
        byte[] basis = Clp_statusArray(model).getByteArray(0, columnCount + rowCount);
        for (int index = 0; index < basis.length; index++) basis[index] &= STATUS_BITS;
        return basis;
    }

    @Override
    public void setBasis(byte[] basis) {
        if (basis.length != columnCount + rowCount) throw new IllegalArgumentException("basis of another LP");
        Clp_copyinStatus(model, basis);
    }

    @Override
    public void close() {
        Clp_deleteModel(model);
    }

    /** Vectors end to end, with one spare entry because JNA cannot pass an empty array. */
    private static final class Packed {
        final int[] starts;
        final int[] indices;
        final double[] values;

        Packed(List<Sparse> vectors) {
            starts = new int[vectors.size() + 1];
            for (int at = 0; at < vectors.size(); at++)
                starts[at + 1] = starts[at] + vectors.get(at).indices().length;
            indices = new int[starts[vectors.size()] + 1];
            values = new double[indices.length];
            for (int at = 0; at < vectors.size(); at++) {
                Sparse vector = vectors.get(at);
                System.arraycopy(vector.indices(), 0, indices, starts[at], vector.indices().length);
                System.arraycopy(vector.values(), 0, values, starts[at], vector.values().length);
            }
        }
    }

    private static native Pointer Clp_newModel();

    private static native void Clp_deleteModel(Pointer model);

    private static native void Clp_setLogLevel(Pointer model, int level);

    private static native void Clp_scaling(Pointer model, int mode);

    private static native void Clp_setPerturbation(Pointer model, int value);

    private static native void Clp_setMaximumIterations(Pointer model, int value);

    private static native void Clp_addRows(
            Pointer model, int count, double[] lower, double[] upper, int[] starts, int[] columns, double[] values);

    private static native void Clp_addColumns(
            Pointer model,
            int count,
            double[] lower,
            double[] upper,
            double[] costs,
            int[] starts,
            int[] rows,
            double[] values);

    private static native void Clp_deleteRows(Pointer model, int count, int[] which);

    private static native void Clp_deleteColumns(Pointer model, int count, int[] which);

    private static native void Clp_chgObjCoefficients(Pointer model, double[] costs);

    private static native int Clp_dual(Pointer model, int valuesPass);

    private static native int Clp_primal(Pointer model, int valuesPass);

    private static native int Clp_status(Pointer model);

    private static native double Clp_objectiveValue(Pointer model);

    private static native Pointer Clp_getColSolution(Pointer model);

    private static native Pointer Clp_getRowPrice(Pointer model);

    private static native Pointer Clp_getReducedCost(Pointer model);

    private static native Pointer Clp_statusArray(Pointer model);

    private static native void Clp_copyinStatus(Pointer model, byte[] status);
}
