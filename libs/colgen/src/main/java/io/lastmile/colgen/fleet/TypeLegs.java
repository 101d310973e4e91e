package io.lastmile.colgen.fleet;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import java.util.List;

/**
 * One vehicle type's legs between a graph's nodes. A leg that may be driven by way of a reload gets the least time,
 * distance and cost of either way, since the graph leaves reloads out.
 */
final class TypeLegs {
    private interface Measure {
        double of(int fromPlace, int toPlace);
    }

    private final List<FleetStop> stops;
    private final int index;
    private final VehicleType type;
    private final int[] sharing;

    TypeLegs(Fleet fleet, int index) {
        this.index = index;
        stops = fleet.stops();
        type = fleet.vehicleTypes().get(index);
        sharing = new int[fleet.places().size()];
        stops.forEach(stop -> sharing[stop.place()]++);
        type.reload().places().forEach(place -> sharing[place]++);
        if (type.start() != VehicleType.OPEN) sharing[type.start()]++;
    }

    /** Service, with a setup that is due however the stop is reached. */
    double work(int stop) {
        FleetStop own = stops.get(stop);
        return own.service(index) + (sharing[own.place()] == 1 ? own.setup(index) : 0);
    }

    /** The setup that some ways to a stop save. It counts as part of the arc, and moves the windows. */
    double savableSetup(int stop) {
        FleetStop own = stops.get(stop);
        return sharing[own.place()] == 1 || type.reload().max() > 0 ? 0 : own.setup(index);
    }

    double setup(int from, int to) {
        return to == stops.size() || source(from) == target(to) ? 0 : savableSetup(to);
    }

    double driving(int from, int to) {
        return least(from, to, type::time);
    }

    double distance(int from, int to) {
        return least(from, to, type::distance);
    }

    /** All but the pay by duration. An arc bears the work at its head. */
    double cost(int from, int to) {
        return least(from, to, type::legCost)
                + (to == stops.size() ? 0 : type.perServiceTime() * (setup(from, to) + work(to)));
    }

    private double least(int from, int to, Measure measure) {
        double least = measure.of(source(from), target(to));
        if (from == stops.size() || to == stops.size()) return least;
        for (int reload : type.reload().places())
            least = Math.min(least, measure.of(source(from), reload) + measure.of(reload, target(to)));
        return least;
    }

    private int source(int node) {
        return node == stops.size() ? type.start() : stops.get(node).place();
    }

    private int target(int node) {
        return node == stops.size() ? type.end() : stops.get(node).place();
    }
}
