package io.lastmile.api.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Feature;
import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class RouteRuleTest {
    private static final Feature MINE = Feature.ofRule("mine", "a test");

    private final Fleet fleet = Fleet.builder()
            .vehicleType("van", Place.xy("depot", 0, 0), van -> van.capacity(5))
            .stop(Place.xy("a", 3, 0), stop -> stop.load(2).service(1).window(10, 20))
            .stop(Place.xy("b", 3, 4), stop -> stop.load(1))
            .build();
    private final FleetPlan plan = fleet.plan(List.of(fleet.route(0, 0, 1)));

    /** Passes each visit on, the start and the end too. */
    private record Each(BiConsumer<Visit, Verdict> action) implements RouteRule<Visit> {
        @Override
        public Visit start(Visit start, Verdict verdict) {
            return extend(start, start, verdict);
        }

        @Override
        public Visit extend(Visit before, Visit visit, Verdict verdict) {
            action.accept(visit, verdict);
            return visit;
        }

        @Override
        public void finish(Visit last, Visit end, Verdict verdict) {
            action.accept(end, verdict);
        }
    }

    @Test
    void aRuleSeesEachVisitWithItsTimesAndLoad() {
        List<String> seen = new ArrayList<>();
        RouteRule<?> rule = new Each((visit, verdict) -> seen.add(visit.kind() + " " + visit.id()
                + Data.numbers(visit.distance(), visit.arrive(), visit.start(), visit.leave(), visit.onBoard(0))
                        .items()));
        assertThat(fleet.withRule(MINE, rule).evaluate(plan).isValid()).isTrue();
        assertThat(seen)
                .containsExactly(
                        "START [0, 0, 0, 0, 3]",
                        "STOP a[3, 3, 10, 11, 1]",
                        "STOP b[4, 15, 15, 15, 0]",
                        "END [5, 20, 20, 20, 0]");
    }

    @Test
    void itsCostIsInTheObjectiveAndTheFigures() {
        Fleet priced =
                fleet.withRule(MINE, new Each((visit, verdict) -> verdict.addCost(visit.start() - visit.arrive())));
        assertThat(priced.evaluate(plan).objective()).isEqualTo(12 + 7);
        assertThat(priced.describe(plan).metrics().get("cost:mine").number()).isEqualTo(7);
        assertThat(priced.features()).contains(MINE);
    }

    @Test
    void aRuleThatFailsOrPaysBackIsBlamed() {
        assertThatThrownBy(() -> fleet.withRule(MINE, new Each((visit, verdict) -> verdict.addCost(-1)))
                        .evaluate(plan))
                .hasMessageContainingAll("The rule \"mine\" failed", "at least 0");
        assertThatThrownBy(() -> fleet.withRule(MINE, new Each((visit, verdict) -> verdict.addCost(visit.onBoard(9))))
                        .cost(plan.routes().get(0)))
                .hasMessageContaining("The rule \"mine\" failed");
    }

    @Test
    void aRuleCannotPassForOneThatSolversKnow() {
        assertThatThrownBy(() -> Feature.ofRule("windows", "mine")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> fleet.withRule(Feature.WINDOWS, new Each((visit, verdict) -> {})))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
