package io.lastmile.peers;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.spi.Support;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A fleet that is a plain CVRP or VRPTW, which is all that the peer plugins are set up for. */
record PlainFleet(Fleet fleet) {
    private static final int MAX_STOPS = 5000;

    static Support support(Problem problem) {
        Fleet fleet = (Fleet) problem;
        if (fleet.risk().isPresent()) return Support.no("it knows no risk");
        if (fleet.vehicleTypes().size() != 1) return Support.no("it takes one vehicle type only");
        if (fleet.stops().size() > MAX_STOPS) return Support.no("it takes up to " + MAX_STOPS + " stops");
        VehicleType type = fleet.vehicleTypes().get(0);
        if (type.end() != type.start()) return Support.no("routes must end where they start");
        if (type.baseCost() != 0 || type.perTime() != 0 || type.perDistance() == 0)
            return Support.no("it minimises distance only");
        if (type.maxStops() < fleet.stops().size()) return Support.no("it has no limit on stops");
        if (type.shiftStart() < 0) return Support.no("times must not be negative");
        for (FleetStop stop : fleet.stops()) {
            if (Double.isFinite(stop.skipCost()) || !stop.allows(0)) return Support.no("every stop must be served");
            for (int d = 0; d < fleet.loadDimensions(); d++) {
                if (stop.load(d) != (int) stop.load(d)) return Support.no("loads must be whole numbers");
            }
        }
        PlainFleet plain = new PlainFleet(fleet);
        int nodes = plain.nodes();
        boolean complete = fleet.travel().isComplete()
                || IntStream.range(0, nodes * nodes)
                        .allMatch(leg -> Double.isFinite(plain.time(leg / nodes, leg % nodes)));
        return complete ? Support.yes() : Support.no("it has no missing legs");
    }

    VehicleType type() {
        return fleet.vehicleTypes().get(0);
    }

    /** Node 0 is the depot, and stop i is node i + 1. */
    int nodes() {
        return fleet.stops().size() + 1;
    }

    FleetStop stop(int node) {
        return fleet.stops().get(node - 1);
    }

    int vehicles() {
        return Math.min(fleet.stops().size(), Math.min(type().count(), fleet.maxVehicles()));
    }

    int capacity(int dimension) {
        return (int) (type().capacity(dimension) + Problem.TOLERANCE);
    }

    double time(int from, int to) {
        return fleet.travel().time(place(from), place(to));
    }

    double distance(int from, int to) {
        return fleet.travel().distance(place(from), place(to));
    }

    private int place(int node) {
        return node == 0 ? type().start() : stop(node).place();
    }

    /** The routes of a plan as nodes. */
    List<int[]> routes(Plan plan) {
        return ((FleetPlan) plan)
                .routes().stream()
                        .map(route -> route.stops().stream()
                                .mapToInt(id -> fleet.stopIndex(id) + 1)
                                .toArray())
                        .toList();
    }

    Plan plan(List<int[]> routes) {
        return fleet.plan(routes.stream()
                .filter(nodes -> nodes.length > 0)
                .map(nodes -> fleet.route(
                        0, Arrays.stream(nodes).map(node -> node - 1).toArray()))
                .toList());
    }
}
