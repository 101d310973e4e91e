package io.lastmile.cli;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** How an instance is read. */
final class InstanceOptions {
    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description = "Changes an instance field by its dotted path, such as travel.rounding=none.")
    List<String> overrides = new ArrayList<>();

    Data document(Lastmile lastmile, Path file, Console console) {
        Source source = Source.of(file);
        Data document = lastmile.readData(source, overrides.toArray(String[]::new));
        source.warnings().forEach(console::warn);
        return document;
    }

    Problem read(Lastmile lastmile, Path file, Console console) {
        return validate(lastmile, file, document(lastmile, file, console), console);
    }

    Problem validate(Lastmile lastmile, Path file, Data document, Console console) {
        Problem problem = lastmile.problem(file + (overrides.isEmpty() ? "" : " (with --set)"), document);
        problem.warnings().forEach(console::warn);
        return problem;
    }
}
