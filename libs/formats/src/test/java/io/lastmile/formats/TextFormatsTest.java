package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.testing.Cases;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatsTest {
    private static final String SOLOMON = """
            tiny

            VEHICLE
            NUMBER     CAPACITY
              2         50

            CUSTOMER
            CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

                0      0         0          0          0       100          0
                1      1         1         10          5        20          3
                2      4         5         45          0        90          3
            """;
    private static final String CVRP = """
            NAME : tiny
            TYPE : CVRP
            DIMENSION : 3
            EDGE_WEIGHT_TYPE : EUC_2D
            CAPACITY : 50
            NODE_COORD_SECTION
            1 0 0
            2 1 1
            3 4 5
            DEMAND_SECTION
            1 0
            2 10
            3 45
            DEPOT_SECTION
            1
            -1
            EOF
            """;
    private static final String TWO_ROUTES = "Route #1: 1\nRoute #2: 2\nCost 0\n";

    private Samples samples;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    private double cost(Problem problem, String solution) {
        Evaluation evaluation = problem.evaluate(samples.plan(problem, solution));
        assertThat(evaluation.violations()).isEmpty();
        return evaluation.objective();
    }

    private static String with(String lines) {
        return CVRP.replace("EOF\n", lines.replace(";", "\n"));
    }

    @Test
    void eachFormatHasItsCustomaryRounding() {
        assertThat(cost(samples.read(SOLOMON), TWO_ROUTES)).isCloseTo(2 * (1.4 + 6.4), within(1e-9));
        assertThat(cost(samples.read(CVRP), TWO_ROUTES)).isEqualTo(2 * (1 + 6));
        assertThat(cost(samples.read(CVRP, "travel.rounding=truncate1"), TWO_ROUTES))
                .isCloseTo(15.6, within(1e-9));
    }

    @Test
    void solomonGivesWindowsLoadsAndTheFleet() {
        Fleet fleet = samples.fleet(SOLOMON);
        assertThat(fleet.vehicleTypes().get(0).count()).isEqualTo(2);
        assertThat(fleet.vehicleTypes().get(0).shiftEnd()).isEqualTo(100);
        assertThat(samples.brokenRules(fleet, "Route #1: 2 1\n")).containsExactly("capacity");
    }

    @Test
    void headersMayComeLateWithTabsAndWithoutColonsOrEof() {
        String late =
                "node_coord_section\n3\t4\t5\n1\t0\t0\n2\t1\t1\r\nDEMAND_SECTION :\n1 0\n2 10\n3 45\nCAPACITY\t50\nDIMENSION 3\nEDGE_WEIGHT_TYPE:EUC_2D";
        assertThat(cost(samples.read(late), TWO_ROUTES)).isEqualTo(14);
    }

    @ParameterizedTest
    @CsvSource({
        "FULL_MATRIX,9 1 2 3 1 9 4 5 2 4 9 6 3 5 6 9",
        "UPPER_ROW,1 2 3 4 5 6",
        "LOWER_COL,1 2 3 4 5 6",
        "LOWER_ROW,1 2 4 3 5 6",
        "UPPER_COL,1 2 4 3 5 6",
        "UPPER_DIAG_ROW,0 1 2 3 0 4 5 0 6 0",
        "LOWER_DIAG_COL,0 1 2 3 0 4 5 0 6 0",
        "LOWER_DIAG_ROW,0 1 0 2 4 0 3 5 6 0",
        "UPPER_DIAG_COL,0 1 0 2 4 0 3 5 6 0"
    })
    void everyMatrixLayoutGivesTheSameLegs(String layout, String numbers) {
        Travel travel = samples.fleet("TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
                        + layout + "\nEDGE_WEIGHT_SECTION\n" + numbers)
                .travel();
        assertThat(IntStream.range(0, 16)
                        .mapToDouble(leg -> travel.distance(leg / 4, leg % 4))
                        .toArray())
                .containsExactly(0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "EUC_2D,10 20,22",
        "CEIL_2D,10 20,23",
        "FLOOR_2D,2 3,3",
        "EXACT_2D,0.3 0.4,0.5",
        "MAN_2D,10 20,30",
        "MAX_2D,10 20,20",
        "ATT,10 20,8",
        "GEO,1.30 0,167",
        "EUC_3D,2 3 6,7",
        "MAN_3D,2 3 6,11",
        "MAX_3D,2 3 6,6"
    })
    void everyWeightTypeIsHonoured(String type, String point, double distance) {
        String origin = point.replaceAll("\\S+", "0");
        Fleet fleet = samples.fleet("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n1 "
                + origin + "\n2 " + point);
        assertThat(fleet.travel().distance(0, 1)).isCloseTo(distance, within(1e-12));
        assertThat(fleet.asTour()).isPresent();
    }

    @Test
    void distanceLimitsARouteWithItsServiceAndScaleSetsThePrecision() {
        assertThat(samples.brokenRules(samples.read(with("DISTANCE: 14;SERVICE_TIME: 3")), TWO_ROUTES))
                .containsExactly("shift");
        assertThat(cost(samples.read(with("SCALE: 100")), TWO_ROUTES)).isCloseTo(2 * (1.41 + 6.40), within(1e-9));
    }

    @Test
    void listedVehiclesBecomeTypesAndRoutesGoByVehicle() {
        Fleet fleet = samples.fleet(
                with(
                        "VEHICLES: 3;CAPACITY_SECTION;1 20;2 20;3 50;VEHICLES_FIXED_COST_SECTION;1 5;2 5;3 9;"
                                + "VEHICLES_UNIT_DISTANCE_COST_SECTION;1 1;2 1;3 2;VEHICLES_ALLOWED_CLIENTS_SECTION;1 2;2 2;3 2 3"));
        assertThat(fleet.vehicleTypes()).extracting(VehicleType::count).containsExactly(2, 1);
        assertThat(cost(fleet, "Route #1: 1\nRoute #2:\nRoute #3: 2\n")).isEqualTo(5 + 2 + 9 + 24);
        assertThat(samples.brokenRules(fleet, TWO_ROUTES)).containsExactly("allowed", "capacity");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FIXED_EDGES_SECTION;1 2|line 17: FIXED_EDGES_SECTION is not supported",
                "DRAFT_LIMIT_SECTION;1 0|DRAFT_LIMIT_SECTION is not supported",
                "CAPACITY: 60|line 17: CAPACITY is there twice",
                "SERVICE_TIME_SECTION;1 0;2 1|SERVICE_TIME_SECTION has 2 lines. Give 3",
                "SERVICE_TIME_SECTION;1 0;2 1,5;3 1|line 19: \"1,5\" is not a number"
            })
    void whatCannotBeHonouredIsRefusedByName(String lines, String message) {
        assertThatThrownBy(() -> samples.read(with(lines)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fleet-plain-1", "fleet-mixed-1", "fleet-helpers-1", "fleet-crowd-1"})
    void aWrittenSolFileReadsBackAtTheSameCost(String name) throws IOException {
        Cases.Case known = Cases.named(name);
        Problem problem = Samples.LASTMILE.read(known.file());
        Problem.Description plan = problem.describe(Samples.LASTMILE.readPlan(known.planFile(), problem));
        StringWriter text = new StringWriter();
        Samples.LASTMILE
                .outputFormat(Path.of("plan.sol"), problem)
                .write(
                        problem,
                        Data.object()
                                .put("plan", plan.plan())
                                .put("metrics", plan.metrics())
                                .build(),
                        text);
        assertThat(cost(problem, text.toString())).isCloseTo(known.optimum(), within(1e-6));
    }

    @Property(tries = 600, seed = "1")
    void aDamagedFileGivesAProblemOrAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(List.of(
                        SOLOMON,
                        CVRP,
                        Files.readString(Cases.named("fleet-mixed-1").file()))
                .get(random.nextInt(3)));
        List<String> splinters =
                List.of("", "\n", " ", "-", "9999999999", "1e999", ":", "null", "\"", "[", "}", "_SECTION", "0");
        for (int edit = random.nextInt(3); edit >= 0; edit--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(8), splinters.get(random.nextInt(splinters.size())));
        }
        Path file = Files.writeString(Files.createTempFile("damaged", ".txt"), text);
        try {
            assertThat(Samples.LASTMILE.read(file).obstacles()).isNotNull();
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }
}
