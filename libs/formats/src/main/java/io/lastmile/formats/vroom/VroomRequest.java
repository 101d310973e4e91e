package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A request in VROOM's format as a fleet. The instance keeps the request, without its matrices, under {@code extras.vroom},
 * so that an answer can repeat its ids and descriptions.
 */
public final class VroomRequest {
    /** The reading option that stands for {@code options.c}. */
    public static final String PLAN_MODE = "choose-eta";

    private static final double DAY = 86_400;

    /** Sums of larger skip costs would not tell routes apart. */
    private static final double MOST_SKIP_COST = 1e12;

    private final Field request;
    private final List<Task> tasks;
    private final List<VehicleGroup> groups;
    private final Locations locations;
    private final Networks networks;
    private final Values values;
    private final Warnings warnings = new Warnings();

    private VroomRequest(Field request) {
        this.request = request;
        groups = VehicleGroup.allOf(request);
        tasks = Task.allOf(request);
        if (tasks.isEmpty()) throw request.get("jobs").error("there is nothing to do. Give jobs or shipments.");
        IgnoredFields.warnOf(request, warnings);
        Set<String> vehicleIds = new HashSet<>();
        for (Field vehicle : request.get("vehicles").items()) {
            if (!vehicleIds.add(Values.id(vehicle)))
                warnings.add(vehicle.get("id"), "another vehicle has it too, so the answer cannot tell them apart.");
        }
        Set<String> profiles =
                groups.stream().map(group -> Networks.profile(group.first())).collect(Collectors.toSet());
        Matrices matrices = new Matrices(request, profiles, warnings);
        locations = new Locations(groups, tasks, matrices, warnings);
        networks = new Networks(matrices, locations, VroomOptions.of(request, warnings), warnings);
        values = new Values(origin(request));
    }

    /** Whether a document is a request, and no instance of our own. */
    public static boolean isOne(Data document) {
        boolean hasVehicles = !document.get("vehicles").isNull();
        boolean hasJobs = !document.get("jobs").isNull();
        if (document.get("problem").isNull()) return hasVehicles || hasJobs;
        return hasVehicles
                && document.get("places").isNull()
                && (hasJobs || !document.get("shipments").isNull());
    }

    public static Data inPlanMode(Data request) {
        return request.toBuilder()
                .put(
                        "options",
                        request.get("options").toBuilder().put("c", true).build())
                .build();
    }

    public static Data toInstance(Field request) {
        return new VroomRequest(request).instance();
    }

    /** The midnight before the first vehicle may leave. */
    static double origin(Field request) {
        double first = request.get("vehicles").items().stream()
                .mapToDouble(vehicle -> new Values(0).shift(vehicle)[0])
                .min()
                .orElse(0);
        return DAY * Math.floor(first / DAY);
    }

    private Data instance() {
        List<Data> types = groups.stream()
                .map(group -> group.toType(locations, networks, values, warnings))
                .toList();
        // In plan mode, a break that finds no room is a violation like any other.
        if (!VroomOptions.of(request).isPlanMode()) groups.forEach(group -> Breaks.requireRoom(group.first(), values));
        Set<String> ids = new HashSet<>();
        List<Data.Builder> stops = new ArrayList<>();
        for (Task task : tasks) {
            stops.add(stop(task));
            if (!ids.add(task.stopId()))
                throw task.fields().get("id").error("another " + task.type() + " has it too. Give each its own.");
        }
        double[] skipCosts = skipCosts();
        List<Data> shipments = new ArrayList<>();
        for (int at = 0; at < tasks.size(); at++) {
            Task task = tasks.get(at);
            if (task.isJob()) stops.get(at).put("skipCost", skipCosts[at]);
            if (task.type().equals("pickup"))
                shipments.add(Data.object()
                        .put("id", "shipment " + Values.id(task.fields()))
                        .put("pickup", task.stopId())
                        .put("delivery", tasks.get(at + 1).stopId())
                        .put("load", values.amounts(task.owner().get("amount")))
                        .put("skipCost", 2 * skipCosts[at])
                        .build());
        }
        List<Data> builtStops = stops.stream().map(Data.Builder::build).toList();
        checkCapacities();
        Data.Builder instance =
                Data.object().put("version", 1).put("problem", "fleet").put("timeUnit", "s");
        networks.putInto(instance, groups);
        putStart(instance, ids);
        if (!warnings.toList().isEmpty()) instance.put("warnings", Data.texts(warnings.toList()));
        return instance.put("vehicleTypes", types)
                .put("stops", builtStops)
                .put("shipments", shipments)
                .put("extras", Data.object().put("vroom", withoutMatrices()).build())
                .build();
    }

    private void checkCapacities() {
        for (VehicleGroup group : groups) {
            Field capacity = group.first().get("capacity");
            if (values.dimensions() > 0 && capacity.itemsOrNone().isEmpty())
                throw capacity.error("missing, although other vehicles or tasks have amounts. Give it.");
        }
    }

    private Data withoutMatrices() {
        return request.data().toBuilder().remove("matrices").remove("matrix").build();
    }

    private Data.Builder stop(Task task) {
        Field fields = task.fields();
        Data.Builder stop = Data.object().put("id", task.stopId()).put("at", locations.of(task));
        for (String time : List.of("service", "setup")) {
            stop.put(time, fields.get(time).amount(0));
            Data.Builder byType = Data.object();
            for (VehicleGroup group : groups) {
                Field own = fields.get(time + "_per_type")
                        .get(group.first().get("type").text(""));
                if (own.isPresent()) byType.put(group.typeId(), own.amount(0));
            }
            if (!byType.build().fields().isEmpty()) stop.put(time + "By", byType.build());
        }
        values.putWindows(fields, stop);
        if (task.isJob())
            stop.put("load", values.amounts(fields.get(task.deliversAmount() ? "amount" : "delivery")))
                    .put("pickup", values.amounts(fields.get("pickup")));
        Set<String> needs = Values.skills(task.owner());
        List<String> allowed = groups.stream()
                .filter(group -> Values.skills(group.first()).containsAll(needs))
                .map(VehicleGroup::typeId)
                .toList();
        return allowed.size() < groups.size() ? stop.put("allowed", Data.texts(allowed)) : stop;
    }

    /** A task outweighs the cost of any plan, and a step of priority outweighs all tasks. */
    private double[] skipCosts() {
        double dearestLeg = groups.stream()
                .mapToDouble(group -> group.dearestLeg(networks))
                .max()
                .orElse(0);
        double dearestWork =
                groups.stream().mapToDouble(VehicleGroup::perTaskSecond).max().orElse(0);
        double dearestPlan = 1
                + groups.stream()
                        .mapToDouble(group ->
                                Math.min(tasks.size(), group.members().size()) * (group.fixedCost() + dearestLeg))
                        .sum()
                + tasks.stream()
                        .mapToDouble(
                                task -> dearestLeg + dearestWork * (task.longest("service") + task.longest("setup")))
                        .sum();
        int step = tasks.stream()
                .map(task -> BigInteger.valueOf(task.priority()))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
        double[] weights = tasks.stream()
                .mapToDouble(task -> 1 + (tasks.size() + 1.0) * task.priority() / Math.max(1, step))
                .toArray();
        double unit = Math.ceil(Math.min(
                dearestPlan, MOST_SKIP_COST / Arrays.stream(weights).max().orElse(1)));
        return Arrays.stream(weights).map(weight -> unit * weight).toArray();
    }

    private void putStart(Data.Builder instance, Set<String> stopIds) {
        List<Data> routes = new ArrayList<>();
        Set<String> served = new HashSet<>();
        for (VehicleGroup group : groups) {
            List<Data> steps = group.steps(stopIds);
            if (steps.stream().allMatch(step -> step.text().isEmpty())) continue;
            steps.forEach(step -> served.add(step.text()));
            routes.add(Data.object()
                    .put("vehicleType", group.typeId())
                    .put("stops", steps)
                    .build());
        }
        List<String> rest = tasks.stream()
                .map(Task::stopId)
                .filter(id -> !served.contains(id))
                .toList();
        if (!routes.isEmpty())
            instance.put(
                    "start",
                    Data.object()
                            .put("routes", routes)
                            .put("skipped", Data.texts(rest))
                            .build());
    }
}
