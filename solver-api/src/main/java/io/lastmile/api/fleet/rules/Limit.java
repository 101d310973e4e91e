package io.lastmile.api.fleet.rules;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A limit on something that adds up along a route, such as its stops or its distance. The state is the sum so far.
 *
 * @param words says the sum, such as "has 12 stops"
 * @param show says the limit
 */
record Limit(
        String rule,
        double limit,
        ToDoubleFunction<Visit> amount,
        DoubleFunction<String> words,
        DoubleFunction<String> show)
        implements RouteRule<Double> {
    @Override
    public Double start(Visit start, Verdict verdict) {
        return 0.0;
    }

    @Override
    public Double extend(Double sum, Visit visit, Verdict verdict) {
        return sum + amount.applyAsDouble(visit);
    }

    @Override
    public void finish(Double sum, Visit end, Verdict verdict) {
        double total = extend(sum, end, verdict);
        // An infinite sum comes from a missing leg, which has been reported.
        if (total > limit + Problem.TOLERANCE && Double.isFinite(total))
            verdict.violation(rule, () -> words.apply(total) + ", above its limit of " + show.apply(limit) + ".");
    }
}
