package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sheets with several addresses to a row. */
class SheetAddressesTest {
    @TempDir
    Path folder;

    private Sheets read(String rows, String... options) {
        return Sheets.of(
                folder,
                rows,
                Stream.concat(Stream.of("roads", ""), Stream.of(options)).toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Order,Billing Street,Billing City,Shipping Street,Shipping City|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,Shipping Address1,Shipping Address2,Bill-to city,Ship-to city|a,2 Elm St,Flat 7,Ashby,Upton",
                "Order,Invoice address,Invoice town,Address,Town|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,Address,City,Delivery address,Delivery city|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,Address,City,Delivery address|a,2 Elm St,Upton,",
                "Order,Billing address,City,Shipping address,City|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,Address (billing),City (billing),Address (shipping),City (shipping)|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,Billing,,Shipping,|,Street,City,Street,City|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Nr,Rechnungsadresse,Rechnungsort,Lieferadresse,Lieferort|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,Email address,Customer address,City|a,a@example.org,2 Elm St,Upton",
                "Order,address_number,address_street,address_city|a,2,Elm St,Upton",
                "Order,Address no,Address,City|a,80417,2 Elm St,Upton",
                "Order,Shipping number,Shipping street,Shipping town|a,2,Elm St,Upton",
                "Order,Ship to,City|a,2 Elm St,Upton"
            })
    void aStreetGoesWithItsOwnTown(String rows) {
        Sheets read = read(rows);
        assertThat(read.label("a")).isEqualTo("2 Elm St, Upton");
        assertThat(read.place("a").get("lat").number()).isEqualTo(52.02);
        assertThat(read.shipments()).isEmpty();
    }

    @Test
    void aStreetWithoutATownBorrowsNone() {
        assertThat(read("Order,Billing street,Billing city,Shipping street|a,1 Oak St,Ashby,2 Elm St")
                        .label("a"))
                .isEqualTo("2 Elm St");
    }

    @Test
    void aMappedStreetBringsItsTown() {
        assertThat(read(
                                "Order,Billing street,Billing city,Street,City|a,1 Oak St,Ashby,2 Elm St,Upton",
                                "column",
                                "label=Billing street")
                        .label("a"))
                .isEqualTo("1 Oak St, Ashby");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Order,Pickup Address Line 1,Pickup City,Address Line 1,City|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,start_address,start_city,end_address,end_city|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,From street,From no,From town,To street,To no,To town|a,Oak St,1,Ashby,Elm St,2,Upton",
                "Order,Sender address,City,Recipient address,City|a,1 Oak St,Ashby,2 Elm St,Upton",
                "Order,Origin,Destination|a,\"1 Oak St, Ashby\",\"2 Elm St, Upton\""
            })
    void twoAddressesMakeAShipment(String rows) {
        Sheets read = read(rows);
        assertThat(read.shipments()).containsExactly("a pickup>a");
        assertThat(read.label("a pickup")).matches("(1 Oak St|Oak St 1), Ashby");
        assertThat(read.label("a")).matches("(2 Elm St|Elm St 2), Upton");
    }

    @Test
    void aStartAndAnEndAreAShipmentInAFleetAndARowOfHousesForAnAide() {
        String rows = "Order,startlat,startlng,endlat,endlng|a,52.1,13.1,52.2,13.2";
        assertThat(Sheets.of(folder, rows).shipments()).containsExactly("a pickup>a");
        assertThat(Sheets.of(folder, rows, "problem", "driver-aide")
                        .stop("endAt")
                        .text())
                .isEqualTo("a end");
    }

    @Test
    void theDepotsAddressMayStandUnderEitherHeading() {
        Sheets read = read("Order,Start address,End address|depot,9 Quay Rd,|a,1 Oak St,2 Elm St", "depot", "depot");
        assertThat(read.label("depot")).isEqualTo("9 Quay Rd");
    }

    @Test
    void theFlagMayRepeatTheDepotsRow() {
        Sheets read = read("Order,Address|depot,9 Quay Rd|a,2 Elm St", "depot", "9 Quay Road");
        assertThat(read.van("start").text()).isEqualTo("depot");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aVehicleStartsAndEndsAtAddresses() {
        Sheets read =
                read("Order,Address|a,2 Elm St||Van,Home address,Home city,End address|v,1 Oak St,Ashby,3 Ash St|w,,,");
        assertThat(read.label(read.van("start").text())).isEqualTo("1 Oak St, Ashby");
        assertThat(read.label(read.van("end").text())).isEqualTo("3 Ash St");
    }

    @Test
    void aPickupThatCannotBePlacedIsNotPassedOver() {
        assertThat(Sheets.of(folder, "Order,Lat,Lon,Pickup address|a,52.1,13.1,1 Oak St")
                        .warnings())
                .contains("column \"Pickup address\": this address has no coordinates");
    }

    @Test
    void aCustomerCalledTotalIsNoTotal() {
        assertThatThrownBy(() -> read("Order,Name,Address|a,Deli,2 Elm St|b,Total Garage,Quay Rd"))
                .hasMessageContaining("row 3");
        assertThat(read("Order,Address,kg|a,2 Elm St,5|,Total,5").ids()).containsExactly("a");
    }
}
