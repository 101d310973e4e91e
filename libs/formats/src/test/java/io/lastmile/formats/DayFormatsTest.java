package io.lastmile.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The benchmark formats that need a real day's rules. Nodes lie on a line, at 0, 10.26, 20 and 30. */
class DayFormatsTest {
    private static final String VRPLIB =
            "DIMENSION: 4;EDGE_WEIGHT_TYPE: EUC_2D;CAPACITY: 10;NODE_COORD_SECTION;1 0 0;2 10.26 0;3 20 0;4 30 0;";
    private static final String WINDOWS = "TIME_WINDOW_SECTION;1 0 900;2 500 600;3 0 900;4 0 900;";
    private static final String DEMANDS = "DEMAND_SECTION;1 0;2 6;3 6;4 0;";
    private static final String NODES = "0 0 0 0 0 900 0 0 0;1 10 0 -6 0 90 5 2 0;2 20 0 6 0 90 5 0 1;";

    @TempDir
    Path folder;

    private Fleet read(String lines) {
        return new Samples(folder).fleet(lines.replace(";", "\r\n"));
    }

    private Evaluation judge(Fleet fleet, String... routes) {
        String text = IntStream.range(0, routes.length)
                .mapToObj(at -> "Route " + (at + 1) + " : " + routes[at] + "\n")
                .collect(Collectors.joining("", "Instance name : tiny\nSolution\n", ""));
        return fleet.evaluate(new Samples(folder).plan(fleet, text));
    }

    private double cost(Fleet fleet, String... routes) {
        assertThat(judge(fleet, routes).violations()).isEmpty();
        return Math.rint(100 * judge(fleet, routes).objective()) / 100;
    }

    @Test
    void aLongestDurationBesideWindowsLetsTheVehicleLeaveLateAndNothingIsRounded() {
        String file = "TYPE: MDVRPTW;" + VRPLIB + DEMANDS + WINDOWS + "DEPOT_SECTION;1;";
        assertThat(cost(read(file + "VEHICLES_MAX_DURATION: 70"), "1", "2 3")).isEqualTo(80.52);
        assertThat(cost(read(file), "1", "2 3")).isEqualTo(80);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                DEMANDS + "BACKHAUL_SECTION;1 0;2 0;3 0;4 9",
                "DEMAND_SECTION;1 0;2 6;3 6;4 9;BACKHAUL_SECTION;4 -1"
            })
    void backhaulsComeAfterAllDeliveries(String sections) {
        Fleet fleet = read("TYPE: VRPB;" + VRPLIB + sections);
        assertThat(cost(fleet, "1", "2 3")).isEqualTo(80);
        assertThat(judge(fleet, "1", "3 2").isValid()).isFalse();
        assertThat(judge(fleet, "1", "2", "3").isValid()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DEMAND_SECTION;1 0;2 1;3 6;4 0;BACKHAUL_SECTION;1 0;2 7;3 1;4 0",
                "DISTANCE: 0;PICKUP_AND_DELIVERY_SECTION;1 0 0 999 0 0 0;2 0 0 999 0 7 1;3 0 0 999 0 1 6;4 0 0 999 0 0 0"
            })
    void simultaneousPickupsShareTheCapacity(String sections) {
        Fleet fleet = read("TYPE: VRPSPD;" + VRPLIB + sections);
        assertThat(cost(fleet, "3 2 1")).isEqualTo(60);
        assertThat(judge(fleet, "1 2 3").violations())
                .extracting(Evaluation.Violation::rule)
                .containsExactly("capacity");
    }

    @Test
    void theDepotInsideARouteIsAReload() throws IOException {
        Fleet fleet = read("TYPE: MTVRPTWR;VEHICLES: 1;" + VRPLIB + DEMANDS + WINDOWS
                + "RELEASE_TIME_SECTION;1 0;2 0;3 700;4 0;VEHICLES_RELOAD_DEPOT_SECTION;1 1");
        assertThat(cost(fleet, "1 0 2 3")).isEqualTo(80.4);
        assertThat(judge(fleet, "2 3 0 1").isValid()).isFalse();
        Problem.Description plan = fleet.describe(new Samples(folder).plan(fleet, "Route #1: 1 0 2 3"));
        StringWriter written = new StringWriter();
        Samples.LASTMILE
                .outputFormat(Path.of("plan.sol"), fleet)
                .write(
                        fleet,
                        Data.object()
                                .put("plan", plan.plan())
                                .put("metrics", plan.metrics())
                                .build(),
                        written);
        assertThat(written.toString()).startsWith("Route #1: 1 0 2 3\n");
    }

    @Test
    void oneNodeOfEachGroupIsVisited() {
        Fleet fleet = read("TYPE: GVRP;" + VRPLIB + DEMANDS + "MUTUALLY_EXCLUSIVE_GROUP_SECTION;1 2 3;2 4");
        assertThat(cost(fleet, "1 3")).isEqualTo(60);
        assertThat(judge(fleet, "3").isValid()).isFalse();
    }

    @Test
    void pickupAndDeliveryFilesRankVehiclesFirst() {
        assertThat(cost(read("5\t10\t0;" + NODES), "2 1")).isEqualTo(100 + 40);
        assertThat(cost(read("NAME: tiny;SIZE: 3;CAPACITY: 10;NODES;" + NODES + "EDGES;0 1 2;3 0 4;5 6 0;EOF"), "2 1"))
                .isEqualTo(100 + 2 + 6 + 3);
        assertThat(judge(read("5 10 1;" + NODES), "1 2").isValid()).isFalse();
        assertThatThrownBy(() -> read("5 10 1;" + NODES.replace("-6", "-7")))
                .hasMessageContainingAll("line 3", "opposite demands");
    }

    @Test
    void cordeauGivesDepotsOrVehicleTypes() {
        Fleet depots = read(
                "6 1 2 2;30 10;30 10;1 1 0 0 6 1 2 1 2 500 600;2 9 0 0 6 1 2 1 2 0 900;3 0 0 0 0 0 0 0 999;4 10 0 0 0 0 0 0 999");
        assertThat(cost(depots, "1", "2")).isEqualTo(4);
        Fleet sites = read("3 1 2 2;0 10;0 20;0 0 0 0 0 0 0;1 1 0 0 6 1 1 2;2 9 0 0 6 1 2 2 1");
        assertThat(sites.stops()).extracting(stop -> stop.allows(1)).containsExactly(false, true);
        assertThatThrownBy(() -> read("1 1 1 2;0 10;0 10;0 0 0 0 0 0 0;1 1 0 0 6 1 1 2"))
                .hasMessageContaining("several days");
    }
}
