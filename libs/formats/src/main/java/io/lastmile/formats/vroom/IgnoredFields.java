package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields of VROOM 1.15, and a warning for each part of a request that VROOM would pass over. */
final class IgnoredFields {
    static final List<String> OF_VEHICLE = List.of(
            "id",
            "profile",
            "description",
            "start",
            "start_index",
            "end",
            "end_index",
            "capacity",
            "costs",
            "skills",
            "type",
            "time_window",
            "breaks",
            "speed_factor",
            "max_tasks",
            "max_travel_time",
            "max_distance",
            "steps");

    private static final List<String> OF_REQUEST =
            List.of("jobs", "shipments", "vehicles", "matrices", "matrix", "options");
    private static final List<String> OF_COSTS = List.of("fixed", "per_hour", "per_task_hour", "per_km");
    private static final List<String> OF_BREAK = List.of("id", "time_windows", "service", "description", "max_load");
    private static final List<String> OF_PLAN_MODE = List.of("service_at", "service_after", "service_before");
    private static final List<String> OF_STEP = and(OF_PLAN_MODE, "type", "id");
    private static final List<String> OF_SHIPMENT = List.of("pickup", "delivery", "amount", "skills", "priority");
    private static final List<String> OF_TASK = List.of(
            "id",
            "description",
            "location",
            "location_index",
            "setup",
            "service",
            "setup_per_type",
            "service_per_type",
            "time_windows");
    private static final List<String> OF_JOB = and(OF_TASK, "amount", "delivery", "pickup", "skills", "priority");

    private final Warnings warnings;
    private final Set<String> vehicleTypes;
    private final boolean isPlanMode;

    private IgnoredFields(List<Field> vehicles, boolean isPlanMode, Warnings warnings) {
        this.isPlanMode = isPlanMode;
        this.warnings = warnings;
        vehicleTypes =
                vehicles.stream().map(vehicle -> vehicle.get("type").text("")).collect(Collectors.toSet());
    }

    private static List<String> and(List<String> names, String... more) {
        return Stream.concat(names.stream(), Stream.of(more)).toList();
    }

    static void warnOf(Field request, Warnings warnings) {
        List<Field> vehicles = request.get("vehicles").items();
        IgnoredFields ignored =
                new IgnoredFields(vehicles, VroomOptions.of(request).isPlanMode(), warnings);
        warnings.ofUnknownFields(request, OF_REQUEST);
        vehicles.forEach(ignored::inVehicle);
        request.get("shipments").itemsOrNone().forEach(shipment -> warnings.ofUnknownFields(shipment, OF_SHIPMENT));
        Task.allOf(request).forEach(ignored::inTask);
    }

    private void inVehicle(Field vehicle) {
        warnings.ofUnknownFields(vehicle, OF_VEHICLE);
        warnings.ofUnknownFields(vehicle.get("costs"), OF_COSTS);
        Stream.of("start", "end", "time_window").map(vehicle::get).forEach(this::inPair);
        if (vehicle.get("profile").data().equals(Data.of("")))
            warnings.add(vehicle.get("profile"), "it is empty, so the profile is car.");
        for (Field pause : vehicle.get("breaks").itemsOrNone()) {
            warnings.ofUnknownFields(pause, OF_BREAK);
            pause.get("time_windows").itemsOrNone().forEach(this::inPair);
        }
        for (Field step : vehicle.get("steps").itemsOrNone()) {
            warnings.ofUnknownFields(step, OF_STEP);
            if (isPlanMode) continue;
            OF_PLAN_MODE.stream()
                    .map(step::get)
                    .filter(Field::isPresent)
                    .forEach(time -> warnings.add(
                            time, "a step's times have no effect outside plan mode. Give time_windows instead."));
        }
    }

    private void inTask(Task task) {
        Field fields = task.fields();
        warnings.ofUnknownFields(fields, task.isJob() ? OF_JOB : OF_TASK);
        inPair(fields.get("location"));
        fields.get("time_windows").itemsOrNone().forEach(this::inPair);
        if (task.isJob() && fields.get("amount").isPresent() && !task.deliversAmount())
            warnings.add(fields.get("amount"), "it has no effect beside delivery or pickup.");
        for (Field byType : List.of(fields.get("setup_per_type"), fields.get("service_per_type"))) {
            byType.names().stream()
                    .filter(type -> !vehicleTypes.contains(type))
                    .forEach(type -> warnings.add(
                            byType.get(type), "it has no effect, since no vehicle has the type \"" + type + "\"."));
        }
    }

    private void inPair(Field pair) {
        if (pair.data().items().size() > 2) warnings.add(pair, "only its first two entries have an effect.");
    }
}
