package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.data.Data;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sheets as they are laid out for people, not for programs. */
class SheetLayoutTest {
    @TempDir
    Path folder;

    /** Rows are separated by slashes with spaces. */
    private Sheets read(String rows, String... options) {
        return Sheets.read(new Samples(folder).file("stops.csv", rows.replace(" / ", "\n")), options);
    }

    private static Sheets fault(String name, String... options) {
        return Sheets.read(Cases.fault("sheets/" + name), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Order No;Lat;Lon;Weight (kg);Window Start;Window End / depot;41.88;-87.7 / a;41.9;-87.68;5;9:00;12:00 / Total;;;5",
                "id;lat;lon;kg;from;to / depot;41.88;-87.7 / a;41.9;-87.68;5;9:00;12:00 / ;;;5",
                "Order;Location;;Weight;Window; / ;Lat;Lon;kg;From;To / depot;41.88;-87.7 / a;41.9;-87.68;5;9:00;12:00",
                "id;lat;lon;weight;window / ;;;(kg); / depot;41.88;-87.7 / a;41.9;-87.68;5;9:00-12:00",
                "id;Coordinates;kg;window / depot;41.88, -87.7 / a;(41.9 -87.68);5;9-12",
                "id;GPS (lon, lat);kg;window / depot;-87.7,41.88 / a;-87.68,41.9;5;9-12",
                "id;lat;lon;kg;window / depot;41.88 N;87.7 W / a;41.9\u00B0N;87.68\u00B0W;5;9-12",
                "Order #;lat;lon;kg;window / depot;41.88;-87.7 / a;41.9;-87.68;2;9-12 / a;;;3",
                "Order #;Customer;lat;lon;kg;window / ;Depot;41.88;-87.7 / a;Deli;41.9;-87.68;5;9-12"
            })
    void eachLayoutGivesTheSameDay(String rows) {
        Sheets sheet = read(rows);
        assertThat(sheet.ids()).containsExactly("a");
        assertThat(List.of(
                        sheet.stop("load"),
                        sheet.stop("window"),
                        sheet.place("a").get("lat"),
                        sheet.place("a").get("lon")))
                .containsExactly(Data.numbers(5), Data.numbers(540, 720), Data.of(41.9), Data.of(-87.68));
        assertThat(sheet.instance().get("units").get("load")).isEqualTo(Data.texts(List.of("kg")));
    }

    @Test
    void oneOrderForTwoPlacesMakesTwoStops() {
        Sheets sheet = read("order;lat;lon / depot;1;1 / 7;1.1;1 / 7;1.2;1");
        assertThat(sheet.ids()).containsExactly("7", "7 (2)");
        assertThat(sheet.warnings()).contains("\"7\" stands on rows that differ");
    }

    @Test
    void otherColumnsTravelWithTheStop() {
        Sheets sheet =
                read("Job Number;Customer;Street;No;Phone;lat;lon / depot;;;;;1;1 / 7;Deli;Main St;12;555;1.1;1");
        assertThat(sheet.place("7").get("label").text()).isEqualTo("Main St 12");
        assertThat(sheet.place("7").get("details"))
                .isEqualTo(Data.object()
                        .put("Customer", "Deli")
                        .put("Phone", "555")
                        .build());
        assertThat(sheet.warnings()).isEmpty();
    }

    @Test
    void noCustomerIsTakenForTheDepot() {
        assertThat(fault("warehouse.csv").ids()).containsExactly("a", "b");
        assertThat(read("id;type;lat;lon;kg / depot;;1;1 / a;Restaurant;1.1;1 / b;Warehouse;1.2;1;5")
                        .ids())
                .containsExactly("a", "b");
        assertThatThrownBy(() -> read("id;lat;lon;kg / a;1;1;5 / b;1.1;1;5"))
                .hasMessageContainingAll("no row is the depot", "--depot");
        assertThatThrownBy(() -> read("id;lat;lon;window / a;1;1;9-12 / b;1.1;1;9-12"))
                .hasMessageContaining("has a window");
        assertThat(read("id;lat;lon / a;1;1 / b;1.1;1").warnings()).contains("\"a\", is the depot by a guess");
    }

    @Test
    void aFirstRowWithoutLoadThatIsOpenAllDayIsTheDepot() {
        assertThat(read("id;x;y;demand;ready time;due date / 0;40;50;0;0;1236 / 1;45;68;10;912;967")
                        .van("shift"))
                .isEqualTo(Data.numbers(0, 1236));
    }

    @Test
    void aListOfAddressesIsToldWhatItLacks() {
        assertThatThrownBy(() -> read("Customer,Address,City / Deli,1 Main St,Chicago"))
                .hasMessageContaining("this sheet has no coordinates");
    }

    @Test
    void degreesUnderXAndYDrawAWarning() {
        assertThat(fault("xy-degrees.csv").warnings()).contains("look like degrees", "--column lon=X --column lat=Y");
    }

    @Test
    void aWorkbooksCellsCountByTheirValueAndFormat() {
        assertThat(fault("merged.xlsx").stops()).map(stop -> stop.get("window")).containsOnly(Data.numbers(540, 720));
        assertThat(fault("percent.xlsx", "problem", "driver-aide")
                        .stop("jumperSaving")
                        .number())
                .isEqualTo(0.25);
        assertThat(fault("duration-format.xlsx").stop("service").number()).isEqualTo(5);
        assertThat(fault("date-format.xlsx").stop("window")).isEqualTo(Data.numbers(540, 840));
        assertThat(fault("iso-times.xlsx").stop("window")).isEqualTo(Data.numbers(540, 630));
        assertThat(fault("no-styles.xlsx").stop("service").number()).isEqualTo(5);
        assertThat(fault("typed-number.xlsx").stop("load")).isEqualTo(Data.numbers(1.234));
        assertThat(fault("leadzero.xlsx").ids()).containsExactly("00042", "00007");
        assertThatThrownBy(() -> fault("dates-1904.xlsx")).hasMessageContaining("2026-03-02 and 2026-03-03");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id\tlat\tlon\twindow / depot\t1\t1\t / a\t1.1\t1\t9:00-12:00; 15:00-17:00",
                "id|lat|lon|window / depot|1|1|8-18; 19-20 / a|1.1|1|9:00-12:00; 15:00-17:00",
                "id,lat,lon,window,note / depot,1,1,8-18; 19-20 / a,1.1,1,9:00-12:00; 15:00-17:00",
                "id;lat;lon;window / depot;1;1 / a;1.1;1;9:00-12:00 | 15:00-17:00"
            })
    void aMarkInACellIsNoSeparator(String rows) {
        assertThat(read(rows).stop("windows").items()).containsExactly(Data.numbers(540, 720), Data.numbers(900, 1020));
    }

    @Test
    void emptyCellsFarToTheRightAreNoPartOfARow() throws IOException {
        Path file = folder.resolve("far.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet tab = book.newWorksheet("Stops");
            String[][] rows = {{"id", "lat", "lon"}, {"depot", "1", "1"}, {"a", "1.1", "1"}};
            for (int row = 0; row < rows.length; row++) {
                for (int column = 0; column < 3; column++) tab.value(row, column, rows[row][column]);
            }
            tab.style(1, 16_383).bold().set();
            tab.value(2, 16_383, " ");
        }
        assertThat(Sheets.read(file).ids()).containsExactly("a");
    }

    @Test
    void hiddenRowsAreAnnounced() {
        assertThat(fault("hidden-rows.xlsx").warnings()).contains("planned too: row 4");
    }

    @Test
    void aTabOfVansHoldsTheVehiclesWhereverItIs() {
        assertThat(fault("vans-tab.xlsx").van("id").text()).isEqualTo("v1");
        assertThat(fault(
                                "warehouse.csv",
                                "vehicles",
                                Cases.fault("sheets/vans-tab.xlsx").toString())
                        .van("id")
                        .text())
                .isEqualTo("v1");
    }
}
