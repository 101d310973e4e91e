package io.lastmile.sa.engine;

import io.lastmile.api.Plan;
import io.lastmile.api.spi.SolveContext;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One search on one thread under the annealing rule, and the best solution that it has seen in this cooling. */
final class SearchThread {
    /** One cooling from hot to cold, ended by its moves or its time, whichever runs out first. */
    record Cooling(double hot, double cold, long moves, long started, long nanos) {}

    private static final int MAX_MOVES_PER_LOOK = 64;
    private static final int PAUSE_FACTOR = 100;

    /**
     * Over this last share of a cooling the temperature falls to 0, which takes the remaining noise out of a large
     * plan.
     */
    private static final double QUENCH = 0.1;

    private static final long MAX_PAUSE_NANOS = 2_000_000_000;

    final Search search;
    private final RandomSource random;
    private final SolveContext context;
    private @Nullable Supplier<Plan> unoffered;
    private long coolingMoves;
    private long nextOffer = System.nanoTime();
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

    void startCooling() {
        search.beginCooling();
        coolingMoves = 0;
        bestCost = Double.POSITIVE_INFINITY;
    }

    /**
     * Anneals from one point of the cooling to another, each from 0 to 1. With {@code dips} it runs through all the rest of
     * the cooling in that time.
     */
    void anneal(Cooling cooling, double from, double until, boolean dips) {
        tie = 1e-6 * cooling.cold;
        long looked = System.nanoTime();
        while (!context.shouldStop()) {
            long now = System.nanoTime();
            double progress =
                    Math.max((double) coolingMoves / cooling.moves, (double) (now - cooling.started) / cooling.nanos);
            if (progress >= until) break;
            // A run by moves alone keeps a fixed batch, so that the clock cannot change its path.
            boolean slow = cooling.nanos != Long.MAX_VALUE && now - looked > 5_000_000;
            batch = slow ? Math.max(1, batch / 2) : Math.min(MAX_MOVES_PER_LOOK, batch + 1);
            looked = now;
            if (dips) progress = from + (1 - from) * Math.max(0, progress - from) / (until - from);
            double temperature =
                    cooling.hot * Math.pow(cooling.cold / cooling.hot, progress) * Math.min(1, (1 - progress) / QUENCH);
            search.advance(progress, temperature);
            int count = (int) Math.min(batch, cooling.moves - coolingMoves);
            for (int move = 0; move < count; move++) {
                if (search.move(-temperature * Math.log(1 - random.uniform()))) record();
            }
            coolingMoves += count;
            moves += count;
        }
        record();
    }

    /**
     * Offers its best plan only at intervals. The host checks each plan, which in a short run or on a large instance
     * would take much of the time.
     */
    void publishNowAndThen() {
        if (System.nanoTime() - nextOffer >= 0) publish();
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
        long started = System.nanoTime();
        best = unoffered.get();
        unoffered = null;
        if (bestCost < context.bestObjective() || context.bestPlan().isEmpty()) context.offer(best);
        long now = System.nanoTime();
        nextOffer = now + Math.min(MAX_PAUSE_NANOS, PAUSE_FACTOR * (now - started));
    }
}
