package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;

/** Changes to {@link Routes} that touch several places at once, and price each route only when all are made. */
public final class Splices {
    private final Routes routes;
    private final FleetModel model;
    private final int[] next;
    private final int[] previous;
    private final int[] route;

    public Splices(Routes routes) {
        this.routes = routes;
        model = routes.model;
        next = routes.next;
        previous = routes.previous;
        route = routes.route;
    }

    /** Takes stops out of one route, with the other stops of their shipments and the reloads of trips that fall empty. */
    public void removeJobs(StopList stops, StopList held) {
        int slot = route[stops.get(0)];
        routes.routeJournal.save(slot);
        for (int at = 0; at < stops.size(); at++) {
            int stop = stops.get(at);
            if (route[stop] != slot) continue;
            routes.unlink(slot, stop, held);
            if (model.jobs.direction[stop] != 0) routes.unlink(slot, model.jobs.partner(stop), held);
        }
        for (int node = next[routes.start(slot)]; model.steps > model.stops && node < model.steps; node = next[node]) {
            if (node >= model.stops && (previous[node] >= model.steps || next[node] >= model.stops))
                routes.unlink(slot, node, held);
        }
        routes.costs.settle(slot, routes.start(slot), routes.end(slot));
    }

    /** Two routes of one type exchange what follows these stops. Neither is its route's last. */
    public void swapTails(int one, int other) {
        int slot = route[one];
        int otherSlot = route[other];
        int tail = next[one];
        int last = previous[routes.end(slot)];
        routes.routeJournal.save(slot);
        routes.routeJournal.save(otherSlot);
        int otherTail = next[other];
        int otherLast = previous[routes.end(otherSlot)];
        moveTail(one, slot, otherSlot);
        moveTail(other, otherSlot, slot);
        routes.link(slot, one, otherTail);
        routes.link(slot, otherLast, routes.end(slot));
        routes.link(otherSlot, other, tail);
        routes.link(otherSlot, last, routes.end(otherSlot));
        routes.costs.settle(slot, one, routes.end(slot));
        routes.costs.settle(otherSlot, other, routes.end(otherSlot));
    }

    private void moveTail(int before, int from, int to) {
        routes.costs.countLeg(from, before, -1);
        for (int node = next[before]; node < model.steps; node = next[node]) {
            routes.nodeJournal.save(node);
            route[node] = to;
            routes.count(from, node, -1);
            routes.count(to, node, 1);
            routes.costs.countLeg(from, node, -1);
            if (next[node] < model.steps) routes.costs.countLeg(to, node, 1);
        }
    }

    /**
     * Exchanges the stops that follow two nodes. Within one route, none come back.
     *
     * @param taken the {@code length} stops after {@code from}, in their new order
     * @param given the {@code count} stops after {@code to}, in their new order
     */
    public void replace(int from, int length, int[] given, int count, int to, int[] taken) {
        int slot = route[from];
        int otherSlot = route[to];
        routes.routeJournal.save(slot);
        routes.routeJournal.save(otherSlot);
        int after = cut(slot, from, length);
        int otherAfter = cut(otherSlot, to, count);
        for (int at = count - 1; at >= 0; at--) routes.attach(from, given[at]);
        for (int at = length - 1; at >= 0; at--) routes.attach(to, taken[at]);
        if (slot == otherSlot) {
            routes.costs.settle(slot, routes.start(slot), routes.end(slot));
        } else {
            routes.costs.settle(slot, from, after);
            routes.costs.settle(otherSlot, to, otherAfter);
        }
    }

    private int cut(int slot, int before, int length) {
        int node = next[before];
        if (length == 0) return node;
        routes.costs.countLeg(slot, before, -1);
        for (int taken = 0; taken < length; taken++, node = next[node]) {
            routes.nodeJournal.save(node);
            routes.costs.countLeg(slot, node, -1);
            routes.count(slot, node, -1);
        }
        routes.link(slot, before, node);
        return node;
    }
}
