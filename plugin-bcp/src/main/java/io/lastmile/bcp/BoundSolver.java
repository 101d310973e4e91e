package io.lastmile.bcp;

import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.TourProblem;
import java.time.Duration;
import java.util.Collections;

/** The {@code bound} plugin: {@code bcp} in a share of the time, for instances that it will not prove. */
public final class BoundSolver implements Solver {
    private static final int PROMISING_STOPS = 1200;
    private static final double SHARE = 0.18;
    private static final Duration SHORTEST_RUN = Duration.ofSeconds(10);

    private final BcpSolver bcp = new BcpSolver();

    @Override
    public Descriptor descriptor() {
        Descriptor whole = bcp.descriptor();
        return new Descriptor(
                        "bound",
                        whole.version(),
                        SPI_VERSION,
                        Descriptor.Kind.EXACT,
                        "Says how good the plan of a large instance is, in under a fifth of the time.",
                        whole.families(),
                        whole.options())
                .honouring(whole.features());
    }

    @Override
    public Support supports(Problem problem, Options options) {
        boolean isPromising = BcpSolver.size(problem) <= PROMISING_STOPS;
        // Dual ascent leaves loops and the pairing of shipments out, so it takes more of them than the tree does.
        boolean ascends = isPromising
                && (problem instanceof TourProblem
                        || (problem.features().contains(Feature.SHIPMENTS)
                                && Collections.disjoint(problem.features(), Feature.ROUNDS)));
        Support whole = bcp.supports(problem, options);
        if (whole.isUnavailable() || (whole.refusal().isPresent() && !ascends)) return whole;
        return Support.finishing(isPromising ? 100 : 0, SHARE).from(SHORTEST_RUN);
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        BcpSolver.solve(problem, context, 1);
    }
}
