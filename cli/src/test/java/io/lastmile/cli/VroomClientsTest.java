package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What VROOM accepts is solved, with a warning for what has no effect. */
class VroomClientsTest {
    private static final String MATRIX = "[[0,100,200],[100,0,100],[200,100,0]]";

    private static final String DURATIONS_AND_POSITIONS = """
            {"vehicles": [{"id": 1, "start": [13.4, 52.5], "start_index": 0}], "options": {"g": 1},
             "jobs": [{"id": 1, "location": [13.4, 52.51], "location_index": 1}], "matrix": [[0, 77], [77, 0]]}""";

    @TempDir
    Path folder;

    private Data answer(String request) throws IOException {
        String file = Files.writeString(folder.resolve("request.json"), request.replace('\'', '"'))
                .toString();
        Path answer = folder.resolve("answer.vroom");
        Invocation run = Invocation.of("solve", file, "--solver", "sa:iterations=200", "-o", answer.toString());
        assertThat(run.status()).as(run.err()).isEqualTo(Main.OK);
        assertThat(Invocation.of("check", file, answer.toString()).status()).isEqualTo(Main.OK);
        return JsonInput.read(Files.readString(answer), "answer");
    }

    private static String withMatrix(String ofVehicle, String ofJob, String ofRequest) {
        return "{'vehicles': [{'id': 1, 'start_index': 0, 'end_index': 0" + ofVehicle
                + "}], 'jobs': [{'id': 1, 'location_index': 1" + ofJob
                + "}, {'id': 2, 'location_index': 2}], 'matrices': {'car': {'durations': " + MATRIX + "}}" + ofRequest
                + "}";
    }

    private static String withPositions(String ofVehicle) {
        return "{'vehicles': [{'id': 1, 'start': [2.35, 48.85], " + ofVehicle
                + "}], 'jobs': [{'id': 1, 'location': [2.35, 48.86, 35]}], 'options': {'g': true}}";
    }

    private static List<Data> steps(Data answer) {
        return answer.get("routes").items().get(0).get("steps").items();
    }

    private static double total(Data answer, String name) {
        return answer.get("summary").get(name).number();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', emptyValue = "", textBlock = """
            ,'startDescription': 'a' | `` | `` | vehicles[0].startDescription: unknown field
            `` | ,'servce': 9 | `` | jobs[0].servce: unknown field, which has no effect. The nearest known one is "service"
            ,'costs': {'fixd': 9} | `` | `` | The nearest known one is "fixed"
            `` | `` | ,'meta': {'NAME': 'x'} | meta: unknown field
            `` | `` | ,'problem': 'CVRP' | problem: unknown field
            `` | `` | ,'matrix': [[0]] | matrix: it has no effect beside matrices
            ,'capacity': [5] | ,'amount': [9, 9], 'delivery': [1] | `` | jobs[0].amount: it has no effect
            ,'profile': '' | `` | `` | the profile is car
            ,'time_window': [0, 900, 1] | `` | `` | time_window: only its first two
            ,'steps': [{'type': 'job', 'id': 1, 'service_after': 0}] | `` | `` | steps[0].service_after: a step's times have no effect
            ,'steps': [{'type': 'start', 'arrival': 0}] | `` | `` | steps[0].arrival: unknown field
            ,'max_distance': 1 | `` | `` | max_distance: it has no effect
            ,'costs': {'per_km': 9000} | `` | `` | per_km: a price per km has no effect
            ,'type': 'van' | ,'service_per_type': {'vam': 5} | `` | no vehicle has the type "vam"
            }, {'id': 1, 'start_index': 0, 'max_tasks': 0 | `` | `` | vehicles[1].id: another vehicle has it too
            `` | `` | ,'options': [] | options: it has no effect
            `` | `` | ,'options': {'x': 6} | options.x: it is out of range, and counts as 5
            `` | `` | ,'options': {'l': '5'} | options.l: it has no effect
            `` | `` | ,'options': {'l': 0} | options.l: it leaves no time
            `` | `` | ,'options': {'t': 0} | options.t: it is below 1
            `` | `` | ,'options': {'c': 0, 'g': ''} | options.c: it is not true or false, and counts as false
            `` | `` | ,'options': {'geometry': true} | options.geometry: unknown field
            """)
    void whatHasNoEffectDrawsAWarning(String ofVehicle, String ofJob, String ofRequest, String warning)
            throws IOException {
        Data answer = answer(withMatrix(ofVehicle, ofJob, ofRequest));
        assertThat(answer.get("warnings").toString()).contains(warning);
        assertThat(total(answer, "cost")).isEqualTo(400);
        assertThat(total(answer, "unassigned")).isZero();
    }

    @ParameterizedTest
    @CsvSource(emptyValue = "", textBlock = """
            amount-and-delivery, jobs[0].amount
            breaks-unsorted, ''
            frontend, vehicles[0].startDescription
            location-3d, jobs[0].location
            meta, meta: unknown field
            profile-auto, straight lines
            steps-service-after, steps[0].service_after
            """)
    void theRequestsOfItsClientsAreSolved(String name, String warning) throws IOException {
        Data answer = answer(Files.readString(Cases.fault("files/vroom-" + name + ".json")));
        assertThat(steps(answer).stream().filter(step -> step.get("type").text().equals("job")))
                .hasSize(2);
        assertThat(answer.get("warnings").toString()).contains(warning);
    }

    @Test
    void aBreakOutsideTheShiftIsAnInputError() {
        Invocation run = Invocation.of(
                "solve", Cases.fault("files/vroom-break-outside-shift.json").toString());
        assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains("vehicles[0].breaks[0]", "time_window");
    }

    @Test
    void aCleanRequestHasNoWarningAndARepeatedFaultHasOne() throws IOException {
        assertThat(answer(withMatrix("", "", "")).get("warnings").isNull()).isTrue();
        String shipment =
                "{'id': 9, 'pickup': {'id': N, 'location_index': 1}, 'delivery': {'id': N, 'location_index': 2}}";
        Data answer = answer(withMatrix(
                "", "", ", 'shipments': [" + shipment.replace("N", "1") + "," + shipment.replace("N", "2") + "]"));
        assertThat(answer.get("warnings").items()).singleElement().asString().contains("shipments[0].id", "2 times");
    }

    @Test
    void breaksAreTakenInTheOrderOfTheirWindows() throws IOException {
        Data answer = answer(withMatrix("""
                , 'breaks': [{'id': 2, 'description': 'late', 'time_windows': [[5000, 6000]], 'service': 60},
                  {'id': 1, 'description': 'early', 'time_windows': [[7000, 8000], [100, 1000]], 'service': 60}, {'id': 3, 'description': 'any'}]""", "", ""));
        assertThat(total(answer, "unassigned")).isZero();
        assertThat(steps(answer).stream()
                        .map(step -> step.get("description").text())
                        .filter(text -> !text.isEmpty()))
                .containsExactly("any", "early", "late");
    }

    @ParameterizedTest
    @CsvSource({"auto, 160", "Truck, 160", "big-van, 160", "bicycle, 267", "pedestrian, 801"})
    void aRoutingServersProfileGoesAtItsSpeed(String profile, double seconds) throws IOException {
        Data answer = answer(withPositions("'profile': '" + profile + "'"));
        assertThat(total(answer, "duration")).isEqualTo(seconds);
        assertThat(steps(answer).get(1).get("location")).isEqualTo(Data.numbers(2.35, 48.86));
    }

    @Test
    void aBenchmarksCoordinatesLieInAPlane() throws IOException {
        Data answer = answer(withMatrix(", 'profile': 'euc_2D', 'start': [365, 689]", ", 'location': [14, 18]", "")
                .replace("'car'", "'unused': {'durations': [[0]]}, 'euc_2D'"));
        assertThat(steps(answer).get(0).get("location")).isEqualTo(Data.numbers(365, 689));
        assertThat(total(answer, "cost")).isEqualTo(400);
    }

    @Test
    void idsKeepAllTheir64Bits() throws IOException {
        answer(withMatrix(", 'steps': [{'type': 'job', 'id': 9007199254740993}]", "", "")
                .replace("'id': 1, 'start", "'id': 18446744073709551615, 'start")
                .replace("'id': 1,", "'id': 9007199254740993,")
                .replace("'id': 2,", "'id': 9007199254740992,"));
        assertThat(Files.readString(folder.resolve("answer.vroom")))
                .contains("\"vehicle\":18446744073709551615,", "\"id\":9007199254740993,", "\"id\":9007199254740992,");
    }

    @Test
    void aMatrixsDiagonalCountsBetweenTwoStepsAtOneLocation() throws IOException {
        String request = withMatrix("", "", "").replace("[100,0,100]", "[100,7,100]");
        assertThat(total(answer(request), "cost")).isEqualTo(400);
        assertThat(total(answer(request.replace("'location_index': 2", "'location_index': 1")), "cost"))
                .isEqualTo(207);
    }

    @Test
    void aPricePerKmHasNoEffectBesideCosts() throws IOException {
        String request = withMatrix(", 'costs': {'per_km': 9000}", "", "")
                .replace("'durations'", "'costs': [[0,1,1],[1,0,1],[1,1,0]], 'distances': " + MATRIX + ", 'durations'");
        assertThat(total(answer(request), "cost")).isEqualTo(3);
    }

    @Test
    void geometryComesWithDistances() throws IOException {
        Data answer = answer(DURATIONS_AND_POSITIONS);
        assertThat(answer.get("routes").items().get(0).get("geometry").text()).isNotEmpty();
        assertThat(steps(answer).get(1).get("distance").number()).isEqualTo(1112);
        assertThat(List.of(total(answer, "distance"), total(answer, "duration")))
                .containsExactly(1112.0, 77.0);
        assertThat(answer.get("warnings").toString()).contains("straight lines", "options.g");
    }
}
