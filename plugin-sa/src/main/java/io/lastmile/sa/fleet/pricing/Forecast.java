package io.lastmile.sa.fleet.pricing;

import static io.lastmile.sa.fleet.pricing.Timetable.CLOSES;
import static io.lastmile.sa.fleet.pricing.Timetable.DRIVE;
import static io.lastmile.sa.fleet.pricing.Timetable.LEAVES;
import static io.lastmile.sa.fleet.pricing.Timetable.WARP_TO;
import static io.lastmile.sa.fleet.pricing.Timetable.WIDTH;
import static io.lastmile.sa.fleet.pricing.Timetable.WORK;

import io.lastmile.api.Traffic;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.Arrays;

/**
 * A route's timetable in which each leg takes what it took in the last {@link Replay}, with its traffic, rests and breaks.
 * From that it estimates what one more stop would add. It is immutable.
 */
final class Forecast {
    private final FleetModel model;
    private final Vehicle vehicle;

    /** As those of a {@link Route}. Each node closes where leaving later would make it late, or later. */
    private final double[] times;

    private final double[] spans;

    /** By node: the pauses on the leg to it, and when the vehicle sets out on that. */
    private final double[] pauses;

    private final double[] setOut;
    private final double warp;
    private final double busy;
    private final double pay;

    Forecast(FleetModel model, Route route, Replay replay) {
        this.model = model;
        vehicle = route.vehicle;
        int end = route.size + 1;
        times = Arrays.copyOf(route.times, WIDTH * (end + 1));
        spans = new double[vehicle.waitingCounts ? Timetable.SPAN_WIDTH * (end + 1) : 0];
        pauses = Arrays.copyOf(replay.pauses, end + 1);
        setOut = Arrays.copyOf(replay.setOut, end + 1);
        if (vehicle.type.statesLeave() || !vehicle.type.breaks().isEmpty()) {
            for (int at = 1; at <= end; at++) times[WIDTH * (at - 1) + DRIVE] = replay.driving[at] + pauses[at];
            Timetable.forward(times, 1, end, end);
            Timetable.backward(times, 1, end - 1);
        }
        warp = times[WIDTH * end + WARP_TO];
        Clock clock = new Clock();
        if (vehicle.waitingCounts) {
            for (int at = 1; at <= end && model.allowsLateness; at++) {
                int node = WIDTH * at;
                times[node + CLOSES] =
                        closes(route.sites[at], times[node + LEAVES] - times[node + WORK], times[node + CLOSES]);
            }
            Timetable.updateSpans(times, spans, end);
            Timetable.leave(clock, times, spans, end);
        }
        busy = clock.busy;
        pay = vehicle.waitingCounts ? Pricing.waitingPay(vehicle, busy, clock.waiting(vehicle)) : 0;
    }

    private double closes(int site, double start, double deadline) {
        double onTime = Math.max(start, model.due[site]) + FleetModel.SLACK;
        return onTime < deadline ? onTime : deadline;
    }

    /** The first node from which the vehicle leaves too late for a stop to add less than this, or else one beyond the last. */
    int tooLateFrom(int stop, double most, double warpPrice, int last) {
        double latest = Math.min(model.closes[stop] + most / warpPrice, model.due[stop] + most / model.latePrice[stop]);
        int at = last + 1;
        while (at > 0 && times[WIDTH * (at - 1) + LEAVES] > latest) at--;
        return at;
    }

    /**
     * What a stop after a node adds to the price through time, beyond the entries in the table of costs. Once that reaches
     * the limit, it gives any number that does.
     */
    double added(int[] sites, int after, int stop, double warpPrice, double limit, Clock clock) {
        int before = sites[after];
        int next = sites[after + 1];
        double leastThere = vehicle.legs.timeInto.get(stop, before);
        double leastOnward = vehicle.legs.time.get(stop, next);
        double work = vehicle.work[stop]
                + (model.sites.place[stop] == model.sites.place[before] ? 0 : vehicle.savableSetup[stop]);
        double there = inTraffic(before, stop, leastThere, setOut[after + 1]);
        double done = Math.max(setOut[after + 1] + there, model.opens[stop]) + work;
        double onward = inTraffic(stop, next, leastOnward, done) + pauses[after + 1];
        Timetable.leave(clock, times, spans, after);
        clock.pass(there);
        double late = Math.min(clock.time, model.closes[stop]) - model.due[stop];
        clock.work(model.opens[stop], closes(stop, clock.time, model.closes[stop]), work);
        clock.pass(onward);
        double arrival = clock.time;
        Timetable.finish(clock, times, spans, after + 1);
        double longer = there + onward - times[WIDTH * after + DRIVE];
        double unpriced = longer - (leastThere + leastOnward - vehicle.legs.time.get(before, next));
        double added = warpPrice * (clock.warp - warp)
                + (vehicle.type.perTime() + vehicle.type.perDrivingTime()) * unpriced
                + (late > 0 ? model.latePrice[stop] * late : 0);
        if (vehicle.waitingCounts) {
            double waiting = clock.waiting(vehicle);
            added += Pricing.waitingPay(vehicle, busy + longer + work, waiting)
                    - pay
                    + warpPrice * Pricing.overrun(vehicle, busy + longer + work + waiting);
        }
        return model.allowsLateness ? added + lateness(sites, after + 1, arrival, limit - added) : added;
    }

    private double inTraffic(int from, int to, double least, double leave) {
        Traffic traffic = vehicle.traffic;
        if (traffic == null) return least;
        int here = model.sites.place[from];
        int there = model.sites.place[to];
        return traffic.arrival(here, there, least * traffic.fastest(here, there), leave) - leave;
    }

    /** The cost of the lateness that a later arrival at a node adds, until waiting has absorbed the delay. */
    private double lateness(int[] sites, int first, double arrival, double limit) {
        double cost = 0;
        double time = arrival;
        for (int at = first, node = WIDTH * at; node < times.length && cost < limit; at++, node += WIDTH) {
            double started = times[node + LEAVES] - times[node + WORK];
            if (time <= started) break;
            int site = sites[at];
            if (time > model.closes[site]) time = model.closes[site];
            if (time > model.due[site]) cost += model.latePrice[site] * (time - Math.max(started, model.due[site]));
            time += times[node + WORK] + times[node + DRIVE];
        }
        return cost;
    }
}
