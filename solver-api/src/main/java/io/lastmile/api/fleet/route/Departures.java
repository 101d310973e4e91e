package io.lastmile.api.fleet.route;

import io.lastmile.api.Problem;
import io.lastmile.api.Traffic;
import io.lastmile.api.Window;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.model.FleetModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Finds the best time to leave under traffic or with rests, where the cost can jump as the departure moves. The range of
 * departures is cut into pieces within which every decision about a time falls the same way. In a piece all times are
 * linear in the departure, so the best is at one of its ends, or where a squared cost turns.
 */
final class Departures {
    /** A margin this small is a rounding error. */
    private static final double NOISE = 1e-3 * Problem.TOLERANCE;

    private record Probe(double departure, List<Double> margins, boolean missesDeadline) {}

    private final FleetModel fleet;
    private final RouteLegs route;
    private final VehicleType type;
    private final DoubleFunction<Optional<RouteEvaluator>> judge;
    private Optional<RouteEvaluator> best = Optional.empty();

    private Departures(FleetModel fleet, RouteLegs route, DoubleFunction<Optional<RouteEvaluator>> judge) {
        this.fleet = fleet;
        this.route = route;
        this.judge = judge;
        type = route.type;
    }

    /**
     * The cheapest valid route; of those the shortest, and then the first.
     *
     * @param judge gives the route that leaves at a time, where it is valid
     */
    static Optional<RouteEvaluator> best(
            FleetModel fleet, RouteLegs route, DoubleFunction<Optional<RouteEvaluator>> judge) {
        Departures search = new Departures(fleet, route, judge);
        double first = route.type.shiftStart();
        double last = search.lastUseful();
        search.offer(first);
        if (last > first) search.cut(search.probe(first), search.probe(last));
        return search.best;
    }

    /** Once every window has opened and the traffic has settled, leaving later gains nothing. */
    private double lastUseful() {
        double last = route.firstRelease;
        double deadline = Math.min(type.latestStart(), type.deadline());
        for (Leg leg : route.legs) {
            for (Window window : leg.windows()) last = Math.max(last, window.opens());
            if (leg.stop() >= 0)
                deadline = Math.min(deadline, fleet.stops().get(leg.stop()).deadline());
        }
        Traffic traffic = type.travel().traffic().orElse(null);
        if (traffic != null && traffic.periods() > 1) last = Math.max(last, traffic.end(traffic.periods() - 2));
        return Math.min(last, deadline);
    }

    /** The clock's margins, and those of each rule that holds a time against a limit. */
    private Probe probe(double departure) {
        RouteTimes times = RouteTimes.leavingAt(route, departure, true);
        RouteClock clock = times.clock;
        Map<Job, Double> pickedUp = new HashMap<>();
        boolean missesDeadline = false;
        double driving = 0;
        for (TimedLeg visit : times.visits) {
            clock.exceeds(visit.start(), visit.closes());
            driving += visit.leg().isOnFoot() ? 0 : visit.driving();
            if (visit.stop() < 0) continue;
            double deadline = fleet.stops().get(visit.stop()).deadline();
            clock.exceeds(visit.start(), deadline);
            missesDeadline |= visit.start() > deadline + Problem.TOLERANCE;
            Job job = fleet.jobOf(visit.stop());
            Double loaded = job.kind() == Job.Kind.SHIPMENT ? pickedUp.put(job, visit.leave()) : null;
            if (loaded != null) clock.exceeds(visit.start() - loaded, job.maxRide());
        }
        for (Break due : type.breaks()) clock.exceeds(times.end(), due.latest());
        clock.exceeds(times.end(), type.shiftEnd());
        clock.exceeds(times.end(), type.deadline());
        clock.exceeds(times.duration(), type.maxDuration());
        clock.exceeds(times.duration(), type.overtimeAfter());
        clock.exceeds(driving, type.maxDriving());
        return new Probe(departure, Objects.requireNonNull(clock.margins), missesDeadline);
    }

    /**
     * All decisions before the first that differs hold from one end to the other. So its margin is linear there, and says
     * where it turns.
     */
    private void cut(Probe first, Probe last) {
        Probe from = first;
        // Without rests, leaving later never arrives earlier.
        while (!from.missesDeadline || type.rest().isPresent()) {
            int at = firstDifference(from.margins, last.margins);
            if (at < 0) {
                offerPiece(from.departure, last.departure);
                return;
            }
            double share = from.margins.get(at) / (from.margins.get(at) - last.margins.get(at));
            double turn = from.departure + (last.departure - from.departure) * (share >= 0 ? Math.min(1, share) : 0.5);
            double step = Math.max(10 * NOISE, 4 * Math.ulp(turn));
            offer(turn);
            if (turn - step > from.departure) cut(from, probe(turn - step));
            if (turn + step >= last.departure) {
                offer(last.departure);
                return;
            }
            from = probe(turn + step);
        }
    }

    private static int firstDifference(List<Double> one, List<Double> other) {
        for (int at = 0; at < Math.min(one.size(), other.size()); at++) {
            double a = one.get(at);
            double b = other.get(at);
            if ((a > 0) != (b > 0) && Math.abs(a - b) > NOISE) return at;
        }
        return -1;
    }

    private void offerPiece(double from, double to) {
        double first = offer(from);
        double last = offer(to);
        if (type.perTimeSquared() == 0 || !Double.isFinite(first + last)) return;
        double bend = first + last - 2 * offer((from + to) / 2);
        double share = 0.5 + (first - last) / (4 * bend);
        if (bend > 0 && share > 0 && share < 1) offer(from + share * (to - from));
    }

    /** Gives the cost of leaving then. */
    private double offer(double departure) {
        Optional<RouteEvaluator> found = judge.apply(departure);
        if (found.isPresent() && (best.isEmpty() || isBetter(found.get(), best.get()))) best = found;
        return found.map(RouteEvaluator::cost).orElse(Double.POSITIVE_INFINITY);
    }

    private boolean isBetter(RouteEvaluator one, RouteEvaluator other) {
        double saving = other.cost() - one.cost();
        if (Math.abs(saving) > 1e-9 * Math.abs(other.cost() - type.baseCost())) return saving > 0;
        double shorter = other.duration() - one.duration();
        return Math.abs(shorter) > Problem.TOLERANCE
                ? shorter > 0
                : one.times.departure < other.times.departure - Problem.TOLERANCE;
    }
}
