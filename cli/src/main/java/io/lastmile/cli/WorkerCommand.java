package io.lastmile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.planning.pipeline.Instance;
import io.lastmile.planning.pipeline.Pipeline;
import io.lastmile.report.RunSummary;
import io.lastmile.studies.Trial;
import io.lastmile.studies.Worker;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The other end of a {@link Worker}. */
@Command(
        name = "worker",
        hidden = true,
        description = "Solves the jobs of a batch or a comparison. Not for direct use.")
final class WorkerCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--once", description = "Takes one job, whose time includes the start of this process.")
    boolean once;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    WorkerCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        BlockingQueue<String> jobs = new LinkedBlockingQueue<>();
        Thread listener = new Thread(() -> {
            // The input ends when the parent does, even after kill -9.
            try {
                new BufferedReader(new InputStreamReader(System.in, UTF_8))
                        .lines()
                        .forEach(jobs::add);
            } finally {
                Runtime.getRuntime().halt(Main.OK);
            }
        });
        listener.setDaemon(true);
        listener.start();
        Lastmile lastmile = plugins.load(console);
        for (boolean last = false; !last; ) {
            Data result = solve(lastmile, JsonInput.read(jobs.take(), "a job"));
            // A solver that failed or was left behind may hold a core or memory.
            last = once || !RunSummary.of(result).stages().stream().allMatch(RunSummary.Stage::hasFinished);
            console.out.println("\n" + Worker.MARK + (last ? Worker.LAST : "") + JsonOutput.compact(result));
        }
        return Main.OK;
    }

    private Data solve(Lastmile lastmile, Data job) {
        Duration before = once ? limits.jvmTime().negated() : console.elapsed();
        boolean read = false;
        try {
            Pipeline pipeline = reading.roads.open(lastmile, console);
            Instance instance = pipeline.validate(reading.document(lastmile, job, console));
            read = true;
            Request request = limits.request(job.get("solver").text())
                    .withSeed(Long.parseLong(job.get("seed").text()))
                    .withTimeSpent(console.elapsed().minus(before));
            return pipeline.solve(instance, request, List.of()).toData();
        } catch (InputException e) {
            return (read ? RunSummary.error(String.valueOf(e.getMessage())) : Trial.Outcome.rejection(e)).document();
        } catch (OutOfMemoryError e) {
            return RunSummary.error(Main.OUT_OF_MEMORY).document();
        } catch (RuntimeException e) {
            return RunSummary.error("A fault in lastmile: " + e + ".").document();
        }
    }
}
