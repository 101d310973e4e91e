package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.json.JsonInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Days that cannot be kept to the minute: what is offered, and how lateness and rests are shown. */
class LateDayTest {
    /** The one van reaches b 50 seconds after its window. */
    static final String DAY = """
            {"problem": "fleet", "timeUnit": "s", "startTime": 28800,
             "places": [{"id": "d", "lat": 1, "lon": 1}, {"id": "a", "lat": 1.1, "lon": 1}, {"id": "b", "lat": 1, "lon": 1.1}],
             "travel": {"time": [[0, 600, 600], [600, 0, 650], [600, 650, 0]]},
             "stops": [{"id": "a", "window": [0, 600], "load": [1]}, {"id": "b", "window": [900, 1200], "load": [1]}],
             "vehicleTypes": [{"id": "van", "count": 1, "start": "d", "capacity": [2]}]}""";

    static final String PLAN = """
            {"routes": [{"vehicleType": "van", "stops": ["a", "b"]}]}""";

    private static final String WITH_RESTS =
            withVan("\"rest\": {\"duration\": 300, \"afterDriving\": 1500}, \"shift\": [0, 2000]");

    @TempDir
    Path folder;

    private static String withVan(String fields) {
        return DAY.replace("\"count\"", fields + ", \"count\"");
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private List<Data> offers(String day, String... more) throws IOException {
        List<String> args = new ArrayList<>(List.of("solve", file("day.json", day), "--json"));
        args.addAll(List.of(more));
        Invocation run = Invocation.of(args.toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isEqualTo(Main.NO_PLAN);
        Data result = JsonInput.read(run.out(), "the result");
        assertThat(result.get("plan").isNull()).isTrue();
        assertThat(result.get("cancelled").isTrue()).isFalse();
        return result.get("offers").items();
    }

    private Invocation check(String day, String... outputs) throws IOException {
        List<String> args =
                new ArrayList<>(List.of("check", file("day.json", day), file("plan.json", "{\"plan\": " + PLAN + "}")));
        for (String name : outputs)
            args.addAll(List.of("-o", folder.resolve(name).toString()));

        return Invocation.of(args.toArray(String[]::new));
    }

    @Test
    void aWindowMissedByFiftySecondsGetsBothOffersAfterTheReason() throws IOException {
        Invocation run = Invocation.of("solve", file("day.json", DAY));
        assertThat(run.status()).isEqualTo(Main.NO_PLAN);
        assertThat(run.out())
                .containsSubsequence(
                        "infeasible",
                        "can share a vehicle",
                        "1 stop late (\"b\"), by 50 s. To get it: --late 1min",
                        "leaves out 1 of 2 stops",
                        "To get it: --set skipCost=");
    }

    @Test
    void theSmallestAllowanceIsOfferedThoughAnotherPlanIsLessLateInAll() throws IOException {
        // By a, b is 150 s late. By b, each is 100 s late.
        String day = DAY.replace("[900, 1200]", "[0, 1100]")
                .replace("[[0, 600, 600]", "[[0, 600, 1200]")
                .replace("[600, 650, 0]", "[600, 0, 0]")
                .replace("[0, 600], ", "[0, 1100], ");
        Data late = offers(day).get(0);
        assertThat(late.get("flag").text()).isEqualTo("--late 2min");
        assertThat(late.get("lateStops")).isEqualTo(Data.texts(List.of("b", "a")));
        assertThat(late.get("maxLateness").number()).isEqualTo(100);
    }

    @Test
    void whereLatenessCannotHelpOnlyThePartialPlanIsOfferedAndItsFlagGivesIt() throws IOException {
        List<Data> offers = offers(DAY.replace("[2]", "[1]"));
        assertThat(offers).map(offer -> offer.get("kind").text()).containsExactly("partial");
        String[] flag = offers.get(0).get("flag").text().split(" ", 2);
        assertThat(Invocation.of("solve", folder.resolve("day.json").toString(), flag[0], flag[1])
                        .out())
                .contains("Skipped 1.");
    }

    @Test
    void aSearchThatFindsNothingLeavesTimeForTheOffers() throws IOException {
        // Any two stops fit into the shift, and all do not.
        String stops = IntStream.range(0, 6)
                .mapToObj(at -> "{\"id\": \"s" + at + "\"}")
                .collect(Collectors.joining(","));
        String places = IntStream.range(0, 6)
                .mapToObj(at -> ",{\"id\": \"s" + at + "\", \"x\": " + (at % 2 * 20 - 10) + ", \"y\": " + at / 2 + "}")
                .collect(Collectors.joining());
        String day = """
                {"problem": "fleet", "places": [{"id": "d", "x": 0, "y": 0}%s], "stops": [%s],
                 "vehicleTypes": [{"id": "van", "count": 1, "start": "d", "shift": [0, 43]}]}""".formatted(places, stops);
        assertThat(offers(day, "--solver", "sa", "--threads", "1", "--time-limit", "2s"))
                .map(offer -> offer.get("kind").text())
                .contains("partial");
    }

    @Test
    void aLatePlanFailsItsCheckButIsWrittenWithItsLateStopsAndRests() throws IOException {
        Invocation run = check(WITH_RESTS, "o.html", "o.csv", "o.geojson", "o.xlsx");
        assertThat(run.status()).isEqualTo(Main.NO_PLAN);
        assertThat(run.out())
                .containsSubsequence(
                        "1 stop late, ends 2 min 30 s late",
                        "50 s late",
                        "rest on the way",
                        "rests 5 min",
                        "Late stops 1.",
                        "invalid:",
                        "window:",
                        "shift:");
        assertThat(read("o.html"))
                .contains("<strong>50 s late</strong>", "Rest on the way", "invalid:", "[\"rest\",", "[\"late\",");
        assertThat(read("o.csv")).contains(",late,", ",0:00:50,", ",0:02:30,");
        assertThat(read("o.geojson")).contains("\"late\": \"0:00:50\"");
    }

    @Test
    void anOpenRouteThatEndsLateSaysSo() throws IOException {
        assertThat(check(withVan("\"end\": null, \"shift\": [0, 1190]")).out()).contains("ends 1 min late");
    }

    @Test
    void aPlanWithOtherFaultsIsNotWritten() throws IOException {
        Invocation run = check(DAY.replace("[2]", "[1]"), "o.html");
        assertThat(run.status()).isEqualTo(Main.NO_PLAN);
        assertThat(run.out()).startsWith("invalid:");
        assertThat(run.err()).contains("was not written");
        assertThat(folder.resolve("o.html")).doesNotExist();
    }

    @Test
    void aSheetKeepsItsDepartureExactlyAndTakesOneThatIsTyped() throws IOException {
        Lastmile lastmile = Lastmile.load();
        String[] rules = {"vehicleTypes.0.late.perHour=1", "late.perHour=1", "vehicleTypes.0.latestStart=null"};
        String day = file("day.json", WITH_RESTS);
        String plan = file("plan.json", "{\"plan\": " + PLAN.replace("\"stops", "\"leave\": 70.25, \"stops") + "}");
        Path csv = folder.resolve("o.csv");
        Path xlsx = folder.resolve("o.xlsx");
        assertThat(Invocation.of(
                                "check",
                                day,
                                plan,
                                "--set",
                                rules[0],
                                "--set",
                                rules[1],
                                "--set",
                                rules[2],
                                "-o",
                                csv.toString(),
                                "-o",
                                xlsx.toString())
                        .status())
                .isEqualTo(Main.OK);
        Path typed =
                Path.of(file("typed.csv", read("o.csv").replace("8:01:10,,8:01:10,8:01:10", "8:01:10,,8:01:10,8:05")));
        Path cleared = Path.of(file("cleared.csv", read("o.csv").replace("8:01:10", "")));
        assertThat(List.of(csv, xlsx, typed, cleared))
                .map(sheet -> ((FleetPlan) lastmile.readPlan(sheet, lastmile.read(Path.of(day), rules)))
                        .routes()
                        .get(0)
                        .leave()
                        .orElseThrow())
                .containsExactly(70.25, 70.25, 300.0, 0.0);
    }
}
