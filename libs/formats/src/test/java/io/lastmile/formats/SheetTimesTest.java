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

/** Windows, shifts and durations as people write them. */
class SheetTimesTest {
    @TempDir
    Path folder;

    private Sheets read(String headings, String cells, String... options) {
        return Sheets.read(Sheets.oneStop(folder, headings, cells), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1:00-4:00 PM | 780 | 960
        1-4 PM | 780 | 960
        11-1pm | 660 | 780
        12-2 p.m. | 720 | 840
        9-11 AM | 540 | 660
        9am - 5pm | 540 | 1020
        9am-5 | 540 | 1020
        9:00-5:00 | 540 | 1020
        8-12 | 480 | 720
        8h-12h30 | 480 | 750
        9.00-12.30 | 540 | 750
        9.30am to 1.15pm | 570 | 795
        0900-1200 | 540 | 720
        0900 \u2013 1730 | 540 | 1050
        540-720 | 540 | 720
        between 10 and noon | 600 | 720
        by 10:30 | NaN | 630
        before 9 | NaN | 540
        after 2 PM | 840 | NaN
        14:00- | 840 | NaN
        22:00-02:00 | 1320 | 1560
        10 PM - 2 AM | 1320 | 1560
        2026-03-02 09:00 - 2026-03-02 12:00 | 540 | 720
        2026-03-02T09:00:00+01:00/2026-03-02T11:00:00Z | 540 | 720
        """)
    void aWindowInOneCell(String cell, double from, double to) {
        Sheets sheet = read("Time Slot", cell);
        assertThat(sheet.stop("window")).isEqualTo(Data.numbers(from, to));
        assertThat(sheet.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Earliest Time;Deliver By | 9:00;by 12:00 | 540 | 720
        Time From;Time To | 0900;1200 | 540 | 720
        Not Before;Not After | 9.00;12.30 | 540 | 750
        Opens At;Closes At | 9 AM;N/A | 540 | NaN
        Delivery Window Start;Delivery Window End | 2026-03-02T09:00:00-05:00;2026-03-02T12:00:00-05:00 | 540 | 720
        earliest;latest | 2026-03-02 22:00;2026-03-03 02:00 | 1320 | 1560
        earliest;latest | 540;720 | 540 | 720
        earliest (min);latest (min) | 900;1200 | 900 | 1200
        """)
    void aWindowInTwoColumns(String headings, String cells, double from, double to) {
        Sheets sheet = read(headings, cells);
        assertThat(sheet.stop("window")).isEqualTo(Data.numbers(from, to));
        assertThat(sheet.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Time Window Start;Time Window End;Time Window Start 2;Time Window End 2 | 8:00;8:10;14:00;16:00
        tw2_start;tw2_end;tw1_start;tw1_end | 14:00;16:00;8:00;8:10
        Window;Second window | 8:00-8:10;14:00-16:00
        Morning;Afternoon | 8:00-8:10;14-16
        Open;Close;Open;Close | 8:00;8:10;14:00;16:00
        """)
    void aSecondWindowInColumnsOfItsOwn(String headings, String cells) {
        Sheets sheet = read(headings, cells);
        assertThat(sheet.each("windows")).isEqualTo("[[480,490],[840,960]]");
        assertThat(sheet.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Anytime", "N/A", "-", "all day"})
    void aCellMaySayThatThereIsNoWindow(String cell) {
        assertThat(read("window", cell).stop("window")).isEqualTo(Data.NULL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        window | 1:00-4:00 | is read as early morning
        earliest;latest | 900;1200 | 900 is read as 9:00
        Delivery Time | 10:30 | "Delivery Time" looks like times
        window;Opening hours | 9:00-10:00;8:00-15:00 | "Opening hours" looks like times
        Slot | Morning | "Slot" looks like a rule
        Notes | deliver before 10am | names a time in row 3
        """)
    void aDoubtIsAWarning(String headings, String cells, String warning) {
        assertThat(read(headings, cells).warnings()).contains(warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Morning", "9:00-12:00, later", "14:00-13:00"})
    void aWindowThatIsNotUnderstoodIsAnError(String cell) {
        assertThatThrownBy(() -> read("window", cell)).hasMessageContaining("row 3, column \"window\"");
    }

    @ParameterizedTest
    @CsvSource({
        "8-17, 480, 1020",
        "9-5, 540, 1020",
        "1:00-4:00 PM, 780, 960",
        "0730-1600, 450, 960",
        "22:00-06:00, 1320, 1800",
        "7, 420, NaN"
    })
    void aShiftByFlagOrInAList(String text, double from, double to) {
        assertThat(read("note", "", "shift", text).van("shift")).isEqualTo(Data.numbers(from, to));
        if (Double.isNaN(to)) return;
        String vans =
                new Samples(folder).file("vans.csv", "Van,Hours\nv1," + text).toString();
        assertThat(read("note", "", "vehicles", vans).van("shift")).isEqualTo(Data.numbers(from, to));
    }

    @Test
    void aNumberOfHoursIsTheShiftsLength() {
        String vans = new Samples(folder)
                .file("vans.csv", "Van,Start Time,Hours\nv1,7:00,7.5")
                .toString();
        assertThat(read("note", "", "vehicles", vans).van("shift")).isEqualTo(Data.numbers(420, 870));
    }

    @Test
    void onANightShiftTheSmallHoursAreInTheNextDay() {
        assertThat(read("window", "00:30-01:30", "shift", "22:00-06:00").stop("window"))
                .isEqualTo(Data.numbers(1470, 1530));
    }

    @ParameterizedTest
    @CsvSource({
        "Unload Time, 12",
        "Time on site (min), 12",
        "Minutes, 12",
        "Stop Duration (s), 720",
        "Unloading, 12 mins"
    })
    void serviceTimesUnderOtherNames(String heading, String cell) {
        assertThat(read(heading, cell).stop("service").number()).isEqualTo(12);
    }
}
