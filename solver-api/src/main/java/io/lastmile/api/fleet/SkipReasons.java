package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Ids;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/** Says why a stop is left out of a plan: it is impossible, it is cheaper to skip, or no room was found. */
final class SkipReasons {
    private final Fleet fleet;
    private final FleetDay day;
    private final FleetObstacles obstacles;
    private final IdentityHashMap<Drive, double[]> latestArrivals = new IdentityHashMap<>();

    SkipReasons(Fleet fleet, FleetDay day) {
        this.fleet = fleet;
        this.day = day;
        obstacles = new FleetObstacles(fleet);
    }

    Data explain(int index) {
        FleetStop stop = fleet.stops().get(index);
        Optional<String> impossible = obstacles.whyImpossible(index);
        if (impossible.isPresent()) return reason(stop, "impossible", impossible.get());
        double cheapest = Double.POSITIVE_INFINITY;
        for (Drive drive : day.drives) cheapest = Math.min(cheapest, insertionCost(drive, index));
        for (int type = 0; type < day.used.length && day.drives.size() < fleet.maxVehicles(); type++) {
            if (day.used[type] < fleet.vehicleTypes().get(type).count())
                cheapest = Math.min(cheapest, cost(type, index));
        }
        if (cheapest == Double.POSITIVE_INFINITY) {
            return reason(stop, "no-room", "No room was found for it in these routes, or on a spare vehicle.");
        }
        String costs = "Adding it would cost " + Audit.figure(cheapest) + ", and skipping it costs "
                + Audit.figure(stop.skipCost()) + ".";
        return reason(
                stop, cheapest >= stop.skipCost() - Problem.TOLERANCE ? "cheaper-to-skip" : "could-be-added", costs);
    }

    private static Data reason(FleetStop stop, String reason, String message) {
        return Data.object()
                .put("stop", stop.id())
                .put("reason", reason)
                .put("message", message)
                .build();
    }

    /** At the position with the shortest detour among those that keep the times. */
    private double insertionCost(Drive drive, int index) {
        FleetStop stop = fleet.stops().get(index);
        for (int d = 0; d < drive.load.length; d++) {
            if (drive.load[d] + stop.load(d) > drive.type.capacity(d) + Problem.TOLERANCE)
                return Double.POSITIVE_INFINITY;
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
        if (best < 0) return Double.POSITIVE_INFINITY;
        int[] longer = Arrays.copyOf(drive.stops, drive.stops.length + 1);
        System.arraycopy(drive.stops, best, longer, best + 1, drive.stops.length - best);
        longer[best] = index;
        return cost(drive.typeIndex, longer) - drive.cost();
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

    private double cost(int type, int... stops) {
        Audit audit = new Audit(new Ids("stop", List.of()), "stop");
        double cost = new Drive(fleet, type, stops, "", audit).cost();
        return audit.finish(cost).isValid() ? cost : Double.POSITIVE_INFINITY;
    }
}
