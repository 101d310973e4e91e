package io.lastmile.routeenum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.testing.ExhaustiveFleets;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.RandomDays;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@FewerTriesUnlessThorough
class RecombineSolverTest {
    /** Offers the plan that skips everything, and shares every order of stops, valid or not. */
    private static final class Lister implements Solver {
        volatile Duration given = Duration.ZERO;

        @Override
        public Descriptor descriptor() {
            return new Descriptor(
                            "lister",
                            "1",
                            SPI_VERSION,
                            Descriptor.Kind.HEURISTIC,
                            "Lists.",
                            List.of(Fleet.FAMILY),
                            List.of())
                    .honouring(Stream.concat(Feature.ORIGINAL.stream(), Feature.REAL_DAY.stream())
                            .toList());
        }

        @Override
        public Support supports(Problem problem, Options options) {
            return Support.yes();
        }

        @Override
        public void solve(Problem problem, SolveContext context) {
            given = context.remaining();
            Fleet fleet = (Fleet) problem;
            context.offer(fleet.plan(List.of()));
            List<FleetPlan.Route> routes = new ArrayList<>();
            IntStream.range(0, fleet.vehicleTypes().size()).forEach(type -> list(fleet, type, new int[0], routes));
            if (context.isPoolWanted() && !context.hasNextStage()) context.share(routes);
        }

        private static void list(Fleet fleet, int type, int[] order, List<FleetPlan.Route> routes) {
            routes.add(fleet.cheapestRoute(type, order, () -> false).orElse(fleet.route(type, order)));
            for (int stop = 0; stop < fleet.stops().size(); stop++) {
                int[] longer = Arrays.copyOf(order, order.length + 1);
                longer[order.length] = stop;
                if (Arrays.stream(longer).distinct().count() == longer.length) list(fleet, type, longer, routes);
            }
        }
    }

    private static final Lister LISTER = new Lister();
    private static final Lastmile LASTMILE = Lastmile.with(LISTER);

    private static Fleet day(long seed) {
        return (Fleet) LASTMILE.problem(
                "random",
                RandomDays.mixed(seed, 4).toBuilder().put("skipCost", 300).build());
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void findsTheOptimumWhereThePoolHasAllRoutes(@ForAll long seed) {
        Fleet fleet = day(seed);
        Result result = LASTMILE.solve(fleet, Request.of("lister,recombine"));

        assertThat(result.warnings()).isEmpty();
        assertThat(result.objective().orElseThrow()).isCloseTo(ExhaustiveFleets.optimum(fleet), within(1e-5));
        assertThat(result.bound()).isEmpty();
    }

    @Test
    void theStageBeforeItGetsTheTimeThatIsNotSetAside() {
        LASTMILE.solve(day(1), Request.of("lister,recombine").withTimeLimit(Duration.ofSeconds(1000)));

        assertThat(LISTER.given).isBetween(Duration.ofSeconds(750), Duration.ofSeconds(800));
    }

    @Test
    void saysThatItNeedsAPlan() {
        assertThat(LASTMILE.solve(day(1), Request.of("recombine")).toData().toString())
                .contains("needs a plan");
    }
}
