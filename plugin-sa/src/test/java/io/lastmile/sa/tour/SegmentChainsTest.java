package io.lastmile.sa.tour;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Place;
import io.lastmile.api.build.DriverAideBuilder;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.sa.engine.SetUpClock;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SegmentChainsTest {
    private static final int STOPS = 15;

    /** Of the days with seeds from 1, as {@code bcp} proves them. */
    private static final double[] OPTIMA = {793.5, 945.25, 483.5, 1087.5, 836, 771, 1136, 1327};

    @Test
    void comesCloseToTheOptimaWhereManyLegsTakeNoTime() {
        Lastmile lastmile = Lastmile.load();
        double gaps = 0;
        for (int at = 0; at < OPTIMA.length; at++) {
            Result result = lastmile.solve(
                    day(at + 1), Request.of("sa:iterations=50000").withThreads(1));
            assertThat(result.warnings()).isEmpty();
            gaps += result.objective().orElseThrow() / OPTIMA[at] - 1;
        }
        assertThat(gaps / OPTIMA.length).isBetween(0.0, 0.02);
    }

    @Test
    void areUsedOnlyWhereDetoursAreShortcuts() {
        DriverAideBuilder row = DriverAide.builder().depot(Place.xy("depot", 0, 0));
        for (int stop = 0; stop < STOPS; stop++)
            row.stop(Place.xy("s" + stop, stop % 5, 0), details -> details.service(1));
        SetUpClock clock = new SetUpClock(() -> false);
        assertThat(new TourModel(row.build(), clock).hasShortcuts).isFalse();
        assertThat(new TourModel(day(1), clock).hasShortcuts).isTrue();
    }

    /** A quarter of the legs take no time, whatever the way back takes. Some stops share a place. */
    private static DriverAide day(long seed) {
        Random random = new Random(seed);
        List<Place> places = IntStream.rangeClosed(0, STOPS)
                .mapToObj(at -> Place.named("p" + at))
                .toList();
        double[][] times = new double[STOPS + 1][STOPS + 1];
        for (double[] row : times) Arrays.setAll(row, to -> random.nextInt(4) == 0 ? 0 : 1 + random.nextInt(3000));
        DriverAideBuilder day =
                DriverAide.builder().places(places).depot(places.get(0)).travel(travel -> travel.time(times));
        for (int stop = 1; stop <= STOPS; stop++) {
            day.stop(
                    "s" + stop,
                    places.get(random.nextInt(12) == 0 ? stop - 1 : stop),
                    details -> details.service(random.nextInt(3) == 0 ? 0 : random.nextInt(300))
                            .jumperSaving(0.25 * random.nextInt(3)));
        }
        return day.build();
    }
}
