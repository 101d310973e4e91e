package io.lastmile.server.board;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Place;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.host.Lastmile;
import io.lastmile.testing.Cases;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BoardTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    static List<Cases.Case> cases() {
        return Cases.matching(
                "(fleet-(breaks|shipments|aide|walks|rest|traffic)|meal-bundles|driver-aide-plain|park-and-walk-plain)");
    }

    private static List<String> stops(Board board) {
        return board.toData().items().stream()
                .flatMap(lane -> lane.get("stops").items().stream())
                .map(stop -> stop.get("id").text())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void noMoveLosesOrRepeatsAStopOrBeatsTheOptimum(Cases.Case known) {
        Problem problem = LASTMILE.read(known.file());
        Board board =
                Board.of(problem, LASTMILE.readPlan(known.planFile(), problem)).orElseThrow();
        for (String stop : stops(board)) {
            for (int lane = 0; lane < board.size(); lane++) {
                Plan moved = board.move(stop, lane, OptionalInt.of(1));
                assertThat(stops(Board.of(problem, moved).orElseThrow()))
                        .containsExactlyInAnyOrderElementsOf(stops(board));
                if (problem.evaluate(moved).isValid())
                    assertThat(problem.evaluate(moved).objective()).isGreaterThan(known.optimum() - 1e-5);
            }
        }
    }

    @Test
    void anEditedRouteLeavesAtItsBestTimeAndTheOthersKeepTheirs() {
        Fleet fleet = (Fleet) LASTMILE.read(
                Cases.named("fleet-rest-driving-1").file(),
                "vehicleTypes.0.latestStart=null",
                "vehicleTypes.0.count=3");
        Plan plan = fleet.plan(
                List.of(fleet.route(0, 0).leavingAt(7), fleet.route(0, 1, 2).leavingAt(8)));
        List<FleetPlan.Route> routes =
                ((FleetPlan) Board.of(fleet, plan).orElseThrow().move("s3", 2, OptionalInt.empty())).routes();
        assertThat(routes)
                .containsExactly(
                        fleet.route(0, 0).leavingAt(7),
                        fleet.leavingBest(fleet.route(0, 1)),
                        fleet.leavingBest(fleet.route(0, 2)));
        assertThat(routes.get(2).leave().orElseThrow()).isGreaterThan(100);
    }

    @Test
    void emptyingTheFirstRouteRenumbersNothing() {
        Fleet fleet = Fleet.builder()
                .vehicleType("van", Place.xy("depot", 0, 0), van -> van.count(2))
                .stop(Place.xy("a", 1, 0), stop -> stop.load(1))
                .stop(Place.xy("b", 2, 0), stop -> stop.load(1))
                .build();
        Plan moved = Board.of(fleet, fleet.plan(List.of(fleet.route(0, 0), fleet.route(0, 1))))
                .orElseThrow()
                .move("a", 1, OptionalInt.empty());
        assertThat(Board.of(fleet, moved).orElseThrow().toData().items())
                .map(lane -> lane.get("title").text())
                .containsExactly("Route 2 (van)", "Unused: van", "Not served");
        assertThat(fleet.timeline(moved).orElseThrow().schedules().get(0).person())
                .isEqualTo("Route 2 (van)");
    }

    @Test
    void aStopJoinsALoopAndALoopOutlivesItsAnchor() {
        Lane lane = new Lane("", "", false, List.of(Step.loop("a", List.of("b")), Step.takeBreak("lunch")));
        assertThat(lane.with("c", 1).steps()).first().isEqualTo(Step.loop("a", List.of("c", "b")));
        assertThat(lane.with("c", 0).steps()).first().isEqualTo(Step.stop("c"));
        assertThat(lane.without("a").steps()).containsExactly(Step.stop("b"), Step.takeBreak("lunch"));
    }
}
