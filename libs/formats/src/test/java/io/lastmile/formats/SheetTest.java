package io.lastmile.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.tour.TourPlan;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTest {
    private static final Lastmile LASTMILE = Lastmile.load();
    private static final String CLEAN = """
    id,lat,lon,service,weight,earliest,latest
    depot,52.52,13.4,,,,
    Café,52.531,13.41,90s,1.5,9:00,2:30 PM
    007,52.54,13.425,5 min,2,09:30:00,
    """;

    @TempDir
    Path folder;

    private Data read(byte[] content, String... options) throws IOException {
        Map<String, String> named = new HashMap<>();
        for (int at = 0; at < options.length; at += 2) named.put(options[at], options[at + 1]);
        Data instance = LASTMILE.readData(Source.of(Files.write(folder.resolve("stops.csv"), content), named));
        LASTMILE.problem("sheet", instance);
        return instance;
    }

    private Data read(String text, String... options) throws IOException {
        return read(text.getBytes(UTF_8), options);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void readsClockTimesAndDurationsAsMinutes() throws IOException {
        List<Data> stops = read(CLEAN).get("stops").items();
        assertThat(stops).map(stop -> stop.get("id").text()).containsExactly("Café", "007");
        assertThat(stops).map(stop -> stop.get("service").number()).containsExactly(1.5, 5.0);
        assertThat(stops)
                .map(stop -> stop.get("window"))
                .containsExactly(Data.numbers(540, 870), Data.numbers(570, Double.NaN));
    }

    @Test
    void filesAsPeopleSaveThemGiveTheSameInstance() throws IOException {
        Data clean = read(CLEAN);
        String german = CLEAN.replace(',', ';').replace('.', ',');
        for (String text : List.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\n\r\n"),
                CLEAN.replace(",", " , "),
                CLEAN.replace(',', '\t'),
                german,
                "sep=;\n" + german,
                "Round 4, Monday\n\n" + german,
                "Round 4\n,,\n" + CLEAN + ",,,\n",
                CLEAN.replace("id,lat,lon", "Stop ID,LATITUDE,Lng"))) {
            assertThat(read(text)).as(text).isEqualTo(clean);
        }
        for (String charset : List.of("UTF-16", "UTF-16LE", "windows-1252"))
            assertThat(read(CLEAN.getBytes(Charset.forName(charset)))).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "90s | 1:30 | row 3, column \"service\": \"1:30\" may be hours or minutes",
                "1.5 | \"1,500\" | may be a decimal or thousands",
                "1.5 | 1,5 | row 3: 8 cells under 7 column names",
                "52.531 | 152.5 | row 3, column \"lat\": 152.5 is out of range",
                "007 | Café | row 4, column \"id\": \"Café\" is used twice",
                "2:30 PM | 2:30 | comes before the start",
                "9:00 | 9 | may be hours or minutes",
                "Café | \"Café | a quotation mark is not closed",
                "52.54,13.425 | , | row 4: no coordinates"
            })
    void aFaultOrAnAmbiguityIsNamedWithItsPlace(String good, String bad, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("stops.csv", message);
    }

    @Test
    void otherColumnsCanBeMappedAndUnusedOnesAreNoted() throws IOException {
        Data instance = read(
                "Nr;Breite;Länge;Dauer (s);Farbe\n1;52,5;13,4;;\n2;52,6;13,5;30;rot\n",
                "column",
                "lat=Breite\nlon=Länge\nservice=Dauer",
                "problem",
                "driver-aide",
                "speed",
                "10mph");
        assertThat(instance.get("stops").items().get(0).get("service").number()).isEqualTo(0.5);
        assertThat(instance.get("travel").get("speed").number()).isEqualTo(16.09344);
        assertThat(instance.get("notes").toString()).contains("Unused columns: Farbe", "is the depot");
    }

    @Test
    void anOptionWithoutEffectIsRefused() {
        assertThatThrownBy(() -> read(CLEAN, "walk-speed", "4")).hasMessageContaining("--walk-speed has no effect");
    }

    @Test
    void vehiclesComeFromASecondFile() throws IOException {
        Data instance = read(
                CLEAN,
                "vehicles",
                file("vans.csv", "Vehicle,Capacity,Start,End,End lat,End lon,Count\nbike,20,7:00,1 PM,52.5,13.3,2\n"));
        Data bike = instance.get("vehicleTypes").items().get(0);
        assertThat(List.of(bike.get("capacity"), bike.get("shift"), bike.get("count"), bike.get("end")))
                .containsExactly(Data.numbers(20), Data.numbers(420, 780), Data.of(2), Data.of("bike end"));
    }

    @Test
    void aMatrixGoesByItsIdsAndAnEmptyCellIsAMissingLeg() throws IOException {
        Data instance = read("id\ndepot\na\n", "matrix", file("times.csv", "Minutes\n,a,depot\na,0,90s\ndepot,,0\n"));
        assertThat(instance.get("travel").get("time").items())
                .containsExactly(Data.numbers(0, Double.NaN), Data.numbers(1.5, 0));
    }

    @Test
    void aWorkbookHoldsOrdersAndCouriersWithExcelTimes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet orders = book.newWorksheet("Orders");
            put(orders, 0, "Lunch");
            put(orders, 2, "order", "lat", "lon", "restaurant", "restaurant lat", "restaurant lon", "placed");
            put(orders, 3, "o1", "52.5", "13.4", "deli", "52.51", "13.41");
            orders.value(3, 6, 0.5);
            orders.style(3, 6).format("h:mm").set();
            Worksheet couriers = book.newWorksheet("Couriers");
            put(couriers, 0, "id", "shift");
            put(couriers, 1, "c1", "11:00 - 14:00");
        }
        Data instance = read(bytes.toByteArray());
        assertThat(instance.get("orders").items().get(0).get("placed").number()).isEqualTo(720);
        assertThat(instance.get("couriers").items().get(0).get("shift")).isEqualTo(Data.numbers(660, 840));
    }

    private static void put(Worksheet sheet, int row, String... cells) {
        for (int column = 0; column < cells.length; column++) sheet.value(row, column, cells[column]);
    }

    @Test
    void amazonAddressesAreClusteredAlongTheDrivenOrder() throws IOException {
        Problem problem = LASTMILE.read(Samples.amazon(folder));
        Data stop = problem.outline().get("stops").items().get(0);
        assertThat(problem.outline().get("stops").items()).hasSize(2);
        assertThat(List.of(stop.get("id").text(), stop.get("endAt").text())).containsExactly("A", "B");
        assertThat(stop.get("service").number()).isEqualTo(60 + 120 + 10);
        Plan asDriven = new TourPlan(List.of(new TourPlan.Visit("A", List.of()), new TourPlan.Visit("C", List.of())));
        Data metrics = problem.describe(asDriven).metrics();
        assertThat(metrics.get("asDriven").get("duration").number()).isEqualTo(100 + 190 + 200 + 120 + 300);
        assertThat(metrics.get("timeSaving").number()).isCloseTo(0.25 * 310 / 910, within(1e-9));
    }
}
