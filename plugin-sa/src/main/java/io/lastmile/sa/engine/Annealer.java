package io.lastmile.sa.engine;

import io.lastmile.api.Plan;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The annealing driver for all families. It cools in rounds, one search per thread. The threads meet after each leg of
 * a round, so that they can share their best and still repeat a run exactly.
 */
public final class Annealer {
    private static final int LEGS = 50;
    private static final int FIRST_SHARING_LEG = 35;
    private static final int FRUITLESS_ROUNDS = 45;
    private static final int MOST_DOUBTS = 8;
    private static final double LUCK = 0.002;
    private static final double MAX_SCALE = 1e4;
    private static final double SHARE_FOR_DOUBTS = 0.15;
    private static final double SHARE_BEFORE_NEXT_STAGE = 0.5;
    private static final long WRAP_UP_NANOS = 20_000_000;

    private final SolveContext context;
    private final long iterations;
    private final double hotFactor;
    private final double coldFactor;
    private final List<Walker> walkers = new ArrayList<>();
    private double bestCost = Double.POSITIVE_INFINITY;
    private int rounds;

    /** With {@code iterations} above 0 it runs one round of that many moves. */
    public Annealer(SolveContext context, long iterations, double hotFactor, double coldFactor) {
        this.context = context;
        this.iterations = iterations;
        this.hotFactor = hotFactor;
        this.coldFactor = coldFactor;
    }

    public void run(Function<Rng, Search> searches) {
        Rng seeds = new Rng(context.seed());
        for (int thread = 0; thread < context.threads(); thread++) {
            Rng random = new Rng(seeds.next());
            walkers.add(new Walker(searches.apply(random), random, context));
        }
        Optional<Plan> start = context.bestPlan();
        try (Workers workers = new Workers(walkers.size())) {
            workers.forEach(walkers, walker -> {
                start.ifPresentOrElse(walker.search::load, walker.search::construct);
                walker.record();
                walker.publish();
            });
            Search.Tuning tuning = walkers.get(0).search.tuning();
            if (iterations > 0) {
                round(workers, tuning, iterations, Long.MAX_VALUE);
            } else if (context.hasNextStage()) {
                untilStalled(workers, tuning);
            } else {
                untilTimeIsUp(workers, tuning);
            }
        }
        context.statistic("rounds", rounds);
        context.statistic("moves", (double)
                walkers.stream().mapToLong(walker -> walker.moves).sum());
    }

    /**
     * Ever longer rounds, until one finds nothing better. One that ends much worse shows that luck matters here, so a few
     * more follow.
     */
    private void untilStalled(Workers workers, Search.Tuning tuning) {
        long available = context.remaining().toNanos();
        long begun = System.nanoTime();
        long end = begun + (long) (SHARE_BEFORE_NEXT_STAGE * available);
        long moves = tuning.quickMoves();
        int patience = walkers.get(0).search.patience();
        for (int doubts = 0; !context.shouldStop(); ) {
            long started = System.nanoTime();
            double before = bestCost;
            round(workers, tuning, moves, Math.max(1, end - started));
            long now = System.nanoTime();
            if (end - now < now - started) return;
            double found = leader().bestCost;
            if (found < before - Math.max(tie(tuning), context.targetGap() / 4 * Math.abs(found))) {
                if (doubts == 0) moves *= 2;
            } else {
                boolean lucky =
                        found > before + Math.max(LUCK * scale(tuning), context.targetGap() / 2 * Math.abs(before));
                if (++doubts > (lucky ? Math.max(MOST_DOUBTS, patience) : patience)
                        || now - begun > SHARE_FOR_DOUBTS * available) return;
            }
        }
    }

    private void untilTimeIsUp(Workers workers, Search.Tuning tuning) {
        long roundNanos = 0;
        for (int fruitless = 0; fruitless < FRUITLESS_ROUNDS && !context.shouldStop(); ) {
            long left = context.remaining().toNanos() - WRAP_UP_NANOS;
            if (left <= 0 && rounds > 0) return;
            long started = System.nanoTime();
            // The last round stretches to the end, since half a round is worth little.
            long moves = left < 1.6 * roundNanos ? Long.MAX_VALUE : tuning.fullMoves() * (1 + rounds / 16);
            Search.Tuning cooling = rounds > 2 && rounds % 3 == 0 ? fromBest(tuning) : tuning;
            fruitless = round(workers, cooling, moves, Math.max(WRAP_UP_NANOS, left)) ? 0 : fruitless + 1;
            roundNanos = System.nanoTime() - started;
        }
    }

    /** Goes back to the best plan, for a round that is too cool to lose its shape. */
    private Search.Tuning fromBest(Search.Tuning tuning) {
        context.bestPlan().ifPresent(best -> walkers.forEach(walker -> walker.search.load(best)));
        double warm = Math.pow(tuning.hot(), 0.6) * Math.pow(tuning.cold(), 0.4);
        return new Search.Tuning(warm, tuning.cold(), tuning.quickMoves(), tuning.fullMoves());
    }

    /** Returns whether the round found a new best. */
    private boolean round(Workers workers, Search.Tuning tuning, long moves, long nanos) {
        double hot = Math.max(1e-300, tuning.hot() * hotFactor);
        double cold = Math.max(1e-300, Math.min(hot, tuning.cold() * coldFactor));
        Walker.Round round = new Walker.Round(hot, cold, moves, System.nanoTime(), nanos);
        // In a parallel chain, another solver may have got ahead.
        if (rounds++ > 0 && context.bestObjective() < bestCost - tie(tuning)) {
            context.bestPlan().ifPresent(walkers.get(0).search::load);
        }
        walkers.forEach(Walker::startRound);
        for (int leg = 1; leg <= LEGS && !context.shouldStop(); leg++) {
            double until = (double) leg / LEGS;
            workers.forEach(walkers, walker -> walker.walk(round, until));
            if (leg > LEGS / 3 && context.hasNextStage()) walkers.forEach(this::shareParts);
            if (leg >= FIRST_SHARING_LEG && leg < LEGS && leg % 5 == 0) followLeader();
        }
        double found = leader().bestCost;
        boolean improved = found < bestCost - tie(tuning);
        bestCost = Math.min(bestCost, found);
        return improved;
    }

    /** The part of the objective that moves can change: without fixed and skip costs, or a huge leg that no plan avoids. */
    private double scale(Search.Tuning tuning) {
        return Math.min(context.objectiveScale(), MAX_SCALE * tuning.hot());
    }

    private double tie(Search.Tuning tuning) {
        return 1e-7 * scale(tuning);
    }

    private Walker leader() {
        return Collections.min(walkers, Comparator.comparingDouble(walker -> walker.bestCost));
    }

    private void followLeader() {
        Walker leader = leader();
        if (leader.best == null || leader.bestCost == Double.POSITIVE_INFINITY) return;
        for (Walker walker : walkers) {
            if (walker.bestCost > leader.bestCost) walker.search.load(leader.best);
        }
    }

    private void shareParts(Walker walker) {
        if (walker.search.isFeasible())
            context.share(walker.search.parts(walker.search.snapshot().get()));
    }
}
