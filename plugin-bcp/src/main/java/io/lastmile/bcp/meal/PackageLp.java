package io.lastmile.bcp.meal;

import static java.util.Objects.requireNonNull;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.lp.LinearProgram;
import io.lastmile.colgen.lp.Sparse;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The restricted LP over work packages. Its first columns are one per order, which skips it or is artificial, and one
 * per courier for pay beyond the guarantee.
 */
final class PackageLp implements AutoCloseable {
    private static final double VIOLATION = 1e-4;

    final PackageRows rows;
    final List<WorkPackage> packages = new ArrayList<>();
    private final MealNetwork network;
    private final SolverRun run;
    private final LinearProgram lp;
    private final Set<WorkPackage> present = new HashSet<>();
    private final double factor;
    private final double skipCost;
    private int rowCount;

    /** {@code factor} scales the costs to suit the LP's tolerances. */
    PackageLp(SolverRun run, MealNetwork network, double factor, double standIn) {
        this.run = run;
        this.network = network;
        this.factor = factor;
        skipCost = Double.isFinite(network.meal.skipCost()) ? network.weight * network.meal.skipCost() : standIn;
        rows = new PackageRows(network);
        lp = run.newProgram();
        addNewRows();
        lp.addColumns(
                IntStream.range(0, network.orders + network.couriers)
                        .mapToDouble(index -> factor * (index < network.orders ? skipCost : network.payWeight))
                        .toArray(),
                IntStream.range(0, network.orders + network.couriers)
                        .mapToObj(index -> index < network.orders
                                ? PackageRows.skip(index)
                                : rows.extraPay(index - network.orders))
                        .toList());
    }

    private void addNewRows() {
        int first = network.orders + network.couriers;
        int[] added = IntStream.range(rowCount, rows.count()).toArray();
        if (added.length == 0) return;
        Map<Integer, List<Integer>> atDoor = new HashMap<>();
        for (int index = 0; index < packages.size(); index++) {
            for (int door :
                    List.of(packages.get(index).node(), packages.get(index).bundle().last)) {
                atDoor.computeIfAbsent(door, key -> new ArrayList<>()).add(index);
            }
        }
        List<Sparse> entries = new ArrayList<>();
        for (int row : added) {
            PackageRows.ConsistencyRow consistency =
                    row > rows.capRow() ? rows.consistencyRows.get(row - rows.consistencyRow(0)) : null;
            int[] columns = consistency == null
                    ? new int[0]
                    : atDoor.getOrDefault(consistency.order(), List.of()).stream()
                            .filter(index -> consistency.of(packages.get(index)) != 0)
                            .mapToInt(index -> first + index)
                            .toArray();
            entries.add(new Sparse(
                    columns,
                    Arrays.stream(columns)
                            .mapToDouble(column -> requireNonNull(consistency).of(packages.get(column - first)))
                            .toArray()));
        }
        lp.addRows(
                Arrays.stream(added).mapToDouble(rows::lower).toArray(),
                Arrays.stream(added).mapToDouble(rows::upper).toArray(),
                entries);
        rowCount = rows.count();
    }

    /** Adds packages with the flow rows of the doors that they leave. Returns how many were new. */
    int add(List<WorkPackage> candidates) {
        List<WorkPackage> added = candidates.stream().filter(present::add).toList();
        if (added.isEmpty()) return 0;
        for (WorkPackage work : added) {
            if (work.node() < network.orders)
                rows.add(new PackageRows.ConsistencyRow(work.courier(), work.node(), Double.POSITIVE_INFINITY));
        }
        addNewRows();
        lp.addColumns(
                added.stream().mapToDouble(work -> factor * work.cost()).toArray(),
                added.stream().map(rows::entries).toList());
        packages.addAll(added);
        return added.size();
    }

    boolean solve(boolean dual) {
        LinearProgram.Outcome outcome = LinearProgram.Outcome.ITERATION_LIMIT;
        while (outcome == LinearProgram.Outcome.ITERATION_LIMIT && !run.shouldStop()) {
            outcome = run.timed("lpSeconds", () -> lp.solve(dual, 500));
        }
        return outcome == LinearProgram.Outcome.OPTIMAL;
    }

    /** With the signs that the rows allow. */
    double[] duals() {
        double[] duals = lp.duals();
        for (int row = 0; row < duals.length; row++) {
            boolean allowed = row < network.orders || (duals[row] < -1e-10 && Double.isFinite(rows.upper(row)));
            duals[row] = allowed ? duals[row] / factor : 0;
        }
        return duals;
    }

    /**
     * The Lagrangian bound of any such duals. It uses that each order is first in at most one package, or is skipped.
     */
    double bound(double[] duals, List<PackagePricing.Priced> priced) {
        double bound = network.payWeight * network.guarantees();
        double size = bound;
        for (int row = 0; row < duals.length; row++) {
            if (duals[row] == 0) continue;
            bound += duals[row] * rows.upper(row);
            size += Math.abs(duals[row]) * Math.max(1, Math.abs(rows.upper(row)));
        }
        bound -= Duals.roundingError(size, network.orders);
        double[] least = new double[network.orders];
        Arrays.setAll(least, order -> Math.min(0, skipCost - duals[order]));
        for (PackagePricing.Priced entry : priced) {
            int first = entry.work().bundle().orders[0];
            least[first] = Math.min(least[first], entry.reducedCost());
        }
        double perExtraPay = IntStream.range(0, network.couriers)
                .mapToDouble(courier -> network.payWeight + duals[rows.payRow(courier)] - duals[rows.capRow()])
                .reduce(0, Math::min);
        return bound + Arrays.stream(least).sum() + perExtraPay * network.meal.payPerOrder() * network.orders;
    }

    /** The packages above zero, with their values. */
    Map<WorkPackage, Double> solution() {
        double[] values = lp.values();
        Map<WorkPackage, Double> solution = new LinkedHashMap<>();
        for (int index = 0; index < packages.size(); index++) {
            double value = values[network.orders + network.couriers + index];
            if (value > Solution.EPSILON) solution.put(packages.get(index), value);
        }
        return solution;
    }

    /**
     * Adds the consistency rows that a solution breaks: the row for all couriers, or where that holds, the row for one.
     */
    int addViolatedRows(Map<WorkPackage, Double> solution) {
        Map<Integer, List<WorkPackage>> leaving =
                solution.keySet().stream().collect(Collectors.groupingBy(WorkPackage::node));
        Map<Integer, List<WorkPackage>> ending =
                solution.keySet().stream().collect(Collectors.groupingBy(work -> work.bundle().last));
        int before = rows.count();
        for (WorkPackage work : solution.keySet()) {
            int door = work.bundle().last;
            for (int courier : List.of(PackageRows.ALL_COURIERS, work.courier())) {
                PackageRows.ConsistencyRow consistency = new PackageRows.ConsistencyRow(courier, door, work.end());
                double total = Stream.of(leaving, ending)
                        .flatMap(side -> side.getOrDefault(door, List.of()).stream())
                        .mapToDouble(other -> consistency.of(other) * solution.getOrDefault(other, 0.0))
                        .sum();
                if (total > VIOLATION && rows.add(consistency)) break;
            }
        }
        addNewRows();
        return rows.count() - before;
    }

    @Override
    public void close() {
        lp.close();
    }
}
