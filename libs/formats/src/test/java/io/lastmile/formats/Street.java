package io.lastmile.formats;

import io.lastmile.api.Evaluation;
import io.lastmile.api.data.Field;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.formats.json.JsonInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A day on one street: the depot d at 0, the stops a, b and c at 10, 12 and 15, and a lot at 11. A unit of distance takes
 * one minute to drive, and two to walk.
 */
final class Street {
    private static final String DAY = """
            {'problem': 'fleet', 'walking': {'speed': 30},
             'places': [{'id': 'd', 'x': 0, 'y': 0}, {'id': 'a', 'x': 10, 'y': 0}, {'id': 'b', 'x': 12, 'y': 0},
                        {'id': 'c', 'x': 15, 'y': 0}, {'id': 'lot', 'x': 11, 'y': 0}],
             'stops': [{'id': 'a' %s}, {'id': 'b' %s}, {'id': 'c' %s}],
             'vehicleTypes': [{'id': 'van', 'start': 'd' %s}] %s}""";

    private Street() {}

    /** The changes have spaces between. Each gives a field of a stop, the van or the day, as in {@code a.load=2 skipCost=9}. */
    static Fleet with(String changes) {
        String json = DAY.formatted(Stream.of("a.", "b.", "c.", "van.", "")
                .map(owner -> fields(owner, changes))
                .toArray());
        try {
            return Fleet.read(Field.root("street", JsonInput.read(json.replace('\'', '"'), "street")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String fields(String owner, String changes) {
        return Pattern.compile("(?<!\\S)" + Pattern.quote(owner) + "(\\w+)=(\\S+)")
                .matcher(changes)
                .results()
                .map(change -> ", '" + change.group(1) + "': " + change.group(2))
                .collect(Collectors.joining());
    }

    /** Steps with spaces between: a stop, {@code a>b,c} for a loop, {@code a/b/c} for two walks, {@code lot/a}, {@code +d} for a reload or {@code ~tea} for a break. */
    static FleetPlan.Route route(String steps) {
        return FleetPlan.Route.of(
                "van", Stream.of(steps.split(" ")).map(Street::step).toList());
    }

    private static Step step(String text) {
        if (text.startsWith("+")) return Step.reload(text.substring(1));
        if (text.startsWith("~")) return Step.takeBreak(text.substring(1));
        String[] parts = text.split("/", -1);
        String[] own = parts[0].split(">", -1);
        Step step = own[0].length() == 1 ? Step.stop(own[0]) : Step.park(own[0], List.of());
        return step.with(
                own.length > 1 ? ids(own[1]) : List.of(),
                Stream.of(parts).skip(1).map(Street::ids).toList());
    }

    private static List<String> ids(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(","));
    }

    /** Routes with a plus and spaces between. Stops that they leave out are skipped. */
    static FleetPlan plan(String routes) {
        List<FleetPlan.Route> all =
                Stream.of(routes.split(" \\+ ")).map(Street::route).toList();
        List<String> skipped = new ArrayList<>(List.of("a", "b", "c"));
        all.forEach(route -> skipped.removeAll(route.stops()));
        return new FleetPlan(all, skipped);
    }

    static Evaluation judge(String changes, String routes) {
        return with(changes).evaluate(plan(routes));
    }
}
