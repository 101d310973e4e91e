package io.lastmile.formats;

import static io.lastmile.formats.Samples.LASTMILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** VRPLIB and TSPLIB files that are easy to read wrongly without noticing. */
class BenchmarkFilesTest {
    @TempDir
    Path folder;

    private static Path file(String name) {
        return Cases.fault("files/" + name);
    }

    private double tour(Problem problem, String nodes) {
        return problem.evaluate(
                        new Samples(folder).plan(problem, "TYPE : TOUR\nTOUR_SECTION\n" + nodes + "\n-1\nEOF\n"))
                .objective();
    }

    @Test
    void anotherRoundingStartsFromTheExactDistances() {
        assertThat(tour(LASTMILE.read(file("set-rounding.vrp")), "1 2 3 4")).isEqualTo(14);
        assertThat(tour(LASTMILE.read(file("set-rounding.vrp"), "travel.rounding=none"), "1 2 3 4"))
                .isCloseTo(14.620, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"MAN_2D, 8, 7.6", "MAX_2D, 4, 4.8", "ATT, 2, 1.757", "CEIL_2D, 6, 5.557"})
    void soDoesEveryWeightType(String type, double rounded, double exact) {
        Samples samples = new Samples(folder);
        String text = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n1 0 0\n2 1.4 2.4\n";
        assertThat(tour(samples.read(text), "1 2")).isEqualTo(rounded);
        assertThat(tour(samples.read(text, "travel.rounding=none"), "1 2")).isCloseTo(exact, within(1e-3));
    }

    @Test
    void aHalfStepIsRoundedByTsplibsOwnArithmetic() {
        assertThat(tour(LASTMILE.read(file("half-step.tsp")), "2 1")).isEqualTo(8);
    }

    @Test
    void aTourMayStartAnywhereAndHoldCopiesOfTheDepot() {
        Problem problem = LASTMILE.read(file("sol-line.vrp"));
        Samples samples = new Samples(folder);
        assertThat(samples.plan(problem, "TOUR_SECTION\n3\n5\n4\n1\n2\n-1\n"))
                .isEqualTo(samples.plan(problem, "Route #1: 1 2\nRoute #2: 3\n"));
    }

    @Test
    void anEmptyRouteKeepsItsType() {
        Problem problem = LASTMILE.read(file("sol-types.vrp"));
        Source source = Source.of(file("sol-types.sol"));
        assertThat(problem.evaluate(LASTMILE.readPlan(source, problem)).objective())
                .isEqualTo(75);
        assertThat(source.warnings()).isEmpty();
    }

    @Test
    void aMalformedRouteIsNamedByItsLine() {
        assertThatThrownBy(() -> LASTMILE.readPlan(file("sol-line.sol"), LASTMILE.read(file("sol-line.vrp"))))
                .hasMessageContaining("line 2: this is not a route");
    }

    @Test
    void theRoundingThatGivesAStatedCostIsNamed() {
        Source source = Source.of(file("sol-cost.sol"));
        LASTMILE.readPlan(source, LASTMILE.read(file("sol-cost.vrp")));
        assertThat(source.warnings().toString()).contains("4.83", "--set travel.rounding=none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"VRPBTW", "VRPB"})
    void withWindowsARouteMayHoldBackhaulsAlone(String type) throws IOException {
        Samples samples = new Samples(folder);
        Problem problem = samples.read(
                Files.readString(file("backhaul-only-route.vrpbtw")).replace("VRPBTW", type));
        Evaluation apart = problem.evaluate(samples.plan(problem, "Route #1: 1\nRoute #2: 2"));
        assertThat(apart.violations()).isEmpty();
        assertThat(apart.objective()).isEqualTo(40);
        assertThat(samples.brokenRules(problem, "Route #1: 2 1")).isNotEmpty();
    }

    @Test
    void lkhsOtherNamesOfTypesAreRead() throws IOException {
        String mixed = Files.readString(file("mvrpb.vrpspd"));
        assertThat(tour(LASTMILE.read(file("mvrpb.vrpspd")), "1 2")).isEqualTo(10);
        assertThat(document(mixed)).isEqualTo(document(mixed.replace("MVRPB", "VRPSPD")));
        String limited =
                "CAPACITY: 5\nDISTANCE: 9\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 4\n6 0\nDEMAND_SECTION\n1 0\n2 1\n";
        assertThat(document("TYPE: ADCVRP\n" + limited)).isEqualTo(document("TYPE: DCVRP\n" + limited));
    }

    private Data document(String text) {
        return LASTMILE.readData(Source.of(new Samples(folder).file("day.vrp", text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"MVRPB", "VRPSPD", "VRPMPD", "VRPSPDTW"})
    void windowsBesidePickupsHoldWhateverTheType(String type) throws IOException {
        Samples samples = new Samples(folder);
        Problem problem = samples.read(
                Files.readString(file("mvrpb.vrpspd")).replace("MVRPB", type).replace("2 0 0 10000000", "2 0 0 4"));
        assertThat(samples.brokenRules(problem, "Route #1: 1")).containsExactly("window");
    }

    /** A pattern that backtracks would take hours over them. */
    @Test
    void aLongRunOfBlanksOrDigitsIsReadOnce() {
        Samples samples = new Samples(folder);
        String head = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n";
        String blanks = " ".repeat(1_000_000);
        Problem problem = samples.read(head + "2 3 4\n");
        assertThat(samples.brokenRules(problem, "Route #1: 1\nCost" + blanks + "unknown"))
                .isEmpty();
        assertThatThrownBy(() -> samples.plan(problem, "Route #1: 1\nRoute" + blanks + "2"))
                .hasMessageContaining("line 2: this is not a route");
        assertThatThrownBy(() -> samples.read(head + "2 3 " + "4".repeat(1_000_000) + "x\n"))
                .hasMessageContaining("is not a number");
    }

    @Test
    void aSurplusOrMissingPartIsNotPassedOver() {
        assertThatThrownBy(() -> LASTMILE.read(file("extra-column.vrp"))).hasMessageContaining("its one depot");
        Source source = Source.of(file("missing-part.vrp"));
        LASTMILE.readData(source);
        assertThat(source.warnings().toString()).contains("CAPACITY is missing");
    }
}
