package io.lastmile.planning.offers;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Progress;
import io.lastmile.api.host.Request;
import io.lastmile.api.host.Result;
import io.lastmile.planning.pipeline.Instance;
import io.lastmile.planning.pipeline.Pipeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Solves a day. Where no plan keeps every rule, it offers the best late plan and the best partial one, in the same time limit. */
public final class Offers {
    /** A run without any plan gives up after this share of its time. */
    private static final double SHARE_FOR_FIRST_PLAN = 0.7;

    /** But not before a solver has had the time to build one. */
    private static final Duration LEAST_SEARCH = Duration.ofSeconds(1);

    private static final Duration LEAST_SEARCH_PER_STOP = Duration.ofMillis(2);

    /** A day that is proved infeasible at once should not keep its user waiting for the whole limit. */
    private static final Duration MOST_TIME = Duration.ofSeconds(3);

    private static final Duration MOST_TIME_PER_STOP = Duration.ofMillis(50);

    /** A request, with those of its choices that it does not give back. All but the chain replace its own. */
    public record Run(
            Request request,
            String chain,
            Duration spent,
            int threads,
            Consumer<Progress> listener,
            BooleanSupplier isCancelled) {}

    /** A result's document, and the problem that it is of. */
    public record Answer(Problem problem, Data result) {
        private static Answer of(Result result) {
            return new Answer(result.problem(), result.toData());
        }
    }

    private final Pipeline pipeline;
    private final Instance instance;
    private final Run run;
    private final List<String> warnings;
    private final long started = System.nanoTime();
    private volatile boolean hasPlan;
    private volatile boolean hasGivenUp;

    private Offers(Pipeline pipeline, Instance instance, Run run, List<String> warnings) {
        this.pipeline = pipeline;
        this.instance = instance;
        this.run = run;
        this.warnings = warnings;
    }

    /** The warnings are as for {@link Pipeline#solve}. */
    public static Answer solve(Pipeline pipeline, Instance instance, Run run, List<String> warnings) {
        return new Offers(pipeline, instance, run, warnings).answer();
    }

    private Answer answer() {
        Duration patience = patience();
        Result first = solve(run.request, () -> isHopeless(patience) || run.isCancelled.getAsBoolean());
        Answer answer = first.plan().isPresent() && hasGivenUp
                ? Answer.of(solve(run.request.withStart(first.plan().get()), run.isCancelled))
                : Answer.of(first);
        if (first.plan().isPresent() || run.isCancelled.getAsBoolean()) return answer;
        return Variants.of(pipeline.lastmile(), instance)
                .map(variants -> withOffers(answer, variants))
                .orElse(answer);
    }

    private Duration patience() {
        Duration whole = run.request.timeLimit();
        if (!(instance.problem() instanceof Fleet fleet) || fleet.risk().isPresent()) return whole.multipliedBy(2);
        return Collections.max(List.of(
                Duration.ofMillis((long) (SHARE_FOR_FIRST_PLAN * left().toMillis())),
                LEAST_SEARCH.plus(
                        LEAST_SEARCH_PER_STOP.multipliedBy(fleet.stops().size()))));
    }

    private boolean isHopeless(Duration patience) {
        if (!hasPlan && !hasGivenUp && elapsed().compareTo(patience) > 0 && !left().isNegative())
            hasGivenUp = instance.document().get() != null;
        return hasGivenUp;
    }

    private Answer withOffers(Answer answer, Variants variants) {
        Duration most = MOST_TIME.plus(
                MOST_TIME_PER_STOP.multipliedBy(variants.fleet().stops().size()));
        OfferSearch search = new OfferSearch(variants, run, Collections.min(List.of(left(), most)));
        // Who names a solver wants that solver's plan, and no other.
        if (search.validPlan.isPresent() && run.chain.matches("auto(:[^,+]*)?"))
            return Answer.of(solve(run.request.withStart(search.validPlan.get()), run.isCancelled));
        Data.Builder result = answer.result.toBuilder()
                .put("seconds", run.spent.plus(elapsed()).toMillis() / 1000.0)
                .put("cancelled", run.isCancelled.getAsBoolean());
        if (search.validPlan.isPresent()) {
            List<Data> reasons = new ArrayList<>(answer.result.get("reasons").items());
            reasons.add(Data.of("A plan that keeps every rule exists, and --solver auto finds it."));
            result.put("reasons", reasons);
        } else if (!search.offers.isEmpty()) {
            result.put("offers", search.offers);
        }
        return new Answer(answer.problem, result.build());
    }

    private Result solve(Request request, BooleanSupplier isCancelled) {
        return pipeline.solve(
                instance,
                request.withTimeSpent(run.spent.plus(elapsed()))
                        .withThreads(run.threads)
                        .withCancellation(isCancelled)
                        .withListener(progress -> {
                            if (Double.isFinite(progress.objective())) hasPlan = true;
                            run.listener.accept(progress);
                        }),
                warnings);
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    private Duration left() {
        return run.request.timeLimit().minus(run.spent).minus(elapsed());
    }
}
