package io.lastmile.colgen.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.Travel;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.Walk;
import java.util.List;

/**
 * One vehicle type's legs between a graph's nodes, at the best time of day. None leads to a lower rank. A leg that may be driven by way of a reload gets the least time,
 * distance and cost of either way, since the graph leaves reloads out. With loops or walks, a path has a route's stops in the order in which they are
 * begun, and its legs and work are the least that such a route can have.
 */
final class TypeLegs {
    interface Measure {
        double of(int fromPlace, int toPlace);
    }

    private final List<FleetStop> stops;
    private final int index;
    private final VehicleType type;
    private final int[] sharing;
    private final Measure time;
    private final Measure cost;

    /** The type's fixed cost, less the refund of its {@link WalkPrice}. */
    final double fixedCost;

    final boolean hasRounds;

    TypeLegs(Fleet fleet, int index) {
        this.index = index;
        stops = fleet.stops();
        type = fleet.vehicleTypes().get(index);
        sharing = new int[fleet.places().size()];
        stops.forEach(stop -> sharing[stop.place()]++);
        type.reload().places().forEach(place -> sharing[place]++);
        if (type.start() != VehicleType.OPEN) sharing[type.start()]++;
        hasRounds = type.hasAide() || type.walk().isPresent();
        WalkPrice price = WalkPrice.of(fleet, type, 1);
        fixedCost = type.baseCost() - price.refund();
        if (type.walk().isPresent()) {
            Walk walk = type.walk().get();
            Travel foot = fleet.walking();
            Measure walked = (a, b) -> Double.isFinite(foot.time(a, b))
                            && foot.time(a, b) <= walk.maxTime() + Problem.TOLERANCE
                            && foot.distance(a, b) <= walk.maxDistance() + Problem.TOLERANCE
                    ? 0
                    : Double.POSITIVE_INFINITY;
            double rate = walk.perDistance() + price.perDistance();
            time = new ShortestWays(
                    fleet, type, (a, b) -> Math.min(type.leastTime(a, b), walked.of(a, b) + foot.time(a, b)));
            cost = new ShortestWays(
                    fleet,
                    type,
                    (a, b) -> walked.of(a, b) > 0
                            ? type.legCost(a, b)
                            : Math.min(type.legCost(a, b), rate * foot.distance(a, b)));
        } else if (type.hasAide()) {
            time = new ShortestWays(fleet, type, (a, b) -> type.leastTime(a, b) / 2);
            cost = new ShortestWays(fleet, type, type::legCost);
        } else {
            time = type::leastTime;
            cost = type::legCost;
        }
    }

    /**
     * False with an aide. A loop is then relaxed to half of what aide and driver do in it together, which bounds the
     * route's end but not the start at a stop.
     */
    boolean keepsWindows() {
        return !type.hasAide();
    }

    /** Service, with a setup that is due however the stop is reached. */
    double work(int stop) {
        FleetStop own = stops.get(stop);
        if (type.hasAide())
            return Math.min(own.plainService(index), Math.min(own.service(index), own.aideService(index)) / 2);
        return own.service(index) + (!hasRounds && sharing[own.place()] == 1 ? own.setup(index) : 0);
    }

    /**
     * A stop's setup where a vehicle may come from the same place, and then saves it. It counts as part of the arc, and
     * moves the windows.
     */
    double savableSetup(int stop) {
        FleetStop own = stops.get(stop);
        return sharing[own.place()] == 1 || type.reload().max() > 0 || hasRounds ? 0 : own.setup(index);
    }

    double setup(int from, int to) {
        return to == stops.size() || source(from) == target(to) ? 0 : savableSetup(to);
    }

    double driving(int from, int to) {
        return least(from, to, time);
    }

    double distance(int from, int to) {
        return least(from, to, type::distance);
    }

    /** All but the pay by duration. An arc bears the work at its head. */
    double cost(int from, int to) {
        if (to == stops.size()) return least(from, to, cost);
        return least(from, to, cost)
                + type.perServiceTime() * (setup(from, to) + work(to))
                + stops.get(to).preferenceCost(index)
                + leastLateCost(from, to);
    }

    /** Even where it leaves the one stop as early as it can. */
    private double leastLateCost(int from, int to) {
        FleetStop stop = stops.get(to);
        if (stop.late().perTime() == 0 || !keepsWindows() || !Double.isFinite(driving(from, to))) return 0;
        double leaves = from == stops.size()
                ? type.shiftStart()
                : Math.max(type.shiftStart(), stops.get(from).earliest()) + work(from);
        return stop.late().cost(leaves + driving(from, to) - stop.latest() - Problem.TOLERANCE);
    }

    private double least(int from, int to, Measure measure) {
        double least = measure.of(source(from), target(to));
        if (from == stops.size() || to == stops.size()) return least;
        if (stops.get(from).rank() > stops.get(to).rank()) return Double.POSITIVE_INFINITY;
        for (int reload : type.reload().places())
            least = Math.min(least, measure.of(source(from), reload) + measure.of(reload, target(to)));
        return least;
    }

    int source(int node) {
        return node == stops.size() ? type.start() : stops.get(node).place();
    }

    int target(int node) {
        return node == stops.size() ? type.end() : stops.get(node).place();
    }
}
