package io.lastmile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VroomPlanModeTest {
    /** Four places on a line, 100 s and 1 km apart. */
    private static final String MATRICES = """
            'matrices': {'car': {'durations': [[0,100,200,300],[100,0,100,200],[200,100,0,100],[300,200,100,0]],
              'distances': [[0,1000,2000,3000],[1000,0,1000,2000],[2000,1000,0,1000],[3000,2000,1000,0]]}}""";

    private static Invocation run(String vehicle, String tasks) {
        String request = "{'vehicles': [{'id': 1, " + vehicle + "}], " + tasks + ", " + MATRICES + "}";
        return Invocation.withInput(request.replace('\'', '"').getBytes(UTF_8), "solve", "-", "-c");
    }

    private static Data answer(String vehicle, String tasks) throws IOException {
        Invocation run = run(vehicle, tasks);
        assertThat(run.status()).as(run.err()).isEqualTo(Main.OK);
        return JsonInput.read(run.out(), "the answer");
    }

    private static String violations(Data owner) {
        return owner.get("violations").items().stream()
                .map(one -> (one.get("cause").text() + " " + one.get("duration").text()).strip())
                .collect(Collectors.joining(", "));
    }

    /** Each as its type, its arrival plus its wait, and its violations. */
    private static List<String> steps(Data answer) {
        return answer.get("routes").items().get(0).get("steps").items().stream()
                .map(step -> (step.get("type").text() + " " + step.get("arrival") + "+" + step.get("waiting_time") + " "
                                + violations(step))
                        .strip())
                .toList();
    }

    @Test
    void eachBrokenRuleIsNamedOnItsStepItsRouteAndTheSummary() throws IOException {
        Data answer = answer("""
                'start_index': 0, 'end_index': 0, 'capacity': [2], 'max_tasks': 2, 'max_travel_time': 250, 'max_distance': 5000,
                'time_window': [50, 550], 'breaks': [{'id': 7, 'max_load': [0], 'service': 10}, {'id': 8, 'service': 9000}],
                'steps': [{'type': 'start', 'service_at': 0}, {'type': 'break', 'id': 7}, {'type': 'job', 'id': 1},
                  {'type': 'delivery', 'id': 1}, {'type': 'pickup', 'id': 1}, {'type': 'end'}]""", """
                'jobs': [{'id': 1, 'location_index': 1, 'delivery': [3], 'skills': [4], 'time_windows': [[0, 80]]},
                  {'id': 2, 'location_index': 1}],
                'shipments': [{'amount': [1], 'pickup': {'id': 1, 'location_index': 3}, 'delivery': {'id': 1, 'location_index': 2}}]""");
        assertThat(steps(answer))
                .containsExactly(
                        "start 0+0 lead_time 50, load",
                        "break 0+0 load, max_load",
                        "job 110+0 delay 30, skills",
                        "delivery 210+0 precedence",
                        "pickup 310+0 max_tasks, precedence, max_travel_time",
                        "end 610+0 delay 60, max_travel_time, max_distance");
        assertThat(List.of(answer.get("summary"), answer.get("routes").items().get(0)))
                .map(VroomPlanModeTest::violations)
                .containsOnly(
                        "lead_time 50, delay 90, load, max_tasks, skills, precedence, missing_break, max_travel_time, max_load, max_distance");
        assertThat(answer.get("unassigned").items())
                .map(task -> task.get("id").text())
                .containsExactly("2");
        assertThat(answer.get("summary").get("cost").number()).isEqualTo(600);
        assertThat(answer.get("warnings").isNull()).isTrue();
    }

    @Test
    void aRouteWithoutFaultsIsAsShortAsItCanBeAndBreaksOnTheWay() throws IOException {
        Data answer = answer("""
                'start_index': 0, 'time_window': [1800000000, 1800009000], 'breaks': [{'id': 9, 'service': 50, 'time_windows': [[1800001160, 1800001160]]}],
                'steps': [{'type': 'job', 'id': 1}, {'type': 'break', 'id': 9}, {'type': 'job', 'id': 2}]""", """
                'jobs': [{'id': 1, 'location_index': 1, 'setup': 20, 'service': 40, 'time_windows': [[1800000100, 1800000200], [1800001000, 1800001000]]},
                  {'id': 2, 'location_index': 3}]""");
        assertThat(steps(answer))
                .containsExactly(
                        "start 1800000900+0",
                        "job 1800001000+0",
                        "break 1800001160+0",
                        "job 1800001310+0",
                        "end 1800001310+0");
        assertThat(violations(answer.get("summary"))).isEmpty();
    }

    @Test
    void oneEarlyStartIsPreferredToTwoDelays() throws IOException {
        Data answer = answer("""
                'end_index': 3, 'steps': [{'type': 'job', 'id': 1}, {'type': 'job', 'id': 2}, {'type': 'job', 'id': 3}, {'type': 'end', 'service_after': 900}]""", """
                'jobs': [{'id': 1, 'location_index': 0, 'time_windows': [[500, 600]]}, {'id': 2, 'location_index': 1, 'time_windows': [[0, 560]]},
                  {'id': 3, 'location_index': 2, 'time_windows': [[0, 660]]}]""");
        assertThat(steps(answer))
                .containsExactly("start 460+0", "job 460+0 lead_time 40", "job 560+0", "job 660+0", "end 760+140");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'job', 'id': 1, 'service_before': 99}                             | steps[0]: it cannot start before 100
            {'type': 'start', 'service_after': 50}, {'type': 'job', 'id': 1, 'service_at': 120} | steps[1]: it cannot start before 150
            {'type': 'job', 'id': 1}, {'type': 'job', 'id': 1}                         | steps[1]: job 1 is an earlier step too
            {'type': 'job', 'id': 1}, {'type': 'start'}                                | steps[1]: the start must be the first
            """)
    void stepsThatCannotBeTimedAreRefusedByName(String steps, String message) {
        Invocation run = run("'start_index': 0, 'steps': [" + steps + "]", "'jobs': [{'id': 1, 'location_index': 1}]");
        assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains(message);
    }
}
