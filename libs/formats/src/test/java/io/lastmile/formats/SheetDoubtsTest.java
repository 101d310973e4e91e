package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A column that matters is used or named, whatever its heading. */
class SheetDoubtsTest {
    private static final String MEANINGLESS = "Zzq";

    @TempDir
    Path folder;

    /** The lists of stops and of vehicles, as rows of cells. */
    private record Example(List<List<List<String>>> lists, String... options) {
        static Example of(List<String> files, String... options) {
            List<List<List<String>>> lists = new ArrayList<>();
            for (String file : files) {
                try {
                    for (Grid grid : Grid.in(Source.of(Cases.root().resolve(file))))
                        lists.add(grid.top(Integer.MAX_VALUE).stream()
                                .map(Row::cells)
                                .toList());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return new Example(lists, options);
        }
    }

    static Stream<Example> examples() {
        String faults = "libs/testing/faults/sheets/";
        return Stream.of(
                        Stream.of("fleet", "driver-aide", "park-and-walk")
                                .map(family -> Example.of(List.of("examples/stops.csv"), "problem", family)),
                        Stream.of(
                                Example.of(List.of("examples/day/stops.csv", "examples/day/vehicles.csv")),
                                Example.of(List.of("examples/courier/stops.csv", "examples/courier/vehicles.csv")),
                                Example.of(List.of("examples/fleet.xlsx")),
                                Example.of(List.of("examples/town/addresses.csv"), "roads", ""),
                                Example.of(List.of(faults + "status.csv")),
                                Example.of(List.of(faults + "weekdays.csv"), "day", "Tue"),
                                Example.of(List.of(faults + "depot-pickup.csv", faults + "depot-pickup.vehicles.csv"))),
                        Stream.of("driver-column", "skills-column", "overtime-clock")
                                .map(name -> Example.of(
                                        List.of(faults + name + ".csv", faults + name + ".vehicles.csv"),
                                        "depot",
                                        "52.5,13.4")),
                        Stream.of("pickup-kind", "second-window", "night-release")
                                .map(name -> Example.of(List.of(faults + name + ".csv"), "depot", "52.5,13.4")),
                        Stream.of("end-address", "pickup-from")
                                .map(name ->
                                        Example.of(List.of(faults + name + ".csv"), "roads", "", "depot", "9 Quay Rd")))
                .flatMap(examples -> examples);
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aMeaninglessHeadingChangesNothingOrIsNamed(Example example) {
        Data usual = rules(read(example, -1, -1));
        for (int list = 0; list < example.lists.size(); list++) {
            List<String> headings = example.lists.get(list).get(0);
            for (int column = 0; column < headings.size(); column++) {
                String said;
                try {
                    Sheets read = read(example, list, column);
                    if (rules(read).equals(usual)) continue;
                    said = read.warnings();
                } catch (InputException fault) {
                    said = fault.getMessage();
                }
                assertThat(said).as("%s in %s", headings.get(column), headings).contains(MEANINGLESS);
            }
        }
    }

    private Sheets read(Example example, int changedList, int changedColumn) {
        List<Path> files = new ArrayList<>();
        for (List<List<String>> list : example.lists) {
            List<List<String>> rows = new ArrayList<>(list);
            rows.set(0, new ArrayList<>(list.get(0)));
            if (files.size() == changedList) rows.get(0).set(changedColumn, MEANINGLESS);
            files.add(new Samples(folder)
                    .file(
                            files.size() + ".csv",
                            rows.stream().map(row -> String.join("\t", row)).collect(Collectors.joining("\n"))));
        }
        return Sheets.read(
                files.get(0),
                Stream.concat(
                                files.stream().skip(1).flatMap(file -> Stream.of("vehicles", file.toString())),
                                Stream.of(example.options))
                        .toArray(String[]::new));
    }

    /** The instance without what is only shown. */
    private static Data rules(Sheets read) {
        return read.instance().toBuilder()
                .remove("notes")
                .remove("warnings")
                .put(
                        "places",
                        read.instance().get("places").items().stream()
                                .map(place -> place.toBuilder()
                                        .remove("label")
                                        .remove("details")
                                        .build())
                                .toList())
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        9:00 | 10:30 | looks like times
        9-12 | 1-4 PM | looks like times
        2026-03-02 | 2026-03-02 | dates or weekdays
        Mon | Tue, Fri | dates or weekdays
        3 High Street | Millweg 4 | looks like places
        Kim | | list of vehicles has too
        fridge | | list of vehicles has too
        yes | no | yes or no
        open | cancelled | an order's state
        Standard | Local pickup | pickups
        12 | 3.5 | figures
        5 min | 90s | figures
        """)
    void cellsThatMayBeARuleDrawAWarning(String first, String second, String warning) {
        Sheets read = Sheets.of(
                folder,
                "Order,Lat,Lon,Zzq|a,52.1,13,\"" + first + "\"|b,52.2,13,\"" + Objects.toString(second, "")
                        + "\"||Van,Driver,Skills|v,Kim,fridge");
        assertThat(read.warnings()).containsPattern("the column \"Zzq\" .*" + warning);
    }

    @Test
    void aShopsRecordsAndNotesDrawNone() {
        Sheets read = Sheets.of(
                folder,
                "Order,Email,Phone,Created at,Paid at,Accepts Marketing,Total,Billing Street,Notes,Shipping Street,Shipping Address1,Shipping Zip,Shipping Province,Payment status"
                        + "|a,a@example.org,555-1200,2026-03-01 09:00,2026-03-01 09:05,yes,12.30,1 Oak St,Ring twice,2 Elm St,2 Elm St,4711,DE,completed",
                "roads",
                "");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aNoteIsShownAndDrawsNoWarning() {
        Sheets read = Sheets.of(folder, "Order,Lat,Lon,Fragile|a,52.1,13,yes", "column", "note=Fragile");
        assertThat(read.warnings()).isEmpty();
        assertThat(read.place("a").get("details").get("Fragile").text()).isEqualTo("yes");
    }
}
