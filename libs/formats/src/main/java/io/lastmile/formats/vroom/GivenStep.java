package io.lastmile.formats.vroom;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.timeline.Activity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A step of a route in plan mode.
 *
 * @param kind {@code DELIVERY} for any task
 * @param fields the step in the request; empty for a start or an end that it does not list
 * @param id of its stop or break
 * @param from the place of the last step that is no break
 * @param place where its leg leads. For a break, that is the place of the next step that is none
 * @param work setup and service
 */
record GivenStep(Kind kind, Field fields, String id, int from, int place, double work, List<double[]> windows) {
    /** With a start and an end, whether the request lists them or not. */
    static List<GivenStep> allOf(VehicleGroup group, Fleet fleet, Map<String, Task> tasks, Values values) {
        int typeIndex = fleet.typeIndex(group.typeId());
        VehicleType type = fleet.vehicleTypes().get(typeIndex);
        List<Field> listed = group.first().get("steps").items();
        double[] shift = values.shift(group.first());
        List<GivenStep> steps = new ArrayList<>();
        int here = type.start();
        steps.add(
                new GivenStep(Kind.START, end(listed, "start", 0), "", VehicleType.OPEN, here, 0, List.of(new double[] {
                    shift[0], Double.POSITIVE_INFINITY
                })));
        for (int at = 0; at < listed.size(); at++) {
            Field step = listed.get(at);
            if (isTask(step)) {
                FleetStop stop = stop(step, fleet);
                double work = stop.service(typeIndex) + (stop.place() == here ? 0 : stop.setup(typeIndex));
                steps.add(new GivenStep(
                        Kind.DELIVERY,
                        step,
                        stop.id(),
                        here,
                        stop.place(),
                        work,
                        values.windows(requireNonNull(tasks.get(stop.id())).fields())));
                here = stop.place();
            } else if (step.get("type").text().equals("break")) {
                Field pause = requireNonNull(group.breaks().get(Values.id(step)));
                int next = listed.subList(at, listed.size()).stream()
                        .filter(GivenStep::isTask)
                        .findFirst()
                        .map(task -> stop(task, fleet).place())
                        .orElse(type.end());
                steps.add(new GivenStep(
                        Kind.BREAK,
                        step,
                        Values.id(step),
                        here,
                        next,
                        pause.get("service").amount(0),
                        values.windows(pause)));
            }
        }
        steps.add(new GivenStep(
                Kind.END, end(listed, "end", listed.size() - 1), "", here, type.end(), 0, List.of(new double[] {
                    Double.NEGATIVE_INFINITY, shift[1]
                })));
        return steps;
    }

    static boolean isTask(Field step) {
        return !step.get("type").text().matches("start|break|end");
    }

    static String stopId(Field step) {
        return step.get("type").text() + " " + Values.id(step);
    }

    private static FleetStop stop(Field step, Fleet fleet) {
        return fleet.stops().get(fleet.stopIndex(stopId(step)));
    }

    private static Field end(List<Field> listed, String type, int position) {
        for (int at = 0; at < listed.size(); at++) {
            if (at != position && listed.get(at).get("type").text().equals(type))
                throw listed.get(at)
                        .error("the " + type + " must be the " + (type.equals("start") ? "first" : "last")
                                + " step. Move it, or leave it out.");
        }
        Field step = listed.get(position);
        return step.get("type").text().equals(type)
                ? step
                : Field.root(type, Data.object().build());
    }

    /** Its windows and its {@code service_} times. No time is before 0. */
    StartTimes.Slot slot(double origin) {
        Field at = fields.get("service_at");
        return new StartTimes.Slot(
                windows,
                Math.max(at.amount(0), fields.get("service_after").amount(0)) - origin,
                Math.min(at.limit(), fields.get("service_before").limit()) - origin);
    }
}
