package io.lastmile.formats.vrp;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.text.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads VRPLIB and TSPLIB files. Each keyword is honoured, or refused by name. */
public final class VrplibInput implements InputFormat {
    private static final Pattern DIMENSION = Pattern.compile("(?im)^\\h*DIMENSION\\h*+[:=]?\\h*(\\d+)");
    private static final Pattern MARK =
            Pattern.compile("(?im)^\\h*(DIMENSION\\h*+[:=]?\\h*\\d|(NODE_COORD|EDGE_WEIGHT|DEMAND|DEPOT)_SECTION)");
    /** What a file of a type is expected to have: one of these keywords. */
    private static final Map<String, List<String>> EXPECTED = new TreeMap<>(Map.of(
            ".*VRP.*",
            List.of("CAPACITY", "CAPACITY_SECTION"),
            "A?DCVRP",
            List.of("DISTANCE", "VEHICLES_MAX_DURATION"),
            "MDVRP.*",
            List.of("DEPOT_SECTION"),
            "PCVRPTW",
            List.of("PRIZE_SECTION"),
            "GVRP",
            List.of("MUTUALLY_EXCLUSIVE_GROUP_SECTION"),
            "MTVRP.*",
            List.of("VEHICLES_RELOAD_DEPOT_SECTION"),
            "M?VRP(B|[SM]PD).*",
            List.of("BACKHAUL_SECTION", "PICKUP_AND_DELIVERY_SECTION"),
            "PDPTW",
            List.of("PICKUP_AND_DELIVERY_SECTION"),
            "SDVRPTW",
            List.of("VEHICLES_ALLOWED_CLIENTS_SECTION")));

    private static final List<String> TYPES = List.of(
            "TSP",
            "ATSP",
            "TSPTW",
            "CVRP",
            "ACVRP",
            "DCVRP",
            "ADCVRP",
            "OVRP",
            "VRPTW",
            "CVRPTW",
            "HFVRP",
            "MDVRP",
            "MDVRPTW",
            "SDVRPTW",
            "PCVRPTW",
            "VRPB",
            "VRPBTW",
            "VRPSPD",
            "VRPSPDTW",
            "VRPMPD",
            "VRPMPDTW",
            "MVRPB",
            "PDPTW",
            "MTVRP",
            "MTVRPTW",
            "MTVRPTWR",
            "GVRP");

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
        boolean combined = file.has("PICKUP_AND_DELIVERY_SECTION");
        if (type.contains("VRP")
                && !combined
                && (file.has("CAPACITY") || file.has("CAPACITY_SECTION"))
                && !file.has("DEMAND_SECTION")) {
            throw file.error("DEMAND_SECTION", "is missing. Add it, or check whether the file was cut short.");
        }
        if (type.matches(".*TWR?") && !combined && !file.has("TIME_WINDOW_SECTION")) {
            throw file.error(
                    "TIME_WINDOW_SECTION", "is missing, but TYPE is " + type + ". Add it, or change the TYPE.");
        }
        EXPECTED.forEach((types, keywords) -> {
            if (type.matches(types) && keywords.stream().noneMatch(file::has))
                source.warn(source.path() + ": the TYPE is " + type + ", but " + keywords.get(0)
                        + " is missing. It is solved without. Check whether the file was cut short.");
        });
        Weights weights = new Weights(file, nodes);
        LoadDimensions loads = new LoadDimensions();
        Customers customers = new Customers(file, type, nodes, loads);
        Vehicles vehicles = new Vehicles(file, type, nodes, customers.depots, customers.windows, loads);
        loads.check();
        Data.Builder instance = Data.object().put("version", 1);
        file.value("NAME").ifPresent(name -> instance.put("name", name.text()));
        instance.put("problem", Fleet.FAMILY)
                .put("travel", weights.travel(usualRounding(type, vehicles), customers.forbiddenLegs()))
                .put("places", weights.places());
        customers.addTo(instance, vehicles);
        instance.put("vehicleTypes", vehicles.types());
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

    /** These collections say EUC_2D, but their published costs rest on another rounding. */
    private static Optional<String> usualRounding(String type, Vehicles vehicles) {
        if (type.startsWith("MTVRPTW")) return Optional.of("truncate1");
        return Optional.of("none").filter(any -> type.matches("[MS]DVRPTW") && vehicles.leaveLate());
    }
}
