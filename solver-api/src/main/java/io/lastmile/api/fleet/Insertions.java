package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/** Finds where one more stop fits into valid routes at the least cost. */
final class Insertions {
    /**
     * A route with the stop in it.
     *
     * @param replaced the position of the route that it replaces, or -1 where it takes a spare vehicle
     */
    record Insertion(int replaced, Drive drive, double addedCost) {}

    private final Fleet fleet;
    private final IdentityHashMap<Drive, double[]> latestArrivals = new IdentityHashMap<>();

    Insertions(Fleet fleet) {
        this.fleet = fleet;
    }

    Optional<Insertion> cheapest(List<Drive> drives, int stop) {
        Optional<Insertion> best = Optional.empty();
        int[] used = new int[fleet.vehicleTypes().size()];
        for (int route = 0; route < drives.size(); route++) {
            Drive drive = drives.get(route);
            used[drive.typeIndex]++;
            best = cheaper(best, route, into(drive, stop), drive.cost());
        }
        for (int type = 0; type < used.length && drives.size() < fleet.maxVehicles(); type++) {
            if (used[type] < fleet.vehicleTypes().get(type).count())
                best = cheaper(best, -1, Drive.ifValid(fleet, type, stop), 0);
        }
        return best;
    }

    private static Optional<Insertion> cheaper(
            Optional<Insertion> best, int replaced, Optional<Drive> longer, double costBefore) {
        return longer.map(drive -> new Insertion(replaced, drive, drive.cost() - costBefore))
                .filter(other -> best.isEmpty() || other.addedCost < best.get().addedCost)
                .or(() -> best);
    }

    /** At the position with the shortest detour among those that keep the times. */
    Optional<Drive> into(Drive drive, int index) {
        FleetStop stop = fleet.stops().get(index);
        for (int d = 0; d < drive.load.length; d++) {
            if (drive.load[d] + stop.load(d) > drive.type.capacity(d) + Problem.TOLERANCE) return Optional.empty();
        }
        double[] latest = latestArrivals.computeIfAbsent(drive, this::latestArrivals);
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at <= drive.stops.length; at++) {
            int before = place(drive, at - 1);
            int after = place(drive, at);
            double detour = distance(before, stop.place()) + distance(stop.place(), after) - distance(before, after);
            if (!(detour < least)) continue;
            double leave = at == 0 ? drive.type.shiftStart() : drive.leave(at - 1);
            double start = Math.max(leave + time(before, stop.place()), stop.earliest());
            double onward = start + stop.service(drive.typeIndex) + time(stop.place(), after);
            if (start <= stop.latest() + Problem.TOLERANCE && onward <= latest[at] + Problem.TOLERANCE) {
                least = detour;
                best = at;
            }
        }
        if (best < 0) return Optional.empty();
        int[] longer = Arrays.copyOf(drive.stops, drive.stops.length + 1);
        System.arraycopy(drive.stops, best, longer, best + 1, drive.stops.length - best);
        longer[best] = index;
        return Drive.ifValid(fleet, drive.typeIndex, longer);
    }

    private double[] latestArrivals(Drive drive) {
        double[] latest = new double[drive.stops.length + 1];
        latest[drive.stops.length] = drive.type.shiftEnd();
        for (int at = drive.stops.length - 1; at >= 0; at--) {
            FleetStop stop = fleet.stops().get(drive.stops[at]);
            double needed = stop.service(drive.typeIndex) + time(stop.place(), place(drive, at + 1));
            latest[at] = Math.min(stop.latest(), latest[at + 1] - needed);
        }
        return latest;
    }

    private int place(Drive drive, int at) {
        if (at < 0) return drive.type.start();
        return at == drive.stops.length
                ? drive.type.end()
                : fleet.stops().get(drive.stops[at]).place();
    }

    private double time(int from, int to) {
        return to == VehicleType.OPEN ? 0 : fleet.travel().time(from, to);
    }

    private double distance(int from, int to) {
        return to == VehicleType.OPEN ? 0 : fleet.travel().distance(from, to);
    }
}
