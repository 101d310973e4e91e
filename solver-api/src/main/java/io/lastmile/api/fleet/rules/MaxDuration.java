package io.lastmile.api.fleet.rules;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;

/** The time from leaving to the end is limited. The state is the time of leaving. */
record MaxDuration(double limit) implements RouteRule<Double> {
    @Override
    public Double start(Visit start, Verdict verdict) {
        return start.arrive();
    }

    @Override
    public Double extend(Double departure, Visit visit, Verdict verdict) {
        return departure;
    }

    @Override
    public void finish(Double departure, Visit end, Verdict verdict) {
        double duration = end.leave() - departure;
        if (duration > limit + Problem.TOLERANCE)
            verdict.violation(
                    "max-duration",
                    () -> "takes " + verdict.duration(duration) + ", above its limit of " + verdict.duration(limit)
                            + ".");
    }
}
