package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.Window;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Terms;
import io.lastmile.api.timeline.Activity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rules of one route, and the only place where they are applied to a plan. It turns steps into visits, and reports each rule that they break. */
final class RouteEvaluator {
    final int typeIndex;
    final VehicleType type;
    final List<Step> steps;

    /** One for each step, and one for the end. */
    final List<Visit> visits = new ArrayList<>();

    /** The sum of the stops' loads. */
    final double[] load;

    final double departure;
    double end;
    double distance;
    double driving;

    private final Fleet fleet;
    private final String name;
    private final Audit audit;
    private int place;

    /** The steps must name known things. {@code name} starts the messages. */
    RouteEvaluator(Fleet fleet, int typeIndex, List<Step> steps, String name, Audit audit) {
        this.fleet = fleet;
        this.typeIndex = typeIndex;
        this.steps = steps;
        this.name = name;
        this.audit = audit;
        type = fleet.vehicleTypes().get(typeIndex);
        load = new double[fleet.loadDimensions()];
        departure = type.shiftStart();
        end = departure;
        place = type.start();
        for (Step step : steps) serve(fleet.stopIndex(step.id()));
        visit(Activity.Kind.END, -1, type.end(), Window.of(Double.NEGATIVE_INFINITY, type.shiftEnd()), 0);
        checkLimits();
    }

    /** For a route that is not part of a plan; empty where it breaks a rule. */
    static Optional<RouteEvaluator> ifValid(Fleet fleet, int type, List<Step> steps) {
        Audit audit = Audit.trial();
        RouteEvaluator route = new RouteEvaluator(fleet, type, steps, "", audit);
        return audit.isClean() ? Optional.of(route) : Optional.empty();
    }

    private void serve(int index) {
        FleetStop stop = fleet.stops().get(index);
        Visit visit = visit(
                Activity.Kind.DELIVERY,
                index,
                stop.place(),
                Window.of(stop.earliest(), stop.latest()),
                stop.service(typeIndex));
        for (int d = 0; d < load.length; d++) load[d] += stop.load(d);
        if (!stop.allows(typeIndex))
            audit.report(
                    "allowed", () -> name + " serves \"" + stop.id() + "\", which does not allow this vehicle type.");
        if (visit.start() > visit.closes() + Problem.TOLERANCE) {
            audit.report(
                    "window",
                    () -> name + " starts at \"" + stop.id() + "\" at "
                            + fleet.terms().time(visit.start(), visit.closes()) + ", after its window closes at "
                            + fleet.terms().time(visit.closes()) + ".");
        }
    }

    private Visit visit(Activity.Kind kind, int stop, int to, Window window, double work) {
        if (to != VehicleType.OPEN) {
            double time = audit.leg(fleet.travel(), fleet.common.places(), place, to);
            end += time;
            driving += time;
            distance += fleet.travel().distance(place, to);
        }
        double start = Math.max(end, window.opens());
        Visit visit = new Visit(kind, stop, place, to, end, start, start + work, window.opens(), window.closes());
        visits.add(visit);
        end = visit.leave();
        place = to;
        return visit;
    }

    private void checkLimits() {
        Terms terms = fleet.terms();
        if (end > type.shiftEnd() + Problem.TOLERANCE) {
            audit.report(
                    "shift",
                    () -> name + " ends at " + terms.time(end, type.shiftEnd()) + ", after its shift ends at "
                            + terms.time(type.shiftEnd()) + ".");
        }
        for (int dimension = 0; dimension < load.length; dimension++) {
            int d = dimension;
            if (load[d] > type.capacity(d) + Problem.TOLERANCE) {
                audit.report(
                        "capacity",
                        () -> name + " carries " + terms.load(load[d], d, load.length) + ", above its capacity of "
                                + terms.limit(type.capacity(d), d) + ".");
            }
        }
        if (steps.size() > type.maxStops()) {
            audit.report(
                    "max-stops",
                    () -> name + " has " + steps.size() + " stops, above its limit of " + type.maxStops() + ".");
        }
    }

    FleetPlan.Route route() {
        return FleetPlan.Route.of(type.id(), steps);
    }

    double duration() {
        return end - departure;
    }

    double service() {
        return visits.stream()
                .mapToDouble(visit -> visit.leave() - visit.start())
                .sum();
    }

    double waiting() {
        return visits.stream()
                .mapToDouble(visit -> visit.start() - visit.arrive())
                .sum();
    }

    double cost() {
        return type.baseCost() + type.perDistance() * distance + type.perTime() * duration();
    }
}
