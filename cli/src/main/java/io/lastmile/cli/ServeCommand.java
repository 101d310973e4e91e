package io.lastmile.cli;

import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.planning.worker.JobChannel;
import io.lastmile.server.Origins;
import io.lastmile.server.PlanningServer;
import io.lastmile.server.Settings;
import io.lastmile.server.worker.WorkerLoop;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Starts the planner's page and the HTTP service, which also speaks VROOM's protocol.")
final class ServeCommand extends Subcommand {
    private static final int MAX_MEGABYTES = 200;

    @Option(names = "--port", paramLabel = "N", description = "Default: 3000. With 0, any free one.")
    int port = 3000;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Default: 127.0.0.1. Any other needs a token.")
    String host = "127.0.0.1";

    @Option(
            names = "--token",
            paramLabel = "TEXT",
            description = "What clients must send. Default: the variable LASTMILE_TOKEN.")
    @Nullable
    String token;

    @Option(
            names = "--allow-origin",
            paramLabel = "SITE",
            split = ",",
            description =
                    "Another site whose pages may use the server, such as http://localhost:9966. May be repeated.")
    List<String> origins = new ArrayList<>();

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "How many runs go at once. Default: one per core, up to 8.")
    int workers = Math.min(8, Runtime.getRuntime().availableProcessors());

    @Option(names = "--max-queue", paramLabel = "N", description = "How many more may wait. Default: 32.")
    int maxQueue = 32;

    @Option(
            names = "--max-jobs",
            paramLabel = "N",
            description = "How many jobs are kept, and how many days. Default: 100.")
    int maxJobs = 100;

    @Option(
            names = "--max-body",
            paramLabel = "SIZE",
            description = "The largest request, such as 500kB. Default: 50MB.")
    String maxBody = "50MB";

    @Option(
            names = "--body-timeout",
            paramLabel = "TIME",
            description = "How long a request's body may pause or trickle. Default: 15s.")
    String bodyTimeout = "15s";

    @Option(names = "--max-time", paramLabel = "TIME", description = "The longest run. Default: 5min.")
    String maxTime = "5min";

    @Option(names = "--as-worker", hidden = true, description = "Does the work of a server. Not for direct use.")
    boolean asWorker;

    @Mixin
    RoadOptions roads = new RoadOptions();

    @Override
    int run(Lastmile lastmile) throws IOException, InterruptedException {
        if (asWorker) {
            // Ctrl-C reaches the workers too. They go on until the server has their plans.
            console.onInterrupt(() -> {});
            new WorkerLoop(roads.open(lastmile, console), new JobChannel(System.in, console.out)).run();
            return Main.OK;
        }
        Settings settings = settings();
        if (settings.origins().includeEverySite() && settings.token().isEmpty())
            console.warn("Any site that a browser on this machine opens can use the server. Name the sites in"
                    + " --allow-origin, or set a token.");
        roads.prepare(lastmile, console);
        roads.sources().doubt().ifPresent(console::warn);
        if (roads.sources().isEmpty())
            console.err.println("Without --roads or --osrm, legs are straight lines unless a request has matrices.");
        CountDownLatch stop = new CountDownLatch(1);
        console.onInterrupt(stop::countDown);
        try (PlanningServer server = new PlanningServer(settings, console.err)) {
            console.out.println("Listening on http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                    + server.port() + "/");
            console.out.println("Open that address in a browser. Ctrl-C stops the server.");
            stop.await();
        }
        return Main.OK;
    }

    private Settings settings() {
        require("--port", port, 0, 65_535);
        require("--workers", workers, 1, 256);
        require("--max-queue", maxQueue, 0, 2000);
        require("--max-jobs", maxJobs, 1, 100_000);
        Optional<String> secret = Optional.ofNullable(token == null ? System.getenv("LASTMILE_TOKEN") : token)
                .filter(text -> !text.isBlank());
        if (secret.filter(text -> !text.matches("\\p{Graph}+")).isPresent())
            throw new InputException(
                    "The token cannot go into a header. Use letters, digits and marks of ASCII, without spaces.");
        List<String> command = new ArrayList<>(SelfCommand.ofServer(workers + 1));
        command.addAll(List.of("serve", "--as-worker"));
        command.addAll(roads.arguments());
        command.addAll(plugins.absoluteArguments());
        return new Settings(
                host,
                port,
                secret,
                new Origins(origins),
                bodyBytes(),
                positive("--body-timeout", bodyTimeout),
                positive("--max-time", maxTime),
                workers,
                maxQueue,
                maxJobs,
                command);
    }

    private static Duration positive(String flag, String text) {
        Duration time = LimitOptions.duration(flag, text);
        if (time.isZero()) throw new InputException(flag + " must be above 0.");
        return time;
    }

    private static void require(String flag, int value, int least, int most) {
        if (value < least || value > most)
            throw new InputException(flag + " " + value + " is out of range. Give " + least + " to " + most + ".");
    }

    private long bodyBytes() {
        Matcher size =
                Pattern.compile("(\\d{1,9}) ?(k|m)?b?").matcher(maxBody.strip().toLowerCase(Locale.ROOT));
        long bytes = !size.matches()
                ? 0
                : Long.parseLong(size.group(1))
                        * (size.group(2) == null ? 1 : size.group(2).equals("k") ? 1000 : 1_000_000);
        if (bytes == 0 || bytes > MAX_MEGABYTES * 1_000_000L)
            throw new InputException("--max-body " + maxBody + " is not allowed. Give a size such as 500kB, up to "
                    + MAX_MEGABYTES + "MB.");
        return bytes;
    }
}
