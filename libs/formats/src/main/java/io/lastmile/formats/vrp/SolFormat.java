package io.lastmile.formats.vrp;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.formats.text.Line;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * CVRPLIB's {@code .sol} files. Stops go by their ids where those are all numbers, and otherwise count from 1. With
 * several vehicle types, route k belongs to the k-th vehicle, unless a {@code Vehicle types:} line says otherwise.
 */
public final class SolFormat implements InputFormat, OutputFormat {
    private static final Pattern ROUTE = Pattern.compile("(?im)^\\h*Route\\h*+#?\\h*(\\d{1,9})\\h*:(.*)");
    private static final Pattern TYPES = Pattern.compile("(?i)Vehicle types\\h*:(.*)");
    private static final Pattern COST = Pattern.compile("(?i)\\A\\s*Cost\\b");
    private static final Pattern STATED = Pattern.compile("(?i)Cost\\h*+[:=]?\\h*(-?[\\d.]+)");
    private static final Pattern DAMAGED = Pattern.compile("(?i)(Route\\h*[#:\\d]|\\d).*");
    private static final String NUMBER = "0|[1-9]\\d{0,8}";
    private static final int MAX_LISTED_VEHICLES = 1000;

    @Override
    public String name() {
        return ".sol (plans only)";
    }

    @Override
    public String ending() {
        return "sol";
    }

    @Override
    public boolean needsPlan() {
        return true;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        if (!(problem instanceof Fleet fleet)) return Optional.of("a .sol file holds fleet plans only. Use .json.");
        if (fleet.features().contains(Feature.BREAKS)) return Optional.of("a .sol file cannot hold breaks. Use .json.");
        boolean named = fleet.vehicleTypes().stream()
                .flatMap(type -> type.reload().places().stream())
                .map(place -> fleet.places().get(place).id())
                .allMatch(id -> id.matches(NUMBER) && fleet.stopIndex(id) < 0 && hasNumberedStops(fleet));
        return named
                ? Optional.empty()
                : Optional.of("a .sol file can hold reloads only where stops and places are numbered. Use .json.");
    }

    @Override
    public Optional<Data> readResult(Source source, Problem problem) throws IOException {
        if (!ROUTE.matcher(source.head()).find() && !COST.matcher(source.head()).find()) return Optional.empty();
        if (!(problem instanceof Fleet fleet))
            throw source.error(refusal(problem).orElseThrow());
        List<Line> lines = Line.readAll(source);
        Optional<Line> types = typesLine(lines);
        // A list of types that is shorter than this leaves out the empty routes.
        long routeLines = lines.stream()
                .filter(line -> ROUTE.matcher(line.text()).matches())
                .count();
        boolean byId = hasNumberedStops(fleet);
        List<Data> routes = new ArrayList<>();
        Set<String> served = new HashSet<>();
        int listedRoutes = 0;
        for (Line line : lines) {
            Matcher match = ROUTE.matcher(line.text());
            if (!match.matches()) {
                if (DAMAGED.matcher(line.text()).matches() || isNearlyRoute(line))
                    throw line.error("this is not a route. Write it on one line, like Route #1: 4 2 7.");
                continue;
            }
            int position = listedRoutes++;
            Line numbers = Line.of(source, line.number(), match.group(2));
            if (numbers.words().isEmpty()) continue;
            List<String> stops = IntStream.range(0, numbers.words().size())
                    .mapToObj(word -> byId
                            ? String.valueOf(numbers.whole(word, 0, Integer.MAX_VALUE))
                            : fleet.stops()
                                    .get(numbers.whole(word, 1, fleet.stops().size()) - 1)
                                    .id())
                    .toList();
            int type = types.map(listed -> listed.whole(
                                    listed.words().size() < routeLines ? routes.size() : position,
                                    1,
                                    fleet.vehicleTypes().size())
                            - 1)
                    .orElseGet(() -> typeOfVehicle(fleet, Integer.parseInt(match.group(1)), line));
            routes.add(Data.object()
                    .put("vehicleType", fleet.vehicleTypes().get(type).id())
                    .put("stops", steps(fleet, fleet.vehicleTypes().get(type), stops))
                    .build());
            served.addAll(stops);
        }
        if (types.isPresent() && types.get().words().size() != routeLines)
            types.get().requireWords(routes.size(), "a vehicle type for each route");
        List<String> skipped = fleet.stops().stream()
                .filter(stop -> !served.contains(stop.id())
                        && (Double.isFinite(stop.skipCost())
                                || fleet.jobOf(fleet.stopIndex(stop.id())).kind() == Job.Kind.ALTERNATIVES))
                .map(FleetStop::id)
                .toList();
        Data plan = Data.object()
                .put("routes", routes)
                .put("skipped", Data.texts(skipped))
                .build();
        for (Line line : lines) {
            Matcher stated = STATED.matcher(line.text());
            if (stated.matches())
                new StatedCost(Line.of(source, line.number(), stated.group(1)))
                        .doubt(fleet, plan)
                        .ifPresent(doubt -> source.warn(source.path() + ": " + doubt));
        }
        return Optional.of(Data.object().put("plan", plan).build());
    }

    private static Optional<Line> typesLine(List<Line> lines) {
        List<Line> found = lines.stream()
                .flatMap(line -> TYPES.matcher(line.text())
                        .results()
                        .map(match -> Line.of(line.source(), line.number(), match.group(1))))
                .toList();
        if (found.size() > 1) throw found.get(1).error("the vehicle types are there twice. Keep one line.");
        return found.stream().findFirst();
    }

    /** A place to reload that is not a stop stands for a reload. Before the first stop and after the last it is only the depot. */
    private static List<Data> steps(Fleet fleet, VehicleType type, List<String> ids) {
        Set<String> reloads = type.reload().places().stream()
                .map(place -> fleet.places().get(place).id())
                .filter(id -> fleet.stopIndex(id) < 0)
                .collect(Collectors.toSet());
        return IntStream.range(0, ids.size())
                .filter(at -> !reloads.contains(ids.get(at)) || (at > 0 && at < ids.size() - 1))
                .mapToObj(ids::get)
                .map(id ->
                        reloads.contains(id) ? Data.object().put("reload", id).build() : Data.of(id))
                .toList();
    }

    /** A line such as "Rout #2: 3", as against one of the figures that solvers append. */
    private static boolean isNearlyRoute(Line line) {
        return line.text().matches("\\S*\\h*#\\h*\\d+\\h*:.*");
    }

    private static boolean hasNumberedStops(Fleet fleet) {
        return fleet.stops().stream().allMatch(stop -> stop.id().matches(NUMBER));
    }

    private static int typeOfVehicle(Fleet fleet, int vehicle, Line line) {
        if (fleet.vehicleTypes().size() == 1) return 0;
        long last = 0;
        for (int type = 0; type < fleet.vehicleTypes().size(); type++) {
            last += fleet.vehicleTypes().get(type).count();
            if (vehicle <= last) return type;
        }
        throw line.error(
                "route " + vehicle + " has no vehicle: there are " + last + ". Number routes by their vehicle.");
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        Fleet fleet = (Fleet) problem;
        List<FleetPlan.Route> routes = ((FleetPlan) fleet.readPlan(Field.root("result", result.get("plan")))).routes();
        List<VehicleType> types = fleet.vehicleTypes();
        boolean byVehicle =
                types.size() > 1 && types.stream().mapToLong(VehicleType::count).sum() <= MAX_LISTED_VEHICLES;
        boolean byId = hasNumberedStops(fleet);
        List<String> typeNumbers = new ArrayList<>();
        int number = 0;
        for (VehicleType type : types) {
            List<FleetPlan.Route> own = routes.stream()
                    .filter(route -> route.vehicleType().equals(type.id()))
                    .toList();
            for (int vehicle = 0; vehicle < (byVehicle ? type.count() : own.size()); vehicle++) {
                out.write("Route #" + ++number + ":");
                for (Step step : vehicle < own.size() ? own.get(vehicle).steps() : List.<Step>of()) {
                    out.write(" " + (byId ? step.id() : String.valueOf(fleet.stopIndex(step.id()) + 1)));
                }
                out.write('\n');
                typeNumbers.add(String.valueOf(fleet.typeIndex(type.id()) + 1));
            }
        }
        if (types.size() > 1 && !byVehicle && number > 0)
            out.write("Vehicle types: " + String.join(" ", typeNumbers) + "\n");
        out.write("Cost "
                + Data.of(Math.rint(result.get("metrics").get("cost").number() * 1e6) / 1e6)
                        .text() + "\n");
    }
}
