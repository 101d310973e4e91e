package io.lastmile.colgen;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.spi.Option;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Workers;
import io.lastmile.colgen.lp.LinearProgram;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One run of an exact solver: its context, threads and statistics. */
public final class SolverRun implements AutoCloseable {
    public final SolveContext context;

    /** Exact pricing gives up beyond so many labels in one direction. */
    public volatile long labelLimit = Long.MAX_VALUE;

    private final Workers workers;
    private final Map<String, Double> statistics = new LinkedHashMap<>();

    private final Problem problem;

    /** Whether the threads are at work. A nested call then runs on its own thread alone. */
    private final AtomicBoolean parallel = new AtomicBoolean();

    public SolverRun(Problem problem, SolveContext context) {
        this.problem = problem;
        this.context = context;
        this.workers = new Workers(context.threads());
        context.keepsBusy(1);
        for (String name : List.of("nodes", "columns", "cuts", "lpSeconds", "pricingSeconds", "separationSeconds")) {
            add(name, 0);
        }
    }

    public <T> T option(Option<T> option) {
        return context.options().get(option);
    }

    /** An empty LP in the engine that the options ask for. */
    public LinearProgram newProgram() {
        return LinearProgram.create(option(Techniques.LP).equals("clp"), context);
    }

    /**
     * Offers a plan unless the rules reject it. An LP or MIP solver keeps a limit only within its own tolerance, and
     * the host would blame us for that.
     */
    public boolean offerIfValid(Plan plan) {
        return problem.evaluate(plan).isValid() && context.offer(plan);
    }

    /** Runs the action on every item, on all threads. Between such calls the host may lend the idle ones out. */
    public <T> void inParallel(List<T> items, Consumer<? super T> action) {
        if (items.size() < 2 || !parallel.compareAndSet(false, true)) {
            items.forEach(action);
            return;
        }
        context.keepsBusy(Math.min(items.size(), context.threads()));
        try {
            workers.forEach(items, action);
        } finally {
            parallel.set(false);
            context.keepsBusy(1);
        }
    }

    public boolean shouldStop() {
        return context.shouldStop();
    }

    /** Adds to a statistic. The host gets it at once, since it may abandon a solver that overruns. */
    public void add(String statistic, double amount) {
        context.statistic(statistic, Math.rint(statistics.merge(statistic, amount, Double::sum) * 1e4) / 1e4);
    }

    /** The time spent on the LP and on pricing so far, against which optional work is rationed. */
    public double essentialSeconds() {
        return seconds("lpSeconds") + seconds("proximalSeconds") + seconds("pricingSeconds");
    }

    public double seconds(String statistic) {
        return statistics.getOrDefault(statistic, 0.0);
    }

    public <T> T timed(String statistic, Supplier<T> work) {
        long started = System.nanoTime();
        T result = work.get();
        add(statistic, (System.nanoTime() - started) / 1e9);
        return result;
    }

    @Override
    public void close() {
        workers.close();
    }
}
