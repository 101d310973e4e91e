package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** VROOM's options, on a server that has a routing server and a finishing heuristic of its own. */
class VroomServiceTest {
    private static OsrmServer osrm;
    private static RunningServer server;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        String work = """
                java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
                System.err.println(problem.places().size() + " places, and " + (context.shouldStop() ? "no time" : "time to finish"));""";
        String finisher = Jars.solver("finisher", "SPI_VERSION", "\"\"", work, "fleet")
                .replace("Support.yes()", "Support.finishing(200, 0.5)")
                .replace(
                        "List.of());",
                        "List.of()).honouring(java.util.stream.Stream.concat("
                                + "Feature.REAL_DAY.stream(), List.of(Feature.SKIPS, Feature.OPEN_ROUTES, Feature.HOURLY_PAY).stream()).toList());");
        new Jars(folder).plainSolver("plugins/finisher.jar", finisher);
        osrm = new OsrmServer();
        server = new RunningServer("--workers=1", "--osrm=" + osrm.url(), "--plugin-path=" + folder.resolve("plugins"));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        osrm.close();
    }

    private static Data summary(int jobs, String options) throws IOException {
        String request = IntStream.rangeClosed(1, jobs)
                .mapToObj(id -> "{\"id\": " + id + ", \"location\": [" + id / 1000.0 + ", 0]}")
                .collect(Collectors.joining(
                        ",",
                        "{\"vehicles\": [{\"id\": 1, \"start\": [0, 0]}], \"options\": " + options + ", \"jobs\": [",
                        "]}"));
        RunningServer.Answer answer = server.ask("POST /", request);
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return answer.json().get("summary");
    }

    @Test
    void planModeTimesTheStepsAndDrawsThem() throws IOException {
        String request = """
                {"vehicles": [{"id": 1, "start": [0, 0], "steps": [{"type": "start", "service_at": 60}, {"type": "job", "id": 1}]}],
                 "options": {"c": true, "g": true}, "jobs": [{"id": 1, "location": [0.01, 0], "time_windows": [[0, 1]]}]}""";
        for (String route : List.of("POST /", "POST /v1/solve")) {
            Data answer = server.ask(route, request).json();
            assertThat(answer.get("summary").get("violations").toString())
                    .as("%s", answer)
                    .contains("delay");
            assertThat(answer.get("routes").items().get(0).get("geometry").text())
                    .isNotEmpty();
        }
    }

    @Test
    void theShortestLimitStillGivesAPlan() throws IOException {
        assertThat(summary(90, "{\"l\": 0.001}").get("unassigned").number()).isZero();
    }

    @Test
    void withoutALimitTheFinishingHeuristicHasItsTime() throws IOException, InterruptedException {
        summary(2, "{\"l\": 0.1}");
        assertThat(summary(3, "{}").get("cost").number()).isEqualTo(18);
        assertThat(server.awaitLog("4 places")).contains("4 places, and time to finish");
    }

    @Test
    void withGeometryTheRoadsGiveTheDistancesThatTheMatricesLack() throws IOException {
        Data answer = server.ask("POST /", """
                {"vehicles": [{"id": 1, "start": [0, 0], "start_index": 0}], "options": {"g": true, "l": 0.1},
                 "jobs": [{"id": 1, "location": [0.01, 0], "location_index": 1}], "matrix": [[0, 77], [77, 0]]}""").json();
        assertThat(answer.get("summary").get("duration").number()).isEqualTo(77);
        assertThat(answer.get("summary").get("distance").number()).isEqualTo(500);
        assertThat(answer.get("warnings").toString()).doesNotContain("straight");
    }
}
