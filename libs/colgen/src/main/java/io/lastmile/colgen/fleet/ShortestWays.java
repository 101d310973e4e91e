package io.lastmile.colgen.fleet;

import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.VehicleType;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Lower bounds on the legs of a route with loops or walks, by Floyd and Warshall's method. Between two stops the driver
 * may go back to the van, drive on and set out again, so each leg is replaced by the shortest path by any means.
 */
final class ShortestWays implements TypeLegs.Measure {
    private final int[] nodeOfPlace;
    private final double[][] least;

    ShortestWays(Fleet fleet, VehicleType type, TypeLegs.Measure leg) {
        int[] places = Stream.of(
                        fleet.stops().stream().map(FleetStop::place),
                        type.walk().stream().flatMap(walk -> walk.parking().keySet().stream()),
                        type.reload().places().stream(),
                        Stream.of(type.start(), type.end()))
                .flatMap(some -> some)
                .mapToInt(Integer::intValue)
                .filter(place -> place != VehicleType.OPEN)
                .distinct()
                .toArray();
        nodeOfPlace = new int[fleet.places().size()];
        for (int node = 0; node < places.length; node++) nodeOfPlace[places[node]] = node;
        least = Arrays.stream(places)
                .mapToObj(from -> Arrays.stream(places)
                        .mapToDouble(to -> leg.of(from, to))
                        .toArray())
                .toArray(double[][]::new);
        for (int via = 0; via < places.length; via++) {
            double[] onward = least[via];
            for (double[] row : least) {
                double there = row[via];
                for (int to = 0; to < row.length; to++) row[to] = Math.min(row[to], there + onward[to]);
            }
        }
    }

    @Override
    public double of(int fromPlace, int toPlace) {
        return fromPlace == VehicleType.OPEN || toPlace == VehicleType.OPEN
                ? 0
                : least[nodeOfPlace[fromPlace]][nodeOfPlace[toPlace]];
    }
}
