package io.lastmile.cli;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.formats.json.JsonOutput;
import io.lastmile.planning.pipeline.Instance;
import io.lastmile.planning.pipeline.Pipeline;
import io.lastmile.planning.worker.JobChannel;
import io.lastmile.planning.worker.Message;
import io.lastmile.report.RunSummary;
import io.lastmile.studies.Trial;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The other end of a {@link io.lastmile.planning.worker.BatchWorker}. */
@Command(
        name = "worker",
        hidden = true,
        description = "Solves the jobs of a batch or a comparison. Not for direct use.")
final class WorkerCommand extends Subcommand {

    @Option(names = "--once", description = "Takes one job, whose time includes the start of this process.")
    boolean once;

    @Mixin
    LimitOptions limits = new LimitOptions();

    @Mixin
    InstanceOptions reading = new InstanceOptions();

    @Override
    int run(Lastmile lastmile) throws IOException, InterruptedException {
        JobChannel jobs = new JobChannel(System.in, console.out);
        for (boolean last = false; !last; ) {
            Data result = solve(lastmile, JsonInput.read(jobs.take().json(), "a job"));

            last = once || !RunSummary.of(result).stages().stream().allMatch(RunSummary.Stage::hasFinished);
            jobs.tell(last ? Message.LAST_REPLY : Message.REPLY, JsonOutput.compact(result));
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
