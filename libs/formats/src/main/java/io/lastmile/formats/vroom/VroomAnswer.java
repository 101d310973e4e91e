package io.lastmile.formats.vroom;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads an answer in VROOM's format as a plan, so that it can be checked or solved on from. */
public final class VroomAnswer {
    private VroomAnswer() {}

    public static boolean isOne(Data document, Problem problem) {
        return !document.get("code").isNull()
                && !document.get("routes").isNull()
                && VroomOutput.request(problem).isPresent();
    }

    public static Data toResult(Field answer, Problem problem) {
        // Vehicles that share an id get its routes in turn.
        Map<String, Deque<String>> types = new HashMap<>();
        for (VehicleGroup group : VehicleGroup.allOf(VroomOutput.request(problem))) {
            for (Field vehicle : group.members())
                types.computeIfAbsent(Values.id(vehicle), id -> new ArrayDeque<>())
                        .add(group.typeId());
        }
        List<Data> routes = answer.get("routes").items().stream()
                .map(route -> Data.object()
                        .put("vehicleType", typeOf(route.get("vehicle").text(), types))
                        .put(
                                "stops",
                                route.get("steps").items().stream()
                                        .filter(step -> !step.get("type").text().matches("start|end"))
                                        .map(VroomAnswer::step)
                                        .toList())
                        .build())
                .toList();
        List<Data> skipped = answer.get("unassigned").itemsOrNone().stream()
                .map(VroomAnswer::step)
                .toList();
        return Data.object()
                .put(
                        "plan",
                        Data.object()
                                .put("routes", routes)
                                .put("skipped", skipped)
                                .build())
                .build();
    }

    private static String typeOf(String vehicle, Map<String, Deque<String>> types) {
        Deque<String> left = types.get(vehicle);
        if (left == null) return vehicle;
        return left.size() > 1 ? left.remove() : left.element();
    }

    private static Data step(Field step) {
        String type = step.get("type").text("job");
        return type.equals("break")
                ? Data.object().put("break", Values.id(step)).build()
                : Data.of(type + " " + Values.id(step));
    }
}
