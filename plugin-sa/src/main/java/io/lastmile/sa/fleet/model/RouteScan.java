package io.lastmile.sa.fleet.model;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import java.util.List;

/**
 * Prices a path from scratch under all rules, in one scan from start to end, with its breaks where they suit best. For
 * one thread.
 */
public final class RouteScan {
    private static final double[] ANY_TIME = Schedules.pairs(List.of());

    private final FleetModel model;
    private final Schedules schedules;
    private final double[][] windows;
    private final double[] released = {0, Double.POSITIVE_INFINITY};

    /** The stops and reloads of a path that has stays. */
    private final int[] flat;

    /** Sums over the path at hand. */
    private double setups;

    private double driving;
    private double distance;
    private double walked;

    /** Without the vehicle's base cost. */
    public double cost;

    /** Lateness, and what passes the limits on duration, driving and distance, as a time. */
    public double warp;

    public double overload;

    public RouteScan(FleetModel model) {
        this.model = model;
        schedules = new Schedules(model);
        flat = new int[model.hasRounds ? model.steps + 2 : 0];
        windows = model.sites.stops.stream()
                .map(stop -> Schedules.pairs(stop.windows()))
                .toArray(double[][]::new);
    }

    /** The stays must have been priced for the type. */
    public void scan(int type, Path path) {
        VehicleType vehicle = model.vehicles[type];
        FleetLegs legs = model.legs[type];
        int[] served = model.hasRounds ? flat : path.steps;
        int length = model.hasRounds ? flatten(path) : path.length;
        int from = model.start(type);
        double legCost = 0;
        int gaps = 0;
        driving = 0;
        distance = 0;
        setups = 0;
        walked = 0;
        cost = 0;
        overload = overload(type, served, length);
        if (model.timed) schedules.begin(type, Math.max(model.earliest[from], release(served, 0, length)));
        for (int at = 0, done = 0; at <= path.length; at++) {
            Stay stay = at < path.length ? path.stay(at) : null;
            int to = at == path.length
                    ? model.end(type)
                    : stay != null ? stay.site() : model.sites.siteOf(path.steps[at]);
            double time = legs.time.get(from, to);
            legCost += legs.cost.get(from, to);
            if (model.countsGaps) gaps += legs.gaps(legs.cost.get(from, to));
            distance += legs.distance.get(from, to);
            driving += time;
            done += stay == null ? 1 : stay.length;
            if (stay != null) {
                stay(type, from, time, stay);
            } else if (to < model.stops) {
                double setup = setup(type, from, to);
                if (model.timed) schedules.visit(time, windows[to], setup + model.service[type][to]);
                if (model.hasRounds) overload += model.rounds.faultOfDriving(type, to);
            } else if (model.timed && at < path.length) {
                released[0] = release(served, done, length);
                schedules.visit(time, released, model.service[type][to]);
            } else if (model.timed) {
                schedules.finish(time);
            }
            from = to;
        }
        cost += model.costScale[type] * legCost
                + vehicle.perServiceTime() * setups
                + (model.timed ? vehicle.durationCost(schedules.duration) : 0);
        warp = (model.timed ? schedules.warp : gaps * model.usualTime)
                + excess(driving, vehicle.maxDriving())
                + excess(distance, vehicle.maxDistance()) * model.usualTime / model.usualDistance;
        if (walked > 0) overload += model.rounds.faultOfWalking(type, walked);
    }

    private int flatten(Path path) {
        int length = 0;
        for (int at = 0; at < path.length; at++) {
            Stay stay = path.stay(at);
            flat[length++] = path.steps[at];
            for (int index = 1; stay != null && index < stay.length; index++) flat[length++] = stay.stops[index];
        }
        return length;
    }

    /** Adds and gives the setup that is not in the tables, since it depends on where the vehicle comes from. */
    private double setup(int type, int from, int to) {
        if (model.sites.place[to] == model.sites.place[from]) return 0;
        double setup = to < model.stops ? model.savableSetup[type][to] : model.rounds.parkingSetup[type][to];
        setups += setup;
        return setup;
    }

    private void stay(int type, int before, double leg, Stay stay) {
        RoundRules rules = model.rounds;
        boolean isLoop = rules.loops[type];
        int van = stay.site();
        cost += stay.cost;
        overload += stay.overload;
        driving += stay.driving;
        distance += stay.distance;
        walked += stay.walked;
        double work = isLoop ? rules.aideWork[type][van] : setup(type, before, van) + model.service[type][van];
        schedules.arrive(leg, van < model.stops ? windows[van] : ANY_TIME, work, isLoop);
        for (int at = stay.firstAway(), from = van; at < stay.length; at++) {
            int stop = stay.stops[at];
            double setup = isLoop ? setup(type, from, stop) + rules.setup[type][stop] : 0;
            schedules.pass(roundLeg(type, from, stop), windows[stop], setup + rules.driverWork[type][stop]);
            boolean returns = isLoop ? at + 1 == stay.length : stay.startsWalk(at + 1);
            if (returns) schedules.pass(roundLeg(type, stop, van), ANY_TIME, 0);
            from = returns ? van : stop;
        }
        if (isLoop) schedules.waitForAide();
    }

    /**
     * The time of a leg in a loop or walk. A missing leg on foot takes none, since {@link StayPricing} has penalised
     * it.
     */
    private double roundLeg(int type, int from, int to) {
        double time = (model.rounds.loops[type] ? model.legs[type].time : model.rounds.walkTime).get(from, to);
        return time < Double.POSITIVE_INFINITY ? time : 0;
    }

    private static double excess(double amount, double limit) {
        return amount > limit + FleetModel.SLACK ? amount - limit : 0;
    }

    /** The latest release among the stops of the trip that starts at {@code first}. */
    private double release(int[] path, int first, int length) {
        double release = Double.NEGATIVE_INFINITY;
        for (int at = first; model.hasReleases && at < length && path[at] < model.stops; at++) {
            if (model.release[path[at]] > release) release = model.release[path[at]];
        }
        return release;
    }

    /** Each trip's peak counts, and so does each stop or reload too many. */
    private double overload(int type, int[] path, int length) {
        LoadTable loads = model.loads;
        int reloads = 0;
        for (int at = 0; at < length && model.steps > model.stops; at++) reloads += path[at] < model.stops ? 0 : 1;
        double sum = Math.max(0, reloads - model.vehicles[type].reload().max());
        if (loads.dimensions > loads.given) sum += loads.overload(type, loads.given, length - reloads);
        for (int d = 0; d < loads.given; d++) {
            double shipped = 0;
            double collected = 0;
            double peak = 0;
            for (int at = 0; at < length; at++) {
                if (path[at] >= model.stops) {
                    sum += loads.overload(type, d, peak);
                    collected = 0;
                    peak = shipped;
                    continue;
                }
                int entry = path[at] * loads.dimensions + d;
                peak += loads.delivered[entry];
                if (!loads.varies) continue;
                collected += loads.collected[entry];
                shipped += loads.shipped[entry];
                if (collected + shipped > peak) peak = collected + shipped;
            }
            sum += loads.overload(type, d, peak);
        }
        return sum;
    }

    public boolean isValid(int type, int[] steps) {
        scan(type, new Path(steps));
        return warp == 0 && overload == 0;
    }

    public FleetPlan.Route route(int type, Path path) {
        VehicleType vehicle = model.vehicles[type];
        List<Step> steps = new PlanSteps(model).steps(type, path);
        if (!vehicle.breaks().isEmpty()) {
            scan(type, path);
            int[] legs = schedules.legsOfBreaks();
            for (int index = legs.length - 1; index >= 0; index--) {
                if (legs[index] >= 0)
                    steps.add(
                            legs[index],
                            Step.takeBreak(vehicle.breaks().get(index).id()));
            }
        }
        return FleetPlan.Route.of(vehicle.id(), steps);
    }
}
