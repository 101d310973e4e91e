package io.lastmile.sa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lastmile.api.Place;
import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.Neighbours;
import io.lastmile.sa.engine.PointTree;
import io.lastmile.sa.engine.SetUpClock;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NeighboursTest {
    @Property(tries = 40, seed = "1")
    void theTreeFindsNeighboursAsNearAsAllPairsDo(@ForAll long seed) {
        Random random = new Random(seed);
        // A coarse grid puts many places at one address.
        int grid = 1 + random.nextInt(40);
        List<Place> places = IntStream.range(0, 1 + random.nextInt(200))
                .mapToObj(id -> Place.xy("p" + id, random.nextInt(grid), random.nextInt(grid)))
                .toList();
        LegTable.Source squared =
                (a, b) -> Math.pow(places.get(a).x() - places.get(b).x(), 2)
                        + Math.pow(places.get(a).y() - places.get(b).y(), 2);

        int[][] found = new PointTree(places).nearest(12, SetUpClock.UNLIMITED);
        int[][] expected = Neighbours.nearest(places.size(), 12, squared, SetUpClock.UNLIMITED);

        IntStream.range(0, places.size()).forEach(own -> {
            assertThat(found[own]).doesNotContain(own).doesNotHaveDuplicates();
            assertThat(Arrays.stream(found[own])
                            .mapToDouble(other -> squared.of(own, other))
                            .toArray())
                    .isEqualTo(Arrays.stream(expected[own])
                            .mapToDouble(other -> squared.of(own, other))
                            .toArray());
        });
    }

    @Test
    void aLongSetUpEndsOnceTheTimeIsUp() {
        assertThatThrownBy(() -> Neighbours.nearest(1_000_000, 1, (a, b) -> 1, new SetUpClock(() -> true)))
                .isInstanceOf(CancellationException.class);
    }
}
