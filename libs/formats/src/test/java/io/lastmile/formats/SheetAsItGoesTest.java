package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.data.Data;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns for lateness, ranks, relations, rides, priorities and rests. An hour on the road costs 25. */
class SheetAsItGoesTest {
    @TempDir
    Path folder;

    /** The stops a, b and c, whose cells are separated by slashes. */
    private Sheets read(String headings, String cells, String... options) {
        String[] rows = cells.split("/", -1);
        return Sheets.of(
                folder,
                "id,Lat,Lon," + headings + "|a,52.51,13.4," + rows[0] + "|b,52.52,13.4," + rows[1] + "|c,52.53,13.4,"
                        + rows[2],
                options);
    }

    private Sheets van(String headings, String cells) {
        return Sheets.of(folder, "id,Lat,Lon|a,52.6,13.4||Van,Shift," + headings + "|v,6:00-20:00," + cells);
    }

    private static String each(Sheets read, String field) {
        return read.stops().stream()
                .map(stop -> Sheets.compact(stop.get(field)))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Max late                         | 10 min/any/no | late     | {perHour:100,max:10} {perHour:100} {max:0}
        Max late (min),Late cost per min | 5,2/,1/,      | late     | {perHour:120,max:5} {perHour:60} -
        May be late                      | yes/no/       | late     | {perHour:100} {max:0} -
        Position                         | first//Last   | rank     | -1 - 1
        First stop,Last stop             | x,/,/no,yes   | rank     | -1 - 1
        Priority                         | low//high     | skipCost | 2000 4000 8000
        Priority                         | low/low/High  | skipCost | 2000 2000 6000
        Priority                         | must//low     | skipCost | - 4000 2000
        Priority                         | low/low/low   | skipCost | - - -
        Priority,Skip cost               | low,5/,/high, | skipCost | 5 4000 8000
        Importance                       | 10/80/        | skipCost | 4000 8000 2000
        """)
    void aStopsRuleIsRead(String headings, String cells, String field, String expected) {
        Sheets read = read(headings, cells);
        assertThat(each(read, field)).isEqualTo(expected);
        assertThat(read.each("window")).isEqualTo("- - -");
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Same route     | g/G/   | [{kind:together,stops:[a,b]}]
        Together with  | c//a   | [{kind:together,stops:[a,c]}]
        Deliver after  | /a/B   | [{kind:order,stops:[a,b]},{kind:order,stops:[b,c]}]
        Directly after | c//    | [{kind:direct,stops:[c,a]}]
        Apart from     | b;c//  | [{kind:apart,groups:[[a],[b]]},{kind:apart,groups:[[a],[c]]}]
        """)
    void relationsAreRead(String heading, String cells, String expected) {
        Sheets read = read(heading, cells);
        assertThat(Sheets.compact(read.instance().get("relations"))).isEqualTo(expected);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Sequence     | 1/2/3              | rank=Sequence
        Rank         | 2/1/3              | rank=Rank
        Order        | 2/1/3              | "Order"
        Group        | g/g/h              | together=Group
        Same driver  | yes/no/yes         | "Same driver"
        Minutes late | 5/0/12             | "Minutes late"
        Priority     | Ground/Air/Freight | "Priority"
        Max ride     | 30/45/             | only a shipment's ride
        """)
    void aDoubtfulColumnIsNamedAndMakesNoRule(String heading, String cells, String warning) {
        Sheets read = read(heading, cells);
        assertThat(read.stops()).isEqualTo(read("Notes", "//").stops());
        assertThat(read.instance().get("relations")).isEqualTo(Data.NULL);
        assertThat(read.warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Priority          | 1/2/P3                 | a lower number is taken to matter more
        Late penalty      | 50//                   | the cost of an hour of it
        Keep apart        | food/food/paint        | different entries on different routes
        Same route        | g/g/h                  | "h" for only one
        Status,After stop | delivered,/open,a/open, | "a" is not planned
        """)
    void aReadingThatMayBeWrongDrawsAWarning(String headings, String cells, String warning) {
        assertThat(read(headings, cells).warnings()).contains(warning);
    }

    @Test
    void aMappedColumnIsARule() {
        assertThat(read("Sequence", "2/last/1", "column", "rank=Sequence").each("rank"))
                .isEqualTo("2 3 1");
        Sheets read = read("Priority", "1/2/3", "column", "priority=Priority");
        assertThat(read.each("skipCost")).isEqualTo("8000 4000 2000");
        assertThat(read.warnings()).isEmpty();
        assertThat(read("Priority", "1/2/3", "column", "importance=Priority").each("skipCost"))
                .isEqualTo("2000 4000 8000");
        assertThat(read("Priority", "low//high", "column", "note=Priority").each("skipCost"))
                .isEqualTo("- - -");
    }

    @Test
    void aTimeAfterWhichToDeliverStaysAWindow() {
        assertThat(read("Deliver after", "9:00//").each("window")).isEqualTo("[540,-] - -");
    }

    @Test
    void aShipmentTakesItsRowsRules() {
        Sheets read = read(
                "From lat,From lon,Max time on board,Position,Priority,Max late",
                "52.6,13.4,45 min,first,high,5/,,,,,/,,,,,");
        Data shipment = read.instance().get("shipments").items().get(0);
        assertThat(shipment.get("maxRide").number()).isEqualTo(45);
        assertThat(shipment.get("skipCost").number()).isEqualTo(6000);
        assertThat(read.each("rank")).isEqualTo("-1 - - -1");
        assertThat(read.stops().get(3).get("late")).isEqualTo(read.stop("late"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        After stop     | /zz/        | row 3, column "After stop": there is no stop "zz"
        After stop     | c/a/b       | "b" is itself to come after "c"
        Directly after | /a/a        | only one stop can come directly
        Apart from     | a//         | the row names itself
        Priority       | 1/high/2    | is not a priority like the others
        Max late       | 5/5/a bit   | is not a duration
        """)
    void aRuleThatCannotHoldSaysWhere(String heading, String cells, String message) {
        assertThatThrownBy(() -> read(heading, cells)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Break after                     | 4.5h              | {duration:45,afterDriving:270}
        Break after (h),Break length    | 6,30              | {duration:30,afterWork:360}
        Break,Rest every                | 20 min,270 min    | {duration:20,afterDriving:270}
        Break after                     | 5h of work        | {duration:45,afterWork:300}
        Max driving before break        | 4                 | {duration:45,afterDriving:240}
        Driving time before break       | 4:30              | {duration:45,afterDriving:270}
        Rest after driving,Rest after work,Rest (min) | 4h,5h,30 | {duration:30,afterDriving:240,afterWork:300}
        Break                           | 45 min after 4.5h | {duration:45,afterDriving:270}
        Rest                            | yes               | {duration:45,afterDriving:270,afterWork:360}
        Rest                            | no                | -
        """)
    void aRestAfterSomeHoursIsNoBreakByTheClock(String headings, String cells, String rest) {
        Sheets read = van(headings, cells);
        assertThat(Sheets.compact(read.van("rest"))).isEqualTo(rest);
        assertThat(read.van("breaks").items()).isEmpty();
        assertThat(read.van("maxDriving")).isEqualTo(Data.NULL);
        assertThat(read.warnings()).doesNotContain("does not keep to it");
    }

    @Test
    void aBreakStandsBesideARest() {
        Sheets read = van("Break", "12:00-13:00/30min; 45 min after 4.5h");
        assertThat(read.van("breaks").items()).hasSize(1);
        assertThat(read.warnings()).contains("45 min after 4.5 h at the wheel");
        assertThat(van("Break after,Break before,Break length", "12:00,13:00,30")
                        .van("rest"))
                .isEqualTo(Data.NULL);
        assertThatThrownBy(() -> van("Break after,Break every", "4h,6h")).hasMessageContaining("is the second");
        assertThatThrownBy(() -> van("Break after", "11")).hasMessageContaining("may be a time of day");
        assertThatThrownBy(() -> van("Rest,Aide", "eu,yes"))
                .hasMessageContaining("row 2: a rest after some hours cannot");
    }

    @Test
    void aVehicleMayEndLateAndStopForItsAide() {
        Sheets read = van("Max late,Late cost per hour,Aide,Aide setup", "30 min,40,yes,90s");
        assertThat(Sheets.compact(read.van("late"))).isEqualTo("{perHour:40,max:30}");
        assertThat(read.van("perHour")).isEqualTo(Data.NULL);
        assertThat(read.van("aideSetup").number()).isEqualTo(1.5);
    }
}
