package io.lastmile.planning.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The workers here are shell scripts. */
@DisabledOnOs(OS.WINDOWS)
class WorkerProtocolTest {
    private static final Duration LONG = Duration.ofMinutes(1);

    private static WorkerProcess process(String script) throws IOException {
        return new WorkerProcess(new ProcessBuilder("sh", "-c", script), (id, line) -> {});
    }

    @Test
    void newsComesBeforeTheReplyAndOtherOutputIsPassedOver() throws IOException, InterruptedException {
        List<String> news = new ArrayList<>();
        try (WorkerProcess worker =
                process("read job; echo noise; echo '@lastmile PLAN {}'; echo \"@lastmile REPLY $job\"")) {
            assertThat(worker.run("{\"a\":1}", LONG, () -> false, (word, json) -> news.add(word + json)))
                    .isEqualTo(new WorkerProcess.Replied("{\"a\":1}", false));
        }
        assertThat(news).containsExactly("PLAN{}");
    }

    @Test
    void aCancellationFollowsItsJob() throws IOException, InterruptedException {
        try (WorkerProcess worker = process("read first; read second; echo \"@lastmile LAST_REPLY $first $second\"")) {
            assertThat(worker.run("job", LONG, () -> true, (word, json) -> {}))
                    .isEqualTo(new WorkerProcess.Replied("job cancel", true));
        }
    }

    @Test
    void aWorkerThatDoesNotReadOverruns() throws IOException, InterruptedException {
        try (WorkerProcess worker = process("exec sleep 600")) {
            assertThat(worker.run("x".repeat(1_000_000), Duration.ofMillis(50), () -> false, (word, json) -> {}))
                    .isEqualTo(new WorkerProcess.Overran());
        }
    }

    @Test
    void aBatchKeepsItsProcessUntilThatFails() throws IOException {
        String counting = """
                while read job; do
                  jobs=$((jobs + 1))
                  case $job in
                    crash) exit 7 ;;
                    garble) echo '@lastmile REPLY {"jobs' ;;
                    *) echo "@lastmile $job {$jobs}" ;;
                  esac
                done
                """;
        try (BatchWorker worker = new BatchWorker(List.of("sh", "-c", counting), LONG)) {
            assertThat(worker.ask("REPLY")).contains("{1}");
            assertThat(worker.ask("LAST_REPLY")).contains("{2}");
            assertThat(worker.ask("REPLY")).contains("{1}");
            assertThat(worker.ask("crash")).contains("crashed, with status 7");
            assertThat(worker.ask("REPLY")).contains("{1}");
            assertThat(worker.ask("garble")).contains("garbled reply");
            assertThat(worker.ask("REPLY")).contains("{1}");
        }
    }
}
