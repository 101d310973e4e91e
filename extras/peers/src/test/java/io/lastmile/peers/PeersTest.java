package io.lastmile.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.testing.Cases;
import io.lastmile.testing.ExhaustiveFleets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeersTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    @ParameterizedTest
    @ValueSource(strings = {"ortools", "jsprit"})
    void findsTheOptimaOfAPlainVrptwAndCvrp(String peer) {
        for (Path file :
                List.of(Cases.named("fleet-plain-1").file(), Cases.root().resolve("examples/fleet.vrp"))) {
            Fleet fleet = (Fleet) LASTMILE.read(file);
            double optimum = ExhaustiveFleets.optimum(fleet);
            AtomicBoolean found = new AtomicBoolean();
            Result result = LASTMILE.solve(
                    fleet,
                    Request.of(peer)
                            .withThreads(1)
                            .withListener(progress -> found.set(progress.objective() < optimum + 1e-6))
                            .withCancellation(found::get));
            assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-6));
            assertThat(result.warnings())
                    .noneMatch(warning -> warning.contains("invalid") || warning.contains("failed"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ortools", "jsprit"})
    void refusesWhatItIsNotSetUpFor(String peer) {
        Problem mixed = LASTMILE.read(Cases.named("fleet-mixed-1").file());
        assertThatThrownBy(() -> LASTMILE.solve(mixed, Request.of(peer))).hasMessageContaining("one vehicle type only");
    }
}
