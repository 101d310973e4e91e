package io.lastmile.bcp;

import io.lastmile.api.Problem;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.bcp.tour.TourFormulation;
import io.lastmile.bcp.tree.Tree;
import io.lastmile.colgen.lp.Natives;
import io.lastmile.colgen.master.Formulation;
import io.lastmile.colgen.master.Job;
import io.lastmile.colgen.master.Techniques;
import java.util.ArrayList;
import java.util.List;
/** The {@code bcp} plugin. */
public final class BcpSolver implements Solver {
    private static final int MOST_TOUR_STOPS = 500;
    private static final int PROMISING_TOUR_STOPS = 160;
    private static final Option<String> CUTS = Option.choice(
            "cuts", List.of("lifted", "paper"), "Tours: lifted connectivity cuts, or the driver-aide paper's own.");

    @Override
    public Descriptor descriptor() {
        List<Option<?>> options = new ArrayList<>(List.of(CUTS));
        options.addAll(Techniques.ALL);
        options.addAll(Tree.OPTIONS);
        return new Descriptor(
                "bcp",
                Descriptor.versionOf(BcpSolver.class),
                SPI_VERSION,
                Descriptor.Kind.EXACT,
                "Branch-cut-and-price: proves bounds and optima.",
                List.of(DriverAide.FAMILY),
                options);
    }

    @Override
    public Support supports(Problem problem, Options options) {
        int stops = ((TourProblem) problem).stopCount();
        if (stops > MOST_TOUR_STOPS) return Support.no("it takes tours of up to " + MOST_TOUR_STOPS + " stops");
        return Natives.fault().map(Support::no).orElse(Support.recommended(stops <= PROMISING_TOUR_STOPS ? 100 : 0));
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        try (Job job = new Job(context)) {
            Formulation formulation = new TourFormulation(job, (TourProblem) problem, job.option(CUTS).equals("lifted"));
            Tree.search(job, formulation);
        }
    }
}
