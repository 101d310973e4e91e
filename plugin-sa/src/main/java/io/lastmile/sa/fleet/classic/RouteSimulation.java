package io.lastmile.sa.fleet.model;

/** Drives one route from scratch, and sums up its cost and how far it breaks each limit. */
public final class RouteSimulation {
    private final FleetModel model;
    public double cost;
    public double lateness;
    public double overtime;
    public double overload;

    public RouteSimulation(FleetModel model) {
        this.model = model;
    }

    public void drive(int type, int[] stops, int length) {
        cost = 0;
        lateness = 0;
        overtime = 0;
        overload = 0;
        if (length == 0) return;
        for (int d = 0; d < model.dimensions; d++) {
            double load = 0;
            for (int at = 0; at < length; at++) load += model.load[stops[at] * model.dimensions + d];
            overload += Math.max(0, load - model.capacity[type * model.dimensions + d]);
        }
        int site = model.start(type);
        double time = model.earliest[site];
        double distance = 0;
        for (int at = 0; at <= length; at++) {
            int to = at < length ? stops[at] : model.end(type);
            distance += model.distance.get(site, to);
            if (model.timed) {
                time = Math.max(time + model.service[type][site] + model.time.get(site, to), model.earliest[to]);
                if (at < length) lateness += Math.max(0, time - model.latest[to]);
            }
            site = to;
        }
        overtime = Math.max(0, time - model.latest[site]);
        cost = model.baseCost[type]
                + model.perDistance[type] * distance
                + model.perTime[type] * (time - model.earliest[site]);
    }

    public boolean isValid() {
        return lateness == 0 && overtime == 0 && overload == 0;
    }
}
