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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a released version wrote must open, whole. The folder of each release is named after its commit. */
class StoredFilesTest {
    private static final Path STORED = Cases.root().resolve("cli/src/test/resources/stored");

    @TempDir
    Path folder;

    static Stream<String> instances() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            return files
                    .filter(file -> file.getParent().endsWith("instances"))
                    .map(file -> STORED.relativize(file).toString())
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("instances")
    void aStoredResultKeepsItsValueAndEveryField(String instance) throws IOException {
        assertOpensWhole(instance, instance.replace("instances", "batch").replace(".csv", ".json"));
    }

    @Test
    void aLiveDaysResultKeepsWhenEachTripWasDecided() throws IOException {
        assertOpensWhole("add3d9b/instances/meal.json", "add3d9b/results/live.json");
    }

    private void assertOpensWhole(String instance, String result) throws IOException {
        Data stored = read(result);
        Data now = json("check", path(instance), path(result));

        assertKeeps("objective", stored.get("objective"), now.get("objective"));
        assertKeeps("plan", stored.get("plan"), now.get("plan"));
        // These come from a first run of the solvers, which check does not make.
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
    void theFirstReleasesSolutionFileAndRouteSheetArePlans() throws IOException {
        assertThat(json("check", path("ce9f516/instances/fleet.json"), path("ce9f516/results/fleet.sol"))
                        .get("objective")
                        .number())
                .isPositive();
        assertThat(json(
                                "check",
                                path("ce9f516/instances/sheet.csv"),
                                path("ce9f516/results/sheet.csv"),
                                "--problem=driver-aide")
                        .get("objective")
                        .number())
                .isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "driver-aide.csv",
                "park-and-walk.csv",
                "meal.csv",
                "fleet-aides.csv",
                "fleet-walks.csv",
                "rules.csv",
                "day.csv",
                "day.xlsx"
            })
    void aStoredRouteSheetIsThePlanOfItsResult(String sheet) throws IOException {
        String name = sheet.substring(0, sheet.indexOf('.')) + ".json";

        Data now = json("check", path("add3d9b/instances/" + name), path("add3d9b/sheets/" + sheet));

        Data stored = read("add3d9b/batch/" + name);
        assertKeeps("objective", stored.get("objective"), now.get("objective"));
        // A sheet lists the skipped stops in an order of its own.
        Data.Builder routes = stored.get("plan").toBuilder().remove("skipped").remove("skipReasons");
        assertKeeps("plan", routes.build(), now.get("plan"));
        assertThat(now.get("plan").get("skipped").items())
                .hasSameElementsAs(stored.get("plan").get("skipped").items());
    }

    @Test
    void aStoredRouteSheetFitsTheListsThatItWasMadeFrom() throws IOException {
        Data day = json(
                "check",
                path("add3d9b/inputs/stops.csv"),
                path("add3d9b/sheets/day.xlsx"),
                "--vehicles=" + path("add3d9b/inputs/vehicles.csv"));
        assertKeeps("plan", read("add3d9b/batch/day.json").get("plan"), day.get("plan"));

        // It has times such as 25:00.
        Data night = json(
                "check",
                path("add3d9b/inputs/night.csv"),
                path("add3d9b/sheets/night.csv"),
                "--depot=52.5,13.4",
                "--shift=22:00-6:00");
        assertThat(night.get("objective").number()).isCloseTo(9.341538, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"ce9f516, auto, 6 of 6", "add3d9b, sa:iterations=300, 8 of 8"})
    void aStoredBatchIsResumed(String release, String solver, String all) throws IOException {
        Path batch = copy(release + "/batch");

        Invocation again = Invocation.of(
                "batch", path(release + "/instances"), "--solver=" + solver, "--time-limit=10s", "--output=" + batch);

        assertThat(again.err())
                .contains(all + " results are there already", all + " runs were recorded by another build");
        assertThat(Files.readAllLines(batch.resolve("summary.csv")))
                .zipSatisfy(
                        Files.readAllLines(STORED.resolve(release + "/batch/summary.csv")),
                        (now, stored) -> assertThat(now).startsWith(stored + ","));
    }

    private Data compare(String release, String... instances) throws IOException {
        Stream<String> options = Stream.of(
                "compare",
                "--solver=sa:iterations=50",
                "--threads=1",
                "--time-limit=5s",
                "--record=" + copy(release + "/comparison"));
        return json(Stream.concat(options, Stream.of(instances).map(name -> path(release + "/" + name)))
                .toArray(String[]::new));
    }

    @Test
    void aStoredComparisonIsResumed() throws IOException {
        assertThat(compare("ce9f516", "instances").get("runs").items())
                .hasSize(6)
                .allMatch(run -> run.get("build").text().equals("unknown"));
    }

    @Test
    void storedRecordsGiveTheComparisonThatTheyGave() throws IOException {
        Data now = compare("add3d9b", "instances/rules.json", "instances/meal.json");

        assertKeeps(
                "comparison",
                read("add3d9b/results/comparison.json").toBuilder()
                        .remove("setup")
                        .build(),
                now);
    }

    @Test
    void storedRecordsGiveTheStudyThatTheyGave() throws IOException {
        Invocation again = Invocation.of(
                "study", path("add3d9b/inputs/design.json"), "--record=" + copy("add3d9b/study"), "--json");

        assertThat(again.err()).contains("2 of 2 runs were recorded by another build");
        assertKeeps(
                "study",
                read("add3d9b/results/study.json").toBuilder().remove("setup").build(),
                again.json(folder));
    }

    private Data json(String... arguments) throws IOException {
        Invocation run = Invocation.of(
                Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return JsonInput.read(run.out(), "the output");
    }

    private static Data read(String name) throws IOException {
        return JsonInput.read(STORED.resolve(name));
    }

    private static String path(String name) {
        return STORED.resolve(name).toString();
    }

    private Path copy(String name) throws IOException {
        Path copy = Files.createDirectories(folder.resolve(name));
        try (Stream<Path> files = Files.list(STORED.resolve(name))) {
            for (Path file : files.toList()) Files.copy(file, copy.resolve(file.getFileName()));
        }
        return copy;
    }
}
