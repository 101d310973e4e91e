package io.lastmile.sa.fleet.pricing;

import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.Arrays;

/** The figures of a route that simply add up over its nodes and legs. */
final class Tally {
    /** Entries of the table of costs. */
    double legs;

    /** The money for the nodes. */
    double visits;

    double work;
    double driving;
    double distance;
    double walked;

    /** The rules that are broken within stays. */
    double warp;

    double faults;
    int stops;
    int reloads;

    /** What is delivered, by dimension. */
    final double[] load;

    private final FleetModel model;
    private final double[] delivered;

    Tally(FleetModel model) {
        this.model = model;
        delivered = model.loads.delivered;
        load = new double[model.loads.dimensions];
    }

    void clear() {
        legs = visits = work = driving = distance = walked = warp = faults = 0;
        stops = reloads = 0;
        Arrays.fill(load, 0);
    }

    void copy(Tally other) {
        legs = other.legs;
        visits = other.visits;
        work = other.work;
        driving = other.driving;
        distance = other.distance;
        walked = other.walked;
        warp = other.warp;
        faults = other.faults;
        stops = other.stops;
        reloads = other.reloads;
        for (int d = 0; d < load.length; d++) load[d] = other.load[d];
    }

    /**
     * Adds, or with a sign of -1 takes away, the nodes between two positions and the legs that join them all. The costs
     * of the legs are left to the caller, who has them at hand.
     */
    void add(Nodes nodes, int before, int after, int sign) {
        if (!nodes.vehicle.isPlain) {
            addAll(nodes, before, after, sign);
            return;
        }
        int[] sites = nodes.sites;
        int dimensions = load.length;
        for (int d = 0; d < dimensions; d++) {
            double sum = 0;
            for (int at = before + 1; at < after; at++) sum += delivered[sites[at] * dimensions + d];
            load[d] += sign * sum;
        }
        stops += sign * (after - before - 1);
    }

    private void addAll(Nodes nodes, int before, int after, int sign) {
        Vehicle vehicle = nodes.vehicle;
        for (int at = before + 1; at <= after; at++) {
            int site = nodes.sites[at];
            addLeg(vehicle, nodes.sites[at - 1], site, sign);
            if (at == after) break;
            Stay stay = nodes.stay(at);
            if (stay == null) {
                addSite(vehicle, site, sign);
            } else {
                addStay(stay, sign);
            }
        }
    }

    void addLeg(Vehicle vehicle, int from, int to, int sign) {
        if (vehicle.waitingCounts || vehicle.hasLimits) driving += sign * vehicle.legs.time.get(from, to);
        if (vehicle.hasLimits) distance += sign * vehicle.legs.distance.get(from, to);
    }

    void addSite(Vehicle vehicle, int site, int sign) {
        if (site < model.stops) {
            addStop(site, sign);
        } else {
            reloads += sign;
        }
        visits += sign * vehicle.visitCost[site];
        work += sign * vehicle.work[site];
        if (vehicle.hasRounds) faults += sign * model.rounds.faultOfDriving(site);
    }

    private void addStay(Stay stay, int sign) {
        for (int at = 0; at < stay.length; at++) addStop(stay.stops[at], sign);
        visits += sign * stay.cost;
        // The driving in a loop is part of the stay's duration.
        work += sign * (stay.duration - stay.driving);
        driving += sign * stay.driving;
        distance += sign * stay.distance;
        walked += sign * stay.walked;
        warp += sign * stay.warp;
        faults += sign * stay.overload;
    }

    private void addStop(int stop, int sign) {
        stops += sign;
        for (int d = 0; d < load.length; d++) load[d] += sign * delivered[stop * load.length + d];
    }
}
