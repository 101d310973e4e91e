package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rules of one route: drives it stop by stop, and reports each rule that it breaks. */
final class Drive {
    final int typeIndex;
    final VehicleType type;
    final int[] stops;
    final double[] arrival;
    final double[] start;
    final double[] load;
    double end;
    double distance;
    double driving;
    double service;
    double waiting;

    private final Fleet fleet;

    Drive(Fleet fleet, int typeIndex, int[] stops, String name, Audit audit) {
        this.fleet = fleet;
        this.typeIndex = typeIndex;
        this.stops = stops;
        type = fleet.vehicleTypes().get(typeIndex);
        arrival = new double[stops.length];
        start = new double[stops.length];
        load = new double[fleet.loadDimensions()];
        end = type.shiftStart();
        int place = type.start();
        for (int at = 0; at < stops.length; at++) {
            FleetStop stop = fleet.stops().get(stops[at]);
            travel(place, stop.place(), audit);
            serve(at, stop, name, audit);
            place = stop.place();
        }
        if (type.end() != VehicleType.OPEN) travel(place, type.end(), audit);
        checkLimits(name, audit);
    }

    private void travel(int from, int to, Audit audit) {
        double time = audit.leg(fleet.travel(), fleet.basics.places(), from, to);
        end += time;
        driving += time;
        distance += fleet.travel().distance(from, to);
    }

    private void serve(int at, FleetStop stop, String name, Audit audit) {
        arrival[at] = end;
        start[at] = Math.max(end, stop.earliest());
        waiting += start[at] - arrival[at];
        service += stop.service(typeIndex);
        end = start[at] + stop.service(typeIndex);
        for (int d = 0; d < load.length; d++) load[d] += stop.load(d);
        if (!stop.allows(typeIndex)) {
            audit.report("allowed", name + " serves \"" + stop.id() + "\", which does not allow this vehicle type.");
        }
        if (start[at] > stop.latest() + Problem.TOLERANCE) {
            audit.report(
                    "window",
                    name + " starts at \"" + stop.id() + "\" at "
                            + fleet.terms().time(start[at], stop.latest()) + ", after its window closes at "
                            + fleet.terms().time(stop.latest()) + ".");
        }
    }

    private void checkLimits(String name, Audit audit) {
        if (end > type.shiftEnd() + Problem.TOLERANCE) {
            audit.report(
                    "shift",
                    name + " ends at " + fleet.terms().time(end, type.shiftEnd()) + ", after its shift ends at "
                            + fleet.terms().time(type.shiftEnd()) + ".");
        }
        for (int d = 0; d < load.length; d++) {
            if (load[d] > type.capacity(d) + Problem.TOLERANCE) {
                audit.report(
                        "capacity",
                        name + " carries " + fleet.terms().load(load[d], d, load.length) + ", above its capacity of "
                                + fleet.terms().limit(type.capacity(d), d) + ".");
            }
        }
        if (stops.length > type.maxStops()) {
            audit.report(
                    "max-stops", name + " has " + stops.length + " stops, above its limit of " + type.maxStops() + ".");
        }
    }

    /** Drives a route that is not part of a plan; empty where it breaks a rule. */
    static Optional<Drive> ifValid(Fleet fleet, int type, int... stops) {
        Audit audit = new Audit(new Ids("stop", List.of()), "stop");
        Drive drive = new Drive(fleet, type, stops, "", audit);
        return audit.finish(0).isValid() ? Optional.of(drive) : Optional.empty();
    }

    double cost() {
        return type.baseCost() + type.perDistance() * distance + type.perTime() * (end - type.shiftStart());
    }

    double leave(int at) {
        return start[at] + fleet.stops().get(stops[at]).service(typeIndex);
    }

    Data describe() {
        List<Data> times = new ArrayList<>();
        for (int at = 0; at < stops.length; at++) {
            times.add(Data.object()
                    .put("stop", fleet.stopIds.get(stops[at]))
                    .put("arrive", arrival[at])
                    .put("wait", start[at] - arrival[at])
                    .put("start", start[at])
                    .put("leave", leave(at))
                    .build());
        }
        return Data.object()
                .put("vehicleType", type.id())
                .put("stops", Data.texts(fleet.route(typeIndex, stops).stops()))
                .put("cost", cost())
                .put("distance", distance)
                .put("load", Data.numbers(load))
                .put("leave", type.shiftStart())
                .put("end", end)
                .put("driving", driving)
                .put("service", service)
                .put("waiting", waiting)
                .put("times", times)
                .build();
    }
}
