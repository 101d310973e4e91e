package io.lastmile.cli;

import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.studies.Build;
import io.lastmile.studies.Lanes;
import io.lastmile.studies.Ledger;
import io.lastmile.studies.Report;
import io.lastmile.studies.Setup;
import io.lastmile.studies.advice.VariantSolver;
import io.lastmile.studies.study.Cell;
import io.lastmile.studies.study.CellRecord;
import io.lastmile.studies.study.CellSolver;
import io.lastmile.studies.study.Design;
import io.lastmile.studies.study.InstanceReader;
import io.lastmile.studies.study.StudyReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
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
        description = "Solves variants of many instances, one instance per thread, and tabulates the figures.")
final class StudyCommand extends Subcommand {

    @Parameters(
            paramLabel = "FILE",
            description = "The design: a generator or a folder of instances, variants and tables.")
    Path file = Path.of("");

    @Option(names = "--solver", paramLabel = "CHAIN", description = "Default: the design's, or auto.")
    @Nullable
    String chain;

    @Option(
            names = "--instances",
            paramLabel = "PATH",
            description = "A folder or file in place of the design's instances. May be repeated.")
    List<Path> instances = new ArrayList<>();

    @Option(names = "--quick", description = "One repeat, and the design's quick settings.")
    boolean quick;

    @Option(names = "--json", description = "Prints the study as JSON, and nothing else.")
    boolean json;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    RoadOptions roads = new RoadOptions();

    @Mixin
    RecordOptions records = new RecordOptions();

    @Mixin
    BuildOptions builds = new BuildOptions();

    @Spec
    CommandSpec command = CommandSpec.create();

    @Override
    int run(Lastmile lastmile) throws IOException {
        InstanceReader reader =
                new InstanceReader(roads.key(), (path, options) -> roads.read(lastmile, path, options, console));
        Design design = new Design(lastmile, file, instances, reader, quick);
        if (!isGiven("--time-limit"))
            limits.timeLimit = design.setting("timeLimit").orElse(limits.timeLimit);
        if (!isGiven("--gap")) limits.gap = design.setting("gap").orElse(limits.gap);
        String solver = chain != null ? chain : design.setting("solver").orElse("auto");
        lastmile.checkChain(solver);
        Outputs.requireEnding(records.outputs, Report.ENDINGS);
        Outputs.check(records.outputs, List.of(file));
        Optional<VariantSolver.Limits> retry = retry(lastmile, design, solver);
        // A variant's own chain is what is being measured, so no other stands in for it.
        Function<Optional<String>, VariantSolver.Limits> each = own -> new VariantSolver.Limits(
                request(own.orElse(solver)), limits.timeLimit(), retry.filter(any -> own.isEmpty()));
        Build build = BuildOptions.current(plugins);
        Setup setup = new Setup(
                Descriptor.versionOf(Main.class),
                build,
                lastmile.solvers(),
                Stream.concat(limits.arguments(1).stream(), Stream.of("--solver=" + solver, "--seed=" + limits.seed))
                        .toList(),
                limits.timeLimit());
        List<Cell> cells = design.cells();
        List<String> keys = cells.stream().map(cell -> design.key(cell, setup)).toList();
        Ledger ledger = records.open(keys);
        Map<Integer, CellRecord> runs = new ConcurrentSkipListMap<>();
        boolean complete;
        try (RunCounter counter = new RunCounter(console, cells.size())) {
            complete = Lanes.run(IntStream.range(0, cells.size()).boxed().toList(), limits.threads, () -> index -> {
                Optional<CellRecord> recorded = ledger.find(keys.get(index))
                        .map(document -> new CellRecord(cells.get(index), document))
                        .filter(found -> builds.reuses(found.build(), build));
                CellRecord run = recorded.or(() -> new CellSolver(lastmile, design, cells.get(index), limits.seed, each)
                                .solve()
                                .map(solved -> solved.madeBy(build)))
                        .orElse(null);
                if (run == null) return false;
                if (recorded.isEmpty()) ledger.put(keys.get(index), run.document());
                design.checkFigures(run);
                runs.put(index, run);
                counter.step(
                        cells.get(index).label() + (recorded.isPresent() ? BuildOptions.mark(run.build(), build) : ""),
                        "",
                        run.warnings());
                return true;
            });
            if (!complete) counter.stopped();
        }
        StudyReport report = new StudyReport(design, setup, List.copyOf(runs.values()));
        report.noteOnBuilds().ifPresent(console::warn);
        Outputs.deliver(report, json, records.outputs, console);
        if (complete) records.finish(ledger, keys);
        return complete ? Main.OK : Main.NO_PLAN;
    }

    private Request request(String solver) {
        return limits.request(solver).withThreads(1).withCancellation(console.interruption());
    }

    private Optional<VariantSolver.Limits> retry(Lastmile lastmile, Design design, String solver) {
        Optional<String> second = design.retrySetting("solver");
        Optional<Duration> time =
                design.retrySetting("timeLimit").map(text -> LimitOptions.duration("retry.timeLimit", text));
        if (second.isEmpty() && time.isEmpty()) return Optional.empty();
        second.ifPresent(lastmile::checkChain);
        return Optional.of(new VariantSolver.Limits(request(second.orElse(solver)), time.orElse(limits.timeLimit())));
    }

    private boolean isGiven(String flag) {
        return command.commandLine().getParseResult().hasMatchedOption(flag);
    }
}
