package io.lastmile.studies.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Place;
import io.lastmile.api.data.InputException;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.meal.Meal;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** All places are on one line, and a unit of it takes a minute. */
class DispatcherTest {
    private static final Lastmile LASTMILE = Lastmile.load();
    private static final Place KITCHEN = Place.xy("kitchen", 10, 0);
    private static final Place DOOR = Place.xy("door", 14, 0);

    private final Dispatcher dispatcher = new Dispatcher(
            LASTMILE,
            Meal.builder().maxClickToDoor(60).toData(),
            Request.of("sa:iterations=500").withThreads(1),
            5);

    @BeforeEach
    void oneCourierStartsTenMinutesAway() {
        dispatcher.courierOn("c1", Place.xy("home", 0, 0), 0, 100, 0);
    }

    private List<String> tick(double now) {
        return words(dispatcher.tick(now));
    }

    private static List<String> words(List<Instruction> instructions) {
        return instructions.stream().map(Instruction::toString).toList();
    }

    @Test
    void aTripIsCommittedAtTheLastTickThatKeepsItsPickup() {
        dispatcher.orderPlaced("a", KITCHEN, DOOR, 0, 22);
        assertThat(tick(0)).isEmpty();
        assertThat(tick(5)).isEmpty();
        assertThat(dispatcher.hasPlannedTrips()).isTrue();
        assertThat(tick(10)).containsExactly("deliver [a] from kitchen by c1 at 10.0");
        assertThat(dispatcher.plan().couriers().get(0).trips().get(0).notBefore())
                .isEqualTo(10);
        assertThat(tick(15)).isEmpty();
    }

    @Test
    void aLaterOrderMayOvertakeOneThatIsNotCommitted() {
        dispatcher.orderPlaced("slow", KITCHEN, DOOR, 0, 40);
        assertThat(tick(0)).isEmpty();
        dispatcher.orderPlaced("quick", KITCHEN, DOOR, 3, 8);
        assertThat(tick(5)).containsExactly("deliver [quick] from kitchen by c1 at 5.0");
    }

    @Test
    void aCancelledOrdersCourierWaitsAtTheRestaurant() {
        dispatcher.orderPlaced("a", KITCHEN, DOOR, 0, 0);
        tick(0);
        assertThat(words(dispatcher.orderCancelled("a", 4))).containsExactly("recall [a] from kitchen by c1 at 4.0");
        dispatcher.orderPlaced("b", KITCHEN, DOOR, 4, 4);
        assertThat(tick(5)).isEmpty();
        assertThat(tick(10)).containsExactly("deliver [b] from kitchen by c1 at 10.0");
        assertThat(dispatcher.orderCancelled("b", 11))
                .as("it has been picked up")
                .isEmpty();
        assertThat(dispatcher.plan().skipped()).isEmpty();
    }

    @Test
    void theTripOfACourierWhoLeavesGoesToAnother() {
        dispatcher.orderPlaced("a", KITCHEN, DOOR, 0, 0);
        tick(0);
        assertThat(words(dispatcher.courierOff("c1", 2))).containsExactly("recall [a] from kitchen by c1 at 2.0");
        dispatcher.courierOn("c2", DOOR, 3, 100, 0);
        assertThat(tick(5)).containsExactly("deliver [a] from kitchen by c2 at 5.0");
    }

    @Test
    void anOrderThatCannotArriveInTimeIsGivenUp() {
        dispatcher.orderPlaced("far", KITCHEN, Place.xy("far away", 500, 0), 0, 0);
        assertThat(tick(0)).isEmpty();
        assertThat(tick(65)).containsExactly("give up [far] from kitchen at 65.0");
        assertThat(dispatcher.plan().skipped()).containsExactly("far");
    }

    @Test
    void aDuplicateLeavesNoTraceOfItsPlaces() {
        dispatcher.orderPlaced("a", KITCHEN, DOOR, 0, 50);
        assertThatThrownBy(() -> dispatcher.orderPlaced("a", KITCHEN, Place.xy("flat", 99, 0), 0, 0))
                .hasMessageContaining("placed before");
        assertThatThrownBy(() -> dispatcher.courierOn("c1", Place.xy("corner", 99, 0), 0, 100, 0))
                .hasMessageContaining("has a shift already");

        dispatcher.orderPlaced("b", KITCHEN, Place.xy("flat", 12, 0), 0, 0);
        dispatcher.courierOn("c2", Place.xy("corner", 9, 0), 0, 100, 0);
        assertThat(tick(0)).containsExactly("deliver [b] from kitchen by c2 at 0.0");
    }

    @Test
    void aTickThatIsRefusedGivesNoOrderUp() {
        Dispatcher unsolved =
                new Dispatcher(LASTMILE, Meal.builder().maxClickToDoor(60).toData(), Request.of("nobody"), 5);
        unsolved.orderPlaced("old", KITCHEN, DOOR, 0, 0);
        unsolved.orderPlaced("new", KITCHEN, DOOR, 60, 60);
        assertThatThrownBy(() -> unsolved.tick(70)).hasMessageContaining("Unknown solver");
        assertThatThrownBy(() -> unsolved.orderCancelled("new", Double.NaN)).hasMessageContaining("not a number");

        unsolved.orderCancelled("new", 62);
        assertThat(words(unsolved.tick(65))).containsExactly("give up [old] from kitchen at 65.0");
    }

    @Test
    void ticksWithoutAPlanDrawOneWarningThatSaysWhy() {
        Dispatcher capped = new Dispatcher(LASTMILE, Meal.builder().costCap(10).toData(), Request.of("sa"), 5);
        capped.courierOn("c1", KITCHEN, 0, 120, 15);
        capped.orderPlaced("a", KITCHEN, DOOR, 0, 0);

        assertThat(capped.tick(0)).isEmpty();
        assertThat(capped.tick(5)).isEmpty();
        assertThat(capped.warnings()).singleElement().asString().contains("The step at 0 has no plan", "costCap");
    }

    @Test
    void aFaultyEventIsRefusedAndChangesNothing() {
        dispatcher.orderPlaced("a", KITCHEN, DOOR, 0, 0);
        assertThatThrownBy(() -> dispatcher.orderPlaced("b", KITCHEN, DOOR, 9, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("before the order is placed");
        assertThatThrownBy(() -> dispatcher.orderPlaced("b", KITCHEN, Place.named("nowhere"), 0, 0))
                .hasMessageContaining("no coordinates");
        assertThatThrownBy(() -> dispatcher.orderPlaced("b", KITCHEN, Place.xy("door", 1, 1), 0, 0))
                .hasMessageContaining("Two places");
        assertThatThrownBy(() -> dispatcher.orderPlaced("b", Place.latLon("r", 1, 1), Place.latLon("d", 1, 1), 0, 0))
                .hasMessageContaining("mixed");
        assertThatThrownBy(() -> dispatcher.orderPlaced("a", KITCHEN, DOOR, 0, 0))
                .hasMessageContaining("placed before");
        assertThatThrownBy(() -> dispatcher.courierOff("c9", 0)).hasMessageContaining("no courier");
        assertThat(tick(5)).containsExactly("deliver [a] from kitchen by c1 at 5.0");
        assertThatThrownBy(() -> tick(0)).hasMessageContaining("in order");
    }
}
