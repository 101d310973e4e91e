package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannersDayTest {
    private static final String SCRIPT = "</script><img src=x onerror=boom()>";

    @TempDir
    Path folder;

    private Invocation solve(String family, String text, String... outputs) throws IOException {
        List<String> args = new ArrayList<>(List.of(
                "solve",
                Files.writeString(folder.resolve("stops.csv"), text).toString(),
                "--problem",
                family,
                "--speed",
                "25km/h",
                "--solver",
                "sa:iterations=2000"));
        for (String output : outputs)
            args.addAll(List.of("-o", folder.resolve(output).toString()));
        return Invocation.of(args.toArray(String[]::new));
    }

    private static String stops() throws IOException {
        return Files.readString(Cases.root().resolve("examples/stops.csv"))
                .replace("kiosk,", "=1+1,")
                .replace("cafe,", SCRIPT + ",");
    }

    @ParameterizedTest
    @ValueSource(strings = {"driver-aide", "park-and-walk", "fleet", "meal"})
    void aListOfStopsBecomesSheetsAndAMap(String family) throws IOException {
        Invocation run = solve(family, stops(), "sheets.csv", "plan.geojson", "plan.html");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("25 km/h", "8:00");
        assertThat(Files.readString(folder.resolve("sheets.csv")))
                .contains(",'=1+1,", ",8:00:00,", "nursery")
                .doesNotContain(",=1+1");
        assertThat(Files.readString(folder.resolve("plan.html"))).doesNotContain(SCRIPT);
        List<Data> features =
                JsonInput.read(folder.resolve("plan.geojson")).get("features").items();
        assertThat(features.get(0).get("geometry").get("coordinates")).isEqualTo(Data.numbers(13.426, 52.5203));
        assertThat(features.stream()
                        .map(feature -> feature.get("properties").get("stop").text())
                        .filter(stop -> !stop.isEmpty())
                        .distinct())
                .hasSize(16)
                .contains(SCRIPT);
    }

    @Test
    void withoutCoordinatesThereIsNoMapAndNoGeoJson() throws IOException {
        String instance = Invocation.caseFile("fleet-two-subroutes");
        Path page = folder.resolve("plan.html");
        Invocation.of("solve", instance, "-o", page.toString());
        assertThat(Files.readString(page)).contains("<h2>Timeline").doesNotContain("<h2>Map");
        assertThat(Invocation.of(
                                "solve",
                                instance,
                                "-o",
                                folder.resolve("plan.geojson").toString())
                        .err())
                .contains("needs lat and lon");
    }
}
