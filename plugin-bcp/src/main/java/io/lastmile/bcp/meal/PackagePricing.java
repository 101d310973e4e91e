package io.lastmile.bcp.meal;

import io.lastmile.colgen.SolverRun;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The meal paper's pricing by enumeration. Starting a package later pays only where that passes the time of a
 * consistency row. So only the earliest start and those times need trying, which the paper calls the no-delay property.
 */
final class PackagePricing {
    /** A package and its reduced cost. */
    record Priced(WorkPackage work, double reducedCost) {}

    /** The times and duals of the consistency rows at one door. */
    private record Tolls(double[] times, double[] duals) {
        double after(double time) {
            double sum = 0;
            for (int at = 0; at < times.length; at++) sum += time < times[at] ? duals[at] : 0;
            return sum;
        }
    }

    private final MealNetwork network;
    private final PackageRows rows;
    private final double[] duals;
    private final Map<Bundle, Priced> best = new ConcurrentHashMap<>();

    PackagePricing(MealNetwork network, PackageRows rows, double[] duals) {
        this.network = network;
        this.rows = rows;
        this.duals = duals;
    }

    /** Each bundle's best package with a negative reduced cost, the best first. */
    List<Priced> run(SolverRun run) {
        run.inParallel(IntStream.range(0, network.couriers).boxed().toList(), courier -> price(courier, run));
        return network.bundles.stream()
                .filter(best::containsKey)
                .map(best::get)
                .sorted(Comparator.comparingDouble(Priced::reducedCost))
                .toList();
    }

    private void price(int courier, SolverRun run) {
        Bundle[] bundles = network.bundlesOf(courier);
        Tolls[] tolls = new Tolls[network.orders];
        double on = network.courier(courier).on();
        double[] earliest = new double[network.orders];
        Arrays.fill(earliest, Double.POSITIVE_INFINITY);
        for (Bundle bundle : bundles) {
            double end = Math.max(bundle.ready, on + network.meal.pickupService() / 2)
                    + network.quickestOut[bundle.orders[0]]
                    + bundle.end;
            earliest[bundle.last] = Math.min(earliest[bundle.last], end);
        }
        for (int order = 0; order < network.orders; order++) {
            int[] consistencyRows = rows.consistencyRowsAt(courier, order)
                    .filter(consistency -> duals[rows.consistencyRow(consistency)] != 0)
                    .toArray();
            tolls[order] = new Tolls(
                    Arrays.stream(consistencyRows)
                            .mapToDouble(consistency ->
                                    rows.consistencyRows.get(consistency).time())
                            .toArray(),
                    Arrays.stream(consistencyRows)
                            .mapToDouble(consistency -> duals[rows.consistencyRow(consistency)])
                            .toArray());
        }
        priceFrom(courier, network.orders + courier, on, bundles, tolls);
        for (int order = 0; order < network.orders && !run.shouldStop(); order++) {
            priceFrom(courier, order, earliest[order], bundles, tolls);
            for (double time : tolls[order].times) {
                if (time > earliest[order]) priceFrom(courier, order, time, bundles, tolls);
            }
        }
    }

    private void priceFrom(int courier, int node, double free, Bundle[] bundles, Tolls[] tolls) {
        if (!Double.isFinite(free)) return;
        MealNetwork.Way[][] ways = network.waysFrom(node);
        for (int index = bundles.length - 1; index >= 0 && bundles[index].latestArrival >= free; index--) {
            Bundle bundle = bundles[index];
            double prize = duals[rows.payRow(courier)] * network.meal.payPerOrder() * bundle.orders.length;
            for (int order : bundle.orders) prize += order == node ? Double.NEGATIVE_INFINITY : duals[order];
            for (MealNetwork.Way way : ways[bundle.orders[0]]) {
                WorkPackage work = WorkPackage.of(network, courier, node, bundle, way, free)
                        .orElse(null);
                if (work == null) continue;
                double leaving =
                        node < network.orders ? tolls[node].after(work.start()) : duals[rows.startRow(courier)];
                double reducedCost = work.cost()
                        - prize
                        - leaving
                        + tolls[bundle.last].after(work.end())
                        - duals[rows.hoursRow(courier)] * work.busy(network);
                if (reducedCost < 0) best.merge(bundle, new Priced(work, reducedCost), PackagePricing::better);
            }
        }
    }

    /** Ties go by courier, so that the threads' pace changes nothing. */
    private static Priced better(Priced one, Priced other) {
        if (one.reducedCost != other.reducedCost) return one.reducedCost < other.reducedCost ? one : other;
        return one.work.courier() <= other.work.courier() ? one : other;
    }
}
