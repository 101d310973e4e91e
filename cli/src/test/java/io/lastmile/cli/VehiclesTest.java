package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A route keeps its vehicle's name through every way in which a plan comes back. */
class VehiclesTest {
    private static final String NAME = "Anna <& Bo>/2";

    @TempDir
    Path folder;

    private String day;
    private String start;

    @BeforeEach
    void aDayWhoseFirstRouteIsNotNeeded() throws IOException {
        day = Files.writeString(
                        folder.resolve("day.csv"), "id,x,y,load\ndepot,0,0\na,9,0,1\nb,10,0,2\nc,10,1,2\nd,-9,0,5\n")
                .toString();
        start = Files.writeString(folder.resolve("start.json"), """
                {"plan": {"routes": [{"vehicleType": "van", "stops": ["a"]}, {"vehicleType": "van", "stops": ["b", "c"]},
                  {"vehicleType": "van", "vehicle": "%s", "stops": ["d"]}]}}""".formatted(NAME))
                .toString();
    }

    private List<String> vehicles(Invocation run) throws IOException {
        return run.json(folder).get("plan").get("routes").items().stream()
                .map(route -> route.get("vehicle").text())
                .toList();
    }

    @Test
    void everyRouteOfAResultHasOne() throws IOException {
        assertThat(vehicles(Invocation.of("solve", day, "--capacity=5", "--json")))
                .containsExactly("Route 1", "Route 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan.json", "plan.csv", "plan.xlsx"})
    void theyStayThroughAStartAndAFile(String file) throws IOException {
        String plan = folder.resolve(file).toString();
        Invocation run = Invocation.of("solve", day, "--capacity=5", "--start", start, "--json", "-o", plan);
        assertThat(vehicles(run)).containsExactly("Route 2", NAME);
        assertThat(vehicles(Invocation.of("check", day, plan, "--capacity=5", "--json")))
                .containsExactly("Route 2", NAME);
        assertThat(Invocation.of("check", day, plan, "--capacity=4").out()).contains("Route 2 (van) carries");
    }

    @Test
    void aDriversLinkLeadsToTheSameVehicle() throws IOException {
        Path page = folder.resolve("plan.html");
        Invocation.of("solve", day, "--capacity=5", "--start", start, "-o", page.toString());
        assertThat(Files.readString(page))
                .contains("id=\"route-2\"", "id=\"route-of-Anna")
                .doesNotContain("id=\"route-1\"", NAME);
    }
}
