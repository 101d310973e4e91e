package io.lastmile.api.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Place;
import io.lastmile.api.data.InputException;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Metric;
import io.lastmile.api.timeline.Skip;
import io.lastmile.api.timeline.Timeline;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.api.tour.ParkAndWalk;
import io.lastmile.api.tour.TourPlan;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuildersTest {
    private static final Place DEPOT = Place.xy("depot", 0, 0);
    private static final Place NEAR =
            Place.xy("near", 3, 4).withLabel("1 High Street").withDetail("Phone", "0123");
    private static final Place FAR = Place.xy("far", 6, 8);

    private static FleetBuilder van() {
        return Fleet.builder()
                .vehicleType(
                        "van",
                        DEPOT,
                        van -> van.capacity(10)
                                .shift(480, Double.POSITIVE_INFINITY)
                                .fixedCost(7));
    }

    @Test
    void aFleetKeepsItsRules() {
        Fleet fleet = van().stop(NEAR, stop -> stop.load(6).window(490, 500).service(2))
                .stop(FAR, stop -> stop.load(6).skipCost(3))
                .build();

        FleetPlan one = fleet.plan(List.of(fleet.route(0, 0)));
        assertThat(fleet.evaluate(one).objective()).isEqualTo(7 + 10 + 3);
        assertThat(fleet.evaluate(fleet.plan(List.of(fleet.route(0, 0, 1)))).violations())
                .extracting(Evaluation.Violation::rule)
                .containsExactly("capacity");
        assertThat(fleet.features()).containsExactly(Feature.WINDOWS, Feature.CAPACITIES, Feature.SKIPS);
        Timeline timeline = fleet.timeline(one).orElseThrow();
        assertThat(timeline.schedules().get(0).activities())
                .extracting(Activity::place, Activity::arrive, Activity::leave)
                .containsExactly(tuple(DEPOT, 480.0, 480.0), tuple(NEAR, 485.0, 492.0), tuple(DEPOT, 497.0, 497.0));
        assertThat(timeline.figures().get(Metric.WAITING)).isEqualTo(5);
        assertThat(timeline.skipped()).extracting(Skip::reason).containsExactly(Skip.Reason.CHEAPER_TO_SKIP);
        assertThatThrownBy(() -> timeline.figures().get(Metric.WALKING)).hasMessageContaining("no walking");
    }

    @Test
    void faultsAreNamedAsInAFile() {
        assertThatThrownBy(() -> van().stop(NEAR, stop -> stop.window(9, 3)).build())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("stops[0].window", "ends before it starts");
        assertThatThrownBy(() -> van().stop(NEAR, stop -> stop.allowed("vann")).build())
                .hasMessageContaining("no vehicle type \"vann\"");
        assertThatThrownBy(() -> van().stop(Place.xy("depot", 1, 1), stop -> {}).build())
                .hasMessageContaining("used twice");
        assertThatThrownBy(() -> van().stop(NEAR, stop -> stop.service(Double.NaN)))
                .hasMessageContaining("\"near\": service: found NaN");
    }

    @Test
    void matricesFollowTheOrderOfThePlaces() {
        Place a = Place.named("a");
        Place b = Place.named("b");
        Fleet fleet = Fleet.builder()
                .places(List.of(b, a))
                .travel(travel -> travel.time(new double[][] {{0, 2}, {Double.POSITIVE_INFINITY, 0}}))
                .vehicleType("bike", b, VehicleTypeBuilder::openEnd)
                .vehicleType("van", b, van -> {})
                .stop(a, stop -> {})
                .build();

        assertThat(fleet.cost(fleet.route(0, 0))).isEqualTo(2);
        assertThat(fleet.cost(fleet.route(1, 0))).isInfinite();
    }

    @Test
    void toursAndMealsAreBuiltToo() {
        TourPlan loop = new TourPlan(List.of(new TourPlan.Visit("near", List.of("far"))));
        DriverAide aide = DriverAide.builder()
                .depot(DEPOT)
                .stop(NEAR, stop -> stop.service(20).helperFactor(0.5))
                .stop(FAR, stop -> stop.service(1))
                .minimiseCost(30, 20, 10, 1)
                .build();
        ParkAndWalk walk = ParkAndWalk.builder()
                .depot(DEPOT)
                .walking(foot -> foot.speed(6))
                .driveWeight(0.9)
                .stop(NEAR, stop -> {})
                .stop(FAR, stop -> {})
                .build();
        Meal meal = Meal.builder()
                .order("soup", NEAR, FAR, 0, 9)
                .courier("rider", DEPOT, rider -> rider.shift(0, 60))
                .objective(Meal.Objective.READY_TO_DOOR)
                .build();

        assertThat(aide.evaluate(loop).objective()).isCloseTo(40 + 20, within(1e-9));
        assertThat(walk.evaluate(loop).objective()).isCloseTo(9 + 10, within(1e-9));
        assertThat(meal.evaluate(meal.plan(List.of(
                                new MealPlan.Itinerary("rider", List.of(new MealPlan.Trip("near", List.of("soup")))))))
                        .objective())
                .isEqualTo(5);
    }
}
