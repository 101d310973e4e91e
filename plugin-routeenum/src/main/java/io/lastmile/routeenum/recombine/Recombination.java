package io.lastmile.routeenum.recombine;

import io.lastmile.api.spi.SolveContext;
import io.lastmile.colgen.lp.BinaryProgram;
import io.lastmile.colgen.lp.LinearProgram;
import io.lastmile.colgen.lp.Sparse;
import io.lastmile.routeenum.recombine.RouteColumns.Choice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Set partitioning over known routes (Rochat and Taillard 1995; Subramanian, Uchoa and Ochi 2013). The LP ranks them by
 * reduced cost. The MIP solver gets the most promising ones, and more each time.
 */
final class Recombination {
    private static final int SIFTED = 300;
    private static final int PIVOTS_PER_LOOK = 500;
    private static final int FIRST_BATCH = 400;

    private record Ranked(Choice choice, double reducedCost) {}

    private final RouteColumns columns;
    private final SolveContext context;

    /** Brings the costs that plans differ in to a size that suits the solvers' tolerances. */
    private final double factor;

    private List<Choice> best;
    private double[] duals = {};
    private double bound;

    Recombination(RouteColumns columns, SolveContext context) {
        this.columns = columns;
        this.context = context;
        best = columns.start;
        factor = Math.min(1e4 / context.objectiveScale(), 1e9 / (Math.abs(context.bestObjective()) + 1e-9));
    }

    void run() {
        context.statistic("routes", columns.others.size());
        if (!relax()) return;
        List<Ranked> ranked = rank(Stream.concat(columns.start.stream(), columns.others.stream()), cost(best) - bound);
        for (int batch = FIRST_BATCH; !context.shouldStop(); batch *= 2) {
            double gap = cost(best) - bound - 1e-6;
            List<Choice> promising = ranked.stream()
                    .filter(entry -> entry.reducedCost < gap)
                    .limit(batch)
                    .map(Ranked::choice)
                    .toList();
            boolean improved = gap > 0 && choose(promising);
            if (gap <= 0 || promising.size() < batch || (context.hasNextStage() && !improved)) return;
        }
    }

    /** Solves the LP by sifting: it holds only the columns that have priced out at some time. */
    private boolean relax() {
        try (LinearProgram program = LinearProgram.create(true, context)) {
            program.addRows(
                    columns.lower,
                    columns.upper,
                    Collections.nCopies(columns.lower.length, new Sparse(new int[0], new double[0])));
            for (List<Choice> entering = best; !entering.isEmpty(); ) {
                program.addColumns(
                        entering.stream()
                                .mapToDouble(choice -> factor * choice.cost())
                                .toArray(),
                        entering.stream().map(Choice::rows).toList());
                LinearProgram.Outcome outcome;
                do {
                    if (context.shouldStop()) return false;
                    outcome = program.solve(false, PIVOTS_PER_LOOK);
                } while (outcome == LinearProgram.Outcome.ITERATION_LIMIT);
                if (outcome == LinearProgram.Outcome.FAILED) return false;
                duals = program.duals();
                bound = program.objective();
                entering = rank(columns.others.stream(), -1e-3).stream()
                        .limit(SIFTED)
                        .map(Ranked::choice)
                        .toList();
            }
            return duals.length > 0;
        }
    }

    private List<Ranked> rank(Stream<Choice> choices, double below) {
        return choices.map(choice -> new Ranked(choice, reducedCost(choice)))
                .filter(entry -> entry.reducedCost < below)
                .sorted(Comparator.comparingDouble(Ranked::reducedCost))
                .toList();
    }

    private double reducedCost(Choice choice) {
        double cost = factor * choice.cost();
        for (int row : choice.rows().indices()) cost -= duals[row];
        return cost;
    }

    private double cost(List<Choice> choices) {
        return factor * choices.stream().mapToDouble(Choice::cost).sum();
    }

    /** Returns whether it found a better plan. */
    private boolean choose(List<Choice> promising) {
        List<Choice> offered = new ArrayList<>(best);
        promising.stream().filter(choice -> !best.contains(choice)).forEach(offered::add);
        BinaryProgram program = new BinaryProgram();
        for (int row = 0; row < columns.lower.length; row++) program.addRow(columns.lower[row], columns.upper[row]);
        for (int index = 0; index < offered.size(); index++) {
            program.addColumn(
                    factor * offered.get(index).cost(), offered.get(index).rows());
            if (index < best.size()) program.startWithLast();
        }
        Duration limit = context.hasNextStage() ? context.remaining().dividedBy(6) : context.remaining();
        Optional<int[]> found = program.solve(limit, context::shouldStop).chosen();
        List<Choice> chosen = found.stream()
                .flatMapToInt(Arrays::stream)
                .mapToObj(offered::get)
                .toList();
        boolean improved = found.isPresent()
                && cost(chosen) < cost(best) - 1e-6
                && columns.plan(chosen).filter(context::offer).isPresent();
        if (improved) best = chosen;
        return improved;
    }
}
