package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.studies.Build;
import io.lastmile.studies.Ledger;
import io.lastmile.studies.Runner;
import io.lastmile.studies.Setup;
import io.lastmile.studies.batch.BatchFolder;
import io.lastmile.studies.batch.BatchInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "batch",
        description = "Solves many instances in warm JVMs, one per thread, and resumes where it was cut off.")
final class BatchCommand extends Subcommand {

    @Parameters(paramLabel = "FOLDER_OR_JSONL", description = "A folder of instances, or a file with one per line.")
    Path input = Path.of("");

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "Gets a result for each instance, and summary.csv.")
    Path output = Path.of("");

    @Option(names = "--solver", paramLabel = "CHAIN", description = "Default: auto.")
    String chain = "auto";

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Mixin
    RunnerOptions runners = new RunnerOptions();

    @Mixin
    BuildOptions builds = new BuildOptions();

    @Override
    int run(Lastmile lastmile) throws IOException {
        lastmile.checkChain(chain);
        limits.request(chain);
        List<BatchInput.Item> items = BatchInput.list(lastmile, input, chain, limits.seed);
        if (Files.exists(output) && Files.isSameFile(input, output))
            throw new InputException(output + ": this holds the instances. Name another folder for the results.");
        warnOfOtherFiles(items);
        List<String> options = Stream.of(
                        limits.arguments(1),
                        reading.arguments(),
                        List.of(chain, String.valueOf(limits.seed), reading.contentKey()))
                .flatMap(List::stream)
                .toList();
        Build build = BuildOptions.current(plugins);
        String setup = Ledger.key(
                new Setup(Descriptor.versionOf(Main.class), build, lastmile.solvers(), options, limits.timeLimit())
                        .identity());
        Function<BatchInput.Item, String> key = item -> Ledger.key(List.of(setup, item.contentKey()));
        try (BatchFolder folder = new BatchFolder(output)) {
            List<BatchInput.Item> open = items.stream()
                    .filter(item ->
                            !folder.recall(item.name(), key.apply(item), recorded -> builds.reuses(recorded, build)))
                    .toList();
            if (open.size() < items.size())
                console.err.println(
                        (items.size() - open.size()) + " of " + items.size() + " results are there already.");
            Runner runner = runners.open(
                    lastmile,
                    console,
                    new RunnerOptions.Work(limits.arguments(1), limits.timeLimit(), reading, plugins),
                    limits.threads);
            boolean complete;
            try (RunCounter counter = new RunCounter(console, open.size())) {
                complete = runner.run(open.stream().map(BatchInput.Item::job).toList(), (index, outcome) -> {
                    folder.put(
                            open.get(index).name(),
                            key.apply(open.get(index)),
                            outcome.madeBy(build).result());
                    counter.step(open.get(index).name(), outcome.result());
                });
                if (!complete) counter.stopped();
            }
            build.noteOnOthers(folder.builds()).ifPresent(console::warn);
            console.out.print(folder.summarise().toText());
            return complete && folder.hasAllPlans() ? Main.OK : Main.NO_PLAN;
        }
    }

    private void warnOfOtherFiles(List<BatchInput.Item> items) throws IOException {
        Set<Path> taken =
                items.stream().map(item -> item.job().trial().instance()).collect(Collectors.toSet());
        if (taken.contains(input)) return;
        try (Stream<Path> files = Files.list(input)) {
            List<String> others = files.filter(file -> !taken.contains(file))
                    .map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> !name.startsWith("."))
                    .sorted()
                    .toList();
            if (!others.isEmpty())
                console.warn("Passed over, as no instances: "
                        + String.join(", ", others.subList(0, Math.min(5, others.size())))
                        + (others.size() > 5 ? " and " + (others.size() - 5) + " more." : "."));
        }
    }
}
