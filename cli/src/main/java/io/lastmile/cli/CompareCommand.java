package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.studies.Build;
import io.lastmile.studies.Comparison;
import io.lastmile.studies.ComparisonReport;
import io.lastmile.studies.Instances;
import io.lastmile.studies.Job;
import io.lastmile.studies.Ledger;
import io.lastmile.studies.References;
import io.lastmile.studies.Report;
import io.lastmile.studies.Runner;
import io.lastmile.studies.Setup;
import io.lastmile.studies.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Runs solvers head to head under equal limits, each run in its own JVM.")
final class CompareCommand extends Subcommand {

    @Parameters(arity = "1..*", paramLabel = "INSTANCE_OR_FOLDER", description = "Instances, or folders of them.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--solver", paramLabel = "CHAIN", description = "A chain to compare; repeat it. Default: auto.")
    List<String> chains = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Runs per instance and chain. Default: 1.")
    int seeds = 1;

    @Option(names = "--reference", paramLabel = "FILE", description = "Best known values: a CSV of instance,value.")
    @Nullable
    Path reference;

    @Option(names = "--json", description = "Prints the comparison as JSON, and nothing else.")
    boolean json;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Mixin
    RunnerOptions runners = new RunnerOptions();

    @Mixin
    RecordOptions records = new RecordOptions();

    @Mixin
    BuildOptions builds = new BuildOptions();

    @Override
    int run(Lastmile lastmile) throws IOException {
        List<Trial> trials = trials(lastmile);
        List<String> options = Stream.of(limits.arguments(limits.threads), reading.arguments(), plugins.arguments())
                .flatMap(List::stream)
                .toList();
        Build build = BuildOptions.current(plugins);
        Setup setup =
                new Setup(Descriptor.versionOf(Main.class), build, lastmile.solvers(), options, limits.timeLimit());
        Comparison comparison = new Comparison(reference == null ? References.NONE : References.read(reference), setup);
        List<String> keys = keys(trials, setup);
        Ledger ledger = records.open(keys);
        List<String> cold = Stream.concat(limits.arguments(limits.threads).stream(), Stream.of("--once"))
                .toList();
        boolean complete = runAll(
                trials,
                keys,
                ledger,
                build,
                comparison,
                runners.open(lastmile, console, new RunnerOptions.Work(cold, limits.timeLimit(), reading, plugins), 1));
        comparison.noteOnBuilds().ifPresent(console::warn);
        Outputs.deliver(new ComparisonReport(comparison), json, records.outputs, console);
        if (complete) records.finish(ledger, keys);
        return comparison.hasPlan() ? Main.OK : Main.NO_PLAN;
    }

    private List<String> keys(List<Trial> trials, Setup setup) {
        String common = Ledger.key(setup.identity()) + reading.contentKey();
        Map<Path, String> contents = new HashMap<>();
        return trials.stream()
                .map(trial -> Ledger.key(List.of(
                        Instances.name(trial.instance()),
                        contents.computeIfAbsent(trial.instance(), Ledger::contentKey),
                        trial.chain(),
                        String.valueOf(trial.seed()),
                        common)))
                .toList();
    }

    private boolean runAll(
            List<Trial> trials, List<String> keys, Ledger ledger, Build build, Comparison comparison, Runner runner)
            throws IOException {
        Map<Integer, Trial.Outcome> outcomes = new ConcurrentSkipListMap<>();
        try (RunCounter counter = new RunCounter(console, trials.size())) {
            for (int index = 0; index < trials.size(); index++) {
                Trial.Outcome recorded = Trial.Outcome.recall(trials.get(index), ledger, keys.get(index))
                        .filter(outcome -> builds.reuses(outcome.build(), build))
                        .orElse(null);
                if (recorded == null) continue;
                outcomes.put(index, recorded.withoutPlan());
                counter.step(label(recorded) + BuildOptions.mark(recorded.build(), build), recorded.result());
            }
            List<Integer> open = IntStream.range(0, trials.size())
                    .filter(index -> !outcomes.containsKey(index))
                    .boxed()
                    .toList();
            boolean complete = runner.run(
                    open.stream().map(index -> Job.of(trials.get(index))).toList(), (position, reply) -> {
                        Trial.Outcome outcome = reply.madeBy(build);
                        // A faulty file in a folder costs only its own rows; one that was named is a slip to fix first.
                        if (paths.contains(outcome.trial().instance())
                                && outcome.inputFault().isPresent())
                            throw new InputException(outcome.inputFault().get());
                        outcome.record(ledger, keys.get(open.get(position)));
                        outcomes.put(open.get(position), outcome.withoutPlan());
                        counter.step(label(outcome), outcome.result());
                    });
            if (!complete) counter.stopped();
            outcomes.values().forEach(comparison::add);
            return complete;
        }
    }

    private static String label(Trial.Outcome outcome) {
        return Instances.name(outcome.trial().instance()) + " "
                + outcome.trial().chain();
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
        Outputs.requireEnding(records.outputs, Report.ENDINGS);
        List<Path> instances = Instances.find(lastmile, paths);
        Outputs.check(
                records.outputs,
                reading.inputs(Stream.concat(instances.stream(), Stream.ofNullable(reference))
                        .toList()));
        List<Trial> trials = new ArrayList<>();
        for (Path instance : instances) {
            // Fails now for a file that is missing.
            if (paths.contains(instance)) Source.of(instance);
            for (String chain : compared) {
                for (int run = 0; run < seeds; run++) trials.add(new Trial(instance, chain, limits.seed + run));
            }
        }
        return trials;
    }
}
