package org.example.relocate;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Feature;
import io.lastmile.api.Problem;
import io.lastmile.api.spi.Descriptor;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import io.lastmile.api.spi.Support;
import io.lastmile.api.tour.TourPlan;
import io.lastmile.api.tour.TourPlan.Visit;
import io.lastmile.api.tour.TourProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Moves one stop at a time, on the tour or into a loop. It prices plans by the rules, so it needs no arithmetic of its own. */
public final class RelocateSolver implements Solver {
    private static final Option<Integer> PATIENCE =
            Option.integer("patience", 5000, 1, Integer.MAX_VALUE, "Ends after this many moves without a better plan.");

    @Override
    public Descriptor descriptor() {
        return new Descriptor(
                        "relocate",
                        Descriptor.versionOf(RelocateSolver.class),
                        SPI_VERSION,
                        Descriptor.Kind.HEURISTIC,
                        "Moves one stop at a time.",
                        List.of("driver-aide", "park-and-walk"),
                        List.of(PATIENCE))
                .honouring(List.of(Feature.LOOPS, Feature.CAPACITIES));
    }

    @Override
    public Support supports(Problem problem, Options options) {
        return ((TourProblem) problem).stopCount() <= 500
                ? Support.yes()
                : Support.no("it is too slow above 500 stops");
    }

    @Override
    public void solve(Problem problem, SolveContext context) {
        Random random = new Random(context.seed());
        int patience = context.options().get(PATIENCE);
        TourPlan plan =
                context.bestPlan().map(TourPlan.class::cast).orElseGet(() -> inFileOrder((TourProblem) problem));
        double cost = cost(problem, plan);
        if (cost < context.bestObjective()) context.offer(plan);
        for (int idle = 0; idle < patience && !plan.tour().isEmpty() && !context.shouldStop(); idle++) {
            TourPlan moved = relocate(plan, random);
            double movedCost = cost(problem, moved);
            if (movedCost > cost) continue;
            plan = moved;
            cost = movedCost;
            if (cost < context.bestObjective() && context.offer(plan)) idle = 0;
        }
    }

    private static TourPlan inFileOrder(TourProblem problem) {
        return new TourPlan(IntStream.range(0, problem.stopCount())
                .mapToObj(stop -> new Visit(problem.stopId(stop), List.of()))
                .toList());
    }

    private static double cost(Problem problem, TourPlan plan) {
        Evaluation evaluation = problem.evaluate(plan);
        return evaluation.isValid() ? evaluation.objective() : Double.POSITIVE_INFINITY;
    }

    private static TourPlan relocate(TourPlan plan, Random random) {
        List<List<String>> groups = new ArrayList<>();
        for (Visit visit : plan.tour()) {
            List<String> group = new ArrayList<>(visit.loop());
            group.add(0, visit.stop());
            groups.add(group);
        }
        List<String> source = groups.get(random.nextInt(groups.size()));
        String stop = source.remove(random.nextInt(source.size()));
        if (random.nextBoolean()) {
            groups.add(random.nextInt(groups.size() + 1), List.of(stop));
        } else {
            List<String> target = groups.get(random.nextInt(groups.size()));
            target.add(random.nextInt(target.size() + 1), stop);
        }
        return new TourPlan(groups.stream()
                .filter(group -> !group.isEmpty())
                .map(group -> new Visit(group.get(0), group.subList(1, group.size())))
                .toList());
    }
}
