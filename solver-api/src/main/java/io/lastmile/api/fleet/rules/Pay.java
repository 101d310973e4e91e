package io.lastmile.api.fleet.rules;

import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Verdict;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.Walk;

/** What a route costs by its type's rates, on top of its {@link VehicleType#baseCost}. */
record Pay(VehicleType type) implements RouteRule<Pay.Sums> {
    /** {@code work} is all but breaks. */
    record Sums(double departure, double distance, double driving, double work, double walked, double tolls) {}

    @Override
    public Sums start(Visit start, Verdict verdict) {
        return new Sums(start.arrive(), 0, 0, 0, 0, 0);
    }

    @Override
    public Sums extend(Sums sums, Visit visit, Verdict verdict) {
        if (visit.kind() == Visit.Kind.BREAK) return sums;
        boolean onFoot = visit.role() == Visit.Role.ON_FOOT;
        return new Sums(
                sums.departure,
                sums.distance + (onFoot ? 0 : visit.distance()),
                sums.driving + (onFoot ? 0 : visit.travelTime()),
                sums.work + visit.work(),
                sums.walked + (onFoot ? visit.distance() : 0),
                sums.tolls + visit.toll());
    }

    @Override
    public void finish(Sums before, Visit end, Verdict verdict) {
        Sums sums = extend(before, end, verdict);
        verdict.addCost(type.perDistance() * sums.distance);
        verdict.addCost(type.durationCost(end.leave() - sums.departure));
        verdict.addCost(type.perDrivingTime() * sums.driving);
        verdict.addCost(type.perServiceTime() * sums.work);
        verdict.addCost(type.walk().map(Walk::perDistance).orElse(0.0) * sums.walked);
        verdict.addCost(sums.tolls);
    }
}
