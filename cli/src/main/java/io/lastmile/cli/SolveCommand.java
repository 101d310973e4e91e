package io.lastmile.cli;

import io.lastmile.api.Problem;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.planning.pipeline.Instance;
import io.lastmile.planning.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Finds a plan, and a bound on how good a plan can be.")
final class SolveCommand extends Subcommand {

    @Parameters(
            paramLabel = "INSTANCE",
            description = "A file in any format that lastmile reads, or - for standard input.")
    Path instance = Path.of("");

    @Option(
            names = "--solver",
            paramLabel = "CHAIN",
            description = "Solvers in turn (a,b) or at once (a+b), with options (a:time=2s). Default: auto.")
    String chain = "auto";

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Option(names = "--start", paramLabel = "RESULT", description = "Starts from the plan in this file.")
    @Nullable
    Path start;

    @Mixin
    ResultOptions results = new ResultOptions();

    @Override
    int run(Lastmile lastmile) throws IOException, InterruptedException {
        Request request = limits.request(chain);
        lastmile.checkChain(chain);
        if (start != null) InstanceOptions.requireOneDash(instance, start);
        reading.roads.budget = limits.timeLimit();
        // Before the clock that holds the reading to the limit.
        if (reading.roads.map != null) reading.source(lastmile, instance, console);
        TimedReading timed = new TimedReading(console, limits.timeLimit());
        Instance day = timed.read(() -> simulation.apply(reading.read(lastmile, instance, console)))
                .orElse(null);
        if (day == null) {
            console.error(timed.reason(instance));
            if (results.json) console.printJson(timed.result(instance, chain));
            return Main.NO_PLAN;
        }
        List<String> warnings = timed.warning().stream().toList();
        Problem problem = day.problem();
        results.check(lastmile, problem, reading.inputs(List.of(instance)), console);
        if (start != null) request = request.withStart(InstanceOptions.plan(lastmile, start, problem, console));
        InstanceOptions.explain(day.explanations(), console, !results.json);
        Pipeline pipeline = reading.roads.open(lastmile, console);
        request = request.withCancellation(console.interruption())
                .withTimeSpent(console.elapsed().plus(limits.jvmTime()));
        Result result;
        try (ProgressLine progress = results.quiet ? null : new ProgressLine(console)) {
            result = pipeline.solve(day, progress == null ? request : request.withListener(progress), warnings);
        }
        return results.deliver(pipeline, result.problem(), result.toData(), console);
    }
}
