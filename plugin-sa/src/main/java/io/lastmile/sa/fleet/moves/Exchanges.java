package io.lastmile.sa.fleet.moves;

import io.lastmile.sa.engine.LegTable;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;

/**
 * Moves that join a stop to a near one: exchanges of tails (2-opt*) or of a few nodes (cross exchange, Taillard et al.
 * 1997) between two routes, and reversals within one (2-opt). Most tries are ruled out by a few legs, so many can be afforded.
 */
public final class Exchanges {
    private static final int NEAR = 24;
    private static final int LONGEST = 3;
    private static final double CROSS_SHARE = 0.5;

    /** Draws from the exponential distribution, since a logarithm takes longer than most tries. */
    private static final double[] EXPONENTIAL = new double[1 << 10];

    static {
        for (int at = 0; at < EXPONENTIAL.length; at++) EXPONENTIAL[at] = -Math.log((at + 0.5) / EXPONENTIAL.length);
    }

    private final FleetModel model;
    private final Solution solution;
    private final Pricing pricing;
    private final RandomSource random;
    private final Proposal first;
    private final Proposal second;
    private final int near;

    /** In 256 tries. */
    private final int reversals;

    private double allowance;

    public Exchanges(Solution solution, RandomSource random) {
        model = solution.model;
        this.solution = solution;
        pricing = solution.pricing;
        this.random = random;
        first = pricing.newProposal();
        second = pricing.newProposal();
        near = Math.min(NEAR, model.stops - 1);
        reversals = model.hasWindows ? 64 : 128;
    }

    /** Tries one kind of move between a stop and each near one, until one has been made. That is then kept or undone. */
    public void attempt(int stop, double temperature) {
        int slot = solution.slotOf[stop];
        if (slot == Solution.OUT) return;
        long bits = random.next();
        allowance = temperature * EXPONENTIAL[(int) bits & (EXPONENTIAL.length - 1)];
        boolean reversed = (bits >>> 10 & 0xFF) < reversals;
        boolean crosses = (bits >>> 18 & 0xFF) < 256 * CROSS_SHARE;
        boolean behind = bits < 0 || !(reversed || crosses);
        Route route = solution.routes[slot];
        int at = solution.position(stop);
        LegTable cost = route.vehicle.legs.cost;
        // In a move that gains, some new leg is shorter than the one that it replaces (Lin and Kernighan 1973).
        double longest = route.legs[behind ? at : at - 1]
                + (allowance + pricing.savable(route) + (crosses ? model.usual.cost : 0)) / route.vehicle.scale;
        int[] others = model.neighbours[stop];
        for (int rank = 0; rank < near; rank++) {
            int other = others[rank];
            int otherSlot = solution.slotOf[other];
            if (cost.get(stop, other) > longest) {
                if (model.hasWindows) continue;
                return;
            }
            if (otherSlot == Solution.OUT || (otherSlot == slot && (crosses || !reversed))) continue;
            Route otherRoute = solution.routes[otherSlot];
            int otherAt = solution.position(other);
            boolean made = otherSlot == slot
                    ? reverse(route, Math.min(at, otherAt), Math.max(at, otherAt), behind)
                    : crosses
                            ? cross(route, at, otherRoute, otherAt, reversed, behind, bits >>> 26)
                            : reversed
                                    ? joinEnds(route, at, otherRoute, otherAt, behind)
                                    : swapTails(route, at, otherRoute, otherAt);
            if (made) return;
        }
    }

    /** The first route goes on from one node with the other's tail, which starts at the other node. */
    private boolean swapTails(Route one, int at, Route other, int otherAt) {
        double change = pricing.lateness(one, at, other, otherAt);
        double most = allowance + pricing.savable(one) + pricing.savable(other);
        if (change > most + one.vehicle.scale * one.legs[at] + other.vehicle.scale * other.legs[otherAt - 1])
            return false;
        int resumed = at < one.size ? one.sites[at + 1] : other.vehicle.end;
        change += link(one, at, other.sites[otherAt]) + link(other, otherAt - 1, resumed);
        if (one.vehicle != other.vehicle) {
            change += link(other, other.size, one.vehicle.end)
                    + (at < one.size ? link(one, one.size, other.vehicle.end) : 0);
        }
        if (otherAt == 1 && at == one.size) most += pricing.basePrice(other.vehicle);
        if (change > most || change + pricing.lateness(other, otherAt - 1, one, at + 1) > most) return false;
        double load = load(other, otherAt, other.size) - load(one, at + 1, one.size);
        if (change + pricing.overloadWith(one, load) + pricing.overloadWith(other, -load) > most) return false;
        first.keep(one, at).add(other, otherAt, other.size).end();
        second.keep(other, otherAt - 1).add(one, at + 1, one.size).end();
        return tryBoth();
    }

    /** What some nodes deliver in the first dimension; 0 where that says little. */
    private double load(Route route, int from, int to) {
        double load = 0;
        for (int at = from; at <= to && !model.hasRounds && !model.hasReloads; at++)
            load += model.loads.delivered[route.sites[at] * model.loads.dimensions];
        return load;
    }

    /** What it adds to drive from a node to a site, in place of the leg that starts there now. */
    private static double link(Route route, int at, int site) {
        return route.vehicle.scale * (route.vehicle.legs.cost.get(route.sites[at], site) - route.legs[at]);
    }

    /** One route gets both beginnings and the other both ends, each with one of them reversed. */
    private boolean joinEnds(Route one, int oneAt, Route other, int otherAt, boolean atBeginnings) {
        int at = atBeginnings ? oneAt : oneAt - 1;
        int cut = atBeginnings ? otherAt : otherAt - 1;
        double change = link(one, at, other.sites[cut])
                + other.vehicle.scale
                        * (other.vehicle.legs.cost.get(one.sites[at + 1], other.sites[cut + 1]) - other.legs[cut]);
        double most = allowance + pricing.savable(one) + pricing.savable(other);
        if (change > most) return false;
        double load = load(other, 1, cut) - load(one, at + 1, one.size);
        if (change + pricing.overloadWith(one, load) + pricing.overloadWith(other, -load) > most) return false;
        first.keep(one, at).addReversed(other, 1, cut).end();
        second.keep(other, 0).addReversed(one, at + 1, one.size).resume(cut + 1);
        return tryBoth();
    }

    /** Up to three nodes, from the other node on, move to beside the first one, and up to three from there take their place. */
    private boolean cross(Route one, int at, Route other, int otherAt, boolean reversed, boolean behind, long bits) {
        int moved = 1 + (int) (((bits & 0xFF) * LONGEST) >>> 8);
        int returned = (int) (bits >>> 8 & 3);

        int from = behind ? at + 1 : Math.max(1, at - returned);
        int to = behind ? Math.min(one.size, at + returned) : at - 1;
        int otherFrom = behind != reversed ? otherAt : Math.max(1, otherAt - moved + 1);
        int otherTo = behind != reversed ? Math.min(other.size, otherAt + moved - 1) : otherAt;
        double change = replacing(one, from, to, other, otherFrom, otherTo, reversed)
                + replacing(other, otherFrom, otherTo, one, from, to, reversed);
        double most = allowance + pricing.savable(one) + pricing.savable(other);
        if (from > to && otherTo - otherFrom + 1 == other.size) most += pricing.basePrice(other.vehicle);
        if (change > most) return false;
        double load = load(other, otherFrom, otherTo) - load(one, from, to);
        if (change + pricing.overloadWith(one, load) + pricing.overloadWith(other, -load) > most) return false;
        first.keep(one, from - 1);
        second.keep(other, otherFrom - 1);
        (reversed ? first.addReversed(other, otherFrom, otherTo) : first.add(other, otherFrom, otherTo)).resume(to + 1);
        (reversed ? second.addReversed(one, from, to) : second.add(one, from, to)).resume(otherTo + 1);
        return tryBoth();
    }

    /** The change in the legs at both ends of some nodes, where others take their place. Either may be none. */
    private static double replacing(
            Route route, int from, int to, Route source, int first, int last, boolean reversed) {
        LegTable cost = route.vehicle.legs.cost;
        int before = route.sites[from - 1];
        int after = route.sites[to + 1];
        double added = first > last
                ? cost.get(before, after)
                : cost.get(before, source.sites[reversed ? last : first])
                        + cost.get(source.sites[reversed ? first : last], after);
        return route.vehicle.scale * (added - route.legs[from - 1] - (from > to ? 0 : route.legs[to]));
    }

    /** Makes two nodes adjacent by reversing what lies between them, with the one or the other. */
    private boolean reverse(Route route, int low, int high, boolean withHigh) {
        int from = withHigh ? low + 1 : low;
        int to = withHigh ? high : high - 1;
        if (from >= to || replacing(route, from, to, route, from, to, true) > allowance + pricing.savable(route))
            return false;
        double change = pricing.change(
                first.keep(route, from - 1).addReversed(route, from, to).resume(to + 1), Double.POSITIVE_INFINITY);
        if (change >= allowance + pricing.scannedFaults(route)) return false;
        solution.apply(first, change);
        solution.conclude(allowance);
        return true;
    }

    private boolean tryBoth() {
        double most = allowance + pricing.scannedFaults(first.route) + pricing.scannedFaults(second.route);
        double change = pricing.change(first, most + second.route.price + Math.abs(pricing.basePrice(second.vehicle)));
        if (change == Double.POSITIVE_INFINITY) return false;
        double otherChange = pricing.change(second, most - change);
        if (change + otherChange >= most) return false;
        solution.apply(first, change);
        solution.apply(second, otherChange);
        solution.conclude(allowance);
        return true;
    }
}
