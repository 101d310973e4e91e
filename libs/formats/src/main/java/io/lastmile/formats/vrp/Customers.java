package io.lastmile.formats.vrp;

import static io.lastmile.formats.vrp.Keywords.row;

import io.lastmile.api.data.Data;
import io.lastmile.formats.text.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stops of a VRPLIB file, with their shipments or groups. */
final class Customers {
    /** LKH's files give this as the latest start of a node without a window. */
    private static final double NEVER_CLOSES = 1e7;

    private final Keywords file;
    private final String type;
    private final int nodes;
    final List<Integer> depots;

    /** By node: the lines whose second and third words are its window. */
    final Optional<List<Line>> windows;

    /** LKH's section, with a line of node, demand, window, service, pickup and delivery. */
    private final Optional<List<Line>> combined;

    private final Optional<List<Line>> demands;
    private final Optional<List<Line>> services;
    private final Optional<List<Line>> prizes;
    private final Optional<List<Line>> releases;
    private final Optional<Line> commonService;
    private final Optional<List<Line>> pickups;

    /** In LKH's form: the nodes whose demand is picked up. */
    private final Set<Integer> listedBackhauls = new HashSet<>();

    Customers(Keywords file, String type, int nodes, LoadDimensions loads) {
        this.file = file;
        this.type = type;
        this.nodes = nodes;
        List<Integer> listed = listed(file.section("DEPOT_SECTION").orElse(List.of()), 0);
        depots = listed.isEmpty() ? List.of(0) : listed.stream().distinct().toList();
        combined = !type.matches("VRP[SM]PD(TW)?|MVRPB|PDPTW")
                ? Optional.empty()
                : file.table(
                        "PICKUP_AND_DELIVERY_SECTION",
                        nodes,
                        7,
                        "node, demand, earliest and latest start, service, pickup and delivery");
        windows = combined.filter(rows -> type.endsWith("TW") || hasWindows(rows))
                .map(rows -> rows.stream()
                        .map(row -> Line.of(
                                row.source(),
                                row.number(),
                                String.join(" ", row.words().subList(1, 4))))
                        .toList())
                .or(() -> file.table("TIME_WINDOW_SECTION", nodes, 3, "the node, a start and an end"));
        demands = combined.isPresent() ? Optional.empty() : file.table("DEMAND_SECTION", nodes);
        services = combined.isPresent()
                ? Optional.empty()
                : file.table("SERVICE_TIME_SECTION", nodes, 2, "the node and its service time");
        commonService = services.isPresent() || combined.isPresent() ? Optional.empty() : file.number("SERVICE_TIME");
        prizes = file.table("PRIZE_SECTION", nodes, 2, "the node and its prize");
        releases = file.table("RELEASE_TIME_SECTION", nodes, 2, "the node and its release time");
        List<Line> backhauls = file.section("BACKHAUL_SECTION").orElse(List.of());
        boolean isList = !backhauls.isEmpty()
                && backhauls.get(backhauls.size() - 1).text().endsWith("-1");
        if (isList) listedBackhauls.addAll(listed(backhauls, 0));
        pickups = isList ? Optional.empty() : file.table("BACKHAUL_SECTION", nodes);
        demands.ifPresent(loads::addRows);
        pickups.ifPresent(loads::addRows);
        combined.ifPresent(rows -> rows.forEach(row -> loads.add(row, 1)));
    }

    /** LKH applies the windows of its section under every type. A file without any fills them with zeros or a far end. */
    private static boolean hasWindows(List<Line> rows) {
        return rows.stream().anyMatch(row -> row.value(2) != 0 || (row.value(3) != 0 && row.value(3) < NEVER_CLOSES));
    }

    /** The nodes that some lines name from a word on, without the -1 that may end them. */
    private List<Integer> listed(List<Line> rows, int firstWord) {
        List<Integer> named = new ArrayList<>();
        boolean ended = false;
        for (Line row : rows) {
            for (int word = firstWord; word < row.words().size(); word++) {
                if (row.value(word) == -1) {
                    ended = true;
                } else if (ended) {
                    throw row.error("a number after the -1 that ends this list. Remove it, or move the -1 to the end.");
                } else {
                    named.add(row.whole(word, 1, nodes) - 1);
                }
            }
        }
        return named;
    }

    /**
     * With strict backhauls a route makes all its deliveries before its first pickup. Without windows it must make at least one
     * (Toth and Vigo 1997); with them it need not (Gélinas et al. 1995).
     */
    Optional<BiPredicate<Integer, Integer>> forbiddenLegs() {
        if (!type.matches("VRPB(TW)?")) return Optional.empty();
        BitSet backhauls = new BitSet();
        for (int node = 0; node < nodes; node++) {
            Optional<Line> pickup = row(pickups, node)
                    .filter(row -> Arrays.stream(row.amounts(1)).sum() > 0);
            if (pickup.isPresent()
                    && row(demands, node)
                            .filter(row -> Arrays.stream(row.amounts(1)).sum() > 0)
                            .isPresent())
                throw pickup.get().error("this node has a demand too. Keep one of them, or make the TYPE VRPSPD.");
            backhauls.set(node, pickup.isPresent() || listedBackhauls.contains(node));
        }
        return Optional.of((from, to) -> backhauls.get(to)
                ? windows.isEmpty() && depots.contains(from)
                : backhauls.get(from) && !depots.contains(to));
    }

    void addTo(Data.Builder instance, Vehicles vehicles) {
        for (int depot : depots) {
            Stream.of(demands, services, pickups, prizes, releases)
                    .flatMap(table -> row(table, depot).stream())
                    .filter(row -> Arrays.stream(row.amounts(1)).sum() > 0)
                    .forEach(row -> {
                        throw row.error(
                                "a depot cannot have a demand, a service time, a prize or a release. Set it to 0.");
                    });
        }
        instance.put(
                "stops",
                IntStream.range(0, nodes)
                        .filter(node -> !depots.contains(node))
                        .mapToObj(node -> stop(node, vehicles))
                        .toList());
        combined.filter(any -> type.equals("PDPTW")).ifPresent(rows -> {
            if (!depots.equals(List.of(0))) throw file.error("DEPOT_SECTION", "must name node 1 alone, for PDPTW.");
            instance.put("shipments", new PickupsAndDeliveries(rows, 1, 1).shipments());
        });
        file.section("MUTUALLY_EXCLUSIVE_GROUP_SECTION").ifPresent(rows -> instance.put("alternatives", groups(rows)));
    }

    private Data stop(int node, Vehicles vehicles) {
        Data.Builder stop = Data.object().put("id", String.valueOf(node));
        row(demands, node)
                .ifPresent(row ->
                        stop.put(listedBackhauls.contains(node) ? "pickup" : "load", Data.numbers(row.amounts(1))));
        row(pickups, node)
                .filter(row -> Arrays.stream(row.amounts(1)).sum() > 0)
                .ifPresent(row -> stop.put("pickup", Data.numbers(row.amounts(1))));
        row(services, node).ifPresent(row -> stop.put("service", row.amount(1)));
        row(combined, node).ifPresent(row -> {
            if (!type.equals("PDPTW"))
                stop.put("load", Data.numbers(row.amount(6))).put("pickup", Data.numbers(row.amount(5)));
            stop.put("service", row.amount(4));
        });
        commonService.ifPresent(row -> stop.put("service", row.amount(0)));
        row(windows, node).ifPresent(row -> stop.put("window", row.window(1)));
        row(releases, node)
                .map(row -> row.amount(1))
                .filter(time -> time > 0)
                .ifPresent(time -> stop.put("release", time));
        row(prizes, node)
                .map(row -> row.amount(1))
                .filter(prize -> prize > 0)
                .ifPresent(prize -> stop.put("skipCost", prize));
        vehicles.allowed(node).ifPresent(types -> stop.put("allowed", types));
        return stop.build();
    }

    private List<Data> groups(List<Line> rows) {
        Set<Integer> grouped = new HashSet<>(depots);
        List<Data> groups = new ArrayList<>();
        for (Line row : rows) {
            List<Integer> members = listed(List.of(row), 1);
            for (int node : members) {
                if (!grouped.add(node))
                    throw row.error("node " + (node + 1) + " is a depot, or is in a group already. Remove it here.");
            }
            if (members.size() > 1)
                groups.add(Data.object()
                        .put("id", "group-" + row.whole(0, 0, Integer.MAX_VALUE))
                        .put(
                                "stops",
                                Data.texts(members.stream().map(String::valueOf).toList()))
                        .build());
        }
        return groups;
    }
}
