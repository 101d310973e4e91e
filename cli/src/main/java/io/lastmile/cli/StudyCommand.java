package io.lastmile.cli;

import io.lastmile.api.host.Lastmile;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.studies.Lanes;
import io.lastmile.studies.Ledger;
import io.lastmile.studies.Report;
import io.lastmile.studies.Setup;
import io.lastmile.studies.advice.VariantSolver;
import io.lastmile.studies.study.CellRecord;
import io.lastmile.studies.study.Design;
import io.lastmile.studies.study.StudyReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "study",
        description = "Runs a factorial design, one instance per thread, and gives mean savings per factor.")
final class StudyCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "FILE",
            description = "The design: a generator, its factors' levels, variants and repeats.")
    Path file = Path.of("");

    @Option(names = "--solver", paramLabel = "CHAIN", description = "Default: the design's, or auto.")
    @Nullable
    String chain;

    @Option(names = "--json", description = "Prints the study as JSON, and nothing else.")
    boolean json;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    RecordOptions records = new RecordOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Spec
    CommandSpec command = CommandSpec.create();

    StudyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Lastmile lastmile = plugins.load(console);
        Design design = new Design(lastmile, file);
        if (!isGiven("--time-limit"))
            limits.timeLimit = design.setting("timeLimit").orElse(limits.timeLimit);
        if (!isGiven("--gap")) limits.gap = design.setting("gap").orElse(limits.gap);
        String solver = chain != null ? chain : design.setting("solver").orElse("auto");
        lastmile.checkChain(solver);
        Outputs.requireEnding(records.outputs, Report.ENDINGS);
        Outputs.check(records.outputs, List.of(file));
        VariantSolver.Limits each = new VariantSolver.Limits(
                limits.request(solver).withThreads(1).withCancellation(console.interruption()), limits.timeLimit());
        Setup setup = new Setup(
                Descriptor.versionOf(Main.class),
                lastmile.solvers(),
                Stream.concat(limits.arguments(1).stream(), Stream.of("--solver=" + solver, "--seed=" + limits.seed))
                        .toList(),
                limits.timeLimit());
        List<Design.Cell> cells = design.cells();
        List<String> keys = cells.stream().map(cell -> design.key(cell, setup)).toList();
        Ledger ledger = records.open(keys);
        Map<Integer, CellRecord> runs = new ConcurrentSkipListMap<>();
        boolean complete;
        try (RunCounter counter = new RunCounter(console, cells.size())) {
            complete = Lanes.run(IntStream.range(0, cells.size()).boxed().toList(), limits.threads, () -> index -> {
                Optional<CellRecord> recorded = ledger.find(keys.get(index)).map(CellRecord::of);
                CellRecord run = recorded.or(() -> design.solve(lastmile, cells.get(index), limits.seed, each))
                        .orElse(null);
                if (run == null) return false;
                if (recorded.isEmpty()) ledger.put(keys.get(index), run.document());
                runs.put(index, run);
                counter.step(
                        cells.get(index).label() + (recorded.isPresent() ? " (recorded)" : ""), "", run.warnings());
                return true;
            });
            if (!complete) counter.stopped();
        }
        Outputs.deliver(new StudyReport(design, setup, List.copyOf(runs.values())), json, records.outputs, console);
        if (complete) records.finish(ledger, keys);
        return complete ? Main.OK : Main.NO_PLAN;
    }

    private boolean isGiven(String flag) {
        return command.commandLine().getParseResult().hasMatchedOption(flag);
    }
}
