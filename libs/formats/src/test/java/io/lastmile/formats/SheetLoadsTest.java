package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.testing.Cases;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads find their limits by what they measure, so that no van is overloaded in silence. */
class SheetLoadsTest {
    @TempDir
    Path folder;

    private Sheets read(String headings, String cells, String vanHeadings, String vanCells) {
        return Sheets.read(
                Sheets.oneStop(folder, headings, cells),
                "vehicles",
                new Samples(folder)
                        .file("vans.csv", "Vehicle Name;" + vanHeadings + "\nv1;" + vanCells)
                        .toString());
    }

    private static double[] numbers(Data list) {
        return list.items().stream()
                .mapToDouble(item -> item.isNull() ? -1 : item.number())
                .toArray();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Qty;Weight (kg) | 2;500 | Capacity (kg) | 600 | 2 500 | -1 600
        Weight (kg) | 500 | Capacity (lbs) | 2000 | 500 | 907.185
        Total Weight | 12 kg | Payload | 1.2 t | 12 | 1200
        Gross weight (kg);Boxes | 12;3 | Weight Limit | 600 | 12 3 | 600 -1
        Weight lbs | 10 kg | Max kg | 100 | 22.046 | 220.462
        Pallets;Weight | 2;500 | Max Pallets;Load Capacity | 8;900 | 500 2 | 900 8
        Weight (kg);Volume (l) | 5;200 | Capacity (m\u00B3);Capacity (kg) | 4;600 | 5 200 | 600 4000
        Load | 12 kg | Capacity | 600 | 12 | 600
        Demand | 12 | Capacity (kg) | 600 | 12 | 600
        No. of Parcels | 3 | Max Packages | 80 | 3 | 80
        Kg;Unit | 7;12 | Payload (kg);Max Stops | 600;20 | 7 | 600
        Weight | N/A | capacity | 600 | 0 | 600
        """)
    void aLimitHoldsForTheLoadThatItMeasures(
            String headings, String cells, String vanHeadings, String vanCells, String load, String capacity) {
        Sheets sheet = read(headings, cells, vanHeadings, vanCells);
        assertThat(numbers(sheet.stop("load"))).containsExactly(numbers(load), within(1e-3));
        assertThat(numbers(sheet.van("capacity"))).containsExactly(numbers(capacity), within(1e-3));
        assertThat(sheet.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Qty;Weight | 2;500 | Capacity | 600 | "Capacity" is taken to limit "Weight"
        Pallets | 2 | Capacity (kg) | 600 | "Capacity (kg)" looks like a load or a limit
        Weight | 2 | Capacity;Max height | 600;3 | "Max height" looks like a rule
        Weight | 2 | Capacity;Longest day | 600;eight hours | "Longest day" looks like a rule
        Weight | 2 | Capacity;maxWalkTime | 600;half an hour | "maxWalkTime" looks like a rule
        Weight | 2 | Capacity;Cleaning | 600;12:00-12:30 | "Cleaning" looks like times
        """)
    void aDoubtIsAWarning(String headings, String cells, String vanHeadings, String vanCells, String warning) {
        assertThat(read(headings, cells, vanHeadings, vanCells).warnings()).contains(warning);
    }

    @Test
    void aUnitThatDoesNotConvertIsAnError() {
        assertThatThrownBy(() -> read("Weight (kg)", "3 boxes", "capacity", "9"))
                .hasMessageContaining("not in the column's unit");
        assertThatThrownBy(() -> read("Weight (kg)", "3", "Payload (tons)", "2"))
                .hasMessageContaining("differ by country");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"600kg | -1 600 -1", "0.6 t,8 pallets | -1 600 8", "9,600 | 9 600 -1", "9,600,8 | 9 600 8"})
    void theFlagTakesUnitsOrAnOrder(String flag, String capacity) {
        Sheets sheet = Sheets.read(Sheets.oneStop(folder, "Pallets;Weight (kg);Qty", "1;2;3"), "capacity", flag);
        assertThat(numbers(sheet.van("capacity"))).containsExactly(numbers(capacity));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,200kg", "1.200 kg", "1,5t", "40boxes,2,500lbs"})
    void aMarkWithinALimitIsNotTakenForTwoLimits(String flag) {
        assertThatThrownBy(() -> Sheets.read(Sheets.oneStop(folder, "Boxes;Weight (kg)", "1;2"), "capacity", flag))
                .hasMessageContainingAll("two ways", "1200kg");
    }

    @Test
    void theUserIsToldWhatLimitsWhat() {
        Sheets sheet = Sheets.read(
                Cases.fault("sheets/qty.csv"),
                "vehicles",
                Cases.fault("sheets/lbs-vans.csv").toString());
        assertThat(sheet.source().explanations())
                .contains(
                        "  Qty: load, with no limit",
                        "  Weight (kg): load, limited by Capacity (lbs)",
                        "  Capacity (lbs): limits Weight (kg), converted from lbs to kg");
    }

    @Test
    void costsMayCarryACurrency() {
        Sheets sheet = read("Penalty", "$1,200", "Fixed Cost;Cost per mile;Hourly Rate", "$120;\u00A31.609344;25 EUR");
        assertThat(Stream.of(
                        sheet.stop("skipCost"), sheet.van("fixedCost"), sheet.van("perDistance"), sheet.van("perHour")))
                .map(Data::number)
                .containsExactly(1200.0, 120.0, 1.0, 25.0);
    }
}
