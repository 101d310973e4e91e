package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pickups and shipments, as other programs export them. */
class SheetPickupsTest {
    private static final String TWO_PLACES = "Order,Pickup lat,Pickup lon,Lat,Lon,";

    @TempDir
    Path folder;

    private Sheets read(String rows, String... options) {
        return Sheets.of(folder, rows, options);
    }

    @ParameterizedTest
    @CsvSource({
        "Order type,D,P", "Type,Drop-off,Pick up", "P/D,d,p", "Activity,unload,load", "Task,Delivery,Collection",
                "Stop type,DO,PU",
        "Pickup,FALSE,TRUE", "Is pickup,0,1", "Collection?,,x", "Pickup,0,1", "Zzz,D,P", "Job type,,Return"
    })
    void aColumnSaysWhichRowsArePickups(String heading, String delivery, String pickup) {
        Sheets read =
                read("Order,Lat,Lon,Weight (kg)," + heading + "|a,52.1,13,80," + delivery + "|b,52.2,13,70," + pickup);
        assertThat(read.each("load") + " / " + read.each("pickup")).isEqualTo("[80] - / - [70]");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void anUnknownWordAmongPickupsDrawsAWarning() {
        assertThat(read("Order,Lat,Lon,Order type|a,52.1,13,pickup|b,52.2,13,swap")
                        .warnings())
                .contains("row 3, column \"Order type\": \"swap\" is planned as a delivery");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Job Reference Number,Stop Type,Name,Lat,Lon|J1,Pickup,a,52.1,13|J1,Delivery,b,52.2,13",
                "id,Order no,Type,Lat,Lon|b,7,D,52.2,13|a,7,P,52.1,13",
                "id,Related order,Type,Lat,Lon|a,b,P,52.1,13|b,a,D,52.2,13",
                "id,Pickup id,Type,Lat,Lon|a,,P,52.1,13|b,a,D,52.2,13"
            })
    void aReferenceTiesAPickupToItsDelivery(String rows) {
        assertThat(read(rows).shipments()).containsExactly("a>b");
    }

    @Test
    void oneSenderMayHaveSeveralJobs() {
        assertThat(read("Job ref no,Type,Name,Lat,Lon|1,P,Mill,52.1,13|2,P,Mill,52.1,13|1,D,a,52.2,13|2,D,b,52.3,13")
                        .shipments())
                .containsExactly("Mill>a", "Mill (2)>b");
    }

    @Test
    void aJobWithTwoDeliveriesIsRefused() {
        assertThatThrownBy(() -> read("id,Job,Type,Lat,Lon|a,1,P,52.1,13|b,1,D,52.2,13|c,1,D,52.3,13"))
                .hasMessageContaining("one pickup row and one delivery row");
    }

    @Test
    void aDeliveryAndAPickupAtOneDoorAreNoShipment() {
        Sheets read = read("Order,Type,Lat,Lon,kg|a,Delivery,52.1,13,5|a,Pickup,52.1,13,2");
        assertThat(read.shipments()).isEmpty();
        assertThat(read.each("pickup")).isEqualTo("- [2]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TWO_PLACES
                        + "Pickup from,Pickup until,Deliver from,Deliver by|a,52.1,13,52.2,13,9:00,10:00,11:00,12:00",
                TWO_PLACES + "Delivery window,Collection window|a,52.1,13,52.2,13,11-12,9-10",
                TWO_PLACES + "Earliest pickup,Latest pickup,Earliest,Latest|a,52.1,13,52.2,13,9:00,10:00,11:00,12:00",
                "id,start_lat,start_lon,end_lat,end_lon,start_time_from,start_time_to,end_time_from,end_time_to|a,52.1,13,52.2,13,9:00,10:00,11:00,12:00",
                "id,fromLat,fromLon,lat,lon,fromWindow,window|a,52.1,13,52.2,13,9-10,11-12"
            })
    void aPickupHasItsOwnWindow(String rows) {
        Sheets read = read(rows);
        assertThat(read.ids()).containsExactly("a", "a pickup");
        assertThat(read.each("window")).isEqualTo("[660,720] [540,600]");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aPickupsTimeWithoutItsPlaceDrawsAWarning() {
        assertThat(read(TWO_PLACES + "Pickup from|a,,,52.2,13,9:00").warnings())
                .contains("\"Pickup from\": the row has no place to pick up at");
        assertThat(read("Order,Lat,Lon,Pickup from|a,52.2,13,9:00").warnings())
                .contains("\"Pickup from\" looks like times");
    }

    @Test
    void aPickupsContactIsShownAtThePickup() {
        Sheets read = read(TWO_PLACES + "Pickup phone,Phone|a,52.1,13,52.2,13,111,222");
        assertThat(read.place("a pickup").get("details").fields()).containsOnlyKeys("Pickup phone");
        assertThat(read.place("a").get("details").fields()).containsOnlyKeys("Phone");
    }

    @Test
    void goodsAtTheDepotAreFetchedByAVanThatStartsElsewhere() {
        String stops = "Order,Lat,Lon,kg,fromAt|a,52.1,13,5,depot||Van,Lat,Lon|";
        assertThat(read(stops + "v,52.9,13").shipments()).containsExactly("a pickup>a");
        assertThat(read(stops + "v,,").shipments()).isEmpty();
        assertThat(read("Order,Lat,Lon,kg|a,52.1,13,5||Van,Lat,Lon,endAt|v,52.9,13,depot")
                        .warnings())
                .contains("\"v\" does not start at the depot");
    }

    @Test
    void aWindowAtTheDepotIsKept() {
        assertThat(read("Order,Lat,Lon,fromAt,Pickup window|a,52.1,13,depot,9-10")
                        .each("window"))
                .isEqualTo("- [540,600]");
    }
}
