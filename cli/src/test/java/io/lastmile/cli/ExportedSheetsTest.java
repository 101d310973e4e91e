package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sheets as shops and other planners export them, from the file to the plan. */
class ExportedSheetsTest {
    @TempDir
    static Path folder;

    private static Invocation run(String command, String name, String... flags) {
        List<String> args = new ArrayList<>(
                List.of(command, Cases.fault("sheets/" + name + ".csv").toString()));
        Path vehicles = Cases.fault("sheets/" + name + ".vehicles.csv");
        if (Files.exists(vehicles)) args.add("--vehicles=" + vehicles);
        args.addAll(List.of(flags));
        return Invocation.of(args.toArray(String[]::new));
    }

    private static Data inTown(String name) throws IOException {
        return run(
                        "convert",
                        name,
                        "--roads=" + Cases.root().resolve("examples/town/town.osm"),
                        "--roads-cache=" + folder,
                        "--depot=11 Harbour Road")
                .json(folder);
    }

    private static List<Data> each(Data instance, String list, String field) {
        return instance.get(list).items().stream().map(item -> item.get(field)).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pickup-kind    | --vehicles=1 --capacity=100kg | 4.448
        job-reference  | --vehicles=1 --capacity=30kg  | 6.672
        skills-column  |                               | 52.224
        driver-column  |                               | 36.672
        overtime-clock |                               | 210
        second-window  |                               | 22.239
        night-windows  | --shift=21:00-5:00            | 22.239
        night-break    | --shift=22:00-6:00 --break=01:00-02:00/30min | 4.738
        """)
    void thePlanKeepsToEveryColumn(String name, String flags, double objective) throws IOException {
        String all = "--json --solver=routeenum --depot=52.5,13.4" + (flags == null ? "" : " " + flags);
        assertThat(run("solve", name, all.split(" ", -1))
                        .json(folder)
                        .get("objective")
                        .number())
                .isCloseTo(objective, within(1e-3));
    }

    @Test
    void eachStreetIsPlacedInItsOwnTown() throws IOException {
        assertThat(each(inTown("billing-town"), "places", "lat").get(0).number())
                .isCloseTo(40.00967, within(1e-5));
        assertThat(each(inTown("pickup-town"), "places", "lat").get(2).number()).isCloseTo(40.00967, within(1e-5));
        assertThat(each(inTown("number-column"), "places", "label").get(0).text())
                .isEqualTo("3 High Street, Ashby");
    }

    @Test
    void anOrdersItemsAreOneStop() throws IOException {
        assertThat(each(inTown("line-items"), "stops", "load")).containsExactly(Data.numbers(3), Data.numbers(4));
    }

    @Test
    void goodsAreCollectedBeforeTheyAreDelivered() throws IOException {
        assertThat(each(inTown("end-address"), "shipments", "pickup")).containsExactly(Data.of("Ann pickup"));
        assertThat(each(inTown("pickup-from"), "stops", "window")).containsExactly(Data.NULL, Data.numbers(540, 600));
        assertThat(each(run("convert", "depot-pickup").json(folder), "stops", "at"))
                .endsWith(Data.of("depot"));
    }

    @Test
    void theFlagPicksADay() throws IOException {
        assertThat(run("solve", "weekdays").err()).contains("Monday, Tuesday and Friday", "--day");
        assertThat(each(run("convert", "weekdays", "--day=Fri").json(folder), "stops", "id"))
                .containsExactly(Data.of("fri"));
    }

    @Test
    void theResultCountsTheRowsThatAreOver() {
        assertThat(run("solve", "status").out())
                .contains("2 rows are left out by \"Status\": 1 delivered and 1 cancelled.");
    }

    @Test
    void aBreakAfterSomeHoursIsARest() throws IOException {
        assertThat(each(run("convert", "break-after").json(folder), "vehicleTypes", "rest"))
                .map(rest -> rest.get("afterDriving").number())
                .containsExactly(270.0);
    }
}
