package io.lastmile.colgen.master;

import static java.util.Objects.requireNonNull;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.Techniques;
import io.lastmile.colgen.lp.LinearProgram;
import io.lastmile.colgen.lp.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The restricted master problem: rows and columns, kept in step with an LP whose costs are scaled to a fixed size. */
public final class RestrictedMaster implements AutoCloseable {
    static final int ARTIFICIAL = -2;
    private static final double SCALED_SIZE = 1e4;
    private static final double MAX_PENALTY = 1e6;
    private static final int ITERATIONS_PER_LOOK = 1000;
    private static final int MAX_LOOKS = 500;
    private static final int PROBES_PER_COPY = 4;

    /** Rows, columns and basis, to come back to. */
    public static final class Snapshot {
        private final List<Row> rows;
        private final List<Column> columns;
        private final byte[] basis;

        private Snapshot(List<Row> rows, List<Column> columns, byte[] basis) {
            this.rows = List.copyOf(rows);
            this.columns = List.copyOf(columns);
            this.basis = basis;
        }
    }

    private final SolverRun run;
    private final LinearProgram lp;
    private final List<Row> rows = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final Set<Column> present = new HashSet<>();
    private final IdentityHashMap<Column, Row> boxColumns = new IdentityHashMap<>();
    private final Map<Column, Double> lastValues = new HashMap<>();
    private RowIndex rowIndex = new RowIndex(List.of());
    private double size;
    private double followed;

    /** The cost of an artificial column, in multiples of {@link #size}. */
    private double penalty;

    private boolean rowsAdded;

    public RestrictedMaster(SolverRun run, Cutoff cutoff) {
        this.run = run;
        size = cutoff.lpScale();
        followed = size;
        penalty = cutoff.wholeScale() / size;
        lp = run.newProgram();
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The real columns. */
    public List<Column> columns() {
        return columns.stream().filter(column -> column.graph != ARTIFICIAL).toList();
    }

    /** Reduced costs above minus this count as zero. */
    public double tolerance() {
        return 2e-10 * size;
    }

    public void addRows(List<Row> added) {
        if (added.isEmpty()) return;
        lp.addRows(
                added.stream().mapToDouble(row -> row.lower).toArray(),
                added.stream().mapToDouble(row -> row.upper).toArray(),
                added.stream().map(this::entries).toList());
        rows.addAll(added);
        rowIndex = new RowIndex(rows);
        append(added.stream().flatMap(row -> Stream.ofNullable(row.artificial)).toList());
        rowsAdded = true;
    }

    /** Returns how many were new. */
    public int addColumns(Collection<Column> candidates) {
        List<Column> added = new ArrayList<>();
        for (Column column : candidates) {
            if (present.add(column)) added.add(column);
        }
        append(added);
        return added.size();
    }

    private void append(List<Column> added) {
        if (added.isEmpty()) return;
        lp.addColumns(
                added.stream().mapToDouble(this::scaledCost).toArray(),
                added.stream().map(this::entries).toList());
        columns.addAll(added);
    }

    /** A column's entries in the present rows. */
    public Sparse entries(Column column) {
        if (column.graph == ARTIFICIAL) return Sparse.of(rows.size(), index -> coefficient(rows.get(index), column));
        return rowIndex.entries(column);
    }

    private Sparse entries(Row row) {
        return Sparse.of(columns.size(), index -> coefficient(row, columns.get(index)));
    }

    /** In the last solution. */
    public double lastValue(Column column) {
        return lastValues.getOrDefault(column, 0.0);
    }

    @SuppressWarnings("ReferenceEquality") // An artificial column belongs to one row.
    private double coefficient(Row row, Column column) {
        if (column.graph == ARTIFICIAL)
            return row.artificial == column
                    ? 1
                    : isBoxColumn(column) && boxColumns.get(column) == row ? column.stops[0] : 0;
        return row.expression.of(column);
    }

    /** A box column is an artificial column with a cost of its own, and its sign as its one stop. */
    private static boolean isBoxColumn(Column artificial) {
        return artificial.stops.length > 0;
    }

    /** Keeps the duals of the first rows within this width of a centre, in place of any earlier box. */
    public void setDualBox(double[] centre, double width) {
        if (boxColumns.size() == 2 * centre.length) {
            // New costs on the same columns keep the basis.
            for (int index = 0; index < columns.size(); index++) {
                Row row = boxColumns.remove(columns.get(index));
                if (row != null)
                    columns.set(index, boxColumn(row, columns.get(index).stops[0], centre[rows.indexOf(row)], width));
            }
            updateCosts();
            return;
        }
        removeAt(index -> boxColumns.containsKey(columns.get(index)));
        boxColumns.clear();
        append(IntStream.range(0, 2 * centre.length)
                .mapToObj(index -> boxColumn(rows.get(index / 2), index % 2 == 0 ? 1 : -1, centre[index / 2], width))
                .toList());
    }

    private Column boxColumn(Row row, int sign, double centre, double width) {
        Column boxColumn = new Column(ARTIFICIAL, new int[] {sign}, sign * centre + width);
        boxColumns.put(boxColumn, row);
        return boxColumn;
    }

    private double scaledCost(Column column) {
        // CLP aborts on absurd costs. Capping them is safe, as bounds come from pricing at the true costs.
        return SCALED_SIZE
                * (column.graph == ARTIFICIAL && !isBoxColumn(column) ? penalty : Math.min(1e12, column.cost / size));
    }

    public void removeRows(Predicate<Row> unwanted) {
        int[] indices = IntStream.range(0, rows.size())
                .filter(index -> unwanted.test(rows.get(index)))
                .toArray();
        if (indices.length == 0) return;
        Set<Column> artificials = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int at = indices.length - 1; at >= 0; at--) artificials.add(rows.remove(indices[at]).artificial);
        rowIndex = new RowIndex(rows);
        lp.removeRows(indices);
        removeAt(index -> artificials.contains(columns.get(index)));
    }

    public void removeColumns(Predicate<Column> unwanted) {
        removeAt(index -> columns.get(index).graph != ARTIFICIAL && unwanted.test(columns.get(index)));
    }

    private void removeAt(IntPredicate unwanted) {
        int[] indices = IntStream.range(0, columns.size()).filter(unwanted).toArray();
        if (indices.length == 0) return;
        lp.removeColumns(indices);
        int kept = 0;
        for (int index = 0, at = 0; index < columns.size(); index++) {
            if (at < indices.length && indices[at] == index) {
                present.remove(columns.get(index));
                at++;
            } else {
                columns.set(kept++, columns.get(index));
            }
        }
        columns.subList(kept, columns.size()).clear();
    }

    /** After a solve: keeps about this many columns, those of the least reduced cost. */
    public void trimColumns(int kept) {
        if (columns.size() <= kept) return;
        double[] reducedCosts = lp.reducedCosts();
        double[] sorted = reducedCosts.clone();
        Arrays.sort(sorted);
        double limit = Math.max(1e-5, sorted[kept]);
        removeAt(index -> reducedCosts[index] > limit && columns.get(index).graph != ARTIFICIAL);
    }

    public int columnCount() {
        return columns.size();
    }

    /** Makes artificial columns dearer; false where that can no longer help. */
    public boolean raisePenalty(Cutoff cutoff) {
        if (penalty * size > 1e7 * Math.max(cutoff.wholeScale(), Math.abs(cutoff.value()))) return false;
        if (penalty > MAX_PENALTY) {
            // A higher penalty would exceed the LP's precision, so all real costs are scaled down instead, until there
            // is a plan.
            size *= 10;
        } else {
            penalty *= 10;
        }
        updateCosts();
        return true;
    }

    /** Follows the best plan's size, so that the tolerances stay relative to it. */
    public void rescale(Cutoff cutoff) {
        double wanted = cutoff.lpScale();
        if (wanted > followed / 4 && wanted < followed * 4) return;
        followed = wanted;
        size = wanted;
        penalty = cutoff.wholeScale() / size;
        updateCosts();
    }

    private void updateCosts() {
        if (!columns.isEmpty())
            lp.setCosts(columns.stream().mapToDouble(this::scaledCost).toArray());
    }

    /** Empty where the LP failed or time ran out. */
    public Optional<Solution> solve() {
        boolean solved;
        do {
            solved = run.timed("lpSeconds", () -> solveWith(rowsAdded) || solveWith(false) || solveWith(true));
        } while (!solved && !run.shouldStop() && coarsen());
        rowsAdded = false;
        if (!solved) return Optional.empty();
        double[] values = lp.values();
        List<Solution.Entry> entries = new ArrayList<>();
        boolean artificial = false;
        for (int index = 0; index < values.length; index++) {
            if (values[index] <= Solution.EPSILON) continue;
            if (columns.get(index).graph == ARTIFICIAL) {
                artificial = true;
            } else {
                entries.add(new Solution.Entry(columns.get(index), values[index]));
            }
        }
        lastValues.clear();
        entries.forEach(entry -> lastValues.put(entry.column(), entry.value()));
        return Optional.of(new Solution(lp.objective() * size / SCALED_SIZE, entries, artificial));
    }

    /** Trades precision for an LP that can be solved, where large costs may be why it failed. */
    private boolean coarsen() {
        if (penalty < 100) return false;
        size *= 30;
        penalty /= 30;
        updateCosts();
        return true;
    }

    private boolean solveWith(boolean dual) {
        for (int look = 0; look < MAX_LOOKS && !run.shouldStop(); look++) {
            LinearProgram.Outcome outcome = lp.solve(dual, ITERATIONS_PER_LOOK * (1 + look / 4));
            if (outcome != LinearProgram.Outcome.ITERATION_LIMIT) return outcome == LinearProgram.Outcome.OPTIMAL;
        }
        return false;
    }

    public double[] duals() {
        double[] duals = lp.duals();
        for (int index = 0; index < duals.length; index++) {
            duals[index] =
                    Math.abs(duals[index]) < 1e-10 ? 0 : rows.get(index).clamp(duals[index]) * size / SCALED_SIZE;
        }
        return duals;
    }

    /**
     * The LP's value with each of these rows after a few dual steps: estimates for choosing a branch, and no bounds. Each
     * further thread works on a copy.
     */
    public double[] probe(List<Row> candidates, int iterations) {
        byte[] basis = lp.basis();
        double[] values = new double[candidates.size()];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        int threads = run.option(Techniques.PARALLEL)
                ? Math.min(run.context.threads(), candidates.size() / PROBES_PER_COPY)
                : 1;
        AtomicInteger next = new AtomicInteger();
        Consumer<LinearProgram> work = program -> {
            for (int at = next.getAndIncrement();
                    at < values.length && !run.shouldStop();
                    at = next.getAndIncrement()) {
                Row row = candidates.get(at);
                Probes.Trial trial = new Probes.Trial(row, entries(row), SCALED_SIZE * penalty);
                values[at] = Probes.value(program, rows.size(), columns.size(), basis, trial, iterations)
                        * size
                        / SCALED_SIZE;
            }
        };
        return run.timed("probingSeconds", () -> {
            run.inParallel(IntStream.range(0, Math.max(1, threads)).boxed().toList(), thread -> {
                if (thread == 0) {
                    work.accept(lp);
                    return;
                }
                try (LinearProgram copy = copy()) {
                    work.accept(copy);
                }
            });
            return values;
        });
    }

    private LinearProgram copy() {
        LinearProgram copy = run.newProgram();
        copy.addRows(
                rows.stream().mapToDouble(row -> row.lower).toArray(),
                rows.stream().mapToDouble(row -> row.upper).toArray(),
                Collections.nCopies(rows.size(), new Sparse(new int[0], new double[0])));
        copy.addColumns(
                columns.stream().mapToDouble(this::scaledCost).toArray(),
                columns.stream().map(this::entries).toList());
        return copy;
    }

    public Snapshot snapshot() {
        return new Snapshot(rows, columns, lp.basis());
    }

    /** Changes only what differs. */
    public void restore(Snapshot snapshot) {
        Map<Row, Byte> rowStatus = new HashMap<>();
        Map<Column, Byte> realStatus = new HashMap<>();
        IdentityHashMap<Column, Byte> artificialStatus = new IdentityHashMap<>();
        int at = 0;
        for (Column column : snapshot.columns) {
            (column.graph == ARTIFICIAL ? artificialStatus : realStatus).put(column, snapshot.basis[at++]);
        }
        for (Row row : snapshot.rows) rowStatus.put(row, snapshot.basis[at++]);
        removeRows(row -> !rowStatus.containsKey(row));
        removeColumns(column -> !realStatus.containsKey(column));
        Set<Row> kept = new HashSet<>(rows);
        addRows(snapshot.rows.stream().filter(row -> !kept.contains(row)).toList());
        addColumns(snapshot.columns.stream()
                .filter(column -> column.graph != ARTIFICIAL)
                .toList());
        byte[] basis = new byte[snapshot.basis.length];
        at = 0;
        for (Column column : columns) {
            basis[at++] = requireNonNull((column.graph == ARTIFICIAL ? artificialStatus : realStatus).get(column));
        }
        for (Row row : rows) basis[at++] = requireNonNull(rowStatus.get(row));
        lp.setBasis(basis);
    }

    @Override
    public void close() {
        lp.close();
    }
}
