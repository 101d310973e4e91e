package io.lastmile.formats.vroom;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Metric;
import io.lastmile.api.timeline.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One route of an answer. */
final class VroomRoute {
    /** The figures that add up over routes. */
    static final List<String> SUMS = List.of("cost", "setup", "service", "duration", "waiting_time", "priority");

    /** What all routes of an answer share. */
    record Context(
            Fleet fleet, Map<String, Task> tasks, Map<Place, Integer> places, double origin, boolean hasDistances) {}

    private final Context context;
    private final TimedRoute timed;
    private final Schedule schedule;
    private final Field vehicle;
    private final int typeIndex;
    private final VehicleType type;
    private final List<Data> steps = new ArrayList<>();
    private final List<Activity> calls;
    private final double[] delivered;
    private final double[] pickedUp;
    private double driving;
    private double metres;
    private int priority;
    private int breaksTaken;

    VroomRoute(Context context, TimedRoute timed) {
        this.context = context;
        this.timed = timed;
        schedule = timed.schedule();
        vehicle = timed.vehicle();
        typeIndex = context.fleet.typeIndex(schedule.vehicle());
        type = context.fleet.vehicleTypes().get(typeIndex);
        delivered = new double[context.fleet.loadDimensions()];
        pickedUp = new double[delivered.length];
        List<Activity> activities = schedule.activities();
        calls = activities.stream()
                .filter(activity -> activity.task().isPresent())
                .toList();
        Activity first = activities.get(0);
        add(end("start", type.start() == VehicleType.OPEN, calls.get(0)), first.leave(), 0, 0, 0, first);
        int last = 0;
        for (int at = 1; at < activities.size(); at++) {
            if (activities.get(at).kind() == Activity.Kind.BREAK && at + 1 < activities.size()) continue;
            addLeg(activities.subList(last, at + 1));
            last = at;
        }
        if (activities.get(last).kind() != Activity.Kind.END) addEnd(schedule.end(), 0, activities.get(last));
    }

    private void addEnd(double arrival, double wait, Activity last) {
        add(end("end", type.end() == VehicleType.OPEN, calls.get(calls.size() - 1)), arrival, wait, 0, 0, last);
    }

    /** An open route starts or ends where its nearest task is. */
    private Data.Builder end(String name, boolean isOpen, Activity nearest) {
        Data.Builder step = Data.object().put("type", name);
        return isOpen ? locate(step, task(nearest).fields(), "location") : locate(step, vehicle, name);
    }

    static Data.Builder locate(Data.Builder step, Field item, String name) {
        if (item.get(name).isPresent())
            step.put("location", item.get(name).data().items().subList(0, 2));
        return item.get(name + "_index").isPresent()
                ? step.put("location_index", item.get(name + "_index").data())
                : step;
    }

    static Data.Builder describe(Data.Builder fields, Field item) {
        return item.get("description").isPresent()
                ? fields.put("description", item.get("description").data())
                : fields;
    }

    private Task task(Activity activity) {
        return requireNonNull(context.tasks.get(activity.task().orElseThrow().id()));
    }

    /** From one call over any breaks to the next. A break on the way takes its share of the distance. */
    private void addLeg(List<Activity> leg) {
        Activity to = leg.get(leg.size() - 1);
        boolean isOpenEnd = to.kind() == Activity.Kind.END && type.end() == VehicleType.OPEN;
        double length = isOpenEnd ? 0 : 1000 * type.distance(place(leg.get(0)), place(to));
        double time = leg.stream()
                .skip(1)
                .mapToDouble(activity -> activity.arrive() - activity.setOut())
                .sum();
        double before = metres;
        for (Activity activity : leg.subList(1, leg.size())) {
            double driven = activity.arrive() - activity.setOut();
            driving += driven;
            metres = activity.equals(to) ? before + length : metres + (time > 0 ? length * driven / time : 0);
            switch (activity.kind()) {
                case BREAK -> addBreak(activity);
                case END -> addEnd(activity.arrive(), activity.start() - activity.arrive(), activity);
                default -> addCall(activity);
            }
        }
    }

    private int place(Activity activity) {
        return requireNonNull(context.places.get(activity.place()));
    }

    private void addBreak(Activity activity) {
        String id = timed.breakIds().get(breaksTaken++);
        Field pause = vehicle.get("breaks").items().stream()
                .filter(given -> Values.id(given).equals(id))
                .findFirst()
                .orElseThrow();
        Data.Builder step = describe(Data.object().put("type", "break"), pause)
                .put("id", pause.get("id").data());
        add(
                step,
                activity.arrive(),
                activity.start() - activity.arrive(),
                0,
                activity.leave() - activity.start(),
                activity);
    }

    private void addCall(Activity activity) {
        Task task = task(activity);
        Data id = task.fields().get("id").data();
        Data.Builder step = locate(
                        describe(Data.object().put("type", task.type()), task.fields()), task.fields(), "location")
                .put("id", id)
                .put("job", id);
        double service = context.fleet
                .stops()
                .get(context.fleet.stopIndex(task.stopId()))
                .service(typeIndex);
        add(
                step,
                activity.arrive(),
                activity.start() - activity.arrive(),
                activity.leave() - activity.start() - service,
                service,
                activity);
        priority += task.priority();
        addTo(delivered, activity.task().orElseThrow().load());
        addTo(pickedUp, activity.task().orElseThrow().pickup());
    }

    private static void addTo(double[] sum, double[] amounts) {
        IntStream.range(0, amounts.length).forEach(d -> sum[d] += amounts[d]);
    }

    private void add(Data.Builder step, double arrival, double wait, double setup, double service, Activity activity) {
        step.put("setup", Math.rint(setup))
                .put("service", Math.rint(service))
                .put("waiting_time", Math.rint(arrival + wait) - Math.rint(arrival));
        if (delivered.length > 0) step.put("load", Data.numbers(Arrays.copyOf(activity.onBoard(), delivered.length)));
        step.put("arrival", context.origin + Math.rint(arrival))
                .put("duration", Math.rint(driving))
                .put(
                        "violations",
                        steps.size() < timed.violations().size()
                                ? timed.violations().get(steps.size()).toData()
                                : List.of());
        steps.add((context.hasDistances ? step.put("distance", Math.rint(metres)) : step).build());
    }

    private double sum(String field) {
        return steps.stream().mapToDouble(step -> step.get(field).number()).sum();
    }

    Data.Builder toFields() {
        Data.Builder route = describe(
                        Data.object().put("vehicle", vehicle.get("id").data()), vehicle)
                .put("cost", Math.rint(schedule.figures().get(Metric.COST)));
        if (delivered.length > 0)
            route.put("delivery", Data.numbers(delivered))
                    .put("amount", Data.numbers(delivered))
                    .put("pickup", Data.numbers(pickedUp));
        route.put("setup", sum("setup"))
                .put("service", sum("service"))
                .put("duration", Math.rint(driving))
                .put("waiting_time", sum("waiting_time"))
                .put("priority", priority);
        if (context.hasDistances) route.put("distance", Math.rint(metres));
        return route.put("steps", steps).put("violations", timed.allViolations().toData());
    }
}
