package io.lastmile.formats.vrp;

import static io.lastmile.formats.vrp.Keywords.row;

import io.lastmile.api.data.Data;
import io.lastmile.formats.text.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The vehicle types of a VRPLIB file. Vehicles that are alike and listed in a row form one type. */
final class Vehicles {
    private static final int MAX_LISTED = 100_000;
    private static final List<String> PER_VEHICLE = List.of(
            "CAPACITY_SECTION",
            "VEHICLES_DEPOT_SECTION",
            "VEHICLES_FIXED_COST_SECTION",
            "VEHICLES_UNIT_DISTANCE_COST_SECTION",
            "VEHICLES_ALLOWED_CLIENTS_SECTION",
            "VEHICLES_RELOAD_DEPOT_SECTION",
            "VEHICLES_MAX_RELOADS_SECTION");

    /** A type's fields, and the nodes that it may serve; none stands for all. */
    private record Kind(Data fields, Optional<Set<Integer>> clients) {}

    private final Keywords file;
    private final int nodes;
    private final List<Integer> depots;
    private final Optional<List<Line>> windows;
    private final boolean open;

    /** LKH's files with pickups give a limit of 0 for none. */
    private final boolean zeroIsNoLimit;

    private final List<Kind> kinds = new ArrayList<>();
    private final List<Double> counts = new ArrayList<>();

    Vehicles(
            Keywords file,
            String type,
            int nodes,
            List<Integer> depots,
            Optional<List<Line>> windows,
            LoadDimensions loads) {
        this.file = file;
        this.nodes = nodes;
        this.depots = depots;
        this.windows = windows;
        open = type.equals("OVRP");
        zeroIsNoLimit = file.has("PICKUP_AND_DELIVERY_SECTION");
        file.value("CAPACITY").ifPresent(line -> loads.add(line, line.amounts(0).length));
        file.section("CAPACITY_SECTION").ifPresent(loads::addRows);
        Optional<Integer> count = file.number("VEHICLES").map(line -> line.whole(0, 1, Integer.MAX_VALUE));
        Optional<String> listed = PER_VEHICLE.stream().filter(file::has).findFirst();
        if (depots.size() > 1 && count.isPresent() && !file.has("VEHICLES_DEPOT_SECTION")) {
            throw file.error("VEHICLES", "does not say which depot has which. Add a VEHICLES_DEPOT_SECTION.");
        }
        if (listed.isEmpty()) {
            double each = count.map(Integer::doubleValue).orElse(type.contains("TSP") ? 1 : Double.POSITIVE_INFINITY);
            depots.forEach(depot -> add(new Kind(common(depot).build(), Optional.empty()), each));
        } else {
            addListed(count.filter(number -> number <= MAX_LISTED)
                    .orElseThrow(() ->
                            file.error(listed.get(), "needs VEHICLES. Give their number, up to " + MAX_LISTED + ".")));
        }
    }

    private void addListed(int count) {
        Optional<List<Line>> capacities = file.table("CAPACITY_SECTION", count);
        Optional<List<Line>> starts = file.table("VEHICLES_DEPOT_SECTION", count, 2, "the vehicle and its one depot");
        Optional<List<Line>> fixedCosts =
                file.table("VEHICLES_FIXED_COST_SECTION", count, 2, "the vehicle and its cost");
        Optional<List<Line>> unitCosts =
                file.table("VEHICLES_UNIT_DISTANCE_COST_SECTION", count, 2, "the vehicle and its cost");
        Optional<List<Line>> clients = file.table("VEHICLES_ALLOWED_CLIENTS_SECTION", count);
        Optional<List<Line>> reloads = file.table("VEHICLES_RELOAD_DEPOT_SECTION", count);
        Optional<List<Line>> mostReloads =
                file.table("VEHICLES_MAX_RELOADS_SECTION", count, 2, "the vehicle and its most reloads");
        for (int vehicle = 0; vehicle < count; vehicle++) {
            Data.Builder fields =
                    common(row(starts, vehicle).map(line -> depot(line, 1)).orElse(depots.get(0)));
            row(capacities, vehicle).ifPresent(line -> fields.put("capacity", Data.numbers(line.amounts(1))));
            row(fixedCosts, vehicle).ifPresent(line -> fields.put("fixedCost", line.value(1)));
            row(unitCosts, vehicle).ifPresent(line -> fields.put("perDistance", line.amount(1)));
            Optional<Line> most = row(mostReloads, vehicle);
            row(reloads, vehicle)
                    .filter(line -> line.words().size() > 1)
                    .ifPresent(line -> fields.put("reload", reload(line, most)));
            add(new Kind(fields.build(), row(clients, vehicle).map(this::clients)), 1);
        }
    }

    private Data reload(Line places, Optional<Line> most) {
        Data.Builder reload = Data.object()
                .put(
                        "places",
                        Data.texts(IntStream.range(1, places.words().size())
                                .mapToObj(word -> String.valueOf(depot(places, word)))
                                .toList()));
        most.map(line -> line.whole(1, 0, Integer.MAX_VALUE))
                .or(() -> file.number("VEHICLES_MAX_RELOADS").map(line -> line.whole(0, 0, Integer.MAX_VALUE)))
                .ifPresent(max -> reload.put("max", max));
        return reload.build();
    }

    private int depot(Line line, int word) {
        int node = line.whole(word, 1, nodes) - 1;
        if (!depots.contains(node))
            throw line.error("node " + (node + 1) + " is no depot. Name one from DEPOT_SECTION.");
        return node;
    }

    private Set<Integer> clients(Line line) {
        return IntStream.range(1, line.words().size())
                .mapToObj(word -> line.whole(word, 1, nodes) - 1)
                .collect(Collectors.toSet());
    }

    private Data.Builder common(int depot) {
        Data.Builder fields = Data.object().put("start", String.valueOf(depot));
        if (open) fields.put("end", Data.NULL);
        file.value("CAPACITY").ifPresent(line -> fields.put("capacity", Data.numbers(line.amounts(0))));
        Data shift = windows.map(rows -> rows.get(depot).window(1)).orElse(Data.numbers(0, Double.POSITIVE_INFINITY));
        double longest = Stream.of("DISTANCE", "VEHICLES_MAX_DURATION")
                .flatMap(limit -> file.number(limit).stream())
                .mapToDouble(line -> line.amount(0))
                .filter(limit -> limit > 0 || !zeroIsNoLimit)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        boolean binds = Double.isFinite(longest)
                && !(longest
                        >= shift.items().get(1).number() - shift.items().get(0).number());
        if (binds && windows.isPresent()) fields.put("latestStart", Data.NULL).put("maxDuration", longest);
        if (binds && windows.isEmpty()) shift = Data.numbers(0, longest);
        file.number("VEHICLES_MAX_DISTANCE").ifPresent(line -> fields.put("maxDistance", line.amount(0)));
        if (!shift.items().get(1).isNull()) fields.put("shift", shift);
        return fields;
    }

    private void add(Kind kind, double count) {
        int last = kinds.size() - 1;
        if (last >= 0 && kinds.get(last).equals(kind)) {
            counts.set(last, counts.get(last) + count);
        } else {
            kinds.add(kind);
            counts.add(count);
        }
    }

    private String id(int index) {
        return kinds.size() == 1 ? "vehicle" : "type-" + (index + 1);
    }

    boolean leaveLate() {
        return kinds.stream().anyMatch(kind -> kind.fields.fields().containsKey("latestStart"));
    }

    List<Data> types() {
        List<Data> types = new ArrayList<>();
        for (int index = 0; index < kinds.size(); index++) {
            Data.Builder type = Data.object().put("id", id(index));
            if (Double.isFinite(counts.get(index))) type.put("count", counts.get(index));
            types.add(type.putAll(kinds.get(index).fields).build());
        }
        return types;
    }

    /** The types that may serve a node, unless all may. */
    Optional<Data> allowed(int node) {
        List<String> ids = IntStream.range(0, kinds.size())
                .filter(index ->
                        kinds.get(index).clients.map(set -> set.contains(node)).orElse(true))
                .mapToObj(this::id)
                .toList();
        return ids.size() == kinds.size() ? Optional.empty() : Optional.of(Data.texts(ids));
    }
}
