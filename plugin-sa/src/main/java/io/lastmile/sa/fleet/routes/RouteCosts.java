package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.fleet.model.FleetModel;

/** Keeps the costs and faults of {@link Routes} up to date as their steps and prices change. */
public final class RouteCosts {
    /** A term of this many usual legs leaves a rounding error of about 1e-9 legs in a running sum. */
    private static final double BLURRING = 1e7;

    private static final int LATE = 1;

    private static final int OVERLOADED = 2;

    private final Routes routes;
    private final FleetModel model;

    /** By route slot. */
    final int[] faults;

    final int[] gaps;

    final double[] legSum;

    /** The cost of a route's duration and stays; where routes are scanned, that of its legs too. */
    final double[] timeCost;

    final double[] warp;

    /** The largest term that this move has added to a running sum. */
    double peak;

    RouteCosts(Routes routes, FleetModel model, int slots) {
        this.routes = routes;
        this.model = model;
        faults = new int[slots];
        gaps = new int[slots];
        legSum = new double[slots];
        timeCost = new double[model.durationCounts || model.isScanned || model.hasRounds ? slots : 0];
        warp = new double[model.timed || model.isScanned || model.countsGaps ? slots : 0];
    }

    void countLeg(int slot, int from, int sign) {
        legSum[slot] += sign * routes.legCost[from];
        if (model.countsGaps) gaps[slot] += sign * model.legs[routes.type[slot]].gaps(routes.legCost[from]);
    }

    /** Prices a route whose steps between two nodes have changed. */
    public void settle(int slot, int first, int last) {
        measure(slot, first, last);
        boolean late = warp(slot) > 0 || (routes.risk.length > 0 && routes.risk[slot] == Double.POSITIVE_INFINITY);
        int now = routes.size[slot] == 0 ? 0 : (late ? LATE : 0) | (routes.overload[slot] > 0 ? OVERLOADED : 0);
        routes.lateRoutes += (now & LATE) - (faults[slot] & LATE);
        routes.overloadedRoutes += now / OVERLOADED - faults[slot] / OVERLOADED;
        faults[slot] = now;
        double price = price(slot);
        routes.cost += price - routes.routeCost[slot];
        if (price > peak) peak = price;
        if (routes.routeCost[slot] > peak) peak = routes.routeCost[slot];
        routes.routeCost[slot] = price;
    }

    private void measure(int slot, int first, int last) {
        int kind = routes.type[slot];
        if (model.hasReleases) {
            routes.durations.release(routes.start(slot), routes.end(slot));
            routes.durations.update(kind, routes.start(slot), routes.end(slot));
        } else if (model.timed) {
            routes.durations.update(kind, first, last);
        }
        routes.overload[slot] = routes.loads.overload(slot, kind)
                + (model.loads.varies ? routes.trips.update(slot, kind, routes.start(slot), routes.end(slot)) : 0);
        double free = model.loads.capacity[kind * model.loads.dimensions]
                - routes.loads.totals[slot * model.loads.dimensions];
        routes.room[slot] = free < 0 ? 0 : free < 1e100 ? free : 1e100;
        if (model.isScanned || routes.risk.length > 0) routes.whole.take(slot);
        if (routes.risk.length > 0) routes.risk[slot] = routes.whole.risk();
        if (model.isScanned) {
            routes.whole.scan();
            timeCost[slot] = routes.whole.cost;
            warp[slot] = routes.whole.warp;
            routes.overload[slot] = routes.whole.overload;
        } else if (model.durationCounts) {
            double duration = routes.durations.duration(kind, routes.end(slot));
            timeCost[slot] = model.vehicles[kind].durationCost(duration);
            warp[slot] = routes.durations.warpUpTo(routes.end(slot)) + model.overrun(kind, duration);
        } else if (model.timed) {
            warp[slot] = routes.durations.warpUpTo(routes.end(slot));
        } else if (model.countsGaps) {
            warp[slot] = gaps[slot] * model.usualTime;
        }
        if (model.hasRounds) addStays(slot);
    }

    private void addStays(int slot) {
        routes.stays.sum(slot);
        if (model.isScanned) return;
        timeCost[slot] = (model.durationCounts ? timeCost[slot] : 0) + routes.stays.cost;
        warp[slot] += routes.stays.warp;
        routes.overload[slot] += routes.stays.overload;
    }

    /** Whether a huge term has passed through the running sums in this move, and taken their last digits with it. */
    public boolean isBlurred() {
        return peak > BLURRING * model.usualCost;
    }

    /** Within a move: works the sums out afresh. */
    public void resum() {
        for (int entry = 0; entry < routes.routeJournal.size(); entry++) {
            int slot = routes.routeJournal.saved(entry);
            legSum[slot] = 0;
            for (int node = routes.start(slot); node != routes.end(slot); node = routes.next[node])
                legSum[slot] += routes.legCost[node];
            routes.routeCost[slot] = price(slot);
        }
        sumCosts();
    }

    private void sumCosts() {
        routes.cost = 0;
        for (int slot = 0; slot < routes.slots; slot++) routes.cost += routes.routeCost[slot];
        routes.cost += skipCosts();
    }

    public double skipCosts() {
        double sum = 0;
        for (int stop = 0; stop < model.stops; stop++) {
            if (routes.route[stop] == Routes.SKIPPED) sum += routes.skipCost[stop];
        }
        return sum;
    }

    public double warp(int slot) {
        return warp.length == 0 ? 0 : warp[slot];
    }

    /** What a route pays for the rules that it breaks. */
    public double penalty(int slot) {
        return routes.warpPrice * warp(slot) + routes.overloadPrice * routes.overload[slot];
    }

    /** What a route would pay more for {@link DurationSegments#durationWith}. */
    public double addedByDuration(int slot) {
        return durationPrice(routes.type[slot], routes.durations.durationWith)
                - durationPrice(routes.type[slot], routes.durations.duration(routes.type[slot], routes.end(slot)));
    }

    private double durationPrice(int kind, double duration) {
        return model.vehicles[kind].durationCost(duration) + routes.warpPrice * model.overrun(kind, duration);
    }

    public boolean isFaulty(int slot) {
        return faults[slot] != 0;
    }

    public double vehiclePrice(int kind) {
        return routes.baseShare * model.baseCost[kind] + routes.surcharge[kind];
    }

    /** The cost without the surcharges. */
    public double unbiasedCost() {
        double sum = routes.cost;
        for (int kind = 0; kind < model.types; kind++) sum -= routes.used[kind] * routes.surcharge[kind];
        return sum;
    }

    private double price(int slot) {
        if (routes.size[slot] == 0) return 0;
        int kind = routes.type[slot];
        double price = vehiclePrice(kind);
        if (!model.isScanned) price += model.costScale[kind] * legSum[slot];
        if (timeCost.length > 0) price += timeCost[slot];
        if (routes.risk.length > 0) price += riskCost(routes.risk[slot]);
        return price + penalty(slot);
    }

    /** Linear where it matters. Beyond that it flattens, since an exponential measure would swamp all other digits. */
    public double riskCost(double value) {
        double knee = 20 * model.stops * model.usualCost;
        double priced = value == Double.POSITIVE_INFINITY ? 1e300 : Math.min(1e300, routes.riskPrice * value);
        return priced <= knee ? priced : knee * (1 + Math.log(priced / knee));
    }

    /** Between moves: applies new prices, and sheds the rounding errors of the running total. */
    public void reprice() {
        if (isBlurred()) resum();
        for (int slot = 0; slot < routes.slots; slot++) routes.routeCost[slot] = price(slot);
        sumCosts();
        routes.commit();
    }
}
