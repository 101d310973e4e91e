package io.lastmile.sa.fleet.model;

import io.lastmile.api.fleet.Walk;

/** Works out the figures of a {@link Stay}. Like the duration segments, it leaves out the gaps between windows. For one thread. */
public final class StayPricing {
    /** The overload that a missing leg on foot counts for. */
    private static final double NO_PATH = 5;

    private final FleetModel model;
    private final RoundRules rules;

    /** So far: the time without waiting, the earliest time to go on, the latest arrival, and the time warp. */
    private double busy;

    private double ready;
    private double latest;
    private double warp;

    public StayPricing(FleetModel model) {
        this.model = model;
        rules = model.rounds;
    }

    /** The stay must suit the type. */
    public void price(int type, Stay stay) {
        busy = 0;
        ready = Double.NEGATIVE_INFINITY;
        latest = Double.POSITIVE_INFINITY;
        warp = 0;
        stay.type = type;
        stay.cost = 0;
        stay.idle = 0;
        stay.walked = 0;
        stay.driving = 0;
        stay.distance = 0;
        stay.overload = stay.parking == Stay.AT_STOP ? rules.faultOfDriving(type, stay.head()) : 0;
        if (rules.loops[type] && !stay.isPlain()) {
            loop(type, stay);
        } else {
            walks(type, stay);
        }
        stay.warp = warp;
        stay.latest = latest;
        // Waiting that no time of arrival avoids is part of the duration.
        stay.earliest = Math.min(ready - busy, latest);
        stay.duration = ready - busy > latest ? ready - latest : busy;
    }

    private void visit(double leg, int stop, double work) {
        busy += leg;
        ready += leg;
        if (ready < model.earliest[stop]) ready = model.earliest[stop];
        if (ready > model.latest[stop]) {
            warp += ready - model.latest[stop];
            ready = model.latest[stop];
        }
        if (model.latest[stop] - busy < latest) latest = model.latest[stop] - busy;
        busy += work;
        ready += work;
    }

    private void loop(int type, Stay stay) {
        FleetLegs legs = model.legs[type];
        int head = stay.head();
        double aide = rules.aideWork[type][head];
        // The tables' cost of a leg includes the plain work at its end.
        double extraWork = aide - model.service[type][head];
        double legCost = 0;
        for (int at = 1, from = head; at <= stay.length; at++) {
            int to = at < stay.length ? stay.stops[at] : head;
            double time = legs.time.get(from, to);
            legCost += legs.cost.get(from, to);
            stay.driving += time;
            if (model.isScanned) stay.distance += legs.distance.get(from, to);
            extraWork -= model.service[type][to];
            from = to;
            if (to == head) {
                busy += time;
                ready += time;
            } else {
                double work = rules.setup[type][to] + rules.driverWork[type][to];
                visit(time, to, work);
                extraWork += work;
                stay.overload += rules.faultOfDriving(type, to);
            }
        }
        stay.cost = model.costScale[type] * legCost + model.vehicles[type].perServiceTime() * extraWork;
        if (aide > busy) {
            stay.idle = aide - busy;
            busy = aide;
        }
        if (model.earliest[head] + aide > ready) ready = model.earliest[head] + aide;
        if (model.latest[head] < latest) latest = model.latest[head];
    }

    private void walks(int type, Stay stay) {
        int van = stay.site();
        double work = 0;
        if (stay.parking == Stay.AT_STOP) {
            visit(0, van, model.service[type][van]);
            if (stay.isPlain()) return;
        } else {
            busy = rules.parkingSetup[type][van];
        }
        Walk walk = model.vehicles[type].walk().orElseThrow();
        for (int first = stay.firstAway(), end = first; first < stay.length; first = end) {
            double time = 0;
            int from = van;
            do {
                int stop = stay.stops[end];
                double leg = step(stay, from, stop);
                visit(leg, stop, rules.driverWork[type][stop]);
                work += rules.driverWork[type][stop];
                if (!model.allowed[type][stop]) stay.overload++;
                time += leg;
                from = stop;
            } while (!stay.startsWalk(++end));
            double back = step(stay, from, van);
            busy += back;
            ready += back;
            if (time + back > walk.maxTime() + FleetModel.SLACK)
                stay.overload += (time + back - walk.maxTime()) / rules.usualWalkTime;
            stay.overload += carriedTooMuch(walk, stay, first, end);
        }
        stay.cost = walk.perDistance() * stay.walked + model.vehicles[type].perServiceTime() * work;
    }

    /** Adds a leg on foot, and gives its time. */
    private double step(Stay stay, int from, int to) {
        double time = rules.walkTime.get(from, to);
        if (time == Double.POSITIVE_INFINITY) {
            stay.overload += NO_PATH;
            return 0;
        }
        stay.walked += rules.walkDistance.get(from, to);
        return time;
    }

    private double carriedTooMuch(Walk walk, Stay stay, int first, int end) {
        LoadTable loads = model.loads;
        double overload = 0;
        for (int d = 0; d < loads.given; d++) {
            double collected = 0;
            double peak = 0;
            for (int at = first; at < end; at++) {
                int entry = stay.stops[at] * loads.dimensions + d;
                peak += loads.delivered[entry];
                if (loads.varies) collected += loads.collected[entry];
                if (collected > peak) peak = collected;
            }
            if (peak > walk.carry(d) + FleetModel.SLACK) overload += (peak - walk.carry(d)) * loads.weight[d];
        }
        return overload;
    }
}
