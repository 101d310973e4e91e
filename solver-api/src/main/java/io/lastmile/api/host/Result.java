package io.lastmile.api.host;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.result.ResultDocument;
import io.lastmile.api.timeline.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcome of a run, as the host has checked it. */
public final class Result {

    private final Problem problem;
    private final Incumbent.Verdict verdict;
    private final String chain;
    private final double seconds;
    private final Log log;
    private final List<String> earlierWarnings;
    private final List<String> warnings;
    private final SkipTime skipTime;
    private volatile @Nullable Data document;

    Result(
            Problem problem,
            Incumbent.Verdict verdict,
            String chain,
            double seconds,
            Log log,
            List<String> earlierWarnings,
            SkipTime skipTime) {
        this.skipTime = skipTime;
        this.earlierWarnings = earlierWarnings;
        this.problem = problem;
        this.verdict = verdict;
        this.chain = chain;
        this.seconds = seconds;
        this.log = log;
        this.warnings = log.warnings();
    }

    List<Stage.Conduct> conduct() {
        return log.conduct;
    }

    /** The problem that was solved, with any limit that its prelude set. */
    public Problem problem() {
        return problem;
    }

    public Status status() {
        return verdict.status();
    }

    public Optional<Plan> plan() {
        return verdict.plan();
    }

    /** The plan played through; empty without a plan, or where its family gives none. */
    public Optional<Timeline> timeline() {
        return explainedPlan().flatMap(problem::timeline);
    }

    private Optional<Plan> explainedPlan() {
        plan().ifPresent(plan -> skipTime.spendOn(problem, plan));
        return plan();
    }

    public OptionalDouble objective() {
        return finite(verdict.objective());
    }

    public OptionalDouble bound() {
        return finite(verdict.bound());
    }

    /** (objective - bound) / |objective|, as a fraction. */
    public OptionalDouble gap() {
        return finite(Progress.gap(verdict.objective(), verdict.bound()));
    }

    /** Whether the request's cancellation ended the run. */
    public boolean wasCancelled() {
        return log.cancelled;
    }

    public double seconds() {
        return seconds;
    }

    /** Solvers that refused, failed, overran or made false claims, and a start plan that was left out. */
    public List<String> warnings() {
        return warnings;
    }

    /** Why there is no plan, and what to try. */
    public List<String> reasons() {
        if (plan().isPresent()) return List.of();
        return Stream.concat(verdict.reasons().stream(), problem.adviceWithoutPlan().stream())
                .toList();
    }

    /** The result in the shape of the JSON format. */
    public Data toData() {
        if (document == null) document = build();
        return document;
    }

    private Data build() {
        ResultDocument result = ResultDocument.of(problem, status(), chain, seconds);
        explainedPlan().map(problem::describe).ifPresent(result::plan);
        return result.values(verdict.objective(), verdict.bound(), gap().orElse(Double.NaN))
                .stages(log.stages, log.preludeStages, log.history())
                .cancelled(log.cancelled)
                .reasons(reasons())
                .warnings(List.of(
                        earlierWarnings,
                        problem.warnings(),
                        warnings,
                        plan().map(problem::warnings).orElse(List.of())))
                .build();
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return status() + ", objective " + Data.of(verdict.objective()) + ", bound " + Data.of(verdict.bound());
    }
}
