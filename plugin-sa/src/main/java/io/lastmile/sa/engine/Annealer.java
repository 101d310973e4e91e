package io.lastmile.sa.engine;

import io.lastmile.api.Plan;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The annealing driver for all families, with one search per thread. A cooling is one fall of the temperature from hot
 * to cold, and a run has one or more. The threads meet after each of a cooling's phases, so that they can share their
 * best and still repeat a run exactly.
 */
public final class Annealer {
    private static final int PHASES = 50;
    private static final int FIRST_SHARING_PHASE = 35;
    private static final int FRUITLESS_COOLINGS = 45;
    private static final int MAX_RESTARTS = 8;
    private static final double NOTABLE_SPREAD = 0.002;
    private static final double MAX_SCALE = 1e4;
    private static final double SHARE_FOR_RESTARTS = 0.15;
    private static final double SHARE_BEFORE_NEXT_STAGE = 0.3;
    private static final double SHARE_FOR_REFINING = 0.15, REFINING_HEAT = 0.2;
    private static final long WRAP_UP_NANOS = 20_000_000;

    /**
     * A plan is good only once it has cooled. So that a long cooling can be stopped at any time, the temperature dips to 0 in
     * these phases, and then returns.
     */
    private static final Set<Integer> DIPS = Set.of(4, 15, 29);

    private static final double LONG_COOLING_SECONDS = 8;

    /** After this phase, the length of a cooling is foreseen. */
    private static final int FORESEEING_PHASE = 5;

    /** A cooling that would take more than this share of its time gets all of it, since what is left would be worth little. */
    private static final double STRETCHES_ABOVE = 0.4;

    private final SolveContext context;
    private final long iterations;
    private final double hotFactor;
    private final double coldFactor;
    private final List<SearchThread> threads = new ArrayList<>();
    private double bestCost = Double.POSITIVE_INFINITY;
    private int coolings;
    private long allMoves;

    /** Whether a cooling that would take much of the time that is left takes all of it. */
    private boolean stretches;

    /** The time that is kept for refining. */
    private long reserved;

    /** With {@code iterations} above 0 it runs one cooling of that many moves. */
    public Annealer(SolveContext context, long iterations, double hotFactor, double coldFactor) {
        this.context = context;
        this.iterations = iterations;
        this.hotFactor = hotFactor;
        this.coldFactor = coldFactor;
    }

    public void run(Function<RandomSource, Search> searches) {
        anneal(searches, false);
    }

    /** Most of the time goes to the first search. The second then refines the best plan, under a finer model. */
    public void run(Function<RandomSource, Search> searches, Function<RandomSource, Search> refining) {
        reserved = (long) (SHARE_FOR_REFINING * context.remaining().toNanos());
        anneal(searches, false);
        if (!context.shouldStop()) anneal(refining, true);
    }

    private void anneal(Function<RandomSource, Search> searches, boolean refines) {
        threads.clear();
        stretches = false;
        RandomSource seeds = new RandomSource(context.seed());
        for (int thread = 0; thread < context.threads(); thread++) {
            RandomSource random = new RandomSource(seeds.next());
            threads.add(new SearchThread(searches.apply(random), random, context));
        }
        Optional<Plan> suggestion = context.suggestion();
        Optional<Plan> start = refines ? context.bestPlan() : suggestion.or(context::bestPlan);
        try (Workers workers = new Workers(threads.size())) {
            workers.forEach(threads, thread -> {
                start.ifPresentOrElse(thread.search::load, thread.search::construct);
                thread.record();
                thread.publish();
            });
            Search.Tuning tuning = threads.get(0).search.tuning();
            if (refines) {
                long nanos = Math.max(1, Math.min(reserved, context.remaining().toNanos() - WRAP_UP_NANOS));
                cool(
                        workers,
                        cooled(tuning, REFINING_HEAT),
                        iterations > 0
                                ? 1 + iterations / 10
                                : context.hasNextStage() ? tuning.quickMoves() / 8 : tuning.fullMoves(),
                        iterations > 0 ? Long.MAX_VALUE : nanos);
            } else if (iterations > 0) {
                cool(workers, tuning, iterations, Long.MAX_VALUE);
            } else if (suggestion.isPresent()) {
                long nanos = Math.max(1, context.remaining().toNanos() - WRAP_UP_NANOS - reserved);
                cool(workers, cooled(tuning, 0.3 + 0.7 * seeds.uniform()), tuning.quickMoves(), nanos);
            } else if (context.hasNextStage()) {
                untilStalled(workers, tuning);
            } else {
                untilTimeIsUp(workers, tuning);
            }
        }
        if (context.isPoolWanted()) threads.forEach(thread -> context.share(thread.search.parts(true)));
        context.statistic("rounds", coolings);
        allMoves += threads.stream().mapToLong(thread -> thread.moves).sum();
        context.statistic("moves", (double) allMoves);
    }

    /**
     * Ever longer coolings, until one finds nothing better. Where a cooling ends much worse than the best, outcomes
     * vary, so a few restarts follow.
     */
    private void untilStalled(Workers workers, Search.Tuning tuning) {
        long available = context.remaining().toNanos();
        long begun = System.nanoTime();
        long end = begun + (long) (SHARE_BEFORE_NEXT_STAGE * available);
        long moves = tuning.quickMoves();
        int patience = threads.get(0).search.patience();
        for (int restarts = 0; !context.shouldStop(); ) {
            long started = System.nanoTime();
            double before = bestCost;
            cool(workers, tuning, moves, Math.max(1, end - started));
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
        stretches = true;
        for (int fruitless = 0;
                (fruitless < FRUITLESS_COOLINGS || !threads.get(0).search.mayGiveUp()) && !context.shouldStop(); ) {
            long left = context.remaining().toNanos() - WRAP_UP_NANOS - reserved;
            if (left <= 0 && coolings > 0) return;
            long moves = tuning.fullMoves() * (1 + coolings / 16);
            Search.Tuning heat = coolings > 2 && coolings % 3 == 0 ? fromBest(tuning) : tuning;
            fruitless = cool(workers, heat, moves, Math.max(WRAP_UP_NANOS, left)) ? 0 : fruitless + 1;
        }
    }

    /** Goes back to the best plan, for a cooling that starts too cold to undo its structure. */
    private Search.Tuning fromBest(Search.Tuning tuning) {
        context.bestPlan().ifPresent(best -> threads.forEach(thread -> thread.search.load(best)));
        return cooled(tuning, 0.6);
    }

    /** With a first temperature between the last one, at a heat of 0, and the usual first one, at 1. */
    private static Search.Tuning cooled(Search.Tuning tuning, double heat) {
        double warm = Math.pow(tuning.hot(), heat) * Math.pow(tuning.cold(), 1 - heat);
        return new Search.Tuning(warm, tuning.cold(), tuning.quickMoves(), tuning.fullMoves(), 0);
    }

    /** Runs one cooling. Returns whether it found a new best. */
    private boolean cool(Workers workers, Search.Tuning tuning, long moves, long nanos) {
        double seconds = 1e-9 * nanos * threads.size();
        double hot = Math.max(
                1e-300,
                tuning.hot()
                        * hotFactor
                        * (seconds < tuning.meltSeconds() ? Math.pow(seconds / tuning.meltSeconds(), 0.8) : 1));
        double cold = Math.max(1e-300, Math.min(hot, tuning.cold() * coldFactor));
        SearchThread.Cooling cooling = new SearchThread.Cooling(hot, cold, moves, System.nanoTime(), nanos);
        // In a parallel chain, another solver may have got ahead.
        if (coolings++ > 0 && context.bestObjective() < bestCost - tie(tuning)) {
            context.bestPlan().ifPresent(threads.get(0).search::load);
        }
        threads.forEach(SearchThread::startCooling);
        List<Search> team = threads.stream().map(thread -> thread.search).toList();
        for (int phase = 1; phase <= PHASES && !context.shouldStop(); phase++) {
            double until = (double) phase / PHASES;
            SearchThread first = threads.get(0);
            Optional<Search.Division> division = team.size() > 1 ? first.search.divide(team) : Optional.empty();
            double from = (phase - 1.0) / PHASES;
            boolean dips = iterations == 0
                    && DIPS.contains(phase)
                    && 1e-9 * (System.nanoTime() - cooling.started()) > from * LONG_COOLING_SECONDS;
            SearchThread.Cooling course = cooling;
            workers.forEach(threads, thread -> thread.anneal(course, from, until, dips));
            if (stretches && phase == FORESEEING_PHASE) cooling = stretched(cooling, until);
            if (division.isPresent()) {
                division.get().unite();
                first.record();
            }
            if (phase > PHASES / 3 && context.isPoolWanted())
                team.forEach(search -> context.share(search.parts(false)));
            if (division.isEmpty() && phase >= FIRST_SHARING_PHASE && phase < PHASES && phase % 5 == 0) followLeader();
            // Of equally good plans the host keeps the first, so in a run by moves the clock must not time the offers.
            threads.forEach(dips || iterations > 0 ? SearchThread::publish : SearchThread::publishNowAndThen);
        }
        threads.forEach(SearchThread::publish);
        double found = leader().bestCost;
        boolean improved = found < bestCost - tie(tuning);
        bestCost = Math.min(bestCost, found);
        return improved;
    }

    private static SearchThread.Cooling stretched(SearchThread.Cooling cooling, double progress) {
        long spent = System.nanoTime() - cooling.started();
        if (spent < STRETCHES_ABOVE * progress * cooling.nanos() || spent >= cooling.nanos()) return cooling;
        long nanos = 1 + (long) ((cooling.nanos() - spent) / (1 - progress));
        return new SearchThread.Cooling(
                cooling.hot(), cooling.cold(), Long.MAX_VALUE, cooling.started() + cooling.nanos() - nanos, nanos);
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
        leader.publish();
        if (leader.best == null || leader.bestCost == Double.POSITIVE_INFINITY) return;
        for (SearchThread thread : threads) {
            if (thread.bestCost > leader.bestCost) thread.search.load(leader.best);
        }
    }
}
