package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Problem;
import io.lastmile.api.data.InputException;
import io.lastmile.testing.Cases;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No number in a benchmark's file is passed over. In these texts a semicolon ends a line. */
class SurplusNumbersTest {
    private static final String POINTS = "DIMENSION: 3;EDGE_WEIGHT_TYPE: EUC_2D;NODE_COORD_SECTION;1 0 0;2 3 4;3 6 8;";
    private static final String DEMANDS = "DEMAND_SECTION;1 0;2 6;3 0;";
    private static final String PAIR = "0 0 0 0 0 900 0 0 0;1 10 0 -6 0 90 5 2 0;2 20 0 6 0 90 5 0 1;";

    @TempDir
    Path folder;

    private Problem read(String lines) {
        return new Samples(folder).read(lines.replace(';', '\n') + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TYPE: VRPTW;CAPACITY: 9;" + POINTS + DEMANDS + "TIME_WINDOW_SECTION;1 0 99;2 0 50;3 0 50;"
                        + "SERVICE_TIME_SECTION;1 0;2 1;3 1;PRIZE_SECTION;1 0;2 5;3 0;"
                        + "RELEASE_TIME_SECTION;1 0;2 0;3 4;BACKHAUL_SECTION;1 0;2 0;3 2;DEPOT_SECTION;1;-1;EOF",
                "TYPE: HFVRP;VEHICLES: 2;VEHICLES_MAX_DISTANCE: 90;DISTANCE: 99;SERVICE_TIME: 1;SCALE: 10;" + POINTS
                        + DEMANDS + "CAPACITY_SECTION;1 9;2 8;VEHICLES_DEPOT_SECTION;1 1;2 1;"
                        + "VEHICLES_FIXED_COST_SECTION;1 5;2 5;VEHICLES_UNIT_DISTANCE_COST_SECTION;1 1;2 2;"
                        + "VEHICLES_RELOAD_DEPOT_SECTION;1 1;2;VEHICLES_MAX_RELOADS_SECTION;1 2;2 0;"
                        + "VEHICLES_ALLOWED_CLIENTS_SECTION;1 2 3;2 2;MUTUALLY_EXCLUSIVE_GROUP_SECTION;1 2 3",
                "TYPE: CVRP;CAPACITY: 9 9;" + POINTS + "DEMAND_SECTION;1 0;2 6 1;3 1 2",
                "TYPE: VRPSPD;CAPACITY: 9;" + POINTS
                        + "PICKUP_AND_DELIVERY_SECTION;1 0 0 99 0 0 0;2 0 0 99 0 7 1;3 0 0 99 0 1 6",
                "TYPE: ATSP;DIMENSION: 3;EDGE_WEIGHT_TYPE: EXPLICIT;EDGE_WEIGHT_FORMAT: FULL_MATRIX;"
                        + "EDGE_WEIGHT_SECTION;0 1 2;3 0 4;5 6 0",
                "VEHICLE;NUMBER CAPACITY;2 10;CUSTOMER;CUST NO. XCOORD.;0 0 0 0 0 99 0;1 3 4 2 0 50 5",
                "5 10 1;" + PAIR,
                "SIZE: 3;CAPACITY: 10;NODES;" + PAIR + "EDGES;0 1 2;3 0 4;5 6 0",
                "2 1 2 2;30 10;30 10;1 1 0 0 6 1 2 1 2;2 9 0 0 6;3 0 0 0 0 0 0;4 10 0 0 0 0 0",
                "3 1 2 2;0 10;0 20;0 0 0 0 0 0 0;1 1 0 0 6 1 1 2;2 9 0 0 6 1 2 2 1",
                "4 1 1 1;0 10;0 0 0 0 0 0 0 0 99;1 1 0 0 6 1 1 1 0 50"
            })
    void oneMoreNumberOnAnyLineIsRefusedAtThatLine(String file) {
        read(file);
        List<String> lines = List.of(file.split(";"));
        SoftAssertions.assertSoftly(softly -> IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).matches(".*[\\d:].*|EOF"))
                .forEach(at -> {
                    List<String> changed = new ArrayList<>(lines);
                    changed.set(at, lines.get(at) + " 7");
                    softly.assertThatCode(() -> read(String.join(";", changed)))
                            .as(changed.get(at))
                            .hasMessageContaining("line " + (at + 1) + ":");
                }));
    }

    @Test
    void aSecondWindowIsRefused() {
        assertThatThrownBy(() -> Samples.LASTMILE.read(Cases.fault("files/extra-numbers.vrp")))
                .hasMessageContaining("line 18: found 5 entries");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                POINTS + "DEPOT_SECTION;1;-1;2|line 10: a number after the -1",
                POINTS + "RELEASE_TIME_SECTION;1 5;2 0;3 0|line 8: a depot",
                "CAPACITY: 9 9;" + POINTS + "DEMAND_SECTION;1 0 3;2 6 1;3 1 2|line 9: a depot",
                "DIMENSION: 4;EDGE_WEIGHT_SECTION;0 1 2 3;4 0 5 6 7;8 9 0 1;2 3 0|line 4: found 5 entries",
                "0 1 1 1;0 10;0 0 0 0 4 0 0;1 1 0 0 6 1 1 1|line 3: the depot has a demand",
                "tiny;1 3 4 2 0 50 5;VEHICLE;NUMBER CAPACITY;2 10;0 0 0 0 0 99 0|line 2: numbers above"
            })
    void aNumberThatWouldHaveNoEffectIsRefused(String file, String message) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Vehicle types: 1 1 1", "Vehicle types: 1 1;Vehicle types: 1 1"})
    void aSolutionHasOneTypeForEachRoute(String types) {
        Problem problem = read(POINTS);
        String solution = ("Route #1: 1;Route #2: 2;" + types).replace(';', '\n');
        assertThatThrownBy(() -> new Samples(folder).plan(problem, solution))
                .hasMessageContaining("line " + solution.lines().count() + ":");
    }
}
