package io.lastmile.sa.fleet.tables;

import io.lastmile.api.Travel;
import io.lastmile.api.fleet.Fleet;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.sa.engine.Locality;
import io.lastmile.sa.engine.Neighbours;
import io.lastmile.sa.engine.PointTree;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The numbering of a fleet in the search. Sites are the places that legs join: the stops, with near ones close
 * together; then a start and an end per vehicle type; then the places to reload, and those to park.
 */
public final class Sites {
    final Fleet fleet;

    /** In the order of their sites. */
    public final List<FleetStop> stops;

    /** By site. */
    public final int[] place;

    /** Whether the stops are many, and all legs follow from coordinates. */
    final boolean isLocated;

    public final int firstReload;
    public final int firstParking;

    /** Each stop's position in the fleet, and the reverse. */
    private final int[] positions;

    private final int[] numbers;

    Sites(Fleet fleet) {
        this.fleet = fleet;
        List<FleetStop> given = fleet.stops();
        List<VehicleType> types = fleet.vehicleTypes();
        Travel travel = types.get(0).travel();
        isLocated = given.size() > Neighbours.BY_ALL_PAIRS
                && types.stream().allMatch(type -> type.travel().isComplete());
        positions = isLocated
                ? tree(given).order()
                : Locality.order(
                        given.size(),
                        (a, b) -> travel.distance(
                                given.get(a).place(), given.get(b).place()));
        numbers = new int[positions.length];
        for (int stop = 0; stop < positions.length; stop++) numbers[positions[stop]] = stop;
        stops = Arrays.stream(positions).mapToObj(given::get).toList();
        int[] parkings = types.stream()
                .flatMap(type -> type.walk().stream())
                .flatMap(walk -> walk.parking().keySet().stream())
                .distinct()
                .mapToInt(Integer::intValue)
                .toArray();
        place = Stream.of(
                        stops.stream().mapToInt(FleetStop::place),
                        types.stream().flatMapToInt(type -> IntStream.of(type.start(), type.end())),
                        types.stream()
                                .flatMap(type -> type.reload().places().stream())
                                .distinct()
                                .mapToInt(Integer::intValue),
                        Arrays.stream(parkings))
                .flatMapToInt(places -> places)
                .toArray();
        firstReload = stops.size() + 2 * types.size();
        firstParking = place.length - parkings.length;
    }

    PointTree tree(List<FleetStop> among) {
        return new PointTree(
                among.stream().map(stop -> fleet.places().get(stop.place())).toList());
    }

    public boolean isReload(int site) {
        return site >= firstReload && site < firstParking;
    }

    /** Whether a site is a stop or a parking place, and so no end of a trip. */
    public boolean isStanding(int site) {
        return site < stops.size() || site >= firstParking;
    }

    public int number(int position) {
        return numbers[position];
    }

    Job job(int stop) {
        return fleet.jobOf(positions[stop]);
    }

    /** See {@link Job#direction}. */
    int direction(int stop) {
        return job(stop).direction(positions[stop]);
    }

    /** A stop's position in the fleet. */
    public int position(int stop) {
        return positions[stop];
    }
}
