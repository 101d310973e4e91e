package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns that say which vehicles may serve a stop. */
class SheetAssignmentsTest {
    private static final String VANS =
            "||Van,Driver,Vehicle type,Zone,Features,Cold,Notes|V1,Kim,small,1,,0,new|V2,Lou,large,2,FR;TL,1,";

    @TempDir
    Path folder;

    private Sheets read(String heading, String cell) {
        return Sheets.of(folder, "Order no,Lat,Lon," + heading + "|a,52.1,13," + cell + "|b,52.2,13," + VANS);
    }

    @ParameterizedTest
    @CsvSource({
        "Driver,lou",
        "Van,V2",
        "Vehicle,v-2",
        "Assigned to,Lou",
        "allowed,Lou",
        "allowed,V2",
        "Vehicle type,large",
        "Excluded drivers,Kim",
        "Zone,2",
        "Features,fr",
        "Cold,1"
    })
    void aStopIsTiedToItsVehicle(String heading, String cell) {
        Sheets read = read(heading, cell);
        assertThat(read.ids()).containsExactly("a", "b");
        assertThat(read.each("allowed")).isEqualTo("[V2] -");
    }

    @Test
    void aUsualDriverIsAPreferenceAtAStatedCost() {
        Sheets read = read("Usual driver", "Lou");
        assertThat(read.each("allowed")).isEqualTo("- -");
        assertThat(Sheets.compact(read.stop("prefer"))).isEqualTo("{types:[V2],cost:6.3}");
        assertThat(read.notes()).contains("costs 6.3 more without its usual driver");
    }

    @Test
    void aPreferenceTakesItsCostFromItsRowOrElseFromTheFlag() {
        Sheets read = Sheets.of(
                folder,
                "Order,Lat,Lon,Stammfahrer,Prefer cost|a,52.1,13,Kim,40|b,52.2,13,Lou," + VANS,
                "column",
                "prefer=Stammfahrer",
                "prefer-cost",
                "9");
        assertThat(read.stops())
                .map(stop -> stop.get("prefer").get("cost").number())
                .containsExactly(40.0, 9.0);
    }

    @Test
    void aDriverWhoIsOffDrawsAWarning() {
        Sheets read = Sheets.of(folder, "Order,Lat,Lon,Driver|a,52.1,13,Kim|b,52.2,13,Max" + VANS);
        assertThat(read.each("allowed")).isEqualTo("[V1] -");
        assertThat(read.warnings()).contains("row 3, column \"Driver\": there is no vehicle \"Max\"");
    }

    @Test
    void notesInBothListsAreNoNeed() {
        assertThat(read("Notes", "new").each("allowed")).isEqualTo("- -");
    }

    @Test
    void aStopIsServedFromItsDepot() {
        Sheets read = Sheets.of(folder, "Order,Lat,Lon,Depot|north,52.9,13,|a,52.1,13,North||Van,Depot|V1,|V2,north");
        assertThat(read.each("allowed")).isEqualTo("[V2]");
    }
}
