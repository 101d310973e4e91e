package io.lastmile.api.fleet.route;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.RouteRule;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Visit;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.risk.Scenarios;
import io.lastmile.api.internal.Audit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Plays one route through. It turns steps into legs, gives these their times and loads, and applies each rule. */
public final class RouteEvaluator {
    public final int typeIndex;
    public final VehicleType type;
    public final List<Step> steps;
    public final List<Leg> legs;
    /** For each step, and then for the end: the position of its first leg. */
    public final int[] firstLeg;
    /** It has a visit for each leg. */
    public final RouteTimes times;

    public final RouteLoads loads;
    /** What each of the fleet's added rules costs on this route. */
    public final double[] addedCosts;

    public final int addedViolations;

    private final double cost;

    /** The steps must name known things. {@code name} starts the messages. */
    public RouteEvaluator(FleetModel fleet, int typeIndex, List<Step> steps, String name, Audit audit) {
        this(fleet, typeIndex, steps, name, audit, true, fleet.builtInRules(typeIndex, true));
    }

    /** With the rules of plugins alone. */
    public static RouteEvaluator ofAddedRules(FleetModel fleet, int type, List<Step> steps) {
        return new RouteEvaluator(fleet, type, steps, "", Audit.trial(), true, List.of());
    }

    private RouteEvaluator(
            FleetModel fleet,
            int typeIndex,
            List<Step> steps,
            String name,
            Audit audit,
            boolean isWhole,
            List<RouteRule<?>> builtInRules) {
        this.typeIndex = typeIndex;
        this.steps = steps;
        type = fleet.vehicleTypes().get(typeIndex);
        RouteLegs made = new RouteLegs(fleet, typeIndex, steps, isWhole, audit);
        legs = made.legs;
        firstLeg = made.firstLeg;
        times = RouteTimes.shortest(legs, made.release(0), type.shiftStart(), type.latestStart());
        loads = new RouteLoads(fleet, legs);
        RouteVerdict verdict = new RouteVerdict(visits(), type.baseCost(), name, audit, fleet.terms());
        for (RouteRule<?> rule : builtInRules) verdict.apply(rule);
        // Nothing says that a longer route cannot mend what a plugin's rule finds in its beginning.
        addedCosts = new double[isWhole && !steps.isEmpty() ? fleet.addedRules.size() : 0];
        Arrays.setAll(addedCosts, at -> verdict.apply(fleet.addedRules.get(at)));
        addedViolations = verdict.foreignViolations;
        cost = verdict.cost;
    }

    private List<Visit> visits() {
        Leg none = new Leg(
                Visit.Kind.START, Visit.Role.PLAIN, null, "", -1, VehicleType.OPEN, type.start(), 0, 0, List.of(), 0);
        TimedLeg start = new TimedLeg(
                none, times.departure, times.setOut, times.setOut, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        List<Visit> visits = new ArrayList<>(legs.size() + 1);
        for (int at = 0; at <= legs.size(); at++)
            visits.add(new RouteVisit(typeIndex, type, at == 0 ? start : times.visits.get(at - 1), loads.onBoard[at]));
        return visits;
    }

    /** For a route that is not part of a plan; empty where it breaks a rule. */
    public static Optional<RouteEvaluator> ifValid(FleetModel fleet, int type, List<Step> steps) {
        return trial(fleet, type, steps, true);
    }

    /** The same for a route that may name unknown things. */
    public static Optional<RouteEvaluator> ifValid(FleetModel fleet, FleetPlan.Route route) {
        int type = fleet.typeIndex(route.vehicleType());
        boolean isKnown = type >= 0
                && !route.stops().isEmpty()
                && route.steps().stream().allMatch(step -> fleet.knows(type, step));
        return isKnown ? ifValid(fleet, type, route.steps()) : Optional.empty();
    }

    /** For a route's beginning, up to a stop. No route that begins so costs less, and none is valid where this is empty. */
    static Optional<RouteEvaluator> ifValidSoFar(FleetModel fleet, int type, List<Step> steps) {
        return trial(fleet, type, steps, false);
    }

    private static Optional<RouteEvaluator> trial(FleetModel fleet, int type, List<Step> steps, boolean isWhole) {
        Audit audit = Audit.trial();
        RouteEvaluator route =
                new RouteEvaluator(fleet, type, steps, "", audit, isWhole, fleet.builtInRules(type, isWhole));
        return audit.isClean() ? Optional.of(route) : Optional.empty();
    }

    public FleetPlan.Route route() {
        return FleetPlan.Route.of(type.id(), steps);
    }

    /** The positions of its stops, in order. */
    public int[] stops() {
        return legs.stream().mapToInt(Leg::stop).filter(stop -> stop >= 0).toArray();
    }

    public int stopCount() {
        return (int) sum(leg -> leg.stop() >= 0, leg -> 1);
    }

    /** Without the legs on foot. */
    public double distance() {
        return sum(Leg::isDriven, Leg::distance);
    }

    public double driving() {
        return sum(Leg::isDriven, Leg::driving);
    }

    public double duration() {
        return times.duration();
    }

    /** The driver's, with setups and reloads. */
    public double service() {
        return sum(leg -> !leg.isBreak() && leg.role() != Visit.Role.AIDE_ALONE, Leg::work);
    }

    public double breaks() {
        return sum(Leg::isBreak, Leg::work);
    }

    public double sum(Predicate<Leg> counted, ToDoubleFunction<Leg> amount) {
        double sum = 0;
        for (Leg leg : legs) sum += counted.test(leg) ? amount.applyAsDouble(leg) : 0;
        return sum;
    }

    /** The driver's. */
    public double waiting() {
        return times.setOut
                - times.departure
                + times.visits.stream()
                        .filter(visit -> visit.leg().role() != Visit.Role.AIDE_ALONE)
                        .mapToDouble(visit -> visit.start() - visit.arrive())
                        .sum();
    }

    public double cost() {
        return cost;
    }

    /**
     * Plays its visits again under these travel times. For each visit with a deadline, the watcher gets its start in
     * every scenario. No rule is applied here: the visits say how long each one waits and works.
     */
    public void replay(Scenarios scenarios, BiConsumer<TimedLeg, double[]> watcher) {
        double[] clocks = new double[scenarios.count()];
        Arrays.fill(clocks, times.setOut);
        double work = 0;
        for (TimedLeg visit : times.visits) {
            scenarios.drive(type, visit.leg().from(), visit.leg().place(), clocks);
            for (int scenario = 0; scenario < clocks.length; scenario++)
                clocks[scenario] = Math.max(clocks[scenario] + work, visit.opens());
            if (Double.isFinite(visit.closes())) watcher.accept(visit, clocks);
            work = visit.leave() - visit.start();
        }
    }
}
