package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.formats.text.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The stops and shipments of a pickup and delivery benchmark, from a line per node that names the node's partner. */
final class PickupsAndDeliveries {
    /** Where a line has its figures. The window, the service, the pickup and the delivery follow the demand. */
    private final int demand;

    /** The number that the file gives to the first node. */
    private final int firstNumber;

    private final List<Line> rows;

    PickupsAndDeliveries(List<Line> rows, int demand, int firstNumber) {
        this.rows = rows;
        this.demand = demand;
        this.firstNumber = firstNumber;
    }

    /** Li and Lim's form: the depot is node 0, and the lines are in order. */
    static PickupsAndDeliveries numbered(List<Line> rows) {
        for (int node = 0; node < rows.size(); node++) {
            Line row = rows.get(node)
                    .requireWords(
                            9,
                            "number, two coordinates, demand, earliest and latest start, service, pickup and delivery");
            if (row.value(0) != node)
                throw row.error("node " + node + " should come here. List the nodes in order, from the depot, 0.");
        }
        if (rows.get(0).value(3) != 0 || rows.get(0).value(6) != 0)
            throw rows.get(0).error("the depot has a demand or a service time. Put the depot first, with 0 for both.");
        return new PickupsAndDeliveries(rows, 3, 0);
    }

    Data window(int node) {
        return rows.get(node).window(demand + 1);
    }

    List<Data> places(String first, String second) {
        return IntStream.range(0, rows.size())
                .mapToObj(node -> Data.object()
                        .put("id", String.valueOf(node))
                        .put(first, rows.get(node).value(1))
                        .put(second, rows.get(node).value(2))
                        .build())
                .toList();
    }

    List<Data> stops() {
        return IntStream.range(1, rows.size())
                .mapToObj(node -> Data.object()
                        .put("id", String.valueOf(node))
                        .put("window", window(node))
                        .put("service", rows.get(node).amount(demand + 3))
                        .build())
                .toList();
    }

    /** -1 where it names none. */
    private int partner(int node, boolean delivery) {
        Line row = rows.get(node);
        int word = demand + (delivery ? 5 : 4);
        if (row.value(word) > rows.size() - 1 + firstNumber)
            throw row.error("there is no node " + row.words().get(word) + ". Check whether the file was cut short.");
        return row.value(word) == 0
                ? -1
                : row.whole(word, 1 + firstNumber, rows.size() - 1 + firstNumber) - firstNumber;
    }

    List<Data> shipments() {
        List<Data> shipments = new ArrayList<>();
        for (int node = 1; node < rows.size(); node++) {
            Line row = rows.get(node);
            boolean isPickup = partner(node, true) >= 0;
            if (isPickup == (partner(node, false) >= 0))
                throw row.error("name either this node's pickup or its delivery, and give 0 for the other.");
            int other = partner(node, isPickup);
            if (partner(other, !isPickup) != node || rows.get(other).value(demand) != -row.value(demand))
                throw row.error("node " + (other + firstNumber)
                        + " does not match. The two must name each other, and have opposite demands.");
            if (isPickup)
                shipments.add(Data.object()
                        .put("id", node + "-" + other)
                        .put("pickup", String.valueOf(node))
                        .put("delivery", String.valueOf(other))
                        .put("load", Data.numbers(row.amount(demand)))
                        .build());
        }
        return shipments;
    }

    /**
     * A fixed cost that ranks plans by their vehicles first: a power of ten above any plan's length.
     *
     * @param longestLeg into or out of a node
     */
    double vehicleCost(IntToDoubleFunction longestLeg) {
        // No plan has more routes than shipments, and each route has one leg home.
        double most = IntStream.range(1, rows.size()).mapToDouble(longestLeg).sum()
                + rows.size() / 2.0 * longestLeg.applyAsDouble(0);
        return Math.pow(10, Math.ceil(Math.log10(most + 1)));
    }

    Data.Builder vehicle(double capacity, double fixedCost) {
        return Data.object()
                .put("id", "vehicle")
                .put("start", "0")
                .put("capacity", Data.numbers(capacity))
                .put("shift", window(0))
                .put("fixedCost", fixedCost);
    }

    Data instance(Data.Builder head, Data vehicle) {
        String cost = vehicle.get("fixedCost").text();
        return head.put("stops", stops())
                .put("shipments", shipments())
                .put("vehicleTypes", List.of(vehicle))
                .put(
                        "notes",
                        Data.texts(List.of("Plans are ranked by their vehicles first, so each costs " + cost + ".")))
                .build();
    }
}
