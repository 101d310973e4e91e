package io.lastmile.cli;

import io.lastmile.api.Problem;
import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.meal.Meal;
import io.lastmile.planning.pipeline.Document;
import io.lastmile.studies.replay.LiveResult;
import io.lastmile.studies.replay.Replay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "dispatch", description = "Replays a meal day live: each step knows only the orders placed so far.")
final class DispatchCommand extends Subcommand {

    @Parameters(
            paramLabel = "INSTANCE",
            description = "A meal day, in any format that lastmile reads, or - for standard input.")
    Path instance = Path.of("");

    @Option(names = "--solver", paramLabel = "CHAIN", description = "Solves each step. Default: auto.")
    String chain = "auto";

    @Option(
            names = "--every",
            paramLabel = "TIME",
            description = "The day's time from one step to the next. Default: 5min.")
    String every = "5min";

    @Option(names = "--step-limit", paramLabel = "TIME", description = "Wall time for one step. Default: 1s.")
    String stepLimit = "1s";

    @Option(
            names = "--bound",
            description = "Also solves the day with every order known, with auto, within --time-limit and --gap.")
    boolean bound;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Override
    int run(Lastmile lastmile) throws IOException {
        lastmile.checkChain(chain);
        for (String flag : List.of("--time-limit", "--gap")) {
            if (!bound && reading.command.commandLine().getParseResult().hasMatchedOption(flag))
                throw new InputException(
                        flag + " is for the run of --bound. Add --bound, or limit the steps with --step-limit.");
        }
        Request whole = limits.request("auto").withCancellation(console.interruption());
        Document read = reading.document(lastmile, instance, console);
        Problem problem = reading.validate(lastmile, read, console).problem();
        Data document = read.data();
        if (!(problem instanceof Meal day))
            throw new InputException(read.origin() + ": only meal orders can be dispatched live, and this is a "
                    + problem.family() + " instance. Use solve, or for a sheet of orders --problem meal.");
        results.check(lastmile, day, reading.inputs(List.of(instance)), console);
        InstanceOptions.explain(read.explanations(), console, !results.json);
        Replay replay = new Replay(lastmile, document, day, settings(document));
        replay(replay, day.orders().size());
        LiveResult live = new LiveResult(lastmile, document, replay);
        if (bound && live.isValid() && !replay.wasCancelled()) live.solveWithHindsight(lastmile, whole);
        Data result = live.toData(chain, console.elapsed().toNanos() / 1e9, read.warnings());
        return results.deliver(reading.roads.open(lastmile, console), live.problem, result, console);
    }

    private Replay.Settings settings(Data document) {
        UnitOfTime unit = UnitOfTime.read(Field.root("", document).get("timeUnit"));
        double seconds = LimitOptions.duration("--every", every).toNanos() / 1e9;
        return new Replay.Settings(
                Request.of(chain)
                        .withSeed(limits.seed)
                        .withThreads(limits.threads)
                        .withCancellation(console.interruption()),
                UnitOfTime.SECONDS.to(unit, seconds),
                LimitOptions.duration("--step-limit", stepLimit));
    }

    private void replay(Replay replay, int orders) {
        if (results.quiet || !console.isTerminal()) {
            replay.run(placed -> {});
            return;
        }
        try (RunCounter counter = new RunCounter(console, orders)) {
            replay.run(counter::advanceTo);
        }
    }
}
