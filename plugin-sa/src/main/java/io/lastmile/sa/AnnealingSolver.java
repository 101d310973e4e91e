package io.lastmile.sa;

import io.lastmile.api.Problem;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.sa.engine.Annealer;
import io.lastmile.sa.tour.TourModel;
import io.lastmile.sa.tour.TourSearch;
import java.util.List;
/** The {@code sa} plugin. */
public final class AnnealingSolver implements Solver {
    private static final Option<Integer> ITERATIONS = Option.integer(
            "iterations", 0, 0, Integer.MAX_VALUE, "Moves per thread, for a repeatable run; 0 cools by the clock.");
    private static final Option<Double> HOT =
            Option.number("hot", 1, 1e-3, 1e3, "Multiplies the first temperature, which is set from the instance.");
    private static final Option<Double> COLD = Option.number("cold", 1, 1e-3, 1e3, "Multiplies the last temperature.");

    @Override
    public Descriptor descriptor() {
        return new Descriptor(
                "sa",
                Descriptor.versionOf(AnnealingSolver.class),
                SPI_VERSION,
                Descriptor.Kind.HEURISTIC,
                "Ruin and recreate under simulated annealing.",
                List.of(DriverAide.FAMILY),
                List.of(ITERATIONS, HOT, COLD));
    }

    @Override
    public Support supports(Problem problem, Options options) {
        return Support.recommended(100);
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        Options options = context.options();
        TourModel model = new TourModel((TourProblem) problem);
        new Annealer(context, options.get(ITERATIONS), options.get(HOT), options.get(COLD))
                .run(random -> new TourSearch(model, random));
    }
}
