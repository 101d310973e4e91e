package io.lastmile.sa.fleet.pricing;

import static io.lastmile.sa.fleet.pricing.Timetable.DUE;
import static io.lastmile.sa.fleet.pricing.Timetable.LEAVES;
import static io.lastmile.sa.fleet.pricing.Timetable.WARP_FROM;
import static io.lastmile.sa.fleet.pricing.Timetable.WARP_TO;
import static io.lastmile.sa.fleet.pricing.Timetable.WIDTH;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/** Prices one stop at each position of a route. A search spends most of its time here. */
public final class StopInsertion {
    private final FleetModel model;
    private final Pricing pricing;
    private final Cheapest cheapest;
    private final Clock clock = new Clock();

    private final double[] spareInto;
    private final double[] spareFrom;

    public StopInsertion(Pricing pricing, Cheapest cheapest) {
        model = pricing.model;
        this.pricing = pricing;
        this.cheapest = cheapest;
        spareInto = new double[model.opens.length];
        spareFrom = new double[model.opens.length];
    }

    /** Offers the stop after each node from {@code first} to {@code last}, where that is cheaper than the best so far. */
    public void scan(Route route, int stop, int first, int last) {
        Vehicle vehicle = route.vehicle;
        double overload = pricing.cargo.leastAdded(route, stop);
        double base = vehicle.visitCost[stop] + pricing.overloadPrice(route) * overload - pricing.doubt(route);
        if (route.size == 0) base += pricing.basePrice(vehicle) - cheapest.discount(route);
        if (model.hasRounds && model.rounds.walkOnly[stop]) base += pricing.overloadPrice(route);
        // A detour can be negative only where the triangle inequality fails, and that is worth a look only at times.
        if (base - route.waitingPay >= cheapest.change
                && (pricing.care != Pricing.Care.THOROUGH || !vehicle.allows(stop))) return;
        double[] into = vehicle.legs.costInto.row(stop, route.sites, first, last + 1, spareInto);
        double[] from = vehicle.legs.costInto == vehicle.legs.cost
                ? into
                : vehicle.legs.cost.row(stop, route.sites, first, last + 1, spareFrom);
        if (vehicle.isTimed) {
            scanTimed(route, stop, first, last, into, from, base, overload);
            return;
        }
        int[] sites = route.sites;
        double[] legs = route.legs;
        double least = base - pricing.warpPrice(route) * route.rough.warp;
        double longest = (cheapest.change - least) / vehicle.scale;
        for (int after = first; after <= last; after++) {
            double detour = into[sites[after]] + from[sites[after + 1]] - legs[after];
            if (detour < longest) {
                offer(route, after, stop, base + vehicle.scale * detour, overload);
                longest = (cheapest.change - least) / vehicle.scale;
            }
        }
    }

    private void scanTimed(
            Route route, int stop, int first, int last, double[] into, double[] from, double base, double overload) {
        Vehicle vehicle = route.vehicle;
        int[] sites = route.sites;
        double[] legs = route.legs;
        double[] times = route.times;
        double warpPrice = pricing.warpPrice(route);
        double warp = route.size == 0 ? 0 : Timetable.warp(route);
        double least =
                base - route.waitingPay - (pricing.care == Pricing.Care.THOROUGH ? warpPrice * route.rough.warp : 0);
        double opens = model.opens[stop];
        double closes = model.closes[stop];
        double work = vehicle.work[stop];

        // Only a stretch of the route is near enough in time.
        double tolerated = pricing.care == Pricing.Care.THOROUGH
                ? Double.POSITIVE_INFINITY
                : (cheapest.change - least) / warpPrice;
        double firstDue = opens + work - tolerated;
        double lastLeaving = closes + tolerated;
        int after = first;
        while (after < last && times[WIDTH * (after + 1) + DUE] < firstDue) after++;

        double longest = (cheapest.change - least) / vehicle.scale;
        for (; after <= last && times[WIDTH * after + LEAVES] <= lastLeaving; after++) {
            double detour = into[sites[after]] + from[sites[after + 1]] - legs[after];
            if (detour >= longest) continue;
            int node = WIDTH * after;
            double start = times[node + LEAVES] + vehicle.legs.timeInto.get(stop, sites[after]);
            double added = times[node + WARP_TO] + times[node + WIDTH + WARP_FROM] - warp;
            if (start < opens) {
                start = opens;
            } else if (start > closes) {
                added += start - closes;
                start = closes;
            }
            double late = start + work + vehicle.legs.time.get(stop, sites[after + 1]) - times[node + WIDTH + DUE];
            if (late > 0) added += late;
            double change = base + vehicle.scale * detour + warpPrice * added;
            if (change - base + least >= cheapest.change) continue;
            offer(route, after, stop, change, overload);
            longest = (cheapest.change - least) / vehicle.scale;
        }
    }

    private void offer(Route route, int after, int stop, double change, double countedOverload) {
        double all = route.vehicle.isPlain ? change : change + furtherChange(route, after, stop, countedOverload);
        if (all < cheapest.change) cheapest.offer(route, after, stop, all);
    }

    /** What the loops above leave out: a load that varies, waiting, and the limits on a route. */
    private double furtherChange(Route route, int after, int stop, double countedOverload) {
        Vehicle vehicle = route.vehicle;
        double change = vehicle.loadVaries
                ? pricing.overloadPrice(route) * (pricing.cargo.added(route, after, stop) - countedOverload)
                : 0;
        if (!vehicle.waitingCounts && !vehicle.hasLimits) return change;
        int before = route.sites[after];
        int next = route.sites[after + 1];
        Tally sums = route.tally;
        double there = vehicle.legs.timeInto.get(stop, before);
        double onward = vehicle.legs.time.get(stop, next);
        double driving = sums.driving + there + onward - vehicle.legs.time.get(before, next);
        double warp = sums.warp + (route.size == 0 ? 0 : Timetable.warp(route)) - route.rough.warp;
        if (vehicle.hasLimits) {
            LegTable legs = vehicle.legs.distance;
            warp += pricing.beyondLimits(
                    vehicle,
                    driving,
                    sums.distance + legs.get(before, stop) + legs.get(stop, next) - legs.get(before, next));
        }
        if (vehicle.waitingCounts) {
            Timetable.leave(clock, route, after);
            clock.pass(there);
            clock.work(model.opens[stop], model.closes[stop], vehicle.work[stop]);
            clock.pass(onward);
            Timetable.finish(clock, route, after + 1);
            double busy = driving + sums.work + vehicle.work[stop];
            double waiting = clock.waiting(vehicle);
            change += Pricing.waitingPay(vehicle, busy, waiting) - route.waitingPay;
            warp += Pricing.overrun(vehicle, busy + waiting);
        }
        return change + pricing.warpPrice(route) * warp;
    }
}
