package io.lastmile.sa.fleet.pricing;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.RoundRules;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prices the rules that do not merge in constant time, in one scan from start to end: breaks, several windows, releases,
 * setups, risk and the rules of plugins. A search often rebuilds a route that it had, so the results are remembered.
 */
final class RouteScan {
    private static final double[] ANY_TIME = Schedules.pairs(List.of());
    private static final int REMEMBERED = 1 << 14;
    private static final int COST = 0, WARP = 1, OVERLOAD = 2, RISK = 3, WIDTH = 4;

    private final FleetModel model;
    private final Schedules schedules;
    private final PlanSteps planSteps;
    private final @Nullable RouteRisk risk;
    private final boolean hasAddedRules;
    private final double[][] windows;
    private final double[] released = {0, Double.POSITIVE_INFINITY};
    private final long[] keys;
    private final double[] remembered;

    /** The setups of the route at hand that depend on where the vehicle comes from. */
    private double setups;

    RouteScan(FleetModel model) {
        this.model = model;
        planSteps = new PlanSteps(model);
        schedules = new Schedules(model);
        boolean isUsed = model.hasAny(vehicle -> vehicle.isScanned);
        hasAddedRules = model.fleet.features().stream().anyMatch(Feature::isRule);
        risk = model.fleet.risk().map(rules -> new RouteRisk(model, rules)).orElse(null);
        windows = new double[isUsed ? model.stops : 0][];
        for (int stop = 0; stop < windows.length; stop++)
            windows[stop] = Schedules.pairs(model.sites.stops.get(stop).windows());
        keys = new long[isUsed ? REMEMBERED : 0];
        remembered = new double[WIDTH * keys.length];
    }

    /** Sets a route's risk, and what must be added to its rough figures. {@code beyondLimits} is the warp of its limits. */
    void price(Route route, double beyondLimits) {
        long key = route.hash();
        int entry = (int) key & (REMEMBERED - 1);
        int at = WIDTH * entry;
        if (keys[entry] != key) {
            keys[entry] = key;
            scan(route, at);
        }
        double busy = route.tally.driving + route.tally.work;
        double roughPay = route.vehicle.waitingCounts ? route.vehicle.type.perTime() * busy + route.waitingPay : 0;
        route.extra.set(
                remembered[at + COST] - roughPay,
                remembered[at + WARP] + beyondLimits - route.rough.warp,
                remembered[at + OVERLOAD]);
        route.risk = remembered[at + RISK];
    }

    private void scan(Route route, int at) {
        VehicleType type = route.vehicle.type;
        drive(route);
        remembered[at + COST] = type.perServiceTime() * setups + type.durationCost(schedules.duration);
        remembered[at + WARP] = schedules.warp;
        remembered[at + OVERLOAD] = 0;
        remembered[at + RISK] = risk == null ? 0 : risk.of(route);
        if (!hasAddedRules) return;
        Fleet.Findings findings = model.fleet.byAddedRules(withBreaks(route));
        remembered[at + COST] += findings.cost();
        remembered[at + OVERLOAD] = findings.violations();
    }

    private void drive(Nodes route) {
        Vehicle vehicle = route.vehicle;
        setups = 0;
        schedules.begin(vehicle, Math.max(vehicle.type.shiftStart(), release(route, 1)));
        for (int at = 1; at <= route.size; at++) {
            int from = route.sites[at - 1];
            int to = route.sites[at];
            double time = vehicle.legs.time.get(from, to);
            Stay stay = route.stay(at);
            if (stay != null) {
                stay(vehicle, from, time, stay);
            } else if (to < model.stops) {
                schedules.visit(time, windows[to], setup(vehicle, from, to) + vehicle.work[to]);
            } else {
                released[0] = release(route, at + 1);
                schedules.visit(time, released, vehicle.work[to]);
            }
        }
        schedules.finish(vehicle.legs.time.get(route.sites[route.size], vehicle.end));
    }

    /** What must be added to the work at a site, given where the vehicle comes from. */
    private double setup(Vehicle vehicle, int from, int to) {
        boolean stays = model.sites.place[to] == model.sites.place[from];
        // The work at a parking place is all setup.
        double setup = to >= model.stops ? (stays ? -vehicle.work[to] : 0) : stays ? 0 : vehicle.savableSetup[to];
        setups += setup;
        return setup;
    }

    private void stay(Vehicle vehicle, int before, double leg, Stay stay) {
        RoundRules rules = model.rounds;
        int type = vehicle.index;
        boolean isLoop = vehicle.loops();
        int van = stay.site();
        double work = isLoop ? rules.aideWork[type][van] : setup(vehicle, before, van) + vehicle.work[van];
        schedules.arrive(leg, van < model.stops ? windows[van] : ANY_TIME, work, isLoop);
        for (int at = stay.firstAway(), from = van; at < stay.length; at++) {
            int stop = stay.stops[at];
            double setup = isLoop ? setup(vehicle, from, stop) + rules.setup[type][stop] : 0;
            schedules.pass(roundLeg(vehicle, from, stop), windows[stop], setup + rules.driverWork[type][stop]);
            boolean returns = isLoop ? at + 1 == stay.length : stay.startsWalk(at + 1);
            if (returns) schedules.pass(roundLeg(vehicle, stop, van), ANY_TIME, 0);
            from = returns ? van : stop;
        }
        if (isLoop) schedules.waitForAide();
    }

    /** A missing leg on foot takes no time, since {@link StayPricing} has penalised it. */
    private double roundLeg(Vehicle vehicle, int from, int to) {
        double time = (vehicle.loops() ? vehicle.legs.time : model.rounds.walkTime).get(from, to);
        return time < Double.POSITIVE_INFINITY ? time : 0;
    }

    /** The latest release among the stops of the trip that starts at a position. */
    private double release(Nodes route, int first) {
        double release = Double.NEGATIVE_INFINITY;
        for (int at = first; model.hasReleases && at <= route.size && !model.sites.isReload(route.sites[at]); at++) {
            for (int index = route.stopsAt(at, model.stops) - 1; index >= 0; index--)
                release = Math.max(release, model.release[route.stopAt(at, index)]);
        }
        return release;
    }

    FleetPlan.Route steps(Nodes route) {
        if (!route.vehicle.type.breaks().isEmpty()) drive(route);
        return withBreaks(route);
    }

    /** For the route that was driven last. */
    private FleetPlan.Route withBreaks(Nodes route) {
        VehicleType type = route.vehicle.type;
        List<Step> steps = planSteps.steps(route);
        int[] legs = type.breaks().isEmpty() ? new int[0] : schedules.legsOfBreaks();
        for (int index = legs.length - 1; index >= 0; index--) {
            if (legs[index] >= 0)
                steps.add(legs[index], Step.takeBreak(type.breaks().get(index).id()));
        }
        return FleetPlan.Route.of(type.id(), steps);
    }
}
