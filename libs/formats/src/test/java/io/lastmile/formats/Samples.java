package io.lastmile.formats;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads texts that a test has written. */
final class Samples {
    static final Lastmile LASTMILE = Lastmile.load();

    private final Path folder;

    Samples(Path folder) {
        this.folder = folder;
    }

    Path file(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** JSON may use single quotes. */
    Problem read(String text, String... overrides) {
        return LASTMILE.read(file("day.txt", text.replace('\'', '"')), overrides);
    }

    Fleet fleet(String text, String... overrides) {
        return (Fleet) read(text, overrides);
    }

    Plan plan(Problem problem, String text) {
        return LASTMILE.readPlan(file("plan.txt", text.replace('\'', '"')), problem);
    }

    List<String> brokenRules(Problem problem, String plan) {
        return problem.evaluate(plan(problem, plan)).violations().stream()
                .map(Evaluation.Violation::rule)
                .toList();
    }

    /** Writes a route of three addresses in the shape of Amazon's data. A and B are 11 m apart. */
    static Path amazon(Path folder) throws IOException {
        Map<String, String> files = Map.of(
                "route_data",
                        "{'stops': {'S': {'lat': 42, 'lng': -88, 'zone_id': NaN}, 'C': {'lat': 42.02, 'lng': -88}, 'B': {'lat': 42.0101, 'lng': -88}, 'A': {'lat': 42.01, 'lng': -88}}}",
                "actual_sequences", "{'actual': {'C': 3, 'B': 2, 'A': 1, 'S': 0}}",
                "package_data", "{'A': {'p': {'planned_service_time_seconds': 60}}}",
                "travel_times",
                        "{'S': {'S': 0, 'A': 100, 'B': 110, 'C': 300}, 'A': {'S': 100, 'A': 0, 'B': 10, 'C': 210}, 'B': {'S': 110, 'A': 10, 'B': 0, 'C': 200}, 'C': {'S': 300, 'A': 210, 'B': 200, 'C': 0}}");
        for (Map.Entry<String, String> file : files.entrySet())
            Files.writeString(
                    folder.resolve(file.getKey() + ".json"),
                    ("{'RouteID_1': " + file.getValue() + "}").replace('\'', '"'));
        return folder;
    }
}
