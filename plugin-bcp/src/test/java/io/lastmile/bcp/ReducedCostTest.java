package io.lastmile.bcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Result;
import io.lastmile.api.tour.TourProblem;
import io.lastmile.bcp.tour.TourFormulation;
import io.lastmile.colgen.SolverRun;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.NodeRelaxation;
import io.lastmile.colgen.master.Cutoff;
import io.lastmile.colgen.master.Duals;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.Solution;
import io.lastmile.testing.FewerTriesUnlessThorough;
import io.lastmile.testing.Probe;
import io.lastmile.testing.RandomFleets;
import io.lastmile.testing.RandomTours;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A row states its coefficients twice: per column for the LP, and per leg for pricing. A bound is true only if they agree. */
@FewerTriesUnlessThorough
class ReducedCostTest {
    private static final Lastmile LASTMILE = Lastmile.load();

    /** Checks the duals and columns of a real root node, with all its cuts, and every branching row that it offers. */
    private static void check(Problem problem, Function<SolverRun, Formulation> formulate) {
        AtomicReference<Double> worst = new AtomicReference<>();
        Result result = Probe.solve(problem, List.of(), "", (asked, context) -> {
            if (asked.equals(problem) || (asked instanceof TourProblem tour && tour.allowsLoops())) {
                try (SolverRun run = new SolverRun(problem, context)) {
                    worst.set(worstMismatch(run, formulate.apply(run)));
                }
            }
        });
        assertThat(result.warnings()).isEmpty();
        if (problem.obstacles().isEmpty()) assertThat(worst.get()).isLessThan(1e-8);
    }

    private static double worstMismatch(SolverRun run, Formulation formulation) {
        NodeRelaxation.Node root = new NodeRelaxation.Node(formulation.pricing(), Double.NEGATIVE_INFINITY);
        try (NodeRelaxation relaxation =
                new NodeRelaxation(run, formulation, new Cutoff(run.context, formulation.costRange()))) {
            Optional<Solution> solution = relaxation.solve(root, 3, () -> {});
            List<Row> rows = new ArrayList<>(relaxation.master.rows());
            solution.stream()
                    .flatMap(found -> formulation.branchings(found).stream())
                    .flatMap(List::stream)
                    .forEach(expression -> rows.add(Row.atLeast(expression, 1, Row.Role.BRANCH)));
            Random random = new Random(1);
            double[] duals = rows.stream()
                    .mapToDouble(row -> (Double.isFinite(row.lower) ? 1 : -1) * random.nextDouble())
                    .toArray();
            Duals prices = new Duals(formulation.stops(), formulation.graphs(), rows, duals, 0);
            return relaxation.master.columns().stream()
                    .mapToDouble(column -> Math.abs(column.cost
                            - IntStream.range(0, duals.length)
                                    .mapToDouble(row -> duals[row]
                                            * rows.get(row).expression.of(column))
                                    .sum()
                            - prices.reducedCost(column)))
                    .max()
                    .orElse(0);
        }
    }

    @Property(tries = 8, seed = "1")
    void tourRowsAgree(@ForAll long seed) {
        TourProblem problem = (TourProblem) LASTMILE.problem("random", RandomTours.any(seed, 11));
        check(problem, run -> new TourFormulation(run, problem, seed % 2 == 0));
    }

    @Property(tries = 30, seed = "1")
    void fleetRowsAgree(@ForAll long seed) {
        Fleet fleet = (Fleet) LASTMILE.problem("random", RandomFleets.mixed(seed, 11));
        check(fleet, run -> new FleetFormulation(run, fleet));
    }
}
