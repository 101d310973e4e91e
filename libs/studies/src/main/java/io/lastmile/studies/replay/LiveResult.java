package io.lastmile.studies.replay;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Status;
import io.lastmile.api.data.Data;
import io.lastmile.api.host.Lastmile;
import io.lastmile.api.host.Progress;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.api.result.ResultDocument;
import io.lastmile.api.timeline.Activity;
import io.lastmile.report.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A replayed day as an ordinary meal result, and beside it the same day solved with every order known. */
public final class LiveResult {
    /** The day, with a cost for skipped orders where it has none of its own and needs one. */
    public final Meal problem;

    public final MealPlan plan;

    private final Replay replay;
    private final double objective;
    private final boolean isValid;
    private Optional<Result> hindsight = Optional.empty();

    public LiveResult(Lastmile lastmile, Data instance, Replay replay) {
        this.replay = replay;
        plan = replay.plan();
        problem = plan.skipped().isEmpty() || Double.isFinite(replay.day.skipCost())
                ? replay.day
                : (Meal) lastmile.problem(
                        replay.day.name(),
                        instance.toBuilder()
                                .put("skipCost", standInSkipCost(replay.day, plan))
                                .build());
        Evaluation evaluation = problem.evaluate(plan);
        objective = evaluation.objective();
        isValid = evaluation.isValid();
    }

    /** No less than a delivered order can cost, so that skipping does not flatter the objective. */
    private static double standInSkipCost(Meal day, MealPlan plan) {
        if (day.objective() == Meal.Objective.COST) return day.payPerOrder();
        if (Double.isFinite(day.maxClickToDoor())) return day.maxClickToDoor();
        return day.timeline(plan).orElseThrow().schedules().stream()
                .flatMap(schedule -> schedule.activities().stream())
                .filter(activity -> activity.kind() == Activity.Kind.DELIVERY)
                .mapToDouble(delivery -> Math.ceil(delivery.leave()
                        - day.orders()
                                .get(day.orderIndex(
                                        delivery.task().orElseThrow().id()))
                                .placed()))
                .max()
                .orElse(0);
    }

    /** False only where the guarantees alone are above the cap on pay. */
    public boolean isValid() {
        return isValid;
    }

    /** Solves the day with everything known, from the live plan on. */
    public void solveWithHindsight(Lastmile lastmile, Request request) {
        MealPlan unheld = new MealPlan(
                plan.couriers().stream()
                        .map(courier -> new MealPlan.Itinerary(
                                courier.courier(),
                                courier.trips().stream()
                                        .map(trip -> trip.withNotBefore(Double.NEGATIVE_INFINITY))
                                        .toList()))
                        .toList(),
                plan.skipped());
        hindsight = Optional.of(lastmile.solve(problem, request.withStart(unheld)));
    }

    private double known() {
        return hindsight.map(result -> result.objective().orElse(Double.NaN)).orElse(Double.NaN);
    }

    private double bound() {
        return hindsight.map(result -> result.bound().orElse(Double.NaN)).orElse(Double.NaN);
    }

    private Status status() {
        if (!isValid()) return problem.obstacles().isEmpty() ? Status.UNKNOWN : Status.INFEASIBLE;
        boolean proved =
                hindsight.filter(result -> result.status() == Status.OPTIMAL).isPresent();
        return proved && objective <= known() ? Status.OPTIMAL : Status.FEASIBLE;
    }

    /** What the replay did, and the price of not knowing. */
    public List<String> findings() {
        List<String> lines = new ArrayList<>();
        lines.add("Dispatched live. Steps: " + replay.stepSeconds.getCount() + ", of which the longest took "
                + Format.twoDecimals(longestStep()) + " s. "
                + (problem.orders().size() - plan.skipped().size()) + " of "
                + problem.orders().size() + " orders were delivered.");
        if (Double.isFinite(known()))
            lines.add("With every order known in advance, the best plan found has an objective of "
                    + Format.number(known()) + ". The price of not knowing is " + excessOver(known())
                    + (Double.isFinite(bound())
                            ? ". No dispatcher can get below the proved bound of " + Format.number(bound())
                                    + ", so none can gain more than " + excessOver(bound())
                            : ". No bound was proved; a longer --time-limit may give one")
                    + ".");
        return lines;
    }

    private String excessOver(double value) {
        return Format.number(objective - value) + " (" + Format.percent(gapTo(value)) + ")";
    }

    private double gapTo(double value) {
        return new Progress(0, "", objective, value).gap();
    }

    private double longestStep() {
        return Math.max(0, replay.stepSeconds.getMax());
    }

    private List<String> warnings() {
        List<String> own = new ArrayList<>();
        if (replay.wasCancelled())
            own.add("The replay was stopped early. The orders that it had not dispatched are skipped.");
        if (!Double.isFinite(replay.day.skipCost()) && !plan.skipped().isEmpty())
            own.add(plan.skipped().size() + " of " + problem.orders().size()
                    + " orders could not be delivered in time, and the day has no skipCost. Each counts as "
                    + Data.of(problem.skipCost()) + " here, so check this plan with --set skipCost="
                    + Data.of(problem.skipCost()) + ".");
        return Stream.of(
                        own,
                        problem.warnings(),
                        problem.warnings(plan),
                        replay.warnings(),
                        hindsight.map(Result::warnings).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    /** In the shape of any result, with one more field, {@code dispatch}. */
    public Data toData(String chain, double seconds, List<String> earlierWarnings) {
        ResultDocument result = ResultDocument.of(problem, status(), chain, seconds);
        if (isValid) result.plan(problem.describe(plan));
        Data figures = Data.object()
                .put("every", replay.settings.every())
                .put("steps", (double) replay.stepSeconds.getCount())
                .put("meanStepSeconds", replay.stepSeconds.getAverage())
                .put("maxStepSeconds", longestStep())
                .put("skipCost", problem.skipCost())
                .put("hindsightObjective", known())
                .put("priceOfNotKnowing", objective - known())
                .put("maxPriceOfNotKnowing", objective - bound())
                .build();
        return result.values(isValid ? objective : Double.NaN, bound(), gapTo(bound()))
                .dispatch(figures, isValid ? findings() : List.of())
                .cancelled(replay.wasCancelled())
                .reasons(isValid ? List.of() : problem.obstacles())
                .warnings(List.of(earlierWarnings, warnings()))
                .build();
    }
}
