package io.lastmile.studies.advice;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.tour.TourProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Solves variants of one instance under the same limits, each from the best earlier plan that is valid for it. */
public final class VariantSolver {
    private static final int MAX_STOPS_ALWAYS_PROVED = 50;

    final Data instance;
    final Rates rates;
    private final Lastmile lastmile;
    private final Request request;
    private final Duration timeLimit;
    private final Predicate<String> wanted;
    private final Consumer<Alternative> listener;
    private final List<Plan> plans = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Alternative> alternatives = new ArrayList<>();
    private boolean cancelled;

    /** The limits of each run. */
    public record Limits(Request request, Duration timeLimit) {}

    public VariantSolver(
            Lastmile lastmile,
            Data instance,
            Rates rates,
            Limits limits,
            Predicate<String> wanted,
            Consumer<Alternative> listener) {
        this.lastmile = lastmile;
        this.instance = instance;
        this.rates = rates;
        this.request = limits.request;
        this.timeLimit = limits.timeLimit;
        this.wanted = wanted;
        this.listener = listener;
    }

    Problem problem(Data variant) {
        return lastmile.problem(instance.get("name").text(), variant);
    }

    boolean wants(String id) {
        return wanted.test(id) && !cancelled;
    }

    Solved solve(Data.Builder variant) {
        return solve(problem(variant.build()), 1);
    }

    /** Gives the result, after at most this share of the time limit. */
    Solved solve(Problem problem, double share) {
        // A short tour without loops is proved in a moment, and is what savings are measured against.
        boolean easy = problem instanceof TourProblem tour
                && !tour.allowsLoops()
                && tour.stopCount() <= MAX_STOPS_ALWAYS_PROVED;
        Request limited = (easy ? request.withGap(0) : request)
                .withTimeLimit(Duration.ofMillis(Math.max(1, (long) (share * timeLimit.toMillis()))));
        Result result =
                lastmile.solve(problem, start(problem).map(limited::withStart).orElse(limited));
        warnings.addAll(result.warnings());
        cancelled |= result.wasCancelled();
        result.plan().ifPresent(this::offer);
        return Solved.of(result);
    }

    void offer(Plan plan) {
        plans.add(plan);
    }

    /** A time of the instance, in hours. */
    double hours(double time) {
        return UnitOfTime.read(Field.root("", instance).get("timeUnit")).to(UnitOfTime.HOURS, time);
    }

    private Optional<Plan> start(Problem problem) {
        return plans.stream()
                .filter(plan -> problem.evaluate(plan).isValid())
                .min(Comparator.comparingDouble(plan -> problem.evaluate(plan).objective()));
    }

    /** Adds a row, unless it is not wanted. */
    void add(String id, String title, Supplier<Solved> solving, Function<Solved, Figures> figures) {
        if (!wants(id)) return;
        Solved result = solving.get();
        Alternative alternative = new Alternative(id, title, result, figures.apply(result));
        alternatives.add(alternative);
        listener.accept(alternative);
    }

    /** The row with this id, where it has a plan. */
    Optional<Alternative> find(String id) {
        return alternatives.stream()
                .filter(row -> row.id().equals(id) && row.hasPlan())
                .findFirst();
    }

    public List<Alternative> alternatives() {
        return List.copyOf(alternatives);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public boolean wasCancelled() {
        return cancelled;
    }
}
