package io.lastmile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.Data;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.studies.PipeRunner;
import io.lastmile.studies.ProcessRunner;
import io.lastmile.studies.Runner;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Where the runs of a batch or a comparison take place. */
final class RunnerOptions {
    @Option(names = "--pipe", hidden = true, description = "Hands the runs to the program that started this one.")
    boolean pipe;

    /** What the workers are given. */
    record Work(List<String> limits, Duration timeLimit, InstanceOptions reading, PluginOptions plugins) {}

    Runner open(Lastmile lastmile, Console console, Work work, int workers) {
        if (!pipe) work.reading.roads.prepare(lastmile, console);
        Runner runner = pipe
                ? piped(lastmile, console, work)
                : new ProcessRunner(
                        Stream.of(
                                        SelfCommand.of("worker", workers),
                                        work.limits,
                                        work.reading.arguments(),
                                        work.plugins.arguments())
                                .flatMap(List::stream)
                                .toList(),
                        workers,
                        work.timeLimit);
        console.onInterrupt(runner::cancel);
        return runner;
    }

    /** Other machines do not see this one's files, so each job carries its instance. */
    private static Runner piped(Lastmile lastmile, Console console, Work work) {
        PipeRunner runner =
                new PipeRunner(console.out, new BufferedReader(new InputStreamReader(System.in, UTF_8)), job -> {
                    Data data = job.toData();
                    return data.toBuilder()
                            .put(
                                    "text",
                                    JsonOutput.compact(work.reading
                                            .document(lastmile, data, console)
                                            .data()))
                            .build();
                });
        work.limits.forEach(argument -> runner.tell("argument", argument));
        work.plugins.pluginPath.forEach(
                entry -> runner.tell("plugin", entry.toAbsolutePath().toString()));
        runner.tell("millis", String.valueOf(work.timeLimit.toMillis()));
        return runner;
    }
}
