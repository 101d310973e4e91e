package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Odd rows in a list of vehicles must not change the day in silence. */
class CrewListTest {
    @TempDir
    Path folder;

    private Sheets read(String vehicles) {
        return Sheets.read(
                Sheets.oneStop(folder, "Weight;Service", "2;8 min"),
                "vehicles",
                new Samples(folder).file("vans.csv", vehicles).toString());
    }

    @Test
    void aNameOfSymbolsLeavesTheServiceTimeToAll() {
        Sheets sheet = read("Vehicle;Capacity\nv1;600\n***;300\n");
        assertThat(sheet.stop("service").number()).isEqualTo(8);
    }

    @Test
    void aFootnoteThatBecomesAVehicleIsAWarning() {
        assertThat(read("Vehicle;Capacity\nv1;600\nUpdated on Monday\n").warnings())
                .contains("row 3", "only one cell");
    }

    @Test
    void aListOfNamesAloneIsNoSurprise() {
        assertThat(read("Vehicle\nv1\nv2\n").warnings()).doesNotContain("only one cell");
    }
}
