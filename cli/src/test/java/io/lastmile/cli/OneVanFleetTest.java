package io.lastmile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Feature;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Source;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.planning.pipeline.OneVanFleet;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.ExhaustiveTours;
import io.lastmile.testing.RandomTours;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OneVanFleetTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @TempDir
    Path folder;

    @Test
    void aDriverAideInstanceAndItsFleetHaveOneOptimum() {
        int withLoops = 0;
        for (int seed = 0; seed < 300; seed++) {
            Data drawn = RandomTours.any(seed, 1 + seed % 5);
            if (!drawn.get("problem").text().equals("driver-aide")) continue;
            Data tour = drawn.toBuilder()
                    .put(
                            "stops",
                            drawn.get("stops").items().stream()
                                    .map(stop ->
                                            stop.toBuilder().remove("endAt").build())
                                    .toList())
                    .build();
            Fleet fleet = (Fleet) LASTMILE.problem("fleet", OneVanFleet.of(tour, Source.of(folder)));
            double optimum = ExhaustiveTours.bySubsets((TourProblem) LASTMILE.problem("tour", tour));
            assertThat(Math.min(1e12, ExhaustiveFleets.optimum(fleet)))
                    .as("seed %d", seed)
                    .isCloseTo(Math.min(1e12, optimum), within(1e-6));
            if (fleet.features().contains(Feature.AIDES)) withLoops++;
        }
        assertThat(withLoops).isGreaterThan(50);
    }

    @Test
    void convertRewritesTheExample() throws IOException {
        Data fleet = Invocation.of(
                        "convert",
                        Cases.root().resolve("examples/driver-aide.json").toString(),
                        "--problem",
                        "fleet")
                .json(folder);
        assertThat(LASTMILE.problem("fleet", fleet).features()).contains(Feature.AIDES);
    }

    @Test
    void aStopThatEndsElsewhereIsRefusedByName() throws IOException {
        Path file = Files.writeString(folder.resolve("row.json"), """
                {"problem": "driver-aide", "depot": "d", "places": [{"id": "d", "x": 0, "y": 0}, {"id": "a", "x": 1, "y": 0}],
                 "stops": [{"id": "a", "endAt": "d"}]}""");
        Invocation run = Invocation.of("convert", file.toString(), "--problem", "fleet");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("endAt", "ends where it starts");
    }
}
