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
}
