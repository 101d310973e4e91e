package io.lastmile.planning.offers;

import io.lastmile.api.Feature;
import io.lastmile.api.Plan;
import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.host.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Solves the variants of a fleet that has no plan, in short runs under one deadline. */
final class OfferSearch {
    /** The fleet's own advice has the figure, and an offer must not name another. */
    private static final Pattern ADVISED_SKIP_COST = Pattern.compile("skipCost=(\\d+)\\.$");

    /** Up to here a proof comes sooner than a search stalls. */
    private static final int MOST_STOPS_TO_PROVE = 10;

    private static final long SHORTEST_RUN_NANOS = 20_000_000;
    private static final long PATIENCE_NANOS = 300_000_000;
    private static final long PATIENCE_NANOS_PER_STOP = 10_000_000;

    private final Variants variants;
    private final Fleet fleet;
    private final Offers.Run run;
    private final long deadline;

    final List<Data> offers = new ArrayList<>();

    /** A variant's plan may turn out to bend no rule. */
    Optional<Plan> validPlan = Optional.empty();

    OfferSearch(Variants variants, Offers.Run run, Duration time) {
        this.variants = variants;
        this.run = run;
        fleet = variants.fleet();
        deadline = System.nanoTime() + time.toNanos();
        Matcher advice = ADVISED_SKIP_COST.matcher(fleet.adviceWithoutPlan().orElse(""));
        if (!advice.find()) return;
        double skipCost = Double.parseDouble(advice.group(1));
        boolean canBeLate = fleet.features().contains(Feature.WINDOWS);
        Optional<Trial> partial = solve(() -> variants.partial(skipCost), Optional.empty(), canBeLate ? 0.35 : 1);
        if (canBeLate) offerLate(skipCost);
        partial.filter(trial -> !trial.timeline().schedules().isEmpty())
                .ifPresent(trial ->
                        offers.add(Offer.partial(trial, skipCost, fleet.stops().size())));
    }

    /** The least lateness in all may fall on one stop, so smaller allowances are tried while they have a plan. */
    private void offerLate(double skipCost) {
        double deterrent = 60 * skipCost;
        Trial best = solve(() -> variants.late(Double.POSITIVE_INFINITY, deterrent), Optional.empty(), 0.5)
                .orElse(null);
        if (best == null) return;
        UnitOfTime unit = best.timeline().units().time();
        Allowance allowance = Allowance.covering(best.maxLateness(), unit);
        while (allowance.less() != allowance) {
            Allowance less = allowance.less();
            Trial tighter = solve(() -> variants.late(less.in(unit), deterrent), Optional.of(best.plan()), 0.5)
                    .orElse(null);
            if (tighter == null) break;
            best = tighter;
            Allowance needed = Allowance.covering(best.maxLateness(), unit);
            allowance = needed.compareTo(less) < 0 ? needed : less;
        }
        offers.add(Offer.late(atUsualPrice(best, allowance.in(unit)), allowance));
    }

    /** The flag's plan may be later than the least late one, where that pays. */
    private Trial atUsualPrice(Trial leastLate, double max) {

        return solve(() -> variants.late(max, variants.priceOfLateness()), Optional.of(leastLate.plan()), 0.9)
                .orElse(leastLate);
    }

    /** With this share of the time that is left. */
    private Optional<Trial> solve(Supplier<Fleet> making, Optional<Plan> start, double share) {
        long began = System.nanoTime();
        long time = (long) (share * (deadline - began));
        if (time < SHORTEST_RUN_NANOS
                || validPlan.isPresent()
                || run.isCancelled().getAsBoolean()) return Optional.empty();
        try {
            Fleet variant = making.get();
            Request request = untilStalled()
                    .withTimeLimit(Duration.ofNanos(time))
                    .withTimeSpent(Duration.ofNanos(System.nanoTime() - began));
            Optional<Plan> plan = variants.lastmile()
                    .solve(variant, start.map(request::withStart).orElse(request))
                    .plan();
            validPlan = plan.filter(found -> fleet.evaluate(found).isValid());
            return plan.map(found -> Trial.of(variant, found));
        } catch (InputException noSolverTakesIt) {
            return Optional.empty();
        }
    }

    private Request untilStalled() {
        int stops = fleet.stops().size();
        Request request = Request.of(stops <= MOST_STOPS_TO_PROVE ? "auto" : "auto:exact=off")
                .withThreads(run.threads());
        if (stops <= MOST_STOPS_TO_PROVE) return request.withCancellation(run.isCancelled());
        AtomicLong end = new AtomicLong(deadline);
        return request.withPlanListener(
                        better -> end.set(System.nanoTime() + PATIENCE_NANOS + PATIENCE_NANOS_PER_STOP * stops))
                .withCancellation(() ->
                        System.nanoTime() - end.get() > 0 || run.isCancelled().getAsBoolean());
    }
}
