package io.lastmile.sa.fleet.model;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.Step;
import io.lastmile.api.fleet.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Prices a sequence of stops and reloads from scratch under all rules, with its breaks where they suit best. For one thread. */
public final class RouteWalk {
    private final FleetModel model;
    private final Schedules schedules;
    private final double[][] windows;
    private final double[] released = {0, Double.POSITIVE_INFINITY};

    /** Without the vehicle's base cost. */
    public double cost;

    /** Lateness, and what passes the limits on duration, driving and distance, as a time. */
    public double warp;

    public double overload;

    public RouteWalk(FleetModel model) {
        this.model = model;
        schedules = new Schedules(model);
        windows = model.sites.stops.stream()
                .map(stop -> Schedules.pairs(stop.windows()))
                .toArray(double[][]::new);
    }

    public void walk(int type, int[] path, int length) {
        VehicleType vehicle = model.vehicles[type];
        FleetLegs legs = model.legs[type];
        int[] place = model.sites.place;
        int from = model.start(type);
        double legCost = 0;
        double driving = 0;
        double distance = 0;
        double setups = 0;
        int gaps = 0;
        if (model.timed) schedules.begin(type, Math.max(model.earliest[from], release(path, 0, length)));
        for (int at = 0; at <= length; at++) {
            int to = at == length ? model.end(type) : path[at] < model.stops ? path[at] : model.sites.siteOf(path[at]);
            double setup = to < model.stops && place[to] != place[from] ? model.savableSetup[type][to] : 0;
            double time = legs.time.get(from, to);
            legCost += legs.cost.get(from, to);
            if (model.countsGaps) gaps += legs.gaps(legs.cost.get(from, to));
            distance += legs.distance.get(from, to);
            driving += time;
            setups += setup;
            from = to;
            if (!model.timed) continue;
            if (at == length) {
                schedules.finish(time);
            } else {
                if (to >= model.stops) released[0] = release(path, at + 1, length);
                schedules.visit(time, to < model.stops ? windows[to] : released, setup + model.service[type][to]);
            }
        }
        cost = model.costScale[type] * legCost
                + vehicle.perServiceTime() * setups
                + (model.timed ? vehicle.durationCost(schedules.duration) : 0);
        warp = (model.timed ? schedules.warp : gaps * model.usualTime)
                + excess(driving, vehicle.maxDriving())
                + excess(distance, vehicle.maxDistance()) * model.usualTime / model.usualDistance;
        overload = overload(type, path, length);
    }

    private static double excess(double amount, double limit) {
        return amount > limit + FleetModel.SLACK ? amount - limit : 0;
    }

    /** Of the trip that starts here. */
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

    public boolean isValid(int type, int[] path) {
        walk(type, path, path.length);
        return warp == 0 && overload == 0;
    }

    public FleetPlan.Route route(int type, int[] path) {
        VehicleType vehicle = model.vehicles[type];
        List<Step> steps =
                Arrays.stream(path).mapToObj(model.sites::step).collect(Collectors.toCollection(ArrayList::new));
        if (!vehicle.breaks().isEmpty()) {
            walk(type, path, path.length);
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
