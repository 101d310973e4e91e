package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.data.Data;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports that hold more than one day's open orders, or several rows for one. */
class SheetRowsTest {
    @TempDir
    Path folder;

    /** The rows a, b and c, with one more column. */
    private Sheets three(String heading, String cells, String... options) {
        String[] each = cells.split(";", -1);
        return Sheets.of(
                folder,
                "Order,Lat,Lon," + heading + "|a,52.1,13,\"" + each[0] + "\"|b,52.2,13,\"" + each[1] + "\"|c,52.3,13,\""
                        + each[2] + "\"",
                options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Status | delivered;cancelled;open
        Order state | Completed;CANCELED;
        Fulfillment Status | fulfilled;Cancelled by customer;unfulfilled
        status | wc-completed;wc-cancelled;wc-processing
        Delivery status | Delivered;Done;Not delivered
        Delivered | yes;TRUE;no
        Cancelled at | 2026-03-02 09:00:00 +0100;2026-03-01 10:00:00 +0100;
        """)
    void ordersThatAreOverAreLeftOutAndCounted(String heading, String cells) {
        Sheets read = three(heading, cells);
        assertThat(read.ids()).containsExactly("c");
        assertThat(read.notes()).contains("2 rows are left out by \"" + heading + "\"");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aStateThatMayNeedAVisitIsPlannedWithAWarning() {
        Sheets read = three("Status", "on hold;partially fulfilled;open");
        assertThat(read.ids()).hasSize(3);
        assertThat(read.warnings()).contains("\"on hold\" are planned", "\"partially fulfilled\" are planned");
    }

    @Test
    void neitherAPaymentNorOhioEndsAnOrder() {
        assertThat(three("Payment status", "completed;completed;pending").ids()).hasSize(3);
        assertThat(three("State", "OH;DE;OK").ids()).hasSize(3);
    }

    @Test
    void aListWithNothingLeftSaysSo() {
        assertThatThrownBy(() -> three("Status", "done;done;done")).hasMessageContainingAll("3 done", "ignore=Status");
    }

    @Test
    void halfAShipmentDrawsAWarning() {
        assertThat(Sheets.of(folder, "Job,Type,Lat,Lon,Status|1,P,52.1,13,open|1,D,52.2,13,cancelled")
                        .warnings())
                .contains("the other row of \"1\" is left out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Day | Mon;Tue;Fri | tuesday | Monday, Tuesday and Friday
        Delivery days | Mon, Wed;Mon-Fri;Thu/Fri | Tue | Monday, Tuesday, Wednesday
        Delivery date | 2026-03-02;2026-03-03;2026-03-04 | 2026-03-03 | 2026-03-02, 2026-03-03 and 2026-03-04
        Date | 2026-03-02;2026-03-03;2026-03-04 | Tue | 3 days
        Date | 02.03.2026;03.03.26;4.3.2026 | 2026-03-03 | 2026-03-02
        Ship date | 3/13/2026;3/4/2026;3/5/2026 | 2026-03-04 | 2026-03-04, 2026-03-05 and 2026-03-13
        Date | 02/03/2026;03/02/2026;04/03/2026 | 3/2/2026 | 02/03/2026
        Deliver on | 2 Mar 2026;March 3, 2026;Wed, 4 March 2026 | 3 March 2026 | 2026-03-04
        Date | 46083;46084;46085 | 2026-03-03 | 2026-03-02
        Route day | 1;2;3 | 2 | 1, 2 and 3
        Window | 2026-03-02 9:00 - 2026-03-02 12:00;2026-03-03 9:00 - 2026-03-03 12:00;2026-03-04 9:00 - 2026-03-04 12:00 | 2026-03-03 | 3 days
        """)
    void daysAreNeverMerged(String heading, String cells, String day, String listed) {
        assertThatThrownBy(() -> three(heading, cells)).hasMessageContainingAll(listed, "--day");
        Sheets read = three(heading, cells, "day", day);
        assertThat(read.ids()).containsExactly("b");
        assertThat(read.notes()).contains("2 rows for other days are left out");
    }

    @Test
    void aColumnForEachWeekdayMarksItsRows() {
        String rows = "Order,Lat,Lon,Mon,Tue|a,52.1,13,x,x|b,52.2,13,,x|c,52.3,13,,";
        assertThatThrownBy(() -> Sheets.of(folder, rows)).hasMessageContaining("Monday and Tuesday");
        assertThat(Sheets.of(folder, rows, "day", "Mon").ids()).containsExactly("a");
        assertThat(Sheets.of(folder, "Order,Lat,Lon,Mon,Tue|a,52.1,13,9-12,10-11|b,52.2,13,9-12,closed", "day", "Tue")
                        .each("window"))
                .isEqualTo("[600,660]");
    }

    @Test
    void aDayThatTheSheetLacksIsAnError() {
        assertThatThrownBy(() -> three("Day", "Mon;Tue;Tue", "day", "Sat"))
                .hasMessageContaining("no row is for Saturday. The rows are for Monday and Tuesday.");
        assertThatThrownBy(() -> three("Notes", ";;", "day", "Sat")).hasMessageContaining("--column day=NAME");
        assertThatThrownBy(() -> three("Date", "2026-03-02;2026-03-09;2026-03-10", "day", "Mon"))
                .hasMessageContaining("2026-03-02 and 2026-03-09.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Date | 2026-03-13;2026-03-13;
        Delivery day | 13/03/2026;13.3.26;Fri 13 Mar 2026
        Deadline | 2026-03-13T12:00:00;2026-03-13 14:00;
        """)
    void aSheetOfOneDateKeepsIt(String heading, String cells) {
        Sheets read = three(heading, cells);
        assertThat(read.instance().get("date").text()).isEqualTo("2026-03-13");
        assertThat(read.ids()).hasSize(3);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aDateInDoubtIsShownAsWrittenUntilItIsSettled() {
        Sheets read = three("Date", "03/04/2026;03/04/2026;03/04/2026");
        assertThat(read.place("a").get("details").get("Date").text()).isEqualTo("03/04/2026");
        assertThat(read.warnings()).contains("may be 2026-04-03 or 2026-03-04");
        assertThat(three("Date", "03/04/2026;03/04/2026;", "day", "2026-03-04")
                        .instance()
                        .get("date")
                        .text())
                .isEqualTo("2026-03-04");
    }

    @Test
    void theDateOfAnOrderIsNotItsDay() {
        assertThat(three("Order date", "2026-03-02;2026-03-03;2026-03-04").warnings())
                .isEmpty();
        assertThat(three("Date", "2026-03-02;2026-03-03;", "column", "note=Date")
                        .ids())
                .hasSize(3);
    }

    @Test
    void aNightIsOneDay() {
        Sheets read = three(
                "Deadline",
                "2026-03-02 23:00;2026-03-03 01:00;2026-03-03 23:00",
                "shift",
                "22:00-6:00",
                "day",
                "2026-03-02");
        assertThat(read.each("window")).isEqualTo("[-,1380] [-,1500]");
    }

    @Test
    void aRosterGivesThatDaysVehicles() {
        Sheets read = Sheets.of(
                folder,
                "Order,Lat,Lon,Date|a,52.1,13,2026-03-03||Van,Days,Shift|v,Mon,22:00-6:00|v,Tue-Fri,9:00-17:00");
        assertThat(read.instance().get("vehicleTypes").items()).hasSize(1);
        assertThat(read.van("shift")).isEqualTo(Data.numbers(540, 1020));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Name,Quantity,Item,Lat,Lon,Id|#1,2,Rye,52.1,13,a|#1,1,Total care soap,,,|#2,4,Rye,52.2,13,b",
                "Order,Quantity,Item,Lat,Lon|a,2,Rye,52.1,13|,1,Cake,,|b,4,Rye,52.2,13",
                "Order,Quantity,Item,Lat,Lon,Status|a,2,Rye,52.1,13,open|,1,Cake,,,|b,4,Rye,52.2,13,|c,4,Rye,52.3,13,cancelled|,1,Cake,,,"
            })
    void theFurtherRowsOfAnOrderAddToIt(String rows) {
        Sheets read = Sheets.of(folder, rows);
        assertThat(read.ids()).containsExactly("a", "b");
        assertThat(read.each("load")).isEqualTo("[3] [4]");
    }

    @Test
    void anotherCustomerWithoutAnAddressIsNoFurtherRow() {
        assertThatThrownBy(() -> Sheets.of(
                        folder, "Order,Customer,Quantity,Lat,Lon|a,Deli,2,52.1,13|,Bakery,1,,|b,Inn,4,52.2,13"))
                .hasMessageContaining("row 3");
    }
}
