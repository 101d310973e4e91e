package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.lastmile.api.Travel;
import io.lastmile.api.data.InputException;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static final String DAY = """
            {'problem': 'fleet', 'name': 'Café',
             'places': [{'id': 'd', 'x': 0, 'y': 0}, {'id': 'a', 'x': 0.3, 'y': 0.4}],
             'stops': [{'id': 'a'}], 'vehicleTypes': [{'id': 'van', 'start': 'd'}]}""";

    private Samples samples;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stops.0.servce=3|stops[0].servce: unknown field. Did you mean \"service\"?",
                "stops.0.service=-1|stops[0].service: -1 is out of range",
                "stops.0.service=soon|stops[0].service: found \"soon\". Give a number.",
                "stops.0.service=1e18|stops[0].service: 1.0E18 is too large",
                "stops.0.at=aa|stops[0].at: there is no place \"aa\". Did you mean \"a\"?",
                "stops.0.window=[5,1]|ends before it starts",
                "places.1.id=d|places[1].id: \"d\" is used twice",
                "places.1.y=null|places[1].y: found null",
                "travel.rounding=up|Use one of: none, nearest, truncate1, ceil",
                "travel.speed=0|travel.speed: 0 is out of range",
                "problem=flet|Did you mean \"fleet\"?",
                "version=2|reads version 1 only"
            })
    void anErrorNamesTheFileThePlaceAndTheFix(String override, String message) {
        assertThatThrownBy(() -> samples.read(DAY, override))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("day.txt: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\n'a': 1,}",
                "{\n'a': NaN}",
                "{'a': 1,\n'a': 2}",
                "{'a': 1}\n{}",
                "{\n'a': [1, 2",
                "{\n'a': 1e999}"
            })
    void brokenJsonIsNamedByItsLine(String text) {
        assertThatThrownBy(() -> samples.read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 2, column");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> samples.read("{'a': " + "[".repeat(100_000))).hasMessageContaining("limit of 64");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void everyUsualEncodingReadsTheSame(String charset, boolean mark) throws IOException {
        Path file = samples.file("day.json", "");
        Files.write(file, ((mark ? "\uFEFF" : "") + DAY.replace('\'', '"')).getBytes(Charset.forName(charset)));
        assertThat(Samples.LASTMILE.read(file).name()).isEqualTo("Café");
    }

    @ParameterizedTest
    @CsvSource({"none,0.35,3", "nearest,0,3", "truncate1,0.3,3", "ceil,1,3"})
    void timeAndDistanceAreEachRoundedFromTheExactDistance(String rounding, double distance, double time) {
        Travel travel = samples.fleet(DAY, "travel.rounding=" + rounding, "travel.speed=7", "travel.detour=0.7")
                .travel();
        assertThat(travel.distance(0, 1)).isCloseTo(distance, within(1e-12));
        assertThat(travel.time(0, 1)).isCloseTo(time, within(1e-12));
    }

    @Test
    void swappedCoordinatesAreRefusedAndDoubtfulOnesDrawAWarning() {
        String geographic = DAY.replace("'x'", "'lat'").replace("'y'", "'lon'");
        assertThatThrownBy(() -> samples.read(geographic, "places.a.lat=-122.3"))
                .hasMessageContaining("swapped");
        assertThat(samples.read(geographic, "places.a.lat=0", "places.a.lon=0").warnings())
                .singleElement()
                .asString()
                .contains("Every travel time is 0");
        assertThat(Samples.LASTMILE
                        .read(Cases.named("driver-aide-ten-stops-none").file(), "places.4.x=9000")
                        .warnings())
                .singleElement()
                .asString()
                .contains("\"4\" is very far");
    }

    @Test
    void aMatrixOfTheWrongSizeIsRefused() {
        assertThatThrownBy(() -> samples.read(DAY.replace("'name': 'Café'", "'travel': {'time': [[0, 1], [1]]}")))
                .hasMessageContaining("travel.time[1]: 1 entries for 2 places");
    }

    private static Schema schema() throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Cases.root().resolve("docs/instance.schema.json")));
    }

    @Test
    void theSchemaAcceptsEveryCaseAndExample() throws IOException {
        Schema schema = schema();
        List<Path> files = new ArrayList<>();
        Cases.matching(String.join("|", Samples.LASTMILE.families())).forEach(known -> files.add(known.file()));
        try (Stream<Path> examples = Files.list(Cases.root().resolve("examples"))) {
            examples.filter(file -> file.toString().endsWith(".json")).forEach(files::add);
        }
        for (Path file : files) {
            assertThat(schema.validate(Files.readString(file), com.networknt.schema.InputFormat.JSON))
                    .as(file.toString())
                    .isEmpty();
        }
    }

    @Test
    void theSchemaRefusesAnUnknownField() throws IOException {
        String text = DAY.replace("{'id': 'a'}", "{'id': 'a', 'servce': 1}").replace('\'', '"');
        assertThat(schema().validate(text, com.networknt.schema.InputFormat.JSON))
                .isNotEmpty();
    }
}
