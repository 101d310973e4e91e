package io.lastmile.api.fleet.route;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.FleetStop;
import io.lastmile.api.fleet.Job;
import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.fleet.model.FleetModel;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.timeline.Activity;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What is on board along a route, and the rules for that: the capacity, and the order of shipments. */
public final class RouteLoads {
    /** At the start, and then after each leg. */
    public final double[][] onBoard;

    private final FleetModel fleet;
    private final List<Leg> legs;

    RouteLoads(FleetModel fleet, List<Leg> legs) {
        this.fleet = fleet;
        this.legs = legs;
        onBoard = new double[legs.size() + 1][fleet.loadDimensions()];
        for (int d = 0; d < fleet.loadDimensions(); d++) {
            double shipped = 0;
            double goods = delivered(0, d);
            onBoard[0][d] = goods;
            for (int at = 0; at < legs.size(); at++) {
                int index = legs.get(at).stop();
                if (legs.get(at).kind() == Activity.Kind.RELOAD) goods = delivered(at + 1, d);
                if (index >= 0) {
                    FleetStop stop = fleet.stops().get(index);
                    goods = goods - stop.load(d) + stop.pickup(d);
                    shipped += fleet.jobOf(index).direction(index)
                            * fleet.jobOf(index).load(d);
                }
                onBoard[at + 1][d] = goods + shipped;
            }
        }
    }

    /** The loads of the trip that starts with this leg. */
    private double delivered(int first, int dimension) {
        double sum = 0;
        for (int at = first; at < legs.size() && legs.get(at).kind() != Activity.Kind.RELOAD; at++) {
            if (legs.get(at).stop() >= 0)
                sum += fleet.stops().get(legs.get(at).stop()).load(dimension);
        }
        return sum;
    }

    void checkCapacity(VehicleType type, String name, Audit audit) {
        for (int dimension = 0; dimension < fleet.loadDimensions(); dimension++) {
            int fullest = 0;
            for (int at = 1; at < onBoard.length; at++) {
                if (onBoard[at][dimension] > onBoard[fullest][dimension]) fullest = at;
            }
            int d = dimension;
            int at = fullest;
            if (onBoard[at][d] > type.capacity(d) + Problem.TOLERANCE)
                audit.report(
                        "capacity",
                        () -> name + " carries " + fleet.terms().load(onBoard[at][d], d, fleet.loadDimensions())
                                + moment(at) + ", above its capacity of "
                                + fleet.terms().limit(type.capacity(d), d) + ".");
        }
    }

    private String moment(int at) {
        if (at == 0) return "";
        Leg leg = legs.get(at - 1);
        return (leg.stop() < 0 ? " after reloading at \"" : " after \"") + leg.id() + "\"";
    }

    void checkShipments(boolean isWhole, String name, Audit audit) {
        Set<Job> open = new LinkedHashSet<>();
        Set<Job> early = new HashSet<>();
        for (Leg leg : legs) {
            if (leg.stop() < 0) continue;
            Job job = fleet.jobOf(leg.stop());
            if (job.direction(leg.stop()) > 0 && !early.contains(job)) open.add(job);
            if (job.direction(leg.stop()) < 0 && !open.remove(job) && early.add(job))
                audit.report(
                        "shipment",
                        () -> name + " delivers the " + job + " at \"" + leg.id()
                                + "\" without first picking it up at \"" + fleet.stopIds.get(job.stops()[0]) + "\".");
        }
        if (!isWhole) return;
        for (Job job : open)
            audit.report(
                    "shipment",
                    () -> name + " picks up the " + job + ", but does not deliver it at \""
                            + fleet.stopIds.get(job.stops()[1]) + "\".");
    }
}
