package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.internal.Audit;
import java.util.List;

/** Along a route, the ranks of its stops never fall. The state is the last visit to a stop. */
record Ranks(List<FleetStop> stops) implements RouteRule<Visit> {
    @Override
    public Visit start(Visit start, Verdict verdict) {
        return start;
    }

    @Override
    public Visit extend(Visit before, Visit visit, Verdict verdict) {
        if (visit.stop() < 0) return before;
        if (before.stop() >= 0 && rank(visit) < rank(before))
            verdict.violation("rank", () -> "serves " + name(visit) + " after " + name(before) + ".");
        return visit;
    }

    private double rank(Visit visit) {
        return stops.get(visit.stop()).rank();
    }

    private String name(Visit visit) {
        return "\"" + visit.id() + "\" (rank " + Audit.figure(rank(visit)) + ")";
    }
}
