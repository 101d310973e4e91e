package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real day's rules as a dispatcher writes them. */
class SheetRulesTest {
    @TempDir
    Path folder;

    private Sheets stop(String headings, String cells, String... options) {
        return Sheets.read(Sheets.oneStop(folder, headings, cells), options);
    }

    private Sheets van(String headings, String cells, String... options) {
        Path vans = new Samples(folder).file("vans.csv", "id;shift;" + headings + "\nvan;8:00-18:00;" + cells + "\n");
        return stop(
                "load",
                "1",
                Stream.concat(Stream.of("vehicles", vans.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Sheets list(String rows) {
        return Sheets.read(new Samples(folder).file("stops.csv", rows));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9:00-12:00; 14:00-17:00",
                "9-12, 2-5",
                "9:00-12:00 or 2-5 PM",
                "14:00-17:00 / 9:00-12:00",
                "9-12 & 14-17",
                "09:00-12:00 14:00-17:00",
                "9-11,10-12,14-17"
            })
    void aCellMayHoldSeveralWindows(String cell) {
        Sheets read = stop("Opening hours", '"' + cell + '"');
        assertThat(read.stop("windows").items()).containsExactly(Data.numbers(540, 720), Data.numbers(840, 1020));
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aPickupColumnSharesTheUnitOfItsLoad() {
        Sheets read = stop("Pallets;Weight (kg);Returns (lb)", "2;30;100");
        assertThat(read.stop("load")).isEqualTo(Data.numbers(30, 2));
        assertThat(read.stop("pickup").items().get(0).number()).isCloseTo(45.36, within(0.01));
        assertThat(stop("Pickup", "4", "capacity", "9").stop("pickup")).isEqualTo(Data.numbers(4));
        assertThat(stop("type;load", "Pickup;4").stop("pickup")).isEqualTo(Data.numbers(4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,From lat,From lon,To lat,To lon,load,Pickup window\ndepot,,,52.5,13.4\nbox,52.51,13.41,52.52,13.42,5,9-10\n",
                "id,type,lat,lon,load,window\ndepot,,52.5,13.4\nbox,pickup,52.51,13.41,5,9-10\nbox,delivery,52.52,13.42\n",
                "id,pair,type,lat,lon,load,window\ndepot,,,52.5,13.4\nx,box,delivery,52.52,13.42,5\ny,box,pickup,52.51,13.41,5,9-10\n"
            })
    void aShipmentIsOneRowOrTwo(String rows) {
        Sheets read = list(rows);
        Fleet fleet = (Fleet) Samples.LASTMILE.problem("sheet", read.instance());
        Job job = fleet.jobs().get(0);
        FleetStop pickup = fleet.stops().get(job.stops()[0]);
        assertThat(fleet.jobs()).singleElement().hasToString("shipment \"box\"");
        assertThat(job.load(0)).isEqualTo(5);
        assertThat(fleet.stops()).allMatch(stop -> stop.load(0) + stop.pickup(0) == 0);
        assertThat(fleet.places().get(pickup.place()).y()).isEqualTo(52.51);
        assertThat(pickup.latest()).isEqualTo(600);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void rowsAtOnePositionShareTheirSetupAndAlternativesTheirSkipCost() {
        Sheets read = list(
                "id,lat,lon,setup,release,alternative,penalty\ndepot,52.5,13.4\na,52.51,13.4,4,10:30,\nb,52.51,13.4,4,,x,70\nc,52.52,13.4,,,x\n");
        assertThat(read.stop("release").number()).isEqualTo(630);
        assertThat(read.stops().get(1).get("at").text()).isEqualTo("a");
        assertThat(read.instance()
                        .get("alternatives")
                        .items()
                        .get(0)
                        .get("skipCost")
                        .number())
                .isEqualTo(70);
    }

    @Test
    void aVehicleHasAnAideOrWalksWithinItsLimits() {
        assertThat(van("Aide", "yes").van("aide").isTrue()).isTrue();
        Sheets read = van("Payload;May walk;Carry;Longest walk (min);Max walking distance (m)", "900;x;25;12;4500");
        assertThat(read.van("capacity")).isEqualTo(Data.numbers(900));
        assertThat(read.van("walk").get("carry")).isEqualTo(Data.numbers(25));
        assertThat(read.van("walk").get("maxWalkTime").number()).isEqualTo(12);
        assertThat(read.van("walk").get("maxWalkDistance").number()).isEqualTo(4.5);
        assertThat(read.instance().get("walking").get("speed").number()).isEqualTo(5);
        assertThatThrownBy(() -> van("aide;walks", "yes;yes")).hasMessageContainingAll("row 2", "not both");
    }

    @Test
    void rowsOfKindParkingAreParkingPlaces() {
        String rows =
                "id,kind,lat,lon,setup,walk only\nbay,Parking,52.52,13.4,2,\nbase,depot,52.5,13.4,,\na,,52.521,13.4,,yes\n";
        String vans =
                new Samples(folder).file("vans.csv", "id;walks\nvan;yes\n").toString();
        Sheets read =
                Sheets.read(new Samples(folder).file("stops.csv", rows), "vehicles", vans, "parking-time", "4min");
        assertThat(read.stops()).hasSize(1);
        assertThat(read.stop("walkOnly").isTrue()).isTrue();
        assertThat(read.stop("setup").number()).isEqualTo(4);
        assertThat(read.van("walk").get("parking").get("bay").number()).isEqualTo(2);
        assertThat(read.warnings()).isEmpty();
        assertThat(list(rows).warnings()).contains("\"bay\" is a parking place, but no driver walks");
    }

    @Test
    void skillsPickTheVehiclesThatHaveThemAll() {
        String vans = new Samples(folder)
                .file("vans.csv", "id;skills;Tail lift\nbig;fridge, ADR;yes\ncool;Fridge;no\nplain;;yes\n")
                .toString();
        assertThat(stop("skills", "fridge", "vehicles", vans).stop("allowed"))
                .isEqualTo(Data.texts(List.of("big", "cool")));
        assertThat(stop("skills;Tail lift", "fridge;x", "vehicles", vans).stop("allowed"))
                .isEqualTo(Data.texts(List.of("big")));
        assertThatThrownBy(() -> stop("skills", "frige", "vehicles", vans))
                .hasMessageContainingAll("row 3", "no vehicle has \"frige\"", "fridge");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Break | 12:00-13:30/30min | 720 | 810 | 30
            Lunch | 45 min between 12 and 2 | 720 | 840 | 45
            Break | 12:00-12:30 | 720 | 720 | 30
            Break | 11:30-13:00 (1h) | 690 | 780 | 60
            Break from;Break until;Break (min) | 12:00;13:00;20 | 720 | 780 | 20
            Break (min) | 30 | 660 | 840 | 30
            """)
    void aBreakIsReadInItsUsualForms(String headings, String cells, double first, double last, double minutes) {
        Data due = van(headings, cells).van("breaks").items().get(0);
        assertThat(due.get("window")).isEqualTo(Data.numbers(first, last));
        assertThat(due.get("duration").number()).isEqualTo(minutes);
    }

    @Test
    void aVehicleHasItsLongestDayRangeSpeedAndReloads() {
        Sheets read = van(
                "Longest day;Range (mi);Speed;Reload;Max trips;Max driving hours;Overtime after;Overtime rate",
                "7h;100;50 km/h;15 min;3;4.5;6;12",
                "leave-late",
                "true");
        assertThat(Stream.of("maxDuration", "maxDistance", "speedFactor", "maxDriving")
                        .map(field -> (double) Math.round(read.van(field).number())))
                .containsExactly(420.0, 161.0, 2.0, 270.0);
        assertThat(read.van("reload").get("max").number()).isEqualTo(2);
        assertThat(read.van("overtime").get("after").number()).isEqualTo(360);
        assertThat(read.van("shift")).isEqualTo(Data.numbers(480, 1080));
        assertThat(read.warnings()).isEmpty();
        assertThat(van("Longest day", "7h").van("shift")).isEqualTo(Data.numbers(480, 900));
    }

    @Test
    void flagsGiveTheRulesThatAVehicleLacks() {
        Sheets read = van("Break", "none", "break", "12:00-13:30/30min", "max-duration", "8h", "reload", "10");
        assertThat(read.van("breaks").items()).isEmpty();
        assertThat(read.van("maxDuration").number()).isEqualTo(480);
        assertThat(read.van("reload").get("service").number()).isEqualTo(10);
        assertThatThrownBy(() -> stop("load", "1", "break", "30min")).hasMessageContaining("like 12:00-13:30/30min");
        assertThatThrownBy(() -> stop("load", "1", "max-duration", "8")).hasMessageContaining("like 8h");
    }
}
