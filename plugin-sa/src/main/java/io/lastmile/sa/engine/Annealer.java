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
    private static final int MAX_RESTARTS = 8;
    private static final double NOTABLE_SPREAD = 0.002;
    private static final double MAX_SCALE = 1e4;
    private static final double SHARE_FOR_RESTARTS = 0.15;
    private static final double SHARE_BEFORE_NEXT_STAGE = 0.5;
    private static final long WRAP_UP_NANOS = 20_000_000;

    private final SolveContext context;
    private final long iterations;
    private final double hotFactor;
    private final double coldFactor;
    private final List<SearchThread> threads = new ArrayList<>();
    private double bestCost = Double.POSITIVE_INFINITY;
    private int rounds;

    /** With {@code iterations} above 0 it runs one round of that many moves. */
    public Annealer(SolveContext context, long iterations, double hotFactor, double coldFactor) {
        this.context = context;
        this.iterations = iterations;
        this.hotFactor = hotFactor;
        this.coldFactor = coldFactor;
    }

    public void run(Function<RandomSource, Search> searches) {
        RandomSource seeds = new RandomSource(context.seed());
        for (int thread = 0; thread < context.threads(); thread++) {
            RandomSource random = new RandomSource(seeds.next());
            threads.add(new SearchThread(searches.apply(random), random, context));
        }
        Optional<Plan> start = context.bestPlan();
        try (Workers workers = new Workers(threads.size())) {
            workers.forEach(threads, thread -> {
                start.ifPresentOrElse(thread.search::load, thread.search::construct);
                thread.record();
                thread.publish();
            });
            Search.Tuning tuning = threads.get(0).search.tuning();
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
                threads.stream().mapToLong(thread -> thread.moves).sum());
    }

    /** Ever longer rounds, until one finds nothing better. Where a round ends much worse than the best, outcomes vary, so a few restarts follow. */
    private void untilStalled(Workers workers, Search.Tuning tuning) {
        long available = context.remaining().toNanos();
        long begun = System.nanoTime();
        long end = begun + (long) (SHARE_BEFORE_NEXT_STAGE * available);
        long moves = tuning.quickMoves();
        int patience = threads.get(0).search.patience();
        for (int restarts = 0; !context.shouldStop(); ) {
            long started = System.nanoTime();
            double before = bestCost;
            round(workers, tuning, moves, Math.max(1, end - started));
            long now = System.nanoTime();
            if (end - now < now - started) return;
            double found = leader().bestCost;
            if (found < before - Math.max(tie(tuning), context.targetGap() / 4 * Math.abs(found))) {
                if (restarts == 0) moves *= 2;
            } else {
                boolean scattered = found
                        > before + Math.max(NOTABLE_SPREAD * scale(tuning), context.targetGap() / 2 * Math.abs(before));
                if (++restarts > (scattered ? Math.max(MAX_RESTARTS, patience) : patience)
                        || now - begun > SHARE_FOR_RESTARTS * available) return;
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
        context.bestPlan().ifPresent(best -> threads.forEach(thread -> thread.search.load(best)));
        double warm = Math.pow(tuning.hot(), 0.6) * Math.pow(tuning.cold(), 0.4);
        return new Search.Tuning(warm, tuning.cold(), tuning.quickMoves(), tuning.fullMoves());
    }

    /** Returns whether the round found a new best. */
    private boolean round(Workers workers, Search.Tuning tuning, long moves, long nanos) {
        double hot = Math.max(1e-300, tuning.hot() * hotFactor);
        double cold = Math.max(1e-300, Math.min(hot, tuning.cold() * coldFactor));
        SearchThread.Round round = new SearchThread.Round(hot, cold, moves, System.nanoTime(), nanos);
        // In a parallel chain, another solver may have got ahead.
        if (rounds++ > 0 && context.bestObjective() < bestCost - tie(tuning)) {
            context.bestPlan().ifPresent(threads.get(0).search::load);
        }
        threads.forEach(SearchThread::startRound);
        for (int leg = 1; leg <= LEGS && !context.shouldStop(); leg++) {
            double until = (double) leg / LEGS;
            workers.forEach(threads, thread -> thread.walk(round, until));
            if (leg > LEGS / 3 && context.hasNextStage()) threads.forEach(this::shareParts);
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

    private SearchThread leader() {
        return Collections.min(threads, Comparator.comparingDouble(thread -> thread.bestCost));
    }

    private void followLeader() {
        SearchThread leader = leader();
        if (leader.best == null || leader.bestCost == Double.POSITIVE_INFINITY) return;
        for (SearchThread thread : threads) {
            if (thread.bestCost > leader.bestCost) thread.search.load(leader.best);
        }
    }

    private void shareParts(SearchThread thread) {
        if (thread.search.isFeasible())
            context.share(thread.search.parts(thread.search.snapshot().get()));
    }
}
