package io.lastmile.formats.vroom;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** VROOM's plan mode. No solver runs: each vehicle's {@code steps} are its route, whatever rules they break. */
public final class PlanMode {
    private static final String MARK = "planMode";

    private PlanMode() {}

    public static boolean isAskedFor(Problem problem) {
        Field request = VroomOutput.request(problem);
        return request.isPresent() && VroomOptions.of(request).isPlanMode();
    }

    /** What {@link VroomOutput} takes in place of a run's result. Its plan says which legs to draw. */
    public static Data result(Problem problem, List<String> warnings) {
        requireDistinctSteps(VroomOutput.request(problem));
        Data given = problem.outline().get("start");
        List<Data> routes = given.get("routes").items();
        return Data.object()
                .put(MARK, true)
                .put("seconds", 0)
                .put("plan", Data.object().put("routes", routes).build())
                .put("notes", problem.outline().get("notes").items())
                .put(
                        "warnings",
                        Data.texts(Stream.concat(warnings.stream(), problem.warnings().stream())
                                .toList()))
                .build();
    }

    static boolean hasMade(Data result) {
        return result.get(MARK).isTrue();
    }

    private static void requireDistinctSteps(Field request) {
        Set<String> tasks = new HashSet<>();
        for (Field vehicle : request.get("vehicles").items()) {
            Set<String> breaks = new HashSet<>();
            for (Field step : vehicle.get("steps").itemsOrNone()) {
                if (step.get("type").text().matches("start|end")) continue;
                if (!(GivenStep.isTask(step) ? tasks : breaks).add(GivenStep.stopId(step)))
                    throw step.error(GivenStep.stopId(step) + " is an earlier step too. Give it once.");
            }
        }
    }

    /** A vehicle without a task has no route. */
    static List<TimedRoute> routes(Fleet fleet, Map<String, Task> tasks) {
        Field request = VroomOutput.request(fleet);
        Values values = new Values(VroomRequest.origin(request));
        return VehicleGroup.allOf(request).stream()
                .filter(group ->
                        group.first().get("steps").itemsOrNone().stream().anyMatch(GivenStep::isTask))
                .map(group -> new GivenRoute(group, fleet, tasks, values).play())
                .toList();
    }
}
