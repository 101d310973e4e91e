package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.formats.json.JsonInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the cards say, and where their links lead. */
class DriversPageTest {
    private static final String TWO_TRIPS = """
            {"problem": "fleet", "date": "2026-12-31", "units": {"load": ["kg"], "clock": true},
             "places": [{"id": "yard", "lat": 52.5, "lon": 13.4}, {"id": "a", "lat": 52.51, "lon": 13.4},
                        {"id": "b", "lat": 52.52, "lon": 13.4, "label": "Mill Street 2"}],
             "travel": {"time": [[0, 10, 10], [10, 0, 10], [10, 10, 0]]},
             "stops": [{"id": "a", "load": [8], "pickup": [3], "window": [1400, 1410]}, {"id": "b", "load": [9], "window": [1500, 1530]}],
             "vehicleTypes": [{"id": "van", "count": 1, "start": "yard", "capacity": [10], "shift": [1380, 1800],
                               "reload": {"places": ["yard"], "service": 5}, "breaks": [{"id": "tea", "window": [1470, 1475], "duration": 15}]}]}""";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path solve(Path instance, String output, String... options) {
        Path file = folder.resolve(output);
        List<String> args = new ArrayList<>(
                List.of("solve", instance.toString(), "--solver", "sa:iterations=1000", "-o", file.toString()));
        args.addAll(List.of(options));
        Invocation run = Invocation.of(args.toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return file;
    }

    private static String sheets(Path page) throws IOException {
        String html = Files.readString(page);
        return html.substring(html.indexOf("<section class=\"sheet\""), html.indexOf("</main>"));
    }

    private static String text(Path page) throws IOException {
        return sheets(page).replaceAll("<[^>]*>", "").replaceAll("\\s+", " ");
    }

    private static List<String> links(Path page) throws IOException {
        return Pattern.compile("href=\"([^#\"][^\"]*)")
                .matcher(sheets(page))
                .results()
                .map(link -> link.group(1).replace("&#x3D;", "=").replace("&amp;", "&"))
                .toList();
    }

    @Test
    void aReloadSaysWhatMovesAndABreakWhenItStarts() throws IOException {
        Path day = write("day.json", TWO_TRIPS);
        assertThat(text(solve(day, "plan.html")))
                .contains("Load: 8 kg for a", "Unload: 3 kg from a Load: 9 kg for b")
                .contains(
                        "Starts: 0:30 +1 Lasts: 15 min Where: at the next step",
                        "Deliver and pick up a 52.51000, 13.40000");
        for (String output : List.of("plan.txt", "plan.csv", "plan.geojson"))
            assertThat(solve(day, output)).content().contains("unload 3 kg from a; load 9 kg for b");
    }

    @Test
    void everyOutputHasTheDateAndAClockThatPassesMidnight() throws IOException {
        Path day = write("day.json", TWO_TRIPS);
        String text = Files.readString(solve(day, "plan.txt"));
        String page = text(solve(day, "plan.html"));
        String list = Files.readString(solve(day, "plan.csv"));
        assertThat(text).contains("Thursday 31 December 2026", "1:00:00 +1");
        assertThat(page).contains("Thursday 31 December 2026", "Window: 1:00-1:30 +1");
        assertThat(list)
                .contains(",date,days later", ",2026-12-31,0", ",1:10:00,")
                .contains(",2027-01-01,1");
        assertThat(List.of(text, page, list))
                .noneMatch(Pattern.compile("(?<![:\\d])2[4-9]:\\d\\d").asPredicate());

        Data map = JsonInput.read(solve(day, "plan.geojson"));
        List<Data> features = map.get("features").items();
        Data finish = features.get(features.size() - 1).get("properties");
        assertThat(map.get("date").text()).isEqualTo("2026-12-31");
        assertThat(finish.get("date").text() + " " + finish.get("arrive").text())
                .isEqualTo("2027-01-01 1:10:00");

        assertThat(Invocation.of(
                                "check", day.toString(), solve(day, "plan.xlsx").toString())
                        .status())
                .isZero();
        String shorter =
                write("shorter.json", TWO_TRIPS.replace("1800", "1505")).toString();
        assertThat(Invocation.of("check", shorter, folder.resolve("plan.csv").toString())
                        .out())
                .contains("ends at 1:10 (next day), after its shift ends at 1:05 (next day)");
    }

    @Test
    void addressesLeadToTheirPointsAndNumbersDial() throws IOException {
        Path page = solve(write("stops.csv", """
                Address,Lat,Lon,Reach on
                Mill Street 2,52.51,-13.4,+44 (0)1632 960456
                """), "plan.html", "--depot", "52.5,-13.4");
        assertThat(links(page))
                .contains(
                        "https://www.google.com/maps/dir/?api=1&destination=52.510000%2C-13.400000",
                        "tel:+441632960456");
        assertThat(text(page)).containsOnlyOnce("Mill Street 2");
    }

    @Test
    void anAddressStaysTextInItsLinkAndIsGivenOnce() throws IOException {
        Path page = solve(write("day.json", """
                {"problem": "driver-aide", "aide": "none", "depot": "d", "stops": [{"id": "a"}], "travel": {"time": [[0, 1], [1, 0]]},
                 "places": [{"id": "d"}, {"id": "a", "label": "7 A&x=\\"><b>#", "details": {"Where": "7 A&x=\\"><b>#", "Boxes": "7"}}]}"""), "plan.html");
        assertThat(links(page))
                .containsExactly("https://www.google.com/maps/dir/?api=1&destination=7+A%26x%3D%22%3E%3Cb%3E%23");
        assertThat(text(page)).contains("Boxes: 7").doesNotContain("Where");
    }
}
