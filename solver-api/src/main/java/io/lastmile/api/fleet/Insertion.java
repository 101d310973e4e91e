package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.internal.Audit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One more stop in valid routes. The search only suggests positions, and {@link RouteEvaluator} judges them.
 *
 * @param replaced the position of the route that this one replaces, or -1 where it takes a spare vehicle
 */
record Insertion(int replaced, RouteEvaluator route, double addedCost) {
    private static final int MAX_TRIES = 200;
    private static final int TRIES_AFTER_SUCCESS = 8;

    /** Rules that a stop breaks wherever it stands in a route. */
    private static final Set<String> OF_THE_WHOLE_ROUTE = Set.of("allowed", "capacity", "max-stops");

    private record Position(int route, int at, double detour) {}

    /** The cheapest that is found, in a route or on a spare vehicle. */
    static Optional<Insertion> cheapest(Fleet fleet, List<RouteEvaluator> routes, int stop) {
        int[] used = new int[fleet.vehicleTypes().size()];
        routes.forEach(route -> used[route.typeIndex]++);
        Stream<Insertion> alone = IntStream.range(0, routes.size() < fleet.maxVehicles() ? used.length : 0)
                .filter(type -> used[type] < fleet.vehicleTypes().get(type).count())
                .mapToObj(type -> RouteEvaluator.ifValid(fleet, type, List.of(Step.stop(fleet.stopIds.get(stop)))))
                .flatMap(Optional::stream)
                .map(route -> new Insertion(-1, route, route.cost()));
        return Stream.concat(into(fleet, routes, stop).stream(), alone)
                .min(Comparator.comparingDouble(Insertion::addedCost));
    }

    /** Tries positions in the order of their detours. */
    static Optional<Insertion> into(Fleet fleet, List<RouteEvaluator> routes, int stop) {
        PriorityQueue<Position> positions =
                positions(fleet, routes, fleet.stops().get(stop));
        BitSet closed = new BitSet();
        Optional<Insertion> best = Optional.empty();
        for (int tries = MAX_TRIES; tries > 0 && !positions.isEmpty() && closed.cardinality() < routes.size(); ) {
            Position position = positions.remove();
            if (closed.get(position.route)) continue;
            RouteEvaluator route = routes.get(position.route);
            List<Step> steps = new ArrayList<>(route.steps);
            steps.add(position.at, Step.stop(fleet.stopIds.get(stop)));
            Audit audit = Audit.trial();
            RouteEvaluator longer = new RouteEvaluator(fleet, route.typeIndex, steps, "", audit);
            double added = longer.cost() - route.cost();
            tries--;
            if (!Collections.disjoint(audit.brokenRules(), OF_THE_WHOLE_ROUTE)) closed.set(position.route);
            if (!audit.isClean()
                    || best.filter(other -> other.addedCost <= added).isPresent()) continue;
            best = Optional.of(new Insertion(position.route, longer, added));
            tries = Math.min(tries, TRIES_AFTER_SUCCESS);
        }
        return best;
    }

    /** Those between a visit that ends before the stop closes, and one that closes after the stop opens. */
    private static PriorityQueue<Position> positions(Fleet fleet, List<RouteEvaluator> routes, FleetStop stop) {
        PriorityQueue<Position> positions = new PriorityQueue<>(Comparator.comparingDouble(Position::detour));
        for (int index = 0; index < routes.size(); index++) {
            RouteEvaluator route = routes.get(index);
            double free = route.type.shiftStart();
            for (int at = 0; at < route.visits.size() && free <= stop.latest() + Problem.TOLERANCE; at++) {
                Visit next = route.visits.get(at);
                double detour = distance(fleet, next.from(), stop.place())
                        + distance(fleet, stop.place(), next.place())
                        - distance(fleet, next.from(), next.place());
                if (Double.isFinite(detour) && stop.earliest() <= next.closes() + Problem.TOLERANCE)
                    positions.add(new Position(index, at, route.type.perDistance() * detour));
                free = next.leave();
            }
        }
        return positions;
    }

    private static double distance(Fleet fleet, int from, int to) {
        return to == VehicleType.OPEN ? 0 : fleet.travel().distance(from, to);
    }
}
