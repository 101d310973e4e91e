package io.lastmile.api.host;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.spi.Options;
import io.lastmile.api.spi.SolveContext;
import io.lastmile.api.spi.Solver;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One solver at work on its own thread, and the context that it sees. */
final class Stage implements SolveContext, Incumbent.Claimant {
    /** What all stages of one problem share. */
    record Setting(
            Problem problem, Incumbent incumbent, Request request, Consumer<String> warnings, HeapReserve reserve) {}

    /** What a solver did, before the host mended it. */
    record Conduct(String outcome, double bestOffer, double highestClaim, Optional<String> brokenRule) {}

    /** What comes after a stage: nothing, a finishing stage whose time is set aside, or a solver that waits for time. */
    enum Sequel {
        NOTHING,
        FINISH,
        SOLVER
    }

    private final Chain.Link link;
    private final Setting setting;
    private final Incumbent incumbent;
    private final int threads;
    private final Sequel sequel;
    private final long started = System.nanoTime();
    private final long deadline;

    /** The heuristics that go on beside this stage; or, where it is one of those, its turn. */
    private final @Nullable Companions companions;

    private final Companions.@Nullable Turn turn;
    private final Data.Builder statistics = Data.object();
    private final Set<String> notes = new LinkedHashSet<>();
    private volatile boolean stopping;
    private volatile @Nullable String outcome;
    private @Nullable Thread thread;
    private long lastLook = started;
    private long stoppingSince;
    private double seconds;
    private int improvements;
    private double bestOffer = Double.POSITIVE_INFINITY;
    private double highestClaim = Double.NEGATIVE_INFINITY;
    private Optional<String> brokenRule = Optional.empty();

    static Stage of(
            Chain.Link link, Setting setting, long deadline, int threads, Sequel sequel, Companions companions) {
        return new Stage(link, setting, deadline, threads, sequel, companions, null);
    }

    static Stage of(Chain.Link link, Setting setting, long deadline, Companions.Turn turn) {
        return new Stage(link, setting, deadline, 1, Sequel.SOLVER, null, turn);
    }

    private Stage(
            Chain.Link link,
            Setting setting,
            long runDeadline,
            int threads,
            Sequel sequel,
            @Nullable Companions companions,
            Companions.@Nullable Turn turn) {
        this.companions = companions;
        this.turn = turn;
        this.link = link;
        this.setting = setting;
        this.incumbent = setting.incumbent;
        this.threads = threads;
        this.sequel = sequel;
        this.deadline = started
                + Math.min(runDeadline - started, link.options().get(Chain.TIME).toNanos());
    }

    void start(Runnable whenOver) {
        Solver solver = link.installed().solver();
        thread = new Thread(
                () -> {
                    try {
                        solver.solve(setting.problem, this);
                        end("finished", null);
                    } catch (OutOfMemoryError e) {
                        setting.reserve.release();
                        end("failed", "ran out of memory. Give Java more, as in JAVA_OPTS=-Xmx8g.");
                    } catch (Throwable e) {
                        end("failed", "failed: " + PluginCalls.describe(e));
                    } finally {
                        whenOver.run();
                    }
                },
                "lastmile-" + link.id());
        // A solver that never returns must not keep the JVM alive.
        thread.setDaemon(true);
        thread.setContextClassLoader(solver.getClass().getClassLoader());
        thread.start();
    }

    /** The watchdog: asks the solver to stop when it should, and abandons it once the grace has passed. */
    void watch(boolean cancelled, long graceNanos) {
        long now = System.nanoTime();
        if (!stopping && (cancelled || now - deadline >= 0 || incumbent.isSettled())) {
            stoppingSince = now;
            stopping = true;
        }
        if (now - lastLook > graceNanos / 2) {
            lastLook = now;
            if (isExiting()) end("failed", "called System.exit, which a solver must not do.");
        }
        if (stopping && now - stoppingSince > graceNanos) {
            setting.reserve.release();
            end("abandoned", "did not stop when asked and was left behind.");
        }
    }

    /** A thread that calls System.exit waits there for the shutdown hooks, which may let this run finish. */
    private boolean isExiting() {
        return thread != null
                && thread.getState() == Thread.State.WAITING
                && Arrays.stream(thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
    }

    private synchronized void end(String how, @Nullable String complaint) {
        if (isOver()) return;
        seconds = (System.nanoTime() - started) / 1e9;
        if (complaint != null) {
            notes.add(link.id() + " " + complaint);
            setting.warnings.accept(link.id() + " " + complaint);
        }
        outcome = how;
    }

    boolean isOver() {
        return outcome != null;
    }

    /** Lets its companions take turns until it is over or has to stop. Returns whether none is running. */
    boolean watchCompanions(long graceNanos, Runnable whenOver) {
        return companions == null || companions.watch(mustStop(), graceNanos, whenOver);
    }

    boolean hasFinished() {
        return "finished".equals(outcome);
    }

    synchronized int improvements() {
        return improvements;
    }

    synchronized Data record() {
        Data.Builder record = Data.object()
                .put("solver", link.id())
                .put("version", link.installed().descriptor().version())
                .put("outcome", String.valueOf(outcome))
                .put("seconds", Math.round(seconds * 1000) / 1000.0)
                .put("objective", incumbent.objective())
                .put("bound", incumbent.boundOf(this))
                .put("improvements", improvements)
                .put("statistics", statistics.build())
                .put("notes", Data.texts(notes));
        if (companions != null) companions.records().ifPresent(records -> record.put("companions", records));
        return record.build();
    }

    synchronized Conduct conduct() {
        return new Conduct(String.valueOf(outcome), bestOffer, highestClaim, brokenRule);
    }

    @Override
    public synchronized void judged(Evaluation evaluation) {
        if (evaluation.isValid()) {
            bestOffer = Math.min(bestOffer, evaluation.objective());
        } else if (brokenRule.isEmpty()) {
            brokenRule = Optional.of(evaluation.violations().get(0).message());
        }
    }

    private void claim(double bound, String reason) {
        synchronized (this) {
            highestClaim = Math.max(highestClaim, bound);
        }
        incumbent.claim(this, bound, reason);
    }

    @Override
    public String label() {
        return link.id();
    }

    @Override
    public boolean shouldStop() {
        if (turn != null) turn.awaitThread(this::mustStop);
        return mustStop();
    }

    private boolean mustStop() {
        return stopping || isOver() || incumbent.isSettled();
    }

    @Override
    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    @Override
    public boolean hasNextStage() {
        return sequel == Sequel.SOLVER;
    }

    @Override
    public boolean isPoolWanted() {
        return sequel != Sequel.NOTHING;
    }

    @Override
    public long seed() {
        return setting.request.seed + (turn == null ? 0 : 1_000_003L * turn.number);
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public Options options() {
        return link.options();
    }

    @Override
    public Optional<Plan> bestPlan() {
        return incumbent.plan();
    }

    @Override
    public double bestObjective() {
        return incumbent.objective();
    }

    @Override
    public double objectiveScale() {
        return incumbent.scale();
    }

    @Override
    public double bestBound() {
        return incumbent.bound();
    }

    @Override
    public double targetGap() {
        return setting.request.gap;
    }

    @Override
    public List<Plan.Part> pool() {
        return incumbent.pool();
    }

    @Override
    public void share(Collection<? extends Plan.Part> parts) {
        if (!isOver()) incumbent.share(List.copyOf(parts));
    }

    @Override
    public void suggest(Plan plan) {
        if (companions != null) companions.suggest(requireNonNull(plan), this::mustStop);
    }

    @Override
    public void keepsBusy(int busy) {
        if (companions != null) companions.setThreadIdle(busy < threads);
    }

    @Override
    public Optional<Plan> suggestion() {
        if (turn == null) return Optional.empty();
        Predicate<Plan> isValid = plan -> setting.problem.evaluate(plan).isValid();
        return Optional.of(turn.suggestion)
                .filter(isValid)
                .or(() ->
                        setting.problem.repair(turn.suggestion, this::mustStop).filter(isValid))
                .or(incumbent::plan);
    }

    @Override
    public boolean offer(Plan plan) {
        if (isOver() || !incumbent.offer(this, plan)) return false;
        synchronized (this) {
            improvements++;
        }
        return true;
    }

    @Override
    public void offerBound(double bound) {
        if (isOver() || bound == Double.NEGATIVE_INFINITY) return;
        if (Double.isFinite(bound)) {
            claim(bound, "");
        } else {
            setting.warnings.accept(link.id() + " offered a bound of " + bound + ", which was dropped.");
        }
    }

    @Override
    public void offerInfeasible(String reason) {
        if (!isOver()) claim(Double.POSITIVE_INFINITY, requireNonNull(reason));
    }

    @Override
    public synchronized void statistic(String name, double value) {
        statistics.put(requireNonNull(name), value);
    }

    @Override
    public void warn(String message) {
        setting.warnings.accept(requireNonNull(message));
    }

    @Override
    public synchronized void note(String message) {
        notes.add(requireNonNull(message));
    }
}
