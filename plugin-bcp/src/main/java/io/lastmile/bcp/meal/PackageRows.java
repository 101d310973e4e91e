package io.lastmile.bcp.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.meal.Courier;
import io.lastmile.colgen.lp.Sparse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of the work-package model: each order's cover, each courier's start, pay and hours, the cap on pay, and then
 * the consistency rows, which are made as they are needed.
 */
final class PackageRows {
    static final int ALL_COURIERS = -1;

    /**
     * No more packages leave a door before a time than have ended there before it. For all couriers it is the paper's
     * time consistency row (6), for one its row (15), and at an infinite time its flow row (5).
     */
    record ConsistencyRow(int courier, int order, double time) {
        boolean concerns(WorkPackage work) {
            return courier == ALL_COURIERS || courier == work.courier();
        }

        double of(WorkPackage work) {
            if (!concerns(work)) return 0;
            return (work.node() == order && work.start() < time ? 1 : 0)
                    - (work.bundle().last == order && work.end() < time ? 1 : 0);
        }
    }

    private record Door(int courier, int order) {}

    final List<ConsistencyRow> consistencyRows = new ArrayList<>();
    private final MealNetwork network;
    private final Map<Door, List<Integer>> consistencyRowsAt = new HashMap<>();
    private final Set<ConsistencyRow> known = new HashSet<>();

    PackageRows(MealNetwork network) {
        this.network = network;
    }

    int startRow(int courier) {
        return network.orders + 3 * courier;
    }

    int payRow(int courier) {
        return startRow(courier) + 1;
    }

    int hoursRow(int courier) {
        return startRow(courier) + 2;
    }

    int capRow() {
        return startRow(network.couriers);
    }

    int consistencyRow(int consistency) {
        return capRow() + 1 + consistency;
    }

    int count() {
        return consistencyRow(consistencyRows.size());
    }

    double lower(int row) {
        return row < network.orders ? 1 : Double.NEGATIVE_INFINITY;
    }

    double upper(int row) {
        if (row < network.orders) return 1;
        if (row >= capRow())
            return row > capRow() ? 0 : network.meal.costCap() + Problem.TOLERANCE / 2 - network.guarantees();
        Courier courier = network.courier((row - network.orders) / 3);
        return switch ((row - network.orders) % 3) {
            case 0 -> 1;
            case 1 -> courier.guarantee();
            default -> courier.off() - courier.on() + Problem.TOLERANCE;
        };
    }

    /** False where it was there already. */
    boolean add(ConsistencyRow consistency) {
        if (!known.add(consistency)) return false;
        consistencyRowsAt
                .computeIfAbsent(new Door(consistency.courier, consistency.order), door -> new ArrayList<>())
                .add(consistencyRows.size());
        consistencyRows.add(consistency);
        return true;
    }

    /** The positions of the consistency rows that a courier meets at a door. */
    IntStream consistencyRowsAt(int courier, int order) {
        return Stream.of(courier, ALL_COURIERS)
                .flatMap(whose -> consistencyRowsAt.getOrDefault(new Door(whose, order), List.of()).stream())
                .mapToInt(consistency -> consistency);
    }

    Sparse entries(WorkPackage work) {
        Map<Integer, Double> entries = new TreeMap<>();
        for (int order : work.bundle().orders) entries.put(order, 1.0);
        if (work.node() >= network.orders) entries.put(startRow(work.courier()), 1.0);
        entries.put(payRow(work.courier()), network.meal.payPerOrder() * work.bundle().orders.length);
        entries.put(hoursRow(work.courier()), work.busy(network));
        IntStream.concat(
                        consistencyRowsAt(work.courier(), work.node()),
                        consistencyRowsAt(work.courier(), work.bundle().last))
                .forEach(consistency -> entries.put(
                        consistencyRow(consistency),
                        consistencyRows.get(consistency).of(work)));
        entries.values().removeIf(value -> value == 0);
        return new Sparse(
                entries.keySet().stream().mapToInt(row -> row).toArray(),
                entries.values().stream().mapToDouble(value -> value).toArray());
    }

    /** The column of a courier's pay beyond the guarantee. */
    Sparse extraPay(int courier) {
        return new Sparse(new int[] {payRow(courier), capRow()}, new double[] {-1, 1});
    }

    static Sparse skip(int order) {
        return new Sparse(new int[] {order}, new double[] {1});
    }
}
