package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Limits;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads VRPLIB and TSPLIB files. Each keyword is honoured, or refused by name. */
public final class VrplibInput implements InputFormat {
    private static final Pattern DIMENSION = Pattern.compile("(?im)^\\h*DIMENSION\\h*[:=]?\\h*(\\d+)");
    private static final Pattern MARK =
            Pattern.compile("(?im)^\\h*(DIMENSION\\h*[:=]?\\h*\\d|(NODE_COORD|EDGE_WEIGHT|DEMAND|DEPOT)_SECTION)");
    /** What a file of a type is expected to have: one of these keywords. */
    private static final Map<String, List<String>> EXPECTED = new TreeMap<>(Map.of(
            ".*VRP.*", List.of("CAPACITY", "CAPACITY_SECTION"),
            "DCVRP", List.of("DISTANCE", "VEHICLES_MAX_DURATION"),
            "MDVRP.*", List.of("DEPOT_SECTION"),
            "PCVRPTW", List.of("PRIZE_SECTION"),
            "SDVRPTW", List.of("VEHICLES_ALLOWED_CLIENTS_SECTION")));

    private static final List<String> TYPES = List.of(
            "TSP", "ATSP", "TSPTW", "CVRP", "ACVRP", "DCVRP", "OVRP", "VRPTW", "CVRPTW", "HFVRP", "MDVRP", "MDVRPTW",
            "SDVRPTW", "PCVRPTW");

    @Override
    public String name() {
        return "VRPLIB, TSPLIB";
    }

    @Override
    public boolean recognises(Source source) {
        return isOne(source)
                || (Files.isRegularFile(source.path())
                        && OutputFile.ending(source.path()).matches("vrp|a?tsp"));
    }

    private static boolean isOne(Source source) {
        return MARK.matcher(source.head()).find() && !TourInput.isOne(source);
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (!isOne(source)) return Optional.empty();
        checkSize(source);
        Keywords file = new Keywords(source);
        String type = file.word("TYPE", file.has("DEMAND_SECTION") ? "CVRP" : "TSP");
        if (!TYPES.contains(type))
            throw file.error("TYPE", type + " is not supported. Use one of: " + String.join(", ", TYPES) + ".");
        int nodes = file.number("DIMENSION")
                .orElseThrow(() -> file.error("DIMENSION", "is missing. Give the number of nodes, depots included."))
                .whole(0, 1, Limits.STOPS);
        if (type.contains("VRP")
                && (file.has("CAPACITY") || file.has("CAPACITY_SECTION"))
                && !file.has("DEMAND_SECTION")) {
            throw file.error("DEMAND_SECTION", "is missing. Add it, or check whether the file was cut short.");
        }
        if (type.endsWith("TW") && !file.has("TIME_WINDOW_SECTION")) {
            throw file.error(
                    "TIME_WINDOW_SECTION", "is missing, but TYPE is " + type + ". Add it, or change the TYPE.");
        }
        EXPECTED.forEach((types, keywords) -> {
            if (type.matches(types) && keywords.stream().noneMatch(file::has))
                source.warn(source.path() + ": the TYPE is " + type + ", but " + keywords.get(0)
                        + " is missing. It is solved without. Check whether the file was cut short.");
        });
        Weights weights = new Weights(file, nodes);
        List<Integer> depots = depots(file, nodes);
        Optional<List<Line>> windows = file.table("TIME_WINDOW_SECTION", nodes);
        Vehicles vehicles = new Vehicles(file, type, nodes, depots, windows);
        Data.Builder instance = Data.object().put("version", 1);
        file.value("NAME").ifPresent(name -> instance.put("name", name.text()));
        instance.put("problem", Fleet.FAMILY)
                .put("travel", weights.travel())
                .put("places", weights.places())
                .put("stops", stops(file, nodes, depots, windows, vehicles))
                .put("vehicleTypes", vehicles.types());
        file.refuseUnread();
        return Optional.of(instance.build());
    }

    /** Refuses from the head alone what would fill the memory. */
    private static void checkSize(Source source) {
        Matcher dimension = DIMENSION.matcher(source.head());
        double nodes = dimension.find() ? Double.parseDouble(dimension.group(1)) : 0;
        if (nodes > Limits.STOPS) throw source.error("DIMENSION: " + Limits.TOO_MANY_STOPS);
        if (nodes > Limits.MATRIX_PLACES
                && source.head().toUpperCase(Locale.ROOT).contains("EXPLICIT"))
            throw source.error("DIMENSION: " + Limits.MATRIX_TOO_LARGE);
    }

    private static List<Integer> depots(Keywords file, int nodes) {
        List<Integer> depots = new ArrayList<>();
        for (Line row : file.section("DEPOT_SECTION").orElse(List.of())) {
            for (int word = 0; word < row.words().size(); word++) {
                if (row.value(word) != -1) depots.add(row.whole(word, 1, nodes) - 1);
            }
        }
        return depots.isEmpty() ? List.of(0) : depots.stream().distinct().toList();
    }

    private static List<Data> stops(
            Keywords file, int nodes, List<Integer> depots, Optional<List<Line>> windows, Vehicles vehicles) {
        Optional<List<Line>> demands = file.table("DEMAND_SECTION", nodes);
        Optional<List<Line>> services = file.table("SERVICE_TIME_SECTION", nodes);
        Optional<List<Line>> prizes = file.table("PRIZE_SECTION", nodes);
        Optional<Line> commonService = services.isPresent() ? Optional.empty() : file.number("SERVICE_TIME");
        List<Data> stops = new ArrayList<>();
        for (int index = 0; index < nodes; index++) {
            int node = index;
            Optional<Line> demand = demands.map(rows -> rows.get(node));
            Optional<Line> service =
                    services.map(rows -> rows.get(node).requireWords(2, "the node and its service time"));
            if (depots.contains(node)) {
                Stream.concat(demand.stream(), service.stream())
                        .filter(row -> row.value(1) != 0)
                        .forEach(row -> {
                            throw row.error("a demand or service time at a depot is not supported. Set it to 0.");
                        });
                continue;
            }
            Data.Builder stop = Data.object().put("id", String.valueOf(node));
            demand.ifPresent(row -> stop.put("load", Data.numbers(row.amounts(1))));
            service.ifPresent(row -> stop.put("service", row.amount(1)));
            commonService.ifPresent(row -> stop.put("service", row.amount(0)));
            windows.ifPresent(rows -> stop.put(
                    "window",
                    rows.get(node)
                            .requireWords(3, "the node, a start and an end")
                            .window(1)));
            prizes.map(rows -> rows.get(node)
                            .requireWords(2, "the node and its prize")
                            .amount(1))
                    .filter(prize -> prize > 0)
                    .ifPresent(prize -> stop.put("skipCost", prize));
            vehicles.allowed(node).ifPresent(types -> stop.put("allowed", types));
            stops.add(stop.build());
        }
        return stops;
    }
}
