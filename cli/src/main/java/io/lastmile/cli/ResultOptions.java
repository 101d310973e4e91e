package io.lastmile.cli;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.spi.OutputFormat;
import io.lastmile.planning.pipeline.Pipeline;
import io.lastmile.report.RunSummary;
import io.lastmile.report.TextOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.Option;

/** Where the result for one instance goes. */
final class ResultOptions {
    @Option(names = "--json", description = "Prints the result as JSON, and nothing else.")
    boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes the result in the format of the file's ending. May be repeated.")
    List<Path> outputs = new ArrayList<>();

    @Option(
            names = {"-q", "--quiet"},
            description = "Shows no progress.")
    boolean quiet;

    /** Fails before any long work where a file cannot be written. */
    void check(Lastmile lastmile, Problem problem, List<Path> inputs, Console console) throws IOException {
        check(outputs, lastmile, problem, inputs, console);
    }

    static void check(List<Path> outputs, Lastmile lastmile, Problem problem, List<Path> inputs, Console console)
            throws IOException {
        Outputs.check(
                outputs.stream()
                        .filter(file -> !(lastmile.outputFormat(file, problem) instanceof OutputFormat.Folder
                                && Files.isDirectory(file)))
                        .toList(),
                inputs);
        for (Path file : outputs)
            lastmile.outputFormat(file, problem)
                    .warning(problem)
                    .ifPresent(warning -> console.warn(file + ": " + warning));
    }

    /** Prints the result and writes it to each file. Gives the exit status. */
    int deliver(Pipeline pipeline, Problem problem, Data result, Console console) throws IOException {
        RunSummary summary = RunSummary.of(result);
        summary.warnings().forEach(console::warn);
        if (json) {
            console.printJson(result);
        } else {
            console.out.print(TextOutput.render(problem, summary));
        }
        write(outputs, pipeline, problem, result, console);
        return summary.hasPlan() ? Main.OK : Main.NO_PLAN;
    }

    static void write(List<Path> outputs, Pipeline pipeline, Problem problem, Data result, Console console) {
        Lastmile lastmile = pipeline.lastmile();
        Predicate<Path> draws = file -> lastmile.outputFormat(file, problem).drawsLegs(problem);
        Data drawn = outputs.stream().anyMatch(draws) ? pipeline.withStreets(problem, result, console::warn) : result;
        Outputs.writeAll(outputs, file -> {
            if (!lastmile.write(problem, draws.test(file) ? drawn : result, file))
                console.warn(file + " was not written, as there is no plan.");
        });
    }
}
