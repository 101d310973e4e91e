package io.lastmile.formats;

import static io.lastmile.formats.Samples.LASTMILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.formats.sheet.instance.AsItGoesOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags for lateness, balance, rests, traffic and an aide's setup. */
class AsItGoesOptionsTest {
    /** An hour on the road costs 30. */
    private static final String DAY = """
            {'problem': 'fleet', 'travel': {'speed': 30},
             'places': [{'id': 'd', 'x': 0, 'y': 0}, {'id': 'a', 'x': 30, 'y': 0}, {'id': 'b', 'x': 30, 'y': 10}],
             'stops': [{'id': 'a'}, {'id': 'b'}],
             'vehicleTypes': [{'id': 'van', 'start': 'd', 'shift': [480, 1080]}]}""";

    @TempDir
    Path folder;

    /** Flags and overrides are separated by ampersands. */
    private Sheets read(String flags, String overrides) {
        return read(DAY, flags, overrides);
    }

    private Sheets read(String json, String flags, String overrides) {
        Map<String, String> options = new HashMap<>();
        for (String flag : flags.split("&", -1)) options.put(flag.split(" ", 2)[0], flag.split(" ", 2)[1]);
        Source source = Source.of(new Samples(folder).file("day.json", json.replace('\'', '"')), options);
        AsItGoesOptions asItGoes = new AsItGoesOptions(source);
        Data day = asItGoes.applyTo(LASTMILE.readData(
                source, overrides == null || overrides.isEmpty() ? new String[0] : overrides.split("&", -1)));
        LASTMILE.problem("day", day);
        return new Sheets(day, source);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        late 15min              |                                     | {perHour:120,max:15}
        late any                |                                     | {perHour:120}
        late 1h&late-cost 9     | timeUnit=s                          | {perHour:9,max:3600}
        late 5                  | vehicleTypes.van.perDistance=1000   | {perHour:120000,max:5}
        late 5                  | vehicleTypes.van.perDistance=0.001  | {perHour:0.12,max:5}
        late 5                  | vehicleTypes.van.perHour=20&vehicleTypes.van.fixedCost=80 | {perHour:240,max:5}
        late any                | late.perHour=7&late.max=5&vehicleTypes.van.late.perHour=7&vehicleTypes.van.late.max=5 | {perHour:7}
        """)
    void latenessCoversStopsAndShiftsAtAPriceInTheDaysOwnCosts(String flags, String overrides, String late) {
        Sheets read = read(flags, overrides);
        assertThat(Sheets.compact(read.instance().get("late"))).isEqualTo(late);
        assertThat(read.van("late")).isEqualTo(read.instance().get("late"));
        assertThat(read.notes())
                .contains("An hour of lateness costs "
                        + read.van("late").get("perHour").text() + " ");
    }

    @Test
    void aVehicleKeepsItsOwnRule() {
        Sheets read = read("late any&balance 1", "vehicleTypes.van.late.max=0&vehicleTypes.van.perHourSquared=2");
        assertThat(Sheets.compact(read.van("late"))).isEqualTo("{max:0}");
        assertThat(read.van("perHourSquared").number()).isEqualTo(2);
        assertThat(read.warnings()).contains("--balance changes nothing");
    }

    @Test
    void balanceScalesWithTheCostsAndPaysForNoFurtherVehicle() {
        Sheets read = read("balance true", "");
        double squared = read.van("perHourSquared").number();
        assertThat(read("balance 1", "vehicleTypes.van.perDistance=1000")
                        .van("perHourSquared")
                        .number())
                .isEqualTo(1000 * squared);
        assertThat(read("balance 10", "").van("perHourSquared").number()).isEqualTo(10 * squared);
        double hoursOfOneRoute = (30 + 10 + Math.hypot(30, 10)) / 30;
        assertThat(read.van("fixedCost").number()).isGreaterThan(squared * hoursOfOneRoute * hoursOfOneRoute);
        assertThat(read.warnings()).isEmpty();
        assertThat(read("balance 1", "skipCost=50").warnings()).contains("may be left out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        EU                                   | {duration:45,afterDriving:270,afterWork:360}
        30min/4h/5h                          | {duration:30,afterDriving:240,afterWork:300}
        30 min after 5h of work or 2,5h driving | {duration:30,afterDriving:150,afterWork:300}
        15min every 2h at the wheel          | {duration:15,afterDriving:120}
        30min after 6h                       | {duration:30,afterWork:360}
        """)
    void aRestIsReadAsPeopleWriteIt(String text, String rest) {
        assertThat(Sheets.compact(read("rest " + text, "").van("rest"))).isEqualTo(rest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        7:00-9:00=60%,16:00-18:30=70% |                                    | {from:[480,540,960,1110,1860,1980],speed:[0.6,1,0.7,1,0.6,1]}
        9-10=0.5,10-11=80%            |                                    | {from:[480,540,600,660],speed:[1,0.5,0.8,1]}
        9:00-10:00=50%  | timeUnit=s&startTime=28800&vehicleTypes.van.shift=[0,9000] | {from:[0,3600,7200],speed:[1,0.5,1]}
        4:00-5:00=50%                 | vehicleTypes.van.shift=[1260,1800] | {from:[1260,1680,1740],speed:[1,0.5,1]}
        22:00-2:00=120%               | vehicleTypes.van.shift=[60,600]    | {from:[60,120,1320,1560],speed:[1.2,1,1.2,1]}
        """)
    void trafficFollowsTheDaysClock(String text, String overrides, String traffic) {
        Sheets read = read("traffic " + text, overrides);
        assertThat(Sheets.compact(read.instance().get("travel").get("traffic"))).isEqualTo(traffic);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void trafficSlowsOnlyMotorVehicles() {
        String mixed = DAY.replaceFirst("'vehicleTypes.*", """
                'profiles': {'lorry': {}, 'bicycle': {}},
                'vehicleTypes': [{'id': 'cargo bike', 'start': 'd'}, {'id': 'motorbike', 'start': 'd'},
                  {'id': 'l', 'start': 'd', 'profile': 'lorry'}, {'id': 'b', 'start': 'd', 'profile': 'bicycle'}]}""");
        Data day = read(mixed, "traffic 8-9=50%", "").instance();
        assertThat(((Fleet) LASTMILE.problem("day", day)).vehicleTypes())
                .map(type -> type.travel().traffic().isPresent())
                .containsExactly(false, true, true, false);
    }

    @Test
    void aBicycleWithoutAProfileTakesTheTimesOfARoutingServer() {
        Sheets read = read(
                DAY.replace("[{'id': 'van'", "[{'id': 'bike', 'start': 'd'}, {'id': 'van'"), "traffic 8-9=50%", "");
        Data routed =
                new AsItGoesOptions(read.source()).afterRouting(Lastmile.change(read.instance(), "travel.speed=20"));
        assertThat(Sheets.compact(routed.get("profiles"))).isEqualTo("{without traffic:{speed:20}}");
    }

    @Test
    void trafficOutsideTheWorkingHoursDrawsAWarning() {
        assertThat(read("traffic 4:00-6:00=50%", "").warnings()).contains("Check AM and PM");
    }

    @Test
    void anAideGetsItsSetup() {
        assertThat(read("aide-setup 90s", "vehicleTypes.van.aide=true")
                        .van("aideSetup")
                        .number())
                .isEqualTo(1.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        late soon                 |                            | like 15min, or any
        late-cost 5               |                            | Add --late 15min
        balance 0                 |                            | from 0.01 to 100
        rest 45min                |                            | Write eu
        rest after 4h driving     |                            | Write eu
        rest eu                   | vehicleTypes.van.aide=true | --rest cannot be combined with an aide
        traffic 7-9=60%           | vehicleTypes.van.aide=true | --traffic cannot be combined with an aide
        traffic 7:00=60%          |                            | is not understood
        traffic 7-9=60            |                            | out of range
        traffic 7-9=60%,8-10=70%  |                            | overlaps
        aide-setup 1min           |                            | no vehicle has an aide
        late any                  | problem=meal               | --late is for fleets
        """)
    void aFlagThatCannotHoldSaysWhy(String flags, String overrides, String message) {
        assertThatThrownBy(() -> read(flags, overrides)).hasMessageContaining(message);
    }
}
