package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.OutputFile;
import io.lastmile.api.host.Lastmile;
import io.lastmile.report.Figures;
import io.lastmile.studies.Comparison;
import io.lastmile.studies.Instances;
import io.lastmile.studies.ProcessRunner;
import io.lastmile.studies.References;
import io.lastmile.studies.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Runs solvers head to head under equal limits, each run in its own JVM.")
final class CompareCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "1..*", paramLabel = "INSTANCE_OR_FOLDER", description = "Instances, or folders of them.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--solver", paramLabel = "CHAIN", description = "A chain to compare; repeat it. Default: auto.")
    List<String> chains = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Runs per instance and chain. Default: 1.")
    int seeds = 1;

    @Option(names = "--reference", paramLabel = "FILE", description = "Best known values: a CSV of instance,value.")
    @Nullable
    Path reference;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes the table as .csv or .txt. May be repeated.")
    List<Path> outputs = new ArrayList<>();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Lastmile lastmile = plugins.load(console);
        List<Trial> trials = trials(lastmile);
        Comparison comparison = new Comparison(reference == null ? References.NONE : References.read(reference));
        ProcessRunner runner = new ProcessRunner(lastmile, solveCommand(), limits.timeLimit());
        console.onInterrupt(Thread.currentThread()::interrupt);
        boolean anyPlan = false;
        int done = 0;
        try {
            for (Trial trial : trials) {
                Trial.Outcome outcome = runner.run(trial);
                comparison.add(outcome);
                anyPlan |= !outcome.result().get("plan").isNull();
                report(++done, trials.size(), outcome);
            }
        } catch (InterruptedException e) {
            console.warn("Stopped after " + done + " of " + trials.size() + " runs.");
        }
        console.out.print(comparison.toText());
        Outputs.writeAll(
                outputs,
                file -> OutputFile.write(
                        file,
                        OutputFile.ending(file).equals("csv")
                                ? comparison::writeCsv
                                : out -> out.write(comparison.toText())));
        return anyPlan ? Main.OK : Main.NO_PLAN;
    }

    /** Checks all that can be checked before the first run. */
    private List<Trial> trials(Lastmile lastmile) throws IOException {
        if (seeds < 1 || seeds > 10_000) throw new InputException("--seeds must be from 1 to 10000.");
        List<String> compared =
                chains.isEmpty() ? List.of("auto") : chains.stream().distinct().toList();
        for (String chain : compared) {
            lastmile.checkChain(chain);
            limits.request(chain);
        }
        Outputs.requireEnding(outputs, "csv", "txt");
        List<Path> instances = Instances.find(lastmile, paths);
        Outputs.check(
                outputs,
                Stream.concat(instances.stream(), Stream.ofNullable(reference)).toList());
        List<Trial> trials = new ArrayList<>();
        for (Path instance : instances) {
            // A faulty file in a folder costs only its own rows; one that was named is a slip to fix first.
            if (paths.contains(instance)) reading.read(lastmile, instance, console);
            for (String chain : compared) {
                for (int run = 0; run < seeds; run++) trials.add(new Trial(instance, chain, limits.seed + run));
            }
        }
        return trials;
    }

    private void report(int done, int total, Trial.Outcome outcome) {
        console.err.printf(
                Locale.ROOT,
                "[%d/%d] %s  %s  %s %s  gap %s  %.1f s%n",
                done,
                total,
                Figures.printable(Instances.name(outcome.trial().instance())),
                outcome.trial().chain(),
                outcome.status(),
                Figures.number(outcome.figure("objective")),
                Figures.percent(outcome.figure("gap")),
                outcome.seconds());
        outcome.result().get("warnings").items().forEach(warning -> console.warn(warning.text()));
        if (outcome.status().equals("error")) {
            outcome.result().get("reasons").items().forEach(reason -> console.warn(reason.text()));
        }
    }

    private List<String> solveCommand() {
        List<String> command = new ArrayList<>(SelfCommand.of("solve"));
        command.addAll(limits.arguments());
        reading.overrides.forEach(override -> command.add("--set=" + override));
        plugins.pluginPath.forEach(entry -> command.add("--plugin-path=" + entry));
        return command;
    }
}
