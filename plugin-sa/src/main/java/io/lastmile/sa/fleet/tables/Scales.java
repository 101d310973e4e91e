package io.lastmile.sa.fleet.tables;

import io.lastmile.api.fleet.VehicleType;
import io.lastmile.api.spi.Outliers;
import io.lastmile.sa.engine.LegTable;
import java.util.Arrays;

/** The usual sizes of a fleet's figures, from which temperatures and penalties follow. A few huge numbers change none of them. */
public final class Scales {
    /** A short leg this many times the usual one belongs to a stop far from all others. */
    public static final double OUTLIER_SPREAD = 8;

    /** A vehicle or a skip is dear where it costs more than this many usual legs. */
    private static final double DEAR = 150;

    /** The time that a usual stop takes, with the leg to it. */
    public final double time;

    public final double distance;

    /** The cost of a usual short leg; above 0. */
    public final double cost;

    /** A saving of this size outweighs any ordinary price on lateness or overload. */
    public final double dear;

    /** No plan over legs that exist costs this much. */
    public final double dearestPlan;

    /** A route that costs this much has a missing leg, or probably one with a huge number that stands for "no way". */
    public final double huge;

    private final int[][] neighbours;

    /** {@code latePrices} is the sum of all prices on lateness. */
    Scales(Vehicle[] vehicles, JobTable jobs, int[][] neighbours, double latePrices) {
        this.neighbours = neighbours;
        int stops = neighbours.length;
        Vehicle main = vehicles[0];
        double longestShift = 0;
        double dearestRoute = 0;
        double squared = 0;
        double standIn = Double.POSITIVE_INFINITY;
        double[] legCosts = new double[vehicles.length];
        double[] wages = new double[vehicles.length];
        for (Vehicle vehicle : vehicles) {
            VehicleType type = vehicle.type;
            Vehicle like = main;
            while (like.legs != vehicle.legs) like = vehicles[like.index + 1];
            if (like == vehicle) standIn = Math.min(standIn, vehicle.scale * vehicle.legs.cost.leastStandIn());
            legCosts[vehicle.index] =
                    vehicle.scale * (like == vehicle ? usualLeg(vehicle.legs.cost) : legCosts[like.index] / like.scale);
            wages[vehicle.index] = type.perTime();
            squared = Math.max(squared, type.perTimeSquared());
            longestShift = Math.max(longestShift, type.deadline() - type.shiftStart());
            double visit = 0;
            for (double own : vehicle.visitCost) visit = own < Double.POSITIVE_INFINITY ? Math.max(visit, own) : visit;
            dearestRoute = Math.max(
                    dearestRoute, Math.abs(type.baseCost()) + 2 * vehicle.scale * vehicle.legs.dearest + visit);
        }
        // A service that fits no shift says nothing about the usual stop, and would make lateness look cheap.
        double[] services = Arrays.copyOf(main.work, stops);
        for (int stop = 0; stop < stops; stop++) {
            if (services[stop] > longestShift + FleetModel.SLACK) services[stop] = Double.POSITIVE_INFINITY;
        }
        double service = ordinaryMean(services, 100);
        time = positive(service + usualLeg(main.legs.time));
        distance = main.legs.distance == main.legs.cost
                ? positive(legCosts[0] / main.scale)
                : positive(usualLeg(main.legs.distance));
        // The pay for service is about the same in every plan.
        cost = positive(ordinaryMean(legCosts, 100) + 0.05 * ordinaryMean(wages, 100) * service);
        dear = DEAR * cost;
        double skips = 0;
        for (int job : jobs.all) skips += jobs.isRequired(job) ? 0 : jobs.skipCost[job];
        double longDay = (stops + 100) * time;
        dearestPlan =
                2 * skips + (stops + 1) * (2 * dearestRoute + 1e3 * cost) + (latePrices + squared * longDay) * longDay;
        huge = Math.min(standIn / 2, dearestPlan);
    }

    /** The mean leg from a stop to its three nearest. */
    private double usualLeg(LegTable table) {
        return neighbours.length == 1 ? ordinaryMean(new double[] {table.get(1, 0)}, 1) : usualLeg(table, neighbours);
    }

    static double usualLeg(LegTable table, int[][] neighbours) {
        int near = neighbours.length == 0 ? 0 : Math.min(3, neighbours[0].length);
        int stride = 1 + neighbours.length / 500;
        double[] legs = new double[near * ((neighbours.length + stride - 1) / stride)];
        for (int at = 0; at < legs.length; at++) {
            int stop = at / near * stride;
            legs[at] = table.get(stop, neighbours[stop][at % near]);
        }
        return ordinaryMean(legs, OUTLIER_SPREAD);
    }

    public static double ordinaryMean(double[] values, double spread) {
        double[] ordinary = Outliers.ordinary(values, spread);
        double sum = 0;
        for (double value : ordinary) sum += value;
        return sum / Math.max(1, ordinary.length);
    }

    static double positive(double value) {
        return value > 0 ? value : 1;
    }
}
