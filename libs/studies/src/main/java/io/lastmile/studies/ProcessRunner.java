package io.lastmile.studies;

import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import java.time.Duration;
import java.nio.file.Files;
import java.io.IOException;
import io.lastmile.formats.json.JsonInput;
import java.util.List;
import java.util.Optional;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import static java.nio.charset.StandardCharsets.UTF_8;
/** Runs each trial in a JVM of its own: every solver starts cold, and a crash or a hang costs one trial. */
public final class ProcessRunner {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final List<String> solveCommand;
    private final Setup setup;
    private final CompletableFuture<Void> cancelled = new CompletableFuture<>();

    /** {@code solveCommand} starts {@code lastmile solve}. */
    public ProcessRunner(List<String> solveCommand, Setup setup) {
        this.solveCommand = List.copyOf(solveCommand);
        this.setup = setup;
    }

    /** Ends the trial at hand, and refuses later ones. Any thread may call it. */
    public void cancel() { cancelled.complete(null); }

    /** Gives nothing for a trial that was cancelled: it has not had its time. */
    public Optional<Trial.Outcome> run(Trial trial) throws IOException {
        Path output = Files.createTempFile("lastmile-", ".json");
        Path errors = Files.createTempFile("lastmile-", ".log");
        List<String> command = new ArrayList<>(solveCommand);
        command.addAll(setup.options());
        command.addAll(List.of("--solver=" + trial.chain(), "--seed=" + trial.seed(), "--quiet"));
        command.addAll(List.of("-o", output.toString(), "--", trial.instance().toString()));
        long started = System.nanoTime();
        Process process = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectError(errors.toFile()).start();
        try {
            CompletableFuture.anyOf(process.onExit(), cancelled).completeOnTimeout(null, setup.timeLimit().plus(PATIENCE).toMillis(), TimeUnit.MILLISECONDS).join();
            double seconds = (System.nanoTime() - started) / 1e9;
            if (cancelled.isDone()) return Optional.empty();
            if (process.isAlive()) return Optional.of(Trial.Outcome.failed(trial, "It ran past its time limit and was killed.", seconds));
            if (Files.size(output) == 0) return Optional.of(Trial.Outcome.failed(trial, lastWords(errors, process.exitValue()), seconds));
            return Optional.of(JsonInput.read(output)).filter(result -> !result.get("cancelled").isTrue()).map(result -> new Trial.Outcome(trial, result, seconds));
        } finally {
            process.destroyForcibly();
            Files.deleteIfExists(output);
            Files.deleteIfExists(errors);
        }
    }

    private static String lastWords(Path errors, int status) throws IOException {
        return new String(Files.readAllBytes(errors), UTF_8).lines().filter(line -> line.startsWith("error: "))
                .map(line -> line.substring("error: ".length())).findFirst().orElse("Its process crashed, with status " + status + ".");
    }
}
