package io.lastmile.api.fleet.rules;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;

/** A route that states when it leaves does so between the start of its shift and its latest start. */
record Leaving(VehicleType type) implements RouteRule<Visit> {
    @Override
    public Visit start(Visit start, Verdict verdict) {
        double leave = start.arrive();
        boolean isEarly = !(leave >= type.shiftStart() - Problem.TOLERANCE);
        if (isEarly || leave > type.latestStart() + Problem.TOLERANCE)
            verdict.violation(
                    "leave",
                    () -> "leaves at " + verdict.time(leave)
                            + (isEarly
                                    ? ", before its shift starts at " + verdict.time(type.shiftStart())
                                    : ", after its latest start at " + verdict.time(type.latestStart()))
                            + ".");
        return start;
    }

    @Override
    public Visit extend(Visit start, Visit visit, Verdict verdict) {
        return start;
    }
}
