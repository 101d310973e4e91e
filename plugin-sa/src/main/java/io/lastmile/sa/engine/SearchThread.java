package io.lastmile.sa.engine;

import io.lastmile.api.Plan;
import io.lastmile.api.spi.SolveContext;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One search on one thread under the annealing rule, and the best solution that it has seen in this round. */
final class SearchThread {
    /** One cooling from hot to cold, ended by its moves or its time, whichever runs out first. */
    record Round(double hot, double cold, long moves, long started, long nanos) {}

    private static final int MAX_MOVES_PER_LOOK = 64;

    final Search search;
    private final RandomSource random;
    private final SolveContext context;
    private @Nullable Supplier<Plan> unoffered;
    private long roundMoves;
    private int batch = 1;

    /** Keeps a huge cost that every plan has from making small gains look like rounding errors. */
    private double tie;

    @Nullable
    Plan best;

    double bestCost = Double.POSITIVE_INFINITY;
    long moves;

    SearchThread(Search search, RandomSource random, SolveContext context) {
        this.search = search;
        this.random = random;
        this.context = context;
    }

    void startRound() {
        roundMoves = 0;
        bestCost = Double.POSITIVE_INFINITY;
    }

    /** Anneals until the round has come this far. */
    void walk(Round round, double until) {
        tie = 1e-6 * round.cold;
        long looked = System.nanoTime();
        while (!context.shouldStop()) {
            long now = System.nanoTime();
            double progress = Math.max((double) roundMoves / round.moves, (double) (now - round.started) / round.nanos);
            if (progress >= until) break;
            // A run by moves alone keeps a fixed batch, so that the clock cannot change its path.
            boolean slow = round.nanos != Long.MAX_VALUE && now - looked > 5_000_000;
            batch = slow ? Math.max(1, batch / 2) : Math.min(MAX_MOVES_PER_LOOK, batch + 1);
            looked = now;
            double temperature = round.hot * Math.pow(round.cold / round.hot, progress);
            search.advance(progress, temperature);
            int count = (int) Math.min(batch, round.moves - roundMoves);
            for (int move = 0; move < count; move++) {
                if (search.move(-temperature * Math.log(1 - random.uniform()))) record();
            }
            roundMoves += count;
            moves += count;
        }
        publish();
    }

    void record() {
        double cost = search.cost();
        if (cost < bestCost - Math.min(tie, 1e-10 * Math.abs(cost)) && search.isFeasible()) {
            bestCost = cost;
            unoffered = search.snapshot();
        }
    }

    void publish() {
        if (unoffered == null) return;
        best = unoffered.get();
        unoffered = null;
        if (bestCost < context.bestObjective() || context.bestPlan().isEmpty()) context.offer(best);
    }
}
