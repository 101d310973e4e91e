package io.lastmile.formats.vroom;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Activity.Kind;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.timeline.Metric;
import io.lastmile.api.timeline.Schedule;
import io.lastmile.formats.vroom.Violations.Cause;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Plays a vehicle's steps through as they are given, and notes each rule that they break. */
final class GivenRoute {
    private final Fleet fleet;
    private final Field vehicle;
    private final int typeIndex;
    private final VehicleType type;
    private final List<GivenStep> steps;
    private final StepTimes times;
    private final List<Integer> stops;
    private final double[] onBoard;
    private int served;
    private double driving;
    private double distance;

    GivenRoute(VehicleGroup group, Fleet fleet, Map<String, Task> tasks, Values values) {
        this.fleet = fleet;
        vehicle = group.first();
        typeIndex = fleet.typeIndex(group.typeId());
        type = fleet.vehicleTypes().get(typeIndex);
        steps = GivenStep.allOf(group, fleet, tasks, values);
        times = new StepTimes(steps, type, values.origin);
        stops = steps.stream()
                .filter(step -> step.kind() == Kind.DELIVERY)
                .map(step -> fleet.stopIndex(step.id()))
                .toList();
        onBoard = amounts(d -> stops.stream()
                .mapToDouble(stop -> fleet.stops().get(stop).load(d))
                .sum());
    }

    private double[] amounts(IntToDoubleFunction amount) {
        return IntStream.range(0, fleet.loadDimensions()).mapToDouble(amount).toArray();
    }

    /** It can be played once. */
    TimedRoute play() {
        List<Activity.Builder> activities = new ArrayList<>();
        List<Violations> violations = new ArrayList<>();
        double cost = type.fixedCost();
        // The fixed cost has the pay for all breaks, taken or not.
        for (Break pause : type.breaks()) cost -= type.perServiceTime() * pause.duration();
        for (int at = 0; at < steps.size(); at++) {
            GivenStep step = steps.get(at);
            Violations broken =
                    new Violations().add(Cause.DELAY, times.offBy[at]).add(Cause.LEAD_TIME, -times.offBy[at]);
            Activity.Builder activity = step.kind() == Kind.DELIVERY
                    ? serve(broken)
                    : Activity.at(step.kind(), fleet.places().get(shownAt(step)));
            activities.add(activity.times(times.arrive[at], times.start[at], times.start[at] + step.work())
                    .onBoard(onBoard));
            violations.add(checkLimits(at, broken));
            cost += type.perServiceTime() * step.work()
                    + (step.kind() == Kind.BREAK ? 0 : type.legCost(step.from(), step.place()));
        }
        Schedule.Builder schedule = Schedule.starting(type.id(), activities.get(0))
                .vehicle(type.id())
                .figures(Figures.of(Metric.COST, cost));
        activities.subList(1, activities.size()).forEach(schedule::add);
        List<String> breaks = steps.stream()
                .filter(step -> step.kind() == Kind.BREAK)
                .map(GivenStep::id)
                .toList();
        return new TimedRoute(vehicle, schedule.build(), breaks, violations);
    }

    /** An open route starts or ends where its nearest task is. */
    private int shownAt(GivenStep step) {
        int place = step.kind() == Kind.BREAK || step.place() == VehicleType.OPEN ? step.from() : step.place();
        return place == VehicleType.OPEN ? fleet.stops().get(stops.get(0)).place() : place;
    }

    private Activity.Builder serve(Violations broken) {
        int index = stops.get(served++);
        FleetStop stop = fleet.stops().get(index);
        Job job = fleet.jobOf(index);
        int direction = job.direction(index);
        double[] off = amounts(d -> stop.load(d) + (direction < 0 ? job.load(d) : 0));
        double[] on = amounts(d -> stop.pickup(d) + (direction > 0 ? job.load(d) : 0));
        Arrays.setAll(onBoard, d -> onBoard[d] + on[d] - off[d]);
        broken.add(Cause.SKILLS, !stop.allows(typeIndex))
                .add(Cause.MAX_TASKS, served > type.maxStops())
                .add(Cause.PRECEDENCE, direction != 0 && !isInOrder(job));
        return Activity.of(
                Kind.DELIVERY,
                io.lastmile.api.timeline.Task.of(stop.id(), fleet.places().get(stop.place()))
                        .withLoad(off)
                        .withPickup(on));
    }

    private boolean isInOrder(Job shipment) {
        int pickup = stops.indexOf(shipment.stops()[0]);
        return pickup >= 0 && pickup < stops.indexOf(shipment.stops()[1]);
    }

    private Violations checkLimits(int at, Violations broken) {
        GivenStep step = steps.get(at);
        double driven = at == 0
                ? 0
                : times.arrive[at] - times.start[at - 1] - steps.get(at - 1).work();
        driving += driven;
        double leg = type.time(step.from(), step.place());
        double length = type.distance(step.from(), step.place());
        distance += leg > 0 ? length * driven / leg : step.kind() == Kind.BREAK ? 0 : length;
        if (step.kind() == Kind.BREAK)
            broken.add(Cause.MAX_LOAD, carriesMoreThan(type.breaks().get(type.breakIndex(step.id()))::maxLoad));
        return broken.add(Cause.LOAD, carriesMoreThan(type::capacity))
                .add(Cause.MAX_TRAVEL_TIME, driving > type.maxDriving() + Problem.TOLERANCE)
                .add(Cause.MAX_DISTANCE, distance > type.maxDistance() + Problem.TOLERANCE);
    }

    private boolean carriesMoreThan(IntToDoubleFunction limit) {
        return IntStream.range(0, onBoard.length)
                .anyMatch(d -> onBoard[d] > limit.applyAsDouble(d) + Problem.TOLERANCE);
    }
}
