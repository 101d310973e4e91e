package io.lastmile.bcp.meal;

import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.lp.LinearProgram;
import io.lastmile.colgen.lp.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A guess at the orders' duals under the cost objective, from a transportation problem that only counts each courier's
 * orders. It sees where the shifts outnumber the orders, which is what raises the pay above the rate per order.
 */
final class PayDuals {
    private PayDuals() {}

    /** Empty where the LP fails or time runs out. */
    static Optional<double[]> guess(SolverRun run, MealNetwork network) {
        int orders = network.orders;
        double rate = network.meal.payPerOrder();
        if (rate == 0 || orders == 0) return Optional.empty();
        double[] upper = new double[orders + 2 * network.couriers];
        double[] lower = new double[upper.length];
        Arrays.fill(lower, orders, upper.length, Double.NEGATIVE_INFINITY);
        Arrays.fill(lower, 0, orders, 1);
        Arrays.fill(upper, 0, orders, 1);
        List<Sparse> columns = new ArrayList<>();
        DoubleStream.Builder costs = DoubleStream.builder();
        for (int order = 0; order < orders; order++) {
            columns.add(new Sparse(new int[] {order}, new double[] {1}));
            costs.add(Math.min(1, network.meal.skipCost() / rate));
        }
        for (int courier = 0; courier < network.couriers; courier++) {
            // Extra pay is convex in a whole number of orders. In units of the rate it lies above two lines: one for
            // the order that first passes the guarantee, and one for all later ones.
            int row = orders + 2 * courier;
            double covered = network.courier(courier).guarantee() / rate;
            double firstStep = Math.floor(covered) + 1 - covered;
            upper[row] = firstStep * Math.floor(covered);
            upper[row + 1] = covered;
            columns.add(new Sparse(new int[] {row, row + 1}, new double[] {-1, -1}));
            costs.add(1);
            for (int order : withinReach(network, courier)) {
                columns.add(new Sparse(new int[] {order, row, row + 1}, new double[] {1, firstStep, 1}));
                costs.add(0);
            }
        }
        try (LinearProgram lp = run.newProgram()) {
            lp.addRows(lower, upper, Collections.nCopies(upper.length, new Sparse(new int[0], new double[0])));
            lp.addColumns(costs.build().toArray(), columns);
            LinearProgram.Outcome outcome = LinearProgram.Outcome.ITERATION_LIMIT;
            while (outcome == LinearProgram.Outcome.ITERATION_LIMIT && !run.shouldStop())
                outcome = lp.solve(false, 2000);
            if (outcome != LinearProgram.Outcome.OPTIMAL) return Optional.empty();
            return Optional.of(Arrays.stream(lp.duals(), 0, orders)
                    .map(dual -> rate * Math.rint(dual * 1e6) / 1e6)
                    .toArray());
        }
    }

    /** The orders that a courier could take as a first trip. */
    private static int[] withinReach(MealNetwork network, int courier) {
        MealNetwork.Way[][] ways = network.waysFrom(network.orders + courier);
        return Arrays.stream(network.bundlesOf(courier))
                .filter(bundle -> bundle.orders.length == 1
                        && Arrays.stream(ways[bundle.last])
                                .anyMatch(way -> Double.isFinite(MealNetwork.pickup(
                                        bundle, way, network.courier(courier).on(), network.latestPickup(courier)))))
                .mapToInt(bundle -> bundle.last)
                .toArray();
    }
}
