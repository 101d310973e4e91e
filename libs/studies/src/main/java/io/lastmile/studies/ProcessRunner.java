package io.lastmile.studies;

import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs each trial in a JVM of its own: every solver starts cold, and a crash or a hang costs one trial. */
public final class ProcessRunner {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Lastmile lastmile;
    private final List<String> solveCommand;
    private final Duration timeLimit;

    /** {@code solveCommand} starts {@code lastmile solve} with the options that all trials share. */
    public ProcessRunner(Lastmile lastmile, List<String> solveCommand, Duration timeLimit) {
        this.lastmile = lastmile;
        this.solveCommand = List.copyOf(solveCommand);
        this.timeLimit = timeLimit;
    }

    public Trial.Outcome run(Trial trial) throws IOException, InterruptedException {
        Path output = Files.createTempFile("lastmile-", ".json");
        Path errors = Files.createTempFile("lastmile-", ".log");
        List<String> command = new ArrayList<>(solveCommand);
        command.addAll(List.of("--solver=" + trial.chain(), "--seed=" + trial.seed(), "--quiet"));
        command.addAll(List.of("-o", output.toString(), "--", trial.instance().toString()));
        long started = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile())
                .start();
        try {
            boolean ended = process.waitFor(timeLimit.plus(PATIENCE).toMillis(), TimeUnit.MILLISECONDS);
            double seconds = (System.nanoTime() - started) / 1e9;
            if (!ended) return Trial.Outcome.failed(trial, "It ran past its time limit and was killed.", seconds);
            if (Files.size(output) == 0) {
                String said = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8).strip();
                String reason = said.lines().findFirst().orElse("It ended with status " + process.exitValue() + ".");
                return Trial.Outcome.failed(trial, reason, seconds);
            }
            return new Trial.Outcome(trial, lastmile.readData(Source.of(output)), seconds);
        } finally {
            process.destroyForcibly();
            Files.deleteIfExists(output);
            Files.deleteIfExists(errors);
        }
    }
}
