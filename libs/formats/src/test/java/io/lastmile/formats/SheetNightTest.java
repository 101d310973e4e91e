package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work that goes on past midnight, in every field and flag that holds a time of day. */
class SheetNightTest {
    @TempDir
    Path folder;

    private Sheets night(String heading, String cell, String... options) {
        return Sheets.of(folder, "Order,Lat,Lon," + heading + "|a,52.6,13.4," + cell, options);
    }

    private Sheets van(String headings, String cells, String... options) {
        return Sheets.of(folder, "Order,Lat,Lon|a,52.6,13.4||Van," + headings + "|v," + cells, options);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Release|0:45|release|1485",
                "Release|20:00|release|1200",
                "Window|1:00-2:00|window|[1500,1560]",
                "Window|23:00-1:00|window|[1380,1500]",
                "Window|by 3:00|window|[-,1620]",
                "Window|after 0:30|window|[1470,-]",
                "Window|21:00-21:10; 2:00-3:00|windows|[[1260,1270],[1560,1620]]",
                "Window|2:00-3:00; 21:00-21:10|windows|[[1260,1270],[1560,1620]]",
                "Deadline|4:00|window|[-,1680]",
                "Earliest|1:15 AM|window|[1515,-]",
                "Window|25:00-26:00|window|[1500,1560]"
            })
    void theSmallHoursBelongToTheNight(String heading, String cell, String field, String expected) {
        Sheets read = night(heading, cell, "shift", "21:00-5:00");
        assertThat(read.each(field)).isEqualTo(expected);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void theVehiclesShiftsSetTheClockToo() {
        Sheets read = Sheets.of(
                folder, "Order,Lat,Lon,Window,Release|a,52.6,13.4,1:00-2:00,0:30||Van,Shift|v,22:00-6:00|w,0:30-6:00");
        assertThat(read.each("window") + " " + read.each("release")).isEqualTo("[1500,1560] 1470");
        assertThat(read.instance().get("vehicleTypes").items().get(1).get("shift"))
                .isEqualTo(Data.numbers(1470, 1800));
    }

    @Test
    void anEarlyShiftKeepsItsMorning() {
        assertThat(night("Window", "04:00-05:00", "shift", "3:00-11:00").each("window"))
                .isEqualTo("[240,300]");
    }

    @Test
    void aBreakFallsIntoTheShift() {
        for (Sheets read : List.of(
                van("Shift,Break", "22:00-6:00,1:00-2:00/30min"),
                van("Shift,Break start,Break end,Break length", "22:00-6:00,1:00,2:00,30"),
                van("Shift", "22:00-6:00", "break", "01:00-02:00/30min")))
            assertThat(read.van("breaks").items().get(0).get("window")).isEqualTo(Data.numbers(1500, 1560));
    }

    @Test
    void aLatestStartMayLieAfterMidnight() {
        assertThat(van("Shift,Latest start", "22:00-6:00,0:30")
                        .van("latestStart")
                        .number())
                .isEqualTo(1470);
    }

    @Test
    void mealsMayBePlacedAndReadyAfterMidnight() {
        Sheets read = Sheets.of(
                folder,
                "Order,Lat,Lon,Placed,Ready|a,52.6,13.4,23:50,0:10|b,52.7,13.4,0:20,0:40",
                "shift",
                "22:00-4:00");
        assertThat(read.instance().get("orders").items())
                .map(order -> order.get("placed") + "-" + order.get("ready"))
                .containsExactly("1430-1450", "1460-1480");
    }

    @ParameterizedTest
    @CsvSource({
        "8:00-20:00,17:00,540",
        "8:00-20:00,5 PM,540",
        "8:00-20:00,8h,480",
        "8:00-20:00,8,480",
        "8:00-20:00,8:00,480",
        "22:00-7:00,4:00 AM,360"
    })
    void overtimeBeginsAfterSomeHoursOrByTheClock(String shift, String after, double minutes) {
        Sheets read = van("Shift,Overtime after,Overtime rate", shift + "," + after + ",10");
        assertThat(read.van("overtime").get("after").number()).isEqualTo(minutes);
    }
}
