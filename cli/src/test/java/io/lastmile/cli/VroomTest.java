package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VroomTest {
    /** Four places on a line, 100 s and 1 km apart. */
    private static final String MATRICES = """
            "matrices": {"car": {"durations": [[0,100,200,300],[100,0,100,200],[200,100,0,100],[300,200,100,0]],
              "distances": [[0,1000,2000,3000],[1000,0,1000,2000],[2000,1000,0,1000],[3000,2000,1000,0]]}}""";

    @TempDir
    Path folder;

    private Invocation run(String vehicles, String tasks, String... more) throws IOException {
        Path request = Files.writeString(
                folder.resolve("request.json"),
                ("{'vehicles': [" + vehicles + "], " + tasks + ", " + MATRICES + "}").replace('\'', '"'));
        String solver = more.length > 0 ? more[0] : "sa:iterations=500";
        return Invocation.of(
                "solve",
                request.toString(),
                "--solver",
                solver,
                "-o",
                folder.resolve("answer.vroom").toString());
    }

    private Data answer(String vehicles, String tasks, String... more) throws IOException {
        Invocation run = run(vehicles, tasks, more);
        assertThat(run.status()).as(run.err()).isEqualTo(Main.OK);
        Path answer = folder.resolve("answer.vroom");
        assertThat(Invocation.of("check", folder.resolve("request.json").toString(), answer.toString())
                        .status())
                .isEqualTo(Main.OK);
        return JsonInput.read(Files.readString(answer), "answer");
    }

    private static List<String> steps(Data answer, String... fields) {
        return answer.get("routes").items().get(0).get("steps").items().stream()
                .map(step -> String.join(
                                " ",
                                List.of(fields).stream()
                                        .map(field -> step.get(field).text())
                                        .toList())
                        .strip())
                .toList();
    }

    @Test
    void timesLoadsAndCostsAreAsVroomCountsThem() throws IOException {
        Data answer = answer("""
                {'id': 4, 'start_index': 0, 'capacity': [5], 'type': 'crew', 'speed_factor': 0.5, 'time_window': [1800000000, 1800009000],
                 'costs': {'fixed': 10, 'per_km': 7, 'per_task_hour': 3600}, 'breaks': [{'id': 9, 'service': 50, 'time_windows': [[1800001160, 1800001160]]}]}""", """
                'jobs': [{'id': 1, 'location_index': 1, 'delivery': [2], 'setup': 20, 'service': 99, 'service_per_type': {'crew': 40},
                  'time_windows': [[1800001000, 1800001000]]}],
                'shipments': [{'amount': [5], 'priority': 3, 'pickup': {'id': 1, 'location_index': 2}, 'delivery': {'id': 1, 'location_index': 3}}]""");
        assertThat(steps(answer, "type", "id", "arrival", "duration", "distance", "setup", "service"))
                .containsExactly(
                        "start  1800000800 0 0 0 0",
                        "job 1 1800001000 200 1000 20 40",
                        "break 9 1800001160 300 1500 0 50",
                        "pickup 1 1800001310 400 2000 0 0",
                        "delivery 1 1800001510 600 3000 0 0",
                        "end  1800001510 600 3000 0 0");
        Data summary = answer.get("summary");
        assertThat(summary.get("cost").number()).isEqualTo(10 + 600 + 21 + 110);
        assertThat(summary.get("priority").number()).isEqualTo(6);
        assertThat(summary.get("delivery")).isEqualTo(Data.numbers(7));
    }

    @Test
    void priorityComesBeforeTasksAndTasksBeforeCost() throws IOException {
        String van = "{'id': 1, 'start_index': 0, 'end_index': 0, 'capacity': [2]}";
        String jobs = """
                'jobs': [{'id': 1, 'location_index': 3, 'delivery': [1]}, {'id': 2, 'location_index': 3, 'delivery': [1]},
                  {'id': 3, 'location_index': 1, 'delivery': [2], 'priority': 0}, {'id': 4, 'location_index': 1, 'skills': [8], 'description': 'cold'}]""";
        assertThat(answer(van, jobs).get("unassigned").toString())
                .contains("id=3", "id=4", "cold")
                .doesNotContain("id=1");
        assertThat(steps(answer(van, jobs.replace("'priority': 0", "'priority': 1")), "id"))
                .containsExactly("", "3", "");
    }

    @Test
    void aBreakWaitsUntilTheLoadIsLowEnough() throws IOException {
        Data answer = answer(
                "{'id': 1, 'start_index': 0, 'capacity': [5], 'breaks': [{'id': 9, 'max_load': [1]}]}",
                "'jobs': [{'id': 1, 'location_index': 1, 'delivery': [2]}, {'id': 2, 'location_index': 2, 'pickup': [2]}]");
        assertThat(steps(answer, "id")).containsExactly("", "1", "9", "2", "");
    }

    @Test
    void stepsAreThePlanToStartFrom() throws IOException {
        Data answer = answer(
                "{'id': 1, 'start_index': 0, 'end_index': 0}, {'id': 2, 'start_index': 0, 'end_index': 0, 'steps': [{'type': 'job', 'id': 2}, {'type': 'job', 'id': 1}]}",
                "'jobs': [{'id': 1, 'location_index': 1}, {'id': 2, 'location_index': 2}]",
                "bcp");
        assertThat(answer.get("routes").items().get(0).get("vehicle").number()).isEqualTo(2);
        assertThat(steps(answer, "id")).containsExactly("", "2", "1", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'breaks': [{'id': 1, 'max_load': [1]}]         | 'service': 1            | max_load: it has 1 amounts
            'time_window': [0, 1000], 'breaks': [{'id': 1, 'time_windows': [[5000, 6000]]}] | 'service': 1 | breaks[0]: it cannot end within
            'time_window': [0, 1000], 'breaks': [{'id': 1, 'service': 1001}] | 'service': 1 | breaks[0]: it cannot end within
            'time_window': [90000, 99000], 'breaks': [{'id': 1, 'time_windows': [[0, 9]]}] | 'service': 1 | close before the vehicle's
            'breaks': [{'id': 1, 'time_windows': [[5, 9]]}, {'id': 2, 'service': 10}] | 'service': 1 | breaks[0]: its time_windows close before the earlier
            'steps': [{'type': 'break', 'id': 1}]          | 'service': 1            | steps[0].id: the vehicle has no such break
            'steps': [{'id': 1}]                           | 'service': 1            | steps[0].type: missing
            'profile': 'boat'                              | 'service': 1            | vehicles[0].profile
            'end_index': 4                                 | 'service': 1            | vehicles[0].end_index: 4 is beyond
            'capacity': [1]                                | 'delivery': [1, 1]      | jobs[0].delivery: it has 2 amounts
            'skills': []                                   | 'delivery': [1]         | vehicles[0].capacity: missing
            'skills': []                                   | 'time_windows': [[2,1]] | jobs[0].time_windows[0]
            """)
    void whatCannotBeHonouredIsRefusedByName(String ofVehicle, String ofJob, String message) throws IOException {
        Invocation run = run(
                "{'id': 1, 'start_index': 0, " + ofVehicle + "}",
                "'jobs': [{'id': 1, 'location_index': 1, " + ofJob + "}]");
        assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains(message);
    }
}
