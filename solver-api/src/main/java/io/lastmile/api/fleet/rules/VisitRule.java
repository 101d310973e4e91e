package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;

/** A rule that judges each visit by itself. Its state is the visit before. */
interface VisitRule extends RouteRule<Visit> {
    void check(Visit visit, Verdict verdict);

    @Override
    default Visit start(Visit start, Verdict verdict) {
        return start;
    }

    @Override
    default Visit extend(Visit before, Visit visit, Verdict verdict) {
        check(visit, verdict);
        return visit;
    }
}
