package io.lastmile.sa.fleet.classic;

import io.lastmile.sa.fleet.model.FleetModel;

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
        cost = 0;
        lateness = 0;
        overtime = 0;
        overload = 0;
        if (length == 0) return;
        for (int d = 0; d < model.loads.dimensions; d++) {
            double load = 0;
            for (int at = 0; at < length; at++) load += model.loads.delivered[stops[at] * model.loads.dimensions + d];
            overload += Math.max(0, load - model.loads.capacity[type * model.loads.dimensions + d]);
        }
        int site = model.start(type);
        double time = model.earliest[site];
        double distance = 0;
        for (int at = 0; at <= length; at++) {
            int to = at < length ? stops[at] : model.end(type);
            distance += model.legs[type].cost.get(site, to);
            if (model.timed) {
                time = Math.max(
                        time + model.service[type][site] + model.legs[type].time.get(site, to), model.earliest[to]);
                if (at < length) lateness += Math.max(0, time - model.latest[to]);
            }
            site = to;
        }
        overtime = Math.max(0, time - model.latest[site]);
        cost = model.baseCost[type]
                + model.costScale[type] * distance
                + model.perTime[type] * (time - model.earliest[site]);
    }

    boolean isValid() {
        return lateness == 0 && overtime == 0 && overload == 0;
    }
}
