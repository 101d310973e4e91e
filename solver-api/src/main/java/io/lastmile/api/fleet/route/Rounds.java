package io.lastmile.api.fleet.route;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.Walk;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Terms;
import io.lastmile.api.timeline.Activity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The loops and walks of one route: their legs, and the rules that hold for them alone. */
public final class Rounds {
    /** One walk: the positions of its first and last leg, what is taken along, and its length. */
    public record OnFoot(int firstLeg, int lastLeg, double[] carried, double distance) {}

    public final List<OnFoot> walks = new ArrayList<>();
    public double walking;
    public double walkingDistance;

    private final FleetModel fleet;
    private final RouteEvaluator route;
    private final String name;
    private final Audit audit;

    Rounds(FleetModel fleet, RouteEvaluator route, String name, Audit audit) {
        this.fleet = fleet;
        this.route = route;
        this.name = name;
        this.audit = audit;
    }

    void loop(Step step) {
        FleetStop anchor = fleet.stops().get(fleet.stopIndex(step.id()));
        if (!route.type.hasAide())
            audit.report("loop-not-allowed", () -> name + " has a loop at \"" + step.id() + "\", but no aide.");
        route.serve(fleet.stopIndex(step.id()), Leg.Role.AIDE_ALONE);
        step.loop().forEach(id -> route.serve(fleet.stopIndex(id), Leg.Role.DRIVER_ALONE));
        route.go(Activity.Kind.MEETING, Leg.Role.DRIVER_ALONE, step.id(), -1, anchor.place(), List.of(), 0);
    }

    void park(Step step) {
        int place = fleet.common.places().ids().indexOf(step.id());
        Optional<Double> setup = route.type.walk().map(walk -> walk.parking().get(place));
        if (setup.isEmpty())
            audit.report(
                    "parking-place", () -> name + " parks at \"" + step.id() + "\", where this vehicle type may not.");
        if (step.walks().isEmpty())
            audit.report("empty-walk", () -> name + " parks at \"" + step.id() + "\" without a walk.");
        if (!step.loop().isEmpty())
            audit.report("loop-not-allowed", () -> name + " has a loop at \"" + step.id() + "\", which is not a stop.");
        route.go(
                Activity.Kind.MEETING,
                Leg.Role.PLAIN,
                step.id(),
                -1,
                place,
                List.of(),
                place == route.place ? 0 : setup.orElse(0.0));
    }

    /** From where the van stands now. */
    void walk(Step step) {
        for (String id : step.hasRounds() ? step.stops() : List.<String>of()) {
            Job job = fleet.jobOf(fleet.stopIndex(id));
            if (job.kind() == Job.Kind.SHIPMENT)
                audit.report(
                        "shipment-in-loop",
                        () -> name + " has a loop or walk with \"" + id + "\", which is part of the " + job + ".");
        }
        if (!step.walks().isEmpty() && route.type.walk().isEmpty())
            audit.report(
                    "walk-not-allowed", () -> name + " walks from \"" + step.id() + "\", but its driver may not walk.");
        for (List<String> round : step.walks()) {
            if (round.isEmpty())
                audit.report("empty-walk", () -> name + " has a walk from \"" + step.id() + "\" without a stop.");
            int van = route.place;
            int firstLeg = route.legs.size();
            double timeBefore = walking;
            double distanceBefore = walkingDistance;
            round.forEach(id -> route.serve(fleet.stopIndex(id), Leg.Role.ON_FOOT));
            route.go(Activity.Kind.MEETING, Leg.Role.ON_FOOT, step.id(), -1, van, List.of(), 0);
            walks.add(new OnFoot(
                    firstLeg, route.legs.size() - 1, carried(step, round), walkingDistance - distanceBefore));
            double time = walking - timeBefore;
            double limit = route.type.walk().map(Walk::maxTime).orElse(Double.POSITIVE_INFINITY);
            if (time > limit + Problem.TOLERANCE)
                audit.report(
                        "max-walk-time",
                        () -> name + " walks for " + fleet.terms().duration(time) + " on one round from \"" + step.id()
                                + "\", above its limit of " + fleet.terms().duration(limit) + ".");
        }
    }

    /** Adds a leg on foot, and gives its time. */
    double step(int from, int to) {
        double time = audit.leg(fleet.walking, fleet.common.places(), from, to);
        walking += time;
        walkingDistance += Double.isFinite(fleet.walking.time(from, to)) ? fleet.walking.distance(from, to) : 0;
        return time;
    }

    /** What is taken along from the van. It also checks the most that is in hand on the way. */
    private double[] carried(Step step, List<String> round) {
        List<FleetStop> stops =
                round.stream().map(id -> fleet.stops().get(fleet.stopIndex(id))).toList();
        double[] carried = new double[fleet.loadDimensions()];
        Terms terms = fleet.terms();
        for (int dimension = 0; dimension < carried.length; dimension++) {
            int d = dimension;
            carried[d] = stops.stream().mapToDouble(stop -> stop.load(d)).sum();
            double inHand = carried[d];
            double peak = inHand;
            for (FleetStop stop : stops) {
                inHand += stop.pickup(d) - stop.load(d);
                peak = Math.max(peak, inHand);
            }
            double most = peak;
            double limit = route.type.walk().map(walk -> walk.carry(d)).orElse(Double.POSITIVE_INFINITY);
            if (most > limit + Problem.TOLERANCE)
                audit.report(
                        "carry",
                        () -> name + " carries " + terms.load(most, d, carried.length) + " on a walk from \""
                                + step.id() + "\", above its limit of " + terms.limit(limit, d) + ".");
        }
        return carried;
    }
}
