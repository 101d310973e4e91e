package io.lastmile.sa.fleet.classic;

import io.lastmile.api.Plan;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * The annealer of the driver-helper dissertation's chapter 4, as a baseline: a savings start, single-stop moves, a
 * sampled first temperature, and its own cooling and penalties. It runs on one thread.
 */
public final class ClassicAnnealer {
    private static final int SAMPLES = 5000;
    private static final double FIRST_ACCEPTANCE = 0.94;
    private static final int EPOCH = 10_000;
    private static final double COOLING = 0.95;
    private static final int LEAST_EPOCHS = 100;
    private static final int FRUITLESS_EPOCHS = 75;
    private static final int ATTEMPTS = 3;

    private final FleetModel model;
    private final SolveContext context;
    private final RandomSource random;
    private final long maxMoves;
    private long moves;
    private double leastInEpoch;

    /** With {@code iterations} above 0 it makes at most that many moves. */
    public ClassicAnnealer(FleetModel model, SolveContext context, long iterations) {
        this.model = model;
        this.context = context;
        random = new RandomSource(context.seed());
        maxMoves = iterations > 0 ? iterations : Long.MAX_VALUE;
    }

    public void run() {
        Optional<Plan> start = context.bestPlan();
        for (int attempt = 0; attempt < ATTEMPTS && (attempt == 0 || !isOver()); attempt++) {
            ClassicSolution solution = new ClassicSolution(model, start, random);
            record(solution);
            if (model.stops > 0) anneal(solution);
            if (solution.isFeasible()) break;
        }
        context.statistic("moves", (double) moves);
    }

    private void anneal(ClassicSolution solution) {
        double temperature = meanChange(solution) / Math.log(1 / FIRST_ACCEPTANCE);
        while (epoch(solution, temperature) < FIRST_ACCEPTANCE && !isOver()) temperature *= 1.5;
        double least = Double.POSITIVE_INFINITY;
        for (int epochs = 0, fruitless = 0;
                (epochs < LEAST_EPOCHS || fruitless < FRUITLESS_EPOCHS) && !isOver();
                epochs++) {
            epoch(solution, temperature);
            fruitless = leastInEpoch < least - 1e-9 * Math.abs(leastInEpoch) ? 0 : fruitless + 1;
            least = Math.min(least, leastInEpoch);
            temperature *= COOLING;
        }
    }

    private double meanChange(ClassicSolution solution) {
        DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
        for (int sample = 0; sample < SAMPLES; sample++) {
            double before = solution.cost;
            if (!solution.move()) continue;
            changes.accept(Math.abs(solution.cost - before));
            solution.undo();
        }
        return Math.max(1e-9, changes.getAverage());
    }

    /** Returns the share of uphill moves that it accepted. */
    private double epoch(ClassicSolution solution, double temperature) {
        int uphill = 0;
        int accepted = 0;
        leastInEpoch = Double.POSITIVE_INFINITY;
        for (int move = 0; move < EPOCH && !isOver(); move++, moves++) {
            double before = solution.cost;
            if (!solution.move()) continue;
            double rise = solution.cost - before;
            if (rise > 0) uphill++;
            if (rise > 0 && !random.chance(Math.exp(-rise / temperature))) {
                solution.undo();
                continue;
            }
            if (rise > 0) accepted++;
            leastInEpoch = Math.min(leastInEpoch, solution.cost);
            record(solution);
        }
        return uphill == 0 ? 1 : (double) accepted / uphill;
    }

    private void record(ClassicSolution solution) {
        if (solution.isFeasible() && solution.cost + 1e-7 * Math.abs(solution.cost) < context.bestObjective()) {
            context.offer(solution.plan());
        }
    }

    private boolean isOver() {
        return moves >= maxMoves || context.shouldStop();
    }
}
