package io.lastmile.api.fleet;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.internal.Audit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The rules of a whole fleet plan: its routes, the vehicles that they take, and the stops that are skipped. */
final class FleetDay {
    final List<Drive> drives = new ArrayList<>();
    final int[] used;
    final Audit audit;

    private final Fleet fleet;
    private final int[] skipped;
    private double skipCost;

    FleetDay(Fleet fleet, FleetPlan plan) {
        this.fleet = fleet;
        audit = new Audit(fleet.stopIds, "stop");
        used = new int[fleet.vehicleTypes().size()];
        int number = 0;
        for (FleetPlan.Route route : plan.routes()) {
            String name = "Route " + ++number + " (" + route.vehicleType() + ")";
            int type = fleet.typeIndex(route.vehicleType());
            int[] stops = audit.mention(route.stops());
            if (route.stops().isEmpty()) audit.report("empty-route", name + " has no stops.");
            if (type < 0) {
                audit.report("unknown-vehicle-type", name + " has a vehicle type that the instance does not.");
            } else {
                used[type]++;
                drives.add(new Drive(fleet, type, stops, name, audit));
            }
        }
        checkVehicles(number);
        skipped = audit.mention(plan.skipped());
        for (int index : skipped) {
            FleetStop stop = fleet.stops().get(index);
            skipCost += stop.skipCost();
            if (stop.skipCost() == Double.POSITIVE_INFINITY) {
                audit.report("skipped", "The stop \"" + stop.id() + "\" is skipped, but has no skipCost.");
            }
        }
    }

    private void checkVehicles(int routes) {
        for (int index = 0; index < used.length; index++) {
            VehicleType type = fleet.vehicleTypes().get(index);
            if (used[index] > type.count()) {
                audit.report(
                        "count",
                        used[index] + " routes use \"" + type.id() + "\", but its count is " + type.count() + ".");
            }
        }
        if (routes > fleet.maxVehicles()) {
            audit.report(
                    "max-vehicles", "There are " + routes + " routes, but maxVehicles is " + fleet.maxVehicles() + ".");
        }
    }

    double cost() {
        return total(Drive::cost) + skipCost;
    }

    double variableCost() {
        return total(drive -> drive.cost() - drive.type.fixedCost);
    }

    /** Where only distance costs anything, the cheapest plan may keep its drivers waiting for hours. */
    Optional<String> unpaidWaiting() {
        double waiting = total(drive -> drive.type.perTime() > 0 ? 0 : drive.waiting);
        double duration = total(drive -> drive.end - drive.type.shiftStart());
        if (waiting <= duration / 5) return Optional.empty();
        double hours = Math.rint(10 * waiting / fleet.timeUnitsPerHour()) / 10;
        return Optional.of(
                "Waiting takes " + Math.round(100 * waiting / duration) + "% of the day (" + Audit.figure(hours)
                        + " h), because only distance costs anything. To pay for time too, give --hourly RATE, or each vehicle a perHour.");
    }

    private double total(ToDoubleFunction<Drive> figure) {
        return drives.stream().mapToDouble(figure).sum();
    }

    Problem.Description description() {
        SkipReasons reasons = new SkipReasons(fleet, this);
        Data plan = Data.object()
                .put("routes", drives.stream().map(Drive::describe).toList())
                .put(
                        "skipped",
                        Data.texts(Arrays.stream(skipped)
                                .mapToObj(fleet.stopIds::get)
                                .toList()))
                .put(
                        "skipReasons",
                        Arrays.stream(skipped).mapToObj(reasons::explain).toList())
                .build();
        Data.Builder vehicles = Data.object();
        for (int type = 0; type < used.length; type++) {
            if (used[type] > 0) vehicles.put(fleet.typeIds.get(type), used[type]);
        }
        Data metrics = fleet.basics
                .metrics()
                .put("cost", cost())
                .put("skipCost", skipCost)
                .put("routes", drives.size())
                .put("vehicles", vehicles.build())
                .put("skipped", skipped.length)
                .put("distance", total(drive -> drive.distance))
                .put("duration", total(drive -> drive.end - drive.type.shiftStart()))
                .put("driving", total(drive -> drive.driving))
                .put("service", total(drive -> drive.service))
                .put("waiting", total(drive -> drive.waiting))
                .build();
        return new Problem.Description(plan, metrics);
    }
}
