package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a released version wrote must open, whole. The folder of each release is named after its commit. */
class StoredFilesTest {
    private static final Path STORED = Cases.root().resolve("cli/src/test/resources/stored/ce9f516");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"driver-aide.json", "park-and-walk.json", "fleet.json", "risk.json", "meal.json", "sheet.csv"})
    void aStoredResultKeepsItsValueAndEveryField(String instance) throws IOException {
        Path result = STORED.resolve("batch").resolve(instance.replace(".csv", ".json"));
        Data stored = JsonInput.read(result);

        Invocation check = Invocation.of("check", path("instances/" + instance), result.toString(), "--json");

        assertThat(check.status()).as(check.err()).isZero();
        Data now = check.json(folder);
        assertKeeps("objective", stored.get("objective"), now.get("objective"));
        assertKeeps("plan", stored.get("plan"), now.get("plan"));
        // These two come from a first run of the solvers, which check does not make.
        Data metrics = stored.get("metrics").toBuilder()
                .remove("cheapest")
                .remove("doorToDoor")
                .remove("saving")
                .build();
        assertKeeps("metrics", metrics, now.get("metrics"));
    }

    /** Later versions may add fields, and nothing else. */
    private static void assertKeeps(String path, Data stored, Data now) {
        switch (stored.kind()) {
            case OBJECT ->
                stored.fields().forEach((name, value) -> assertKeeps(path + "." + name, value, now.get(name)));
            case LIST -> {
                assertThat(now.items()).as(path).hasSameSizeAs(stored.items());
                for (int at = 0; at < stored.items().size(); at++)
                    assertKeeps(
                            path + "." + at, stored.items().get(at), now.items().get(at));
            }
            case NUMBER ->
                assertThat(now.number())
                        .as(path)
                        .isCloseTo(stored.number(), within(1e-6 * (1 + Math.abs(stored.number()))));
            default -> assertThat(now).as(path).isEqualTo(stored);
        }
    }

    @Test
    void storedSolutionFilesAndRouteSheetsArePlans() {
        assertThat(Invocation.of("check", path("instances/fleet.json"), path("results/fleet.sol"))
                        .status())
                .isZero();
        assertThat(Invocation.of(
                                "check",
                                path("instances/sheet.csv"),
                                path("results/sheet.csv"),
                                "--problem",
                                "driver-aide")
                        .status())
                .isZero();
    }

    @Test
    void aStoredBatchIsResumed() throws IOException {
        Path batch = copy("batch");

        Invocation again = Invocation.of("batch", path("instances"), "--time-limit", "10s", "-o", batch.toString());

        assertThat(again.err()).contains("6 of 6 results are there already");
        assertThat(again.err()).contains("6 of 6 runs were recorded by another build");
        assertThat(Files.readAllLines(batch.resolve("summary.csv")))
                .zipSatisfy(
                        Files.readAllLines(STORED.resolve("batch/summary.csv")),
                        (now, stored) -> assertThat(now).startsWith(stored + ","));
    }

    @Test
    void aStoredComparisonIsResumed() throws IOException {
        Invocation again = Invocation.of(
                "compare",
                path("instances"),
                "--solver",
                "sa:iterations=50",
                "--threads",
                "1",
                "--time-limit",
                "5s",
                "--record",
                copy("comparison").toString());

        assertThat(again.status()).isZero();
        assertThat(again.err().lines().filter(line -> line.contains("(recorded)")))
                .hasSize(6);
    }

    private static String path(String name) {
        return STORED.resolve(name).toString();
    }

    private Path copy(String name) throws IOException {
        Path copy = Files.createDirectory(folder.resolve(name));
        try (Stream<Path> files = Files.list(STORED.resolve(name))) {
            for (Path file : files.toList()) Files.copy(file, copy.resolve(file.getFileName()));
        }
        return copy;
    }
}
