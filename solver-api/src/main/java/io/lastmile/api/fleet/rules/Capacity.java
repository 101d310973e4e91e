package io.lastmile.api.fleet.rules;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.internal.Terms;

/** What is on board fits at every moment, in one dimension of the load. The state is the fullest visit so far. */
record Capacity(int dimension, int dimensions, double limit, Terms terms) implements RouteRule<Visit> {
    @Override
    public Visit start(Visit start, Verdict verdict) {
        return start;
    }

    @Override
    public Visit extend(Visit fullest, Visit visit, Verdict verdict) {
        return visit.onBoard(dimension) > fullest.onBoard(dimension) ? visit : fullest;
    }

    @Override
    public void finish(Visit fullest, Visit end, Verdict verdict) {
        if (fullest.onBoard(dimension) > limit + Problem.TOLERANCE)
            verdict.violation(
                    "capacity",
                    () -> "carries " + terms.load(fullest.onBoard(dimension), dimension, dimensions) + moment(fullest)
                            + ", above its capacity of " + terms.limit(limit, dimension) + ".");
    }

    private static String moment(Visit visit) {
        if (visit.kind() == Visit.Kind.START) return "";
        return (visit.stop() < 0 ? " after reloading at \"" : " after \"") + visit.id() + "\"";
    }
}
