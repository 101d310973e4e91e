package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.planning.Day;
import io.lastmile.planning.Planner;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A library user gets what the command gives. */
class PlannerTest {
    private static final Path EXAMPLES = Path.of("../examples");
    private static final String CHAIN = "sa:iterations=200";
    private static final Request QUICK = Request.of(CHAIN).withThreads(1);
    private static final Planner PLANNER = Planner.of(Lastmile.load());

    @TempDir
    Path folder;

    private void assertCommandAgrees(Result result, Path file, String... flags) throws IOException {
        Data command = Invocation.of(Stream.concat(
                                Stream.of("solve", file.toString(), "--solver=" + CHAIN, "--threads=1", "--json"),
                                Stream.of(flags))
                        .toArray(String[]::new))
                .json(folder);
        assertThat(command.get("plan").isNull()).isFalse();
        for (String field : new String[] {"objective", "plan", "notes"})
            assertThat(result.toData().get(field)).as(field).isEqualTo(command.get(field));
    }

    @Test
    void theDaysOptionsWorkOnAJsonFile() throws IOException {
        Path file = EXAMPLES.resolve("fleet.json");
        Day day = PLANNER.read(
                file, Map.of("leave-late", "true", "break", "8:30-9:00/10min\n12:00-13:30/30min"), "travel.speed=35");
        Result result = PLANNER.solve(day, QUICK);
        assertThat(result.toData().get("plan").toString()).contains("break");
        assertCommandAgrees(
                result,
                file,
                "--leave-late",
                "--break=8:30-9:00/10min",
                "--break=12:00-13:30/30min",
                "--set=travel.speed=35");
    }

    @Test
    void aMapPlacesAddressesGivesTimesAndDrawsStreets() throws IOException {
        Path map = EXAMPLES.resolve("town/town.osm");
        Path file = EXAMPLES.resolve("town/addresses.csv");
        Path cache = folder.resolve("maps");
        Planner planner = PLANNER.withRoads(map, cache);
        Result result = planner.solve(planner.read(file, Map.of()), QUICK);
        Path theirs = folder.resolve("command.geojson");
        assertCommandAgrees(result, file, "--roads=" + map, "--roads-cache=" + cache, "--output=" + theirs);

        Path drawn = folder.resolve("drawn.geojson");
        Path straight = folder.resolve("straight.geojson");
        planner.write(result, drawn);
        PLANNER.write(result, straight);
        assertThat(drawn).hasSameTextualContentAs(theirs);
        assertThat(Files.size(drawn)).isGreaterThan(Files.size(straight));
    }

    @Test
    void anOsrmServerGivesTimes() throws IOException {
        Path file = Files.writeString(
                folder.resolve("day.csv"), "id,lat,lon\ndepot,52.5,13.40\na,52.5,13.41\nb,52.5,13.43\n");
        try (OsrmServer osrm = new OsrmServer()) {
            Planner planner = PLANNER.withOsrm(URI.create(osrm.url()));
            Result result = planner.solve(planner.read(file, Map.of()), QUICK);
            assertCommandAgrees(result, file, "--osrm=" + osrm.url());
            assertThat(result.objective())
                    .isNotEqualTo(
                            PLANNER.solve(PLANNER.read(file, Map.of()), QUICK).objective());
        }
    }

    @Test
    void theResultKeepsTheReadersWarnings() throws IOException {
        Path file = Files.writeString(
                folder.resolve("day.csv"),
                "id,lat,lon\ndepot,52.5,13.40\ncaf\u00e9,52.5,13.41\n",
                StandardCharsets.ISO_8859_1);
        Day day = PLANNER.read(file, Map.of());
        assertThat(day.warnings()).anyMatch(warning -> warning.contains("is not UTF-8"));
        assertThat(PLANNER.solve(day, QUICK).toData().get("warnings").items())
                .extracting(Data::text)
                .containsAll(day.warnings());
    }

    @Test
    void anOptionThatDoesNothingIsRefused() {
        Path file = EXAMPLES.resolve("fleet.json");
        assertThatThrownBy(() -> PLANNER.read(file, Map.of("leave-lat", "true")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("leave-lat has no effect");
        assertThatThrownBy(() -> PLANNER.read(file, Map.of("roads", "town.osm")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("withRoads");
    }
}
