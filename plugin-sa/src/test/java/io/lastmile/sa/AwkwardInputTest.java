package io.lastmile.sa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.testing.Cases;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardInputTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @ParameterizedTest
    @CsvSource({
        "big-leg, 610, 1",
        "big-penalty, 1000000031.712281, 1e-5",
        "sa-invalid-plan, 0, 0",
        "full-vans, 1895.766, 100"
    })
    void reachesTheOptimumWithValidPlansOnly(String name, double optimum, double tolerance) {
        Result result = LASTMILE.solve(
                LASTMILE.read(Cases.fault("solving/" + name + ".json")),
                Request.of("sa:iterations=60000").withThreads(1));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(tolerance));
    }

    @Test
    void doesNotGiveUpBeforeItFindsALoopWhosePartsAreEachTooLong() {
        Result result = LASTMILE.solve(
                LASTMILE.read(Cases.fault("solving/sa-walk-miss.json")),
                Request.of("sa").withThreads(1));
        assertThat(result.objective().orElseThrow()).isCloseTo(33.723351, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fleet", "driver-aide"})
    void aHugeLegDoesNoMoreHarmThanAMissingOne(String family) {
        double missing = objective(family, Double.NaN);
        assertThat(objective(family, 999_999)).isLessThan(1.02 * missing);
        assertThat(objective(family, Integer.MAX_VALUE)).isLessThan(1.02 * missing);
    }

    @Test
    void skipsEveryStopWhereTheOnlyVehicleCannotReachItsEndInTime() {
        Fleet fleet = (Fleet) LASTMILE.read(Cases.fault("solving/vroom-out-of-reach.json"));
        assertThat(planFor(fleet)).isEqualTo(fleet.plan(List.of()));
    }

    @Test
    void aServiceLongerThanAnyShiftDoesNotMakeLatenessCheap() {
        assertThat(planFor(farAndNear(4294967295.0, 50)).routes())
                .extracting(FleetPlan.Route::stops)
                .containsExactly(List.of("near"));
    }

    @Test
    void hasAPlanWhereNoPriceOnLatenessOutweighsASkipCost() {
        assertThat(planFor(farAndNear(0, 20 - 1e-5)).skipped()).contains("near");
    }

    /** Two stops lie far away. The way to them and back takes 100, and that to the near one 20. */
    private static Fleet farAndNear(double farService, double shiftEnd) {
        return (Fleet) LASTMILE.problem(
                "day",
                Data.object()
                        .put("problem", "fleet")
                        .put("skipCost", 1e6)
                        .put("places", List.of(place("depot", 0), place("near", 10), place("far", -50)))
                        .put("travel", Data.object().put("speed", 60).build())
                        .put(
                                "stops",
                                List.of(
                                        Data.object().put("id", "near").build(),
                                        Data.object()
                                                .put("id", "far")
                                                .put("service", farService)
                                                .build(),
                                        Data.object()
                                                .put("id", "late")
                                                .put("at", "far")
                                                .build()))
                        .put(
                                "vehicleTypes",
                                List.of(Data.object()
                                        .put("id", "van")
                                        .put("start", "depot")
                                        .put("shift", Data.numbers(0, shiftEnd))
                                        .build()))
                        .build());
    }

    private static Data place(String id, double x) {
        return Data.object().put("id", id).put("x", x).put("y", 0).build();
    }

    private static FleetPlan planFor(Fleet fleet) {
        return (FleetPlan)
                LASTMILE.solve(fleet, Request.of("sa:iterations=20000").withThreads(1))
                        .plan()
                        .orElseThrow();
    }

    /** Stop 1 can be reached from two places only. */
    private static double objective(String family, double noWay) {
        int places = 81;
        double[] coordinates = new Random(1).doubles(2L * places, 0, 100).toArray();
        List<Data> times = IntStream.range(0, places)
                .mapToObj(from -> Data.numbers(IntStream.range(0, places)
                        .mapToDouble(to -> (from == 1 || to == 1) && from + to > 3
                                ? noWay
                                : Math.hypot(
                                        coordinates[from] - coordinates[to],
                                        coordinates[places + from] - coordinates[places + to]))
                        .toArray()))
                .toList();
        List<Data> ids = IntStream.range(0, places)
                .mapToObj(id -> Data.object().put("id", id).build())
                .toList();
        Data.Builder instance = Data.object()
                .put("problem", family)
                .put("places", ids)
                .put("travel", Data.object().put("time", times).build())
                .put("stops", ids.subList(1, places));
        if (family.equals("fleet")) {
            instance.put(
                    "vehicleTypes",
                    List.of(Data.object()
                            .put("id", "van")
                            .put("start", 0)
                            .put("maxStops", 12)
                            .build()));
        } else {
            instance.put("depot", 0);
        }
        return LASTMILE.solve(
                        LASTMILE.problem("day", instance.build()),
                        Request.of("sa:iterations=60000").withThreads(1))
                .objective()
                .orElseThrow();
    }
}
