package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.data.RuleField;
import io.lastmile.api.data.Source;
import io.lastmile.formats.sheet.SheetInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A column of the list of vehicles that a plugin's rule asks for. */
class RuleColumnsTest {
    @TempDir
    Path folder;

    private Sheets read(RuleField field, String cell) throws IOException {
        Path vans = new Samples(folder).file("vans.csv", "Vehicle;Capacity;Ice Box\nv1;600;" + cell + "\nv2;600;\n");
        Source source = Source.of(Sheets.oneStop(folder, "Weight", "2"), Map.of("vehicles", vans.toString()));
        source.expect(List.of(field));
        return new Sheets(new SheetInput().readInstance(source).orElseThrow(), source);
    }

    private static List<String> values(RuleField field, Data instance) {
        return field.in(Field.root("sheet", instance)).stream()
                .map(value -> Sheets.brief(value.data()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"FLAG,yes,true", "NUMBER,2.5,2.5", "DURATION,1h 30min,90", "TIME,08:30,510", "TEXT,large,large"})
    void itsCellsAreReadByTheFieldsKindAndAnEmptyOneGivesNothing(RuleField.Kind kind, String cell, String value)
            throws IOException {
        RuleField field = RuleField.ofVehicleTypes("iceBox", kind);
        Sheets sheet = read(field, cell);
        assertThat(values(field, sheet.instance())).containsExactly(value, "-");
        assertThat(sheet.warnings()).doesNotContain("Ice Box");
    }

    @Test
    void aFieldOfTheStopsIsNotTakenFromTheVehicles() throws IOException {
        Sheets sheet = read(RuleField.ofStops("iceBox", RuleField.Kind.FLAG), "yes");
        assertThat(sheet.van("iceBox").isNull()).isTrue();
        assertThat(sheet.stop("iceBox").isNull()).isTrue();
    }
}
