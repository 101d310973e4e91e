package io.lastmile.sa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.Proofs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Days that are short of room or of hours, where the choice of stops is a knapsack. */
@FewerTriesUnlessThorough
class TooFewVansTest {
    private static final Lastmile LASTMILE = Lastmile.load();
    private static final int LIMIT = 600;

    /** Each stop takes some of a van's room, or else of its hours. Places lie within 0.05 min of the depot in that case. */
    private static Fleet day(Random random, int vans, List<Integer> sizes, boolean ofHours, boolean priorities) {
        List<Data> places = new ArrayList<>(
                List.of(Data.object().put("id", "depot").put("x", 0).put("y", 0).build()));
        List<Data> stops = new ArrayList<>();
        double radius = ofHours ? 0.03 : 20;
        for (int size : sizes) {
            String id = "s" + stops.size();
            places.add(Data.object()
                    .put("id", id)
                    .put("x", random.nextDouble(-radius, radius))
                    .put("y", random.nextDouble(-radius, radius))
                    .build());
            stops.add(Data.object()
                    .put("id", id)
                    .put(ofHours ? "service" : "load", size)
                    .put("skipCost", 10_000 * (priorities ? 1 + random.nextInt(3) : 1))
                    .build());
        }
        Data.Builder van = Data.object().put("id", "van").put("start", "depot").put("count", vans);
        Data limited = (ofHours ? van.put("shift", Data.numbers(0, LIMIT + 1)) : van.put("capacity", LIMIT)).build();
        return (Fleet) LASTMILE.problem(
                "day",
                Data.object()
                        .put("problem", "fleet")
                        .put("places", places)
                        .put("stops", stops)
                        .put("vehicleTypes", List.of(limited))
                        .build());
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void reachesTheOptimumOfSmallDays(@ForAll long seed, @ForAll boolean ofHours, @ForAll boolean priorities) {
        Random random = new Random(seed);
        Fleet fleet = day(
                random, 1 + random.nextInt(2), random.ints(7, 90, 400).boxed().toList(), ofHours, priorities);
        double optimum = ExhaustiveFleets.optimum(fleet);
        assertThat(Proofs.reach(LASTMILE, fleet, "sa", optimum).objective().orElseThrow())
                .isCloseTo(optimum, within(1e-4));
    }

    /** The small stops fill the vans to within 1%. Each other stop is larger than any of them, so no plan serves more. */
    @Property(tries = 24, seed = "2", shrinking = ShrinkingMode.OFF)
    void servesAsManyAsAreKnownToFit(@ForAll long seed, @ForAll boolean ofHours) {
        Random random = new Random(seed);
        int vans = 2 + random.nextInt(6);
        List<Integer> sizes = new ArrayList<>();
        for (int van = 0; van < vans; van++) {
            int left = LIMIT - 5;
            for (; left > 90; left -= sizes.get(sizes.size() - 1)) sizes.add(random.nextInt(40, 90));
            sizes.add(left);
        }
        int large = 3 * vans;
        random.ints(large, 91, 140).forEach(sizes::add);
        Collections.shuffle(sizes, random);
        FleetPlan plan = (FleetPlan) LASTMILE.solve(
                        day(random, vans, sizes, ofHours, false),
                        Request.of("sa:iterations=40000").withThreads(1))
                .plan()
                .orElseThrow();
        assertThat(plan.skipped()).hasSize(large);
    }
}
