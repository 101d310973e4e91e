package io.lastmile.api.fleet.route;

import io.lastmile.api.Problem;
import io.lastmile.api.Window;
import io.lastmile.api.fleet.Break;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Walk;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.fleet.risk.Scenarios;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Terms;
import io.lastmile.api.timeline.Activity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/**
 * The rules of one route, and the only place where they are applied to a plan. It turns steps into legs, gives these
 * their times and loads, and reports each rule that they break.
 */
public final class RouteEvaluator {
    public final int typeIndex;
    public final VehicleType type;
    public final List<Step> steps;

    /** It has a visit for each leg. */
    public final RouteTimes times;

    public final RouteLoads loads;
    public final Rounds rounds;
    public final List<Leg> legs = new ArrayList<>();

    /** For each step, and then for the end: the position of its first leg. */
    public final int[] firstLeg;

    public double distance;
    public double driving;

    /** Where the driver is, while the legs are made. */
    int place;

    private final FleetModel fleet;
    private final String name;
    private final Audit audit;
    private final boolean isWhole;
    private final List<Break> breaksOnLeg = new ArrayList<>();
    private final BitSet breaksTaken = new BitSet();
    private double tolls;
    private int stops;
    private int reloads;
    private boolean tripHasStop;

    /** The steps must name known things. {@code name} starts the messages. */
    public RouteEvaluator(FleetModel fleet, int typeIndex, List<Step> steps, String name, Audit audit) {
        this(fleet, typeIndex, steps, name, audit, true);
    }

    private RouteEvaluator(
            FleetModel fleet, int typeIndex, List<Step> steps, String name, Audit audit, boolean isWhole) {
        this.fleet = fleet;
        this.typeIndex = typeIndex;
        this.steps = steps;
        this.name = name;
        this.audit = audit;
        this.isWhole = isWhole;
        type = fleet.vehicleTypes().get(typeIndex);
        place = type.start();
        rounds = new Rounds(fleet, this, name, audit);
        firstLeg = new int[steps.size() + 1];
        for (int at = 0; at < steps.size(); at++) {
            Step step = steps.get(at);
            switch (step.kind()) {
                case STOP -> {
                    if (step.loop().isEmpty()) {
                        serve(fleet.stopIndex(step.id()), Leg.Role.PLAIN);
                    } else {
                        rounds.loop(step);
                    }
                }
                case PARK -> rounds.park(step);
                case BREAK -> rest(type.breakIndex(step.id()));
                case RELOAD -> reload(step.id(), release(at + 1));
            }
            if (step.hasRounds()) rounds.walk(step);
            firstLeg[at + 1] = legs.size() + breaksOnLeg.size();
        }
        finish();
        times = RouteTimes.shortest(legs, release(0), type.shiftStart(), type.latestStart());
        loads = new RouteLoads(fleet, legs);
        checkWindows();
        checkBreaksLeftOut();
        loads.checkCapacity(type, name, audit);
        loads.checkShipments(isWhole, name, audit);
        checkLimits();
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
        RouteEvaluator route = new RouteEvaluator(fleet, type, steps, "", audit, isWhole);
        return audit.isClean() ? Optional.of(route) : Optional.empty();
    }

    /** Of the trip that starts with this step. */
    private double release(int first) {
        double release = Double.NEGATIVE_INFINITY;
        for (int at = first;
                fleet.hasReleases && at < steps.size() && steps.get(at).kind() != Step.Kind.RELOAD;
                at++) {
            for (String id : steps.get(at).stops())
                release =
                        Math.max(release, fleet.stops().get(fleet.stopIndex(id)).release());
        }
        return release;
    }

    void serve(int index, Leg.Role role) {
        FleetStop stop = fleet.stops().get(index);
        double setup = stop.place() == place ? 0 : stop.setup(typeIndex);
        double work =
                switch (role) {
                    case PLAIN -> setup + stop.plainService(typeIndex);
                    case AIDE_ALONE -> stop.aideService(typeIndex);
                    case DRIVER_ALONE -> setup + stop.service(typeIndex);
                    case ON_FOOT -> stop.service(typeIndex);
                };
        go(Activity.Kind.DELIVERY, role, stop.id(), index, stop.place(), stop.windows(), work);
        if (stop.isWalkOnly() && role != Leg.Role.ON_FOOT)
            audit.report("walk-only", () -> name + " drives to \"" + stop.id() + "\", which must be reached on foot.");
        stops++;
        tripHasStop = true;
        if (!stop.allows(typeIndex))
            audit.report(
                    "allowed", () -> name + " serves \"" + stop.id() + "\", which does not allow this vehicle type.");
    }

    private void rest(int index) {
        Break taken = type.breaks().get(index);
        int last = breaksTaken.length() - 1;
        if (breaksTaken.get(index)) {
            audit.report("break-order", () -> name + " takes the break \"" + taken.id() + "\" more than once.");
        } else if (last > index) {
            audit.report(
                    "break-order",
                    () -> name + " takes the break \"" + taken.id() + "\" after \""
                            + type.breaks().get(last).id() + "\", but it comes first.");
        }
        breaksTaken.set(index);
        breaksOnLeg.add(taken);
    }

    private void reload(String id, double release) {
        int at = fleet.common.places().ids().indexOf(id);
        if (!type.reload().places().contains(at))
            audit.report("reload-place", () -> name + " reloads at \"" + id + "\", where this vehicle type may not.");
        if (!tripHasStop) reportEmptyTrip();
        go(
                Activity.Kind.RELOAD,
                Leg.Role.PLAIN,
                id,
                -1,
                at,
                List.of(Window.of(release, Double.POSITIVE_INFINITY)),
                type.reload().service());
        reloads++;
        tripHasStop = false;
    }

    private void reportEmptyTrip() {
        int trip = reloads + 1;
        audit.report("empty-trip", () -> name + " has no stop on trip " + trip + ".");
    }

    private void finish() {
        if (reloads > 0 && !tripHasStop) reportEmptyTrip();
        // A route that leaves a break out must not leave so late that it would need it.
        double deadline = type.shiftEnd();
        for (int at = breaksTaken.nextClearBit(0); at < type.breaks().size(); at = breaksTaken.nextClearBit(at + 1))
            deadline = Math.min(deadline, type.breaks().get(at).latest());
        go(
                Activity.Kind.END,
                Leg.Role.PLAIN,
                "",
                -1,
                isWhole ? type.end() : VehicleType.OPEN,
                List.of(Window.of(Double.NEGATIVE_INFINITY, deadline)),
                0);
    }

    void go(Activity.Kind kind, Leg.Role role, String id, int stop, int to, List<Window> windows, double work) {
        if (role == Leg.Role.ON_FOOT) {
            legs.add(new Leg(kind, role, id, stop, place, to, rounds.step(place, to), windows, work));
            place = to;
            return;
        }
        double time = place == VehicleType.OPEN || to == VehicleType.OPEN
                ? 0
                : audit.leg(type.travel(), fleet.common.places(), place, to);
        driving += time;
        distance += type.distance(place, to);
        tolls += type.toll(place, to);
        for (Break taken : breaksOnLeg)
            legs.add(new Leg(
                    Activity.Kind.BREAK,
                    Leg.Role.PLAIN,
                    taken.id(),
                    -1,
                    place,
                    to,
                    time,
                    taken.windows(),
                    taken.duration()));
        breaksOnLeg.clear();
        legs.add(new Leg(kind, role, id, stop, place, to, time, windows, work));
        place = to;
    }

    private void checkWindows() {
        Terms terms = fleet.terms();
        for (TimedLeg visit : times.visits) {
            Leg leg = visit.leg();
            if (!visit.isLate() || leg.kind() == Activity.Kind.END) continue;
            audit.report(
                    leg.isBreak() ? "break-window" : "window",
                    () -> name + (leg.isBreak() ? " starts the break \"" : " starts at \"") + leg.id() + "\" at "
                            + terms.time(visit.start(), visit.closes()) + ", after its "
                            + (leg.windows().size() > 1 ? "last " : "") + "window closes at "
                            + terms.time(visit.closes()) + ".");
        }
        if (times.end() > type.shiftEnd() + Problem.TOLERANCE)
            audit.report(
                    "shift",
                    () -> name + " ends at " + terms.time(times.end(), type.shiftEnd()) + ", after its shift ends at "
                            + terms.time(type.shiftEnd()) + ".");
    }

    private void checkBreaksLeftOut() {
        for (int at = breaksTaken.nextClearBit(0); at < type.breaks().size(); at = breaksTaken.nextClearBit(at + 1)) {
            Break missed = type.breaks().get(at);
            if (missed.isAlways() && isWhole) {
                audit.report(
                        "missing-break",
                        () -> name + " leaves out the break \"" + missed.id() + "\", which is always due.");
            } else if (times.end() > missed.latest() + Problem.TOLERANCE) {
                audit.report(
                        "missing-break",
                        () -> name + " leaves out the break \"" + missed.id() + "\", but ends at "
                                + fleet.terms().time(times.end(), missed.latest())
                                + ", after the break's last start at "
                                + fleet.terms().time(missed.latest()) + ".");
            }
        }
    }

    private void checkLimits() {
        Terms terms = fleet.terms();
        checkLimit("max-stops", stops, type.maxStops(), "has %s stops", Audit::figure);
        if (type.reload().max() > 0)
            checkLimit("max-reloads", reloads, type.reload().max(), "reloads %s times", Audit::figure);
        checkLimit("max-duration", times.duration(), type.maxDuration(), "takes %s", terms::duration);
        checkLimit("max-driving", driving, type.maxDriving(), "drives for %s", terms::duration);
        type.walk()
                .ifPresent(walk -> checkLimit(
                        "max-walk-distance",
                        rounds.walkingDistance,
                        walk.maxDistance(),
                        "walks a distance of %s",
                        terms::distance));
        if (Double.isFinite(distance))
            checkLimit("max-distance", distance, type.maxDistance(), "covers a distance of %s", terms::distance);
    }

    private void checkLimit(String rule, double amount, double limit, String words, DoubleFunction<String> show) {
        if (amount > limit + Problem.TOLERANCE)
            audit.report(
                    rule,
                    () -> name + " " + words.replace("%s", show.apply(amount)) + ", above its limit of "
                            + show.apply(limit) + ".");
    }

    public FleetPlan.Route route() {
        return FleetPlan.Route.of(type.id(), steps);
    }

    /** The positions of its stops, in order. */
    public int[] stops() {
        return legs.stream().mapToInt(Leg::stop).filter(stop -> stop >= 0).toArray();
    }

    public int stopCount() {
        return stops;
    }

    public double duration() {
        return times.duration();
    }

    /** The driver's, with setups and reloads. */
    public double service() {
        return work(leg -> !leg.isBreak() && leg.role() != Leg.Role.AIDE_ALONE);
    }

    public double breaks() {
        return work(Leg::isBreak);
    }

    private double work(Predicate<Leg> counted) {
        double sum = 0;
        for (Leg leg : legs) sum += counted.test(leg) ? leg.work() : 0;
        return sum;
    }

    /** The driver's. */
    public double waiting() {
        return times.setOut
                - times.departure
                + times.visits.stream()
                        .filter(visit -> visit.leg().role() != Leg.Role.AIDE_ALONE)
                        .mapToDouble(visit -> visit.start() - visit.arrive())
                        .sum();
    }

    public double cost() {
        return type.baseCost()
                + type.perDistance() * distance
                + type.durationCost(duration())
                + type.perDrivingTime() * driving
                + type.perServiceTime() * work(leg -> !leg.isBreak())
                + type.walk().map(Walk::perDistance).orElse(0.0) * rounds.walkingDistance
                + tolls;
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
