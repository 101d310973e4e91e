package io.lastmile.colgen.lp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What {@link DualProjection} finds, but roughly and in time linear in the entries: it takes one column at a time to its
 * best value (Hildreth's method). It suits thousands of rows.
 *
 * @param <T> what the columns stand for
 */
public final class RoughProjection<T> {
    /** Steps go this much further than one column alone would need. */
    private static final double OVER_RELAXATION = 1.3;

    private static final int SWEEPS_PER_LOOK = 6;

    private static final class Variable {
        final double cost;
        final Sparse entries;
        final double square;
        double value;
        double reducedCost;

        Variable(double cost, Sparse entries) {
            this.cost = cost;
            this.entries = entries;
            square = Math.max(1e-9, Cholesky.dot(entries.values(), entries.values(), 0, entries.values().length));
        }
    }

    private final double[] limits;
    private final List<Variable> slacks = new ArrayList<>();
    private final Map<T, Variable> columns = new LinkedHashMap<>();

    /** Each row is an equality or has one finite bound. */
    public RoughProjection(double[] lower, double[] upper) {
        limits = new double[lower.length];
        for (int row = 0; row < lower.length; row++) {
            limits[row] = Double.isFinite(lower[row]) ? lower[row] : upper[row];
            double sign = Double.isFinite(lower[row]) ? -1 : 1;
            if (lower[row] != upper[row]) slacks.add(new Variable(0, new Sparse(new int[] {row}, new double[] {sign})));
        }
    }

    public boolean contains(T column) {
        return columns.containsKey(column);
    }

    public void add(T column, double cost, Sparse entries) {
        columns.putIfAbsent(column, new Variable(cost, entries));
    }

    /** A look is one sweep over all columns, followed by a few over those with a value above 0. */
    public double[] project(double[] centre, double step, int looks) {
        List<Variable> all = new ArrayList<>(slacks);
        all.addAll(columns.values());
        double[] duals = centre.clone();
        for (int row = 0; row < duals.length; row++) duals[row] += step * limits[row];
        for (Variable variable : all) {
            if (variable.value > 0) variable.entries.addTo(duals, -step * variable.value);
        }
        for (int look = 0; look < looks; look++) {
            sweep(all, duals, step);
            List<Variable> used =
                    all.stream().filter(variable -> variable.value > 0).toList();
            for (int sweep = 0; sweep < SWEEPS_PER_LOOK; sweep++) sweep(used, duals, step);
        }
        return duals;
    }

    private static void sweep(List<Variable> variables, double[] duals, double step) {
        for (Variable variable : variables) {
            variable.reducedCost = variable.cost - variable.entries.dot(duals);
            double change =
                    Math.max(-variable.value, -OVER_RELAXATION * variable.reducedCost / (step * variable.square));
            if (change == 0) continue;
            variable.value += change;
            variable.entries.addTo(duals, -step * change);
        }
    }

    /** Keeps those in use, and up to this many in all by their reduced cost. */
    public void trim(int kept) {
        List<T> unused = columns.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> entry.getValue().reducedCost))
                .skip(kept)
                .filter(entry -> entry.getValue().value == 0)
                .map(Map.Entry::getKey)
                .toList();
        unused.forEach(columns::remove);
    }
}
