package io.lastmile.formats.vroom;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Place;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Schedule;
import io.lastmile.api.timeline.Timeline;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.formats.text.Polyline;
import io.lastmile.formats.text.StreetLines;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The answer to a request in VROOM's format. */
public final class VroomOutput implements OutputFormat {
    private record Crew(int count, Set<String> breakIds) {}

    @Override
    public String ending() {
        return "vroom";
    }

    static Field request(Problem problem) {
        return Field.root(problem.name(), problem.outline().get("extras").get("vroom"));
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        if (!request(problem).isPresent() || !(problem instanceof Fleet fleet))
            return Optional.of("only a request in VROOM's format has such an answer. Write .json.");
        if (drawsLegs(problem)
                && !problem.places().stream().allMatch(place -> place.hasCoordinates() && place.isGeographic()))
            return Optional.of("options.g needs [lon, lat] for every location. Give them, or leave it out.");
        boolean isIntact = fleet.stops().size() == Task.allOf(request(problem)).size()
                && fleet.vehicleTypes().stream()
                        .allMatch(type -> type.reload().max() == 0
                                && !type.hasAide()
                                && type.rest().isEmpty()
                                && type.walk().isEmpty())
                && fleet.vehicleTypes().stream()
                        .map(type -> new Crew(
                                type.count(),
                                type.breaks().stream().map(Break::id).collect(Collectors.toSet())))
                        .toList()
                        .equals(VehicleGroup.allOf(request(problem)).stream()
                                .map(group -> new Crew(
                                        group.members().size(), group.breaks().keySet()))
                                .toList());
        return Optional.of(
                        "flags have added what VROOM's answer cannot hold, such as breaks, rests or reloads. Write .json.")
                .filter(why -> !isIntact);
    }

    @Override
    public boolean needsPlan() {
        return true;
    }

    @Override
    public boolean drawsLegs(Problem problem) {
        return VroomOptions.of(request(problem)).wantsGeometry();
    }

    @Override
    public void write(Problem problem, Data result, Writer out) throws IOException {
        Field request = request(problem);
        Fleet fleet = (Fleet) problem;
        Map<String, Task> tasks = new HashMap<>();
        Task.allOf(request).forEach(task -> tasks.put(task.stopId(), task));
        List<TimedRoute> timed = PlanMode.hasMade(result) ? PlanMode.routes(fleet, tasks) : solved(fleet, result);
        List<Data> routes = routes(fleet, timed, tasks, new StreetLines(result));
        Violations violations = new Violations();
        timed.forEach(route -> violations.addAll(route.allViolations()));
        Set<String> served = timed.stream()
                .flatMap(route -> route.schedule().stops().stream())
                .collect(Collectors.toSet());
        List<Data> unassigned = Task.allOf(request).stream()
                .filter(task -> !served.contains(task.stopId()))
                .map(task -> VroomRoute.describe(
                                VroomRoute.locate(
                                        Data.object()
                                                .put(
                                                        "id",
                                                        task.fields().get("id").data()),
                                        task.fields(),
                                        "location"),
                                task.fields())
                        .put("type", task.type())
                        .build())
                .toList();
        Data.Builder answer = Data.object()
                .put("code", 0)
                .put("summary", summary(fleet, routes, unassigned.size(), violations, result))
                .put("unassigned", unassigned)
                .put("routes", routes);
        List<Data> warnings = Stream.concat(
                        result.get("notes").items().stream()
                                .filter(note -> note.text().contains("straight lines")),
                        result.get("warnings").items().stream())
                .toList();
        out.write(JsonOutput.compact((warnings.isEmpty() ? answer : answer.put("warnings", warnings)).build()) + "\n");
    }

    private static boolean hasDistances(Problem problem) {
        return !problem.outline().get("units").get("distance").text().isEmpty();
    }

    private static List<TimedRoute> solved(Fleet fleet, Data result) {
        Timeline timeline = fleet.timeline(
                        fleet.readPlan(Field.root("result", result).get("plan")))
                .orElseThrow();
        Map<String, Deque<Field>> free = new HashMap<>();
        VehicleGroup.allOf(request(fleet))
                .forEach(group -> free.put(group.typeId(), new ArrayDeque<>(group.members())));
        return timeline.schedules().stream()
                .map(schedule -> TimedRoute.solved(
                        requireNonNull(free.get(schedule.vehicle())).remove(),
                        fleet.vehicleTypes().get(fleet.typeIndex(schedule.vehicle())),
                        schedule))
                .toList();
    }

    private List<Data> routes(Fleet fleet, List<TimedRoute> timed, Map<String, Task> tasks, StreetLines streets) {
        Field request = request(fleet);
        Map<Place, Integer> places = new HashMap<>();
        fleet.places().forEach(place -> places.put(place, places.size()));
        VroomRoute.Context context =
                new VroomRoute.Context(fleet, tasks, places, VroomRequest.origin(request), hasDistances(fleet));

        boolean hasGeometry = drawsLegs(fleet);
        List<Data> routes = new ArrayList<>();
        for (TimedRoute one : timed) {
            Data.Builder route = new VroomRoute(context, one).toFields();
            routes.add((hasGeometry ? route.put("geometry", geometry(one.schedule(), streets)) : route).build());
        }
        List<Data> order = request.get("vehicles").items().stream()
                .map(vehicle -> vehicle.get("id").data())
                .toList();
        routes.sort(Comparator.comparingInt(route -> order.indexOf(route.get("vehicle"))));
        return routes;
    }

    private static String geometry(Schedule schedule, StreetLines streets) {
        List<Data> points = new ArrayList<>();
        Place from = schedule.activities().get(0).place();
        for (Activity activity : schedule.activities()) {
            if (from.equals(activity.place())) continue;
            List<Data> along = streets.between(schedule, from, activity);
            points.addAll(along.isEmpty() ? List.of(point(from), point(activity.place())) : along);
            from = activity.place();
        }
        if (points.isEmpty()) points.add(point(from));
        return Polyline.encode(IntStream.range(0, points.size())
                .filter(at -> at == 0 || !points.get(at).equals(points.get(at - 1)))
                .boxed()
                .flatMap(at -> points.get(at).items().stream())
                .mapToDouble(Data::number)
                .toArray());
    }

    private static Data point(Place place) {
        return Data.numbers(place.x(), place.y());
    }

    private static Data summary(Fleet fleet, List<Data> routes, int unassigned, Violations violations, Data result) {
        Data.Builder summary = Data.object().put("routes", routes.size()).put("unassigned", unassigned);
        Stream.concat(VroomRoute.SUMS.stream(), Stream.of("distance").filter(any -> hasDistances(fleet)))
                .forEach(name -> summary.put(
                        name,
                        routes.stream()
                                .mapToDouble(route -> route.get(name).number())
                                .sum()));
        for (String name : fleet.loadDimensions() > 0 ? List.of("delivery", "amount", "pickup") : List.<String>of())
            summary.put(
                    name,
                    Data.numbers(IntStream.range(0, fleet.loadDimensions())
                            .mapToDouble(d -> routes.stream()
                                    .mapToDouble(route ->
                                            route.get(name).items().get(d).number())
                                    .sum())
                            .toArray()));
        // A run's clock does not tell reading and routing from solving.
        Data times = Data.object()
                .put("loading", 0)
                .put("solving", Math.rint(1000 * result.get("seconds").number()))
                .put("routing", 0)
                .build();
        return summary.put("violations", violations.toData())
                .put("computing_times", times)
                .build();
    }
}
