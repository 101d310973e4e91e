package io.lastmile.sa.fleet.pricing;

import io.lastmile.api.Feature;
import io.lastmile.api.fleet.Walk;
import io.lastmile.sa.fleet.tables.FleetLegs;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.LoadTable;
import io.lastmile.sa.fleet.tables.RoundRules;
import io.lastmile.sa.fleet.tables.Vehicle;

/** Works out the figures of a {@link Stay}. Like the timetable, it leaves out the gaps between windows. For one thread. */
final class StayPricing {
    /** The overload that a missing leg in a loop or walk counts for. */
    private static final double NO_PATH = 5;

    private final FleetModel model;
    private final RoundRules rules;
    private final boolean hasPreferences;
    private final Clock clock = new Clock();

    StayPricing(FleetModel model) {
        this.model = model;
        rules = model.rounds;
        hasPreferences = model.fleet.features().contains(Feature.PREFERENCES);
    }

    /** The vehicle must be able to stand at the stay's site. */
    void price(Vehicle vehicle, Stay stay) {
        clock.start(Double.NEGATIVE_INFINITY);
        stay.vehicle = vehicle.index;
        stay.travelCost = stay.idle = stay.walked = stay.driving = stay.distance = 0;
        stay.overload = rules.faultOfDriving(stay.site());
        double work = vehicle.loops() ? loop(vehicle, stay) : walks(vehicle, stay);
        stay.warp = clock.warp;
        stay.closes = clock.lastDeparture;
        // Waiting that no time of arrival avoids is part of the duration.
        boolean mustWait = clock.time - clock.busy > stay.closes;
        stay.opens = mustWait ? stay.closes : clock.time - clock.busy;
        stay.duration = mustWait ? clock.time - stay.closes : clock.busy;
        stay.cost = stay.travelCost + vehicle.type.perServiceTime() * work + vehicle.type.perTime() * stay.duration;
        for (int at = 0; at < stay.length && hasPreferences; at++)
            stay.cost += model.sites.stops.get(stay.stops[at]).preferenceCost(vehicle.index);
    }

    /** Gives the time of all work. */
    private double loop(Vehicle vehicle, Stay stay) {
        FleetLegs legs = vehicle.legs;
        int head = stay.head();
        double aide = rules.aideWork[vehicle.index][head];
        double halt = vehicle.type.aideSetup();
        double allWork = aide + 2 * halt;
        clock.pass(halt);
        for (int at = 1, from = head; at <= stay.length; at++) {
            int to = at < stay.length ? stay.stops[at] : head;
            double time = legs.time.get(from, to);
            double cost = vehicle.scale * legs.cost.get(from, to);
            if (cost >= model.gapCost) stay.overload += NO_PATH;
            stay.travelCost += cost >= model.gapCost ? 0 : cost - vehicle.type.perTime() * time;
            stay.driving += time;
            if (vehicle.hasLimits) stay.distance += legs.distance.get(from, to);
            clock.pass(time);
            from = to;
            if (to == head) break;
            double work = rules.setup[vehicle.index][to] + rules.driverWork[vehicle.index][to];
            clock.work(model.opens[to], model.closes[to], work);
            allWork += work;
            stay.overload += rules.faultOfDriving(to);
        }
        stay.idle = Math.max(0, halt + aide - clock.busy);
        clock.busy += stay.idle;
        if (model.opens[head] + aide > clock.time) clock.time = model.opens[head] + aide;
        if (model.closes[head] - halt < clock.lastDeparture) clock.lastDeparture = model.closes[head] - halt;
        clock.pass(halt);
        return allWork;
    }

    private double walks(Vehicle vehicle, Stay stay) {
        int van = stay.site();
        Walk walk = vehicle.type.walk().orElseThrow();
        double work = vehicle.work[van];
        clock.work(model.opens[van], model.closes[van], work);
        for (int first = stay.firstAway(), end = first; first < stay.length; first = end) {
            double time = 0;
            int from = van;
            do {
                int stop = stay.stops[end];
                time += step(stay, from, stop);
                clock.work(model.opens[stop], model.closes[stop], rules.driverWork[vehicle.index][stop]);
                work += rules.driverWork[vehicle.index][stop];
                from = stop;
            } while (!stay.startsWalk(++end));
            time += step(stay, from, van);
            if (time > walk.maxTime() + FleetModel.SLACK)
                stay.overload += (time - walk.maxTime()) / rules.usualWalkTime;
            stay.overload += carriedTooMuch(walk, stay, first, end);
        }
        stay.travelCost = walk.perDistance() * stay.walked;
        return work;
    }

    /** Walks a leg, and gives its time. */
    private double step(Stay stay, int from, int to) {
        double time = rules.walkTime.get(from, to);
        if (time == Double.POSITIVE_INFINITY) {
            stay.overload += NO_PATH;
            return 0;
        }
        stay.walked += rules.walkDistance.get(from, to);
        clock.pass(time);
        return time;
    }

    private double carriedTooMuch(Walk walk, Stay stay, int first, int end) {
        LoadTable loads = model.loads;
        double overload = 0;
        for (int d = 0; d < loads.dimensions; d++) {
            double collected = 0;
            double peak = 0;
            for (int at = first; at < end; at++) {
                int entry = stay.stops[at] * loads.dimensions + d;
                peak += loads.delivered[entry];
                collected += loads.collected[entry];
                if (collected > peak) peak = collected;
            }
            if (peak > walk.carry(d) + FleetModel.SLACK) overload += (peak - walk.carry(d)) * loads.weight[d];
        }
        return overload;
    }
}
