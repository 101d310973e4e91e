package io.lastmile.bcp;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.DriverAide;
import io.lastmile.api.tour.ParkAndWalk;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.bcp.tour.ArcFormulation;
import io.lastmile.bcp.tour.TourFormulation;
import io.lastmile.bcp.tree.Tree;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.lp.Natives;
import io.lastmile.colgen.master.Formulation;
import io.lastmile.colgen.master.Job;
import io.lastmile.colgen.master.Techniques;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code bcp} plugin. */
public final class BcpSolver implements Solver {
    private static final int MOST_STOPS = 2000;
    private static final int MOST_STOPS_WITH_LOOPS = 500;
    private static final int PROMISING_STOPS = 160;
    private static final Option<String> CUTS = Option.choice(
            "cuts", List.of("lifted", "paper"), "Tours: lifted connectivity cuts, or the driver-aide paper's own.");

    private static final Option<String> FORMULATION = Option.choice(
            "formulation",
            List.of("columns", "arcs"),
            "Routes and loops as columns, or the park-and-walk paper's branch-and-cut.");

    @Override
    public Descriptor descriptor() {
        List<Option<?>> options = new ArrayList<>(List.of(FORMULATION, CUTS));
        options.addAll(Techniques.ALL);
        options.addAll(Tree.OPTIONS);
        return new Descriptor(
                "bcp",
                Descriptor.versionOf(BcpSolver.class),
                SPI_VERSION,
                Descriptor.Kind.EXACT,
                "Branch-cut-and-price: proves bounds and optima.",
                List.of(DriverAide.FAMILY, ParkAndWalk.FAMILY, Fleet.FAMILY),
                options);
    }

    @Override
    public Support supports(Problem problem, Options options) {
        if (options.get(FORMULATION).equals("arcs") && !(problem instanceof ParkAndWalk)) {
            return Support.no("formulation=arcs is for park-and-walk only");
        }
        if (problem instanceof Fleet fleet && fleet.risk().isPresent())
            return Support.no("it minimises cost, not lateness under risk");
        Optional<TourProblem> tour = asTour(problem);
        int stops = tour.map(TourProblem::stopCount)
                .orElseGet(() -> ((Fleet) problem).stops().size());
        int most = tour.filter(TourProblem::allowsLoops).isPresent() ? MOST_STOPS_WITH_LOOPS : MOST_STOPS;
        if (stops > most) return Support.no("it takes up to " + most + " stops of this kind, and there are " + stops);
        int promising = tour.filter(plain -> !plain.allowsLoops()).isPresent() ? 2 * PROMISING_STOPS : PROMISING_STOPS;
        return Natives.fault().map(Support::no).orElse(Support.recommended(stops <= promising ? 100 : 0));
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        try (Job job = new Job(context)) {
            Tree.search(job, formulation(job, problem));
        } catch (OutOfMemoryError e) {
            context.note("bcp ran short of memory and stopped early. Any bound that it gave holds.");
        }
    }

    private static Formulation formulation(Job job, Problem problem) {
        if (job.option(FORMULATION).equals("arcs")) return new ArcFormulation(job, (ParkAndWalk) problem);
        Optional<TourProblem> tour = asTour(problem);
        return tour.isPresent()
                ? new TourFormulation(job, tour.get(), job.option(CUTS).equals("lifted"))
                : new FleetFormulation(job, (Fleet) problem);
    }

    private static Optional<TourProblem> asTour(Problem problem) {
        return problem instanceof Fleet fleet ? fleet.asTour() : Optional.of((TourProblem) problem);
    }
}
