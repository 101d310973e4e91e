package io.lastmile.sa.fleet.classic;

import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;

/** Drives one route from scratch, and sums up its cost and how far it breaks each limit. */
final class RouteSimulation {
    private final FleetModel model;
    double cost;
    double lateness;
    double overtime;
    double overload;

    RouteSimulation(FleetModel model) {
        this.model = model;
    }

    void drive(int type, int[] stops, int length) {
        cost = lateness = overtime = overload = 0;
        if (length == 0) return;
        Vehicle vehicle = model.vehicles[type];
        overload = Math.max(0, length - vehicle.type.maxStops());
        for (int d = 0; d < model.loads.dimensions; d++) {
            double load = 0;
            for (int at = 0; at < length; at++) load += model.loads.delivered[stops[at] * model.loads.dimensions + d];
            overload += Math.max(0, load - vehicle.capacity[d]);
        }
        int site = vehicle.start;
        double time = model.opens[site];
        cost = vehicle.type.baseCost();
        for (int at = 0; at <= length; at++) {
            int to = at < length ? stops[at] : vehicle.end;
            double leg = vehicle.scale * vehicle.legs.cost.get(site, to);
            if (leg >= model.gapCost) overload++;
            cost += leg + vehicle.visitCost[to];
            if (vehicle.isTimed) {
                double arrival = time + vehicle.work[site] + vehicle.legs.time.get(site, to);
                time = Math.max(arrival, model.opens[to]);
                cost += vehicle.type.perTime() * (time - arrival);
                if (at < length) lateness += Math.max(0, time - model.closes[to]);
            }
            site = to;
        }
        overtime = Math.max(0, time - model.closes[site]);
    }

    boolean isValid() {
        return lateness == 0 && overtime == 0 && overload == 0;
    }
}
