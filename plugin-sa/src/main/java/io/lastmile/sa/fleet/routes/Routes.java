package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.engine.Journal;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import io.lastmile.sa.fleet.model.Path;
import io.lastmile.sa.fleet.model.Stay;
import java.util.Arrays;
import java.util.List;

/**
 * A fleet's routes as linked lists, with undo. Nodes are the stops and reloads, then a start and an end per route slot. Lateness
 * and overload are allowed at a price, so that the search can cross from one tight plan to another.
 */
public final class Routes {
    /** Values of {@link #route} for a stop that a move has taken out, and for one that is skipped. */
    public static final int HELD = -1;

    public static final int SKIPPED = -2;

    /** A spare reload, or a stop out of the routes for whose job another stop stands. */
    public static final int UNUSED = -3;

    /** A stop in a loop or walk, for which the head of its {@link Stay} stands. */
    public static final int IN_ROUND = -4;

    public final FleetModel model;
    public final int[] next;
    public final int[] previous;
    public final int[] route;
    public final int[] site;
    public final double[] legCost;
    public final DurationSegments durations;

    public final TripLoads trips;
    public final WholeRoutes whole;
    public final Stays stays;
    public final RouteCosts costs;

    public final int[] type;
    public final int[] size;
    public final LoadSegments loads;
    public final double[] overload;

    /**
     * By route slot: the free capacity in the first load dimension, and the type's {@link FleetModel#costScale}, above
     * 0.
     */
    public final double[] room;

    public final double[] costScale;
    public final double[] risk;

    public final double[] routeCost;

    /** Vehicles in use and allowed, by type. The last entry is for all types together. */
    public final int[] used;

    public final int[] limit;

    public final Seeds seeds;

    /** One more than the highest slot that was ever used. */
    public int slots;

    public double warpPrice;
    public double overloadPrice;
    public double riskPrice;

    /** 0 while the vehicles are given and their cost is sunk; otherwise 1. */
    public double baseShare = 1;

    /** By stop. While {@link #leavesOut}, a required job may be skipped like any other. */
    public final double[] skipCost;

    public boolean leavesOut;

    /** By type: what a vehicle costs on top, or less, to steer the search. */
    public final double[] surcharge;

    public double cost;
    public int lateRoutes;
    public int overloadedRoutes;
    public int missingStops;

    final Journal nodeJournal;
    final Journal routeJournal;
    private final Journal typeJournal;

    private double savedCost;
    private int savedLate;
    private int savedOverloaded;
    private int savedMissing;

    public Routes(FleetModel model) {
        this.model = model;
        int routes = model.maxRoutes + 1;
        int nodes = model.steps + 2 * routes;
        next = new int[nodes];
        previous = new int[nodes];
        route = new int[nodes];
        site = new int[nodes];
        legCost = new double[nodes];
        durations = new DurationSegments(model, next, previous, site);
        type = new int[routes];
        size = new int[routes];
        loads = new LoadSegments(model, routes);
        trips = new TripLoads(model, next, previous, routes);
        whole = new WholeRoutes(this, model);
        stays = new Stays(this, model, routes);
        costs = new RouteCosts(this, model, routes);
        overload = new double[routes];
        room = new double[routes];
        costScale = new double[routes];
        risk = new double[model.fleet.risk().isPresent() ? routes : 0];
        routeCost = new double[routes];
        surcharge = new double[model.types];
        skipCost = model.skipCost.clone();
        used = new int[model.types + 1];
        limit = new int[model.types + 1];
        resetLimits();
        seeds = new Seeds(model.stops);
        nodeJournal = new Journal(nodes, List.of(next, previous, route, site), List.of(legCost));
        routeJournal = new Journal(
                routes,
                model.countsGaps ? List.of(type, size, costs.faults, costs.gaps) : List.of(type, size, costs.faults),
                List.of(
                        loads.totals,
                        overload,
                        room,
                        costScale,
                        risk,
                        costs.legSum,
                        costs.timeCost,
                        costs.warp,
                        routeCost,
                        stays.walked));
        typeJournal = new Journal(used.length, List.of(used), List.of());
    }

    public int start(int slot) {
        return model.steps + 2 * slot;
    }

    public int end(int slot) {
        return model.steps + 2 * slot + 1;
    }

    /** No routes, and every job held. */
    public void clear() {
        Arrays.setAll(site, node -> node < model.steps ? model.sites.siteOf(node) : 0);
        Arrays.setAll(
                route,
                node -> node >= model.steps
                        ? (node - model.steps) / 2
                        : node < model.stops && model.jobs.stops[node][0] == node ? HELD : UNUSED);
        List.of(size, costs.faults, used).forEach(array -> Arrays.fill(array, 0));
        List.of(loads.totals, overload, risk, costs.legSum, costs.timeCost, costs.warp, routeCost)
                .forEach(array -> Arrays.fill(array, 0));
        Arrays.fill(legCost, Double.NEGATIVE_INFINITY);
        Arrays.fill(costScale, 1);
        seeds.keep(stop -> true);
        stays.clear();
        slots = 0;
        cost = 0;
        lateRoutes = 0;
        overloadedRoutes = 0;
        missingStops = 0;
        commit();
    }

    /** Between moves: leaves the held jobs to another thread. */
    public void leaveOutHeld() {
        for (int stop = 0; stop < model.stops; stop++) {
            if (route[stop] == HELD) route[stop] = UNUSED;
        }
        seeds.keep(stop -> route[stop] != UNUSED);
    }

    public void resetLimits() {
        System.arraycopy(model.count, 0, limit, 0, model.types);
        limit[model.types] = model.maxRoutes;
    }

    public boolean canOpen(int kind) {
        return used[kind] < limit[kind] && used[model.types] < limit[model.types];
    }

    /** Readies a free slot. It counts as a vehicle once it has a stop. */
    public int open(int kind) {
        int slot = 0;
        while (size[slot] > 0) slot++;
        slots = Math.max(slots, slot + 1);
        routeJournal.save(slot);
        type[slot] = kind;
        costScale[slot] = Math.max(1e-30, model.costScale[kind]);
        costs.legSum[slot] = 0;
        costs.gaps[slot] = 0;
        loads.open(slot);
        nodeJournal.save(start(slot));
        nodeJournal.save(end(slot));
        site[start(slot)] = model.start(kind);
        site[end(slot)] = model.end(kind);
        legCost[start(slot)] = 0;
        next[start(slot)] = end(slot);
        previous[end(slot)] = start(slot);
        if (model.timed) durations.open(start(slot), end(slot));
        return slot;
    }

    /** A new route over steps that are in no other. */
    public int add(int kind, int[] stops, int length) {
        int slot = open(kind);
        for (int at = 0; at < length; at++) attach(previous[end(slot)], stops[at]);
        costs.settle(slot, start(slot), end(slot));
        return slot;
    }

    public void add(int kind, Path path) {
        for (int at = 0; at < path.length; at++) {
            Stay stay = path.stay(at);
            if (stay != null) stays.gather(kind, stay);
        }
        add(kind, path.steps, path.length);
    }

    public void insertAfter(int before, int stop) {
        attach(before, stop);
        costs.settle(route[stop], before, next[stop]);
    }

    public void insert(Position position) {
        if (position.stay != null) {
            if (position.replaces) stays.lift(next[position.after]);
            int head = stays.put(position.after, position.stay);
            costs.settle(route[head], position.after, next[head]);
            return;
        }
        attach(position.after, position.first);
        if (position.second != Position.NONE) attach(position.secondAfter, position.second);
        costs.settle(
                route[position.first],
                position.after,
                next[position.second == Position.NONE ? position.first : position.second]);
    }

    /** Marks a stop's held alternatives as unused, since this stop now stands for their job. */
    void release(int stop) {
        if (!model.jobs.hasAlternatives || stop >= model.stops) return;
        for (int other : model.jobs.stops[stop]) {
            if (route[other] != HELD) continue;
            nodeJournal.save(other);
            route[other] = UNUSED;
        }
    }

    void attach(int before, int stop) {
        if (model.hasRounds) stays.adapt(before, stop);
        release(stop);
        int slot = route[before];
        int after = next[before];
        routeJournal.save(slot);
        nodeJournal.save(stop);
        route[stop] = slot;
        costs.countLeg(slot, before, -1);
        link(slot, before, stop);
        link(slot, stop, after);
        count(slot, stop, 1);
    }

    /** Takes out up to {@code length} steps from {@code first} on, and holds their jobs in the list. */
    public void remove(int first, int length, StopList held) {
        int slot = route[first];
        int before = previous[first];
        routeJournal.save(slot);
        costs.countLeg(slot, before, -1);
        int node = first;
        for (int taken = 0; taken < length && node < model.steps; taken++, node = next[node]) detach(slot, node, held);
        link(slot, before, node);
        costs.settle(slot, before, node);
    }

    /** Whether this move has changed a route. */
    public boolean isChanged() {
        return routeJournal.size() > 0;
    }

    void unlink(int slot, int node, StopList held) {
        costs.countLeg(slot, previous[node], -1);
        detach(slot, node, held);
        link(slot, previous[node], next[node]);
    }

    private void detach(int slot, int node, StopList held) {
        nodeJournal.save(node);
        costs.countLeg(slot, node, -1);
        legCost[node] = Double.NEGATIVE_INFINITY;
        count(slot, node, -1);
        route[node] = model.jobs.standsForJob(node) ? HELD : UNUSED;
        if (route[node] == HELD) held.add(node);
    }

    /** A reload at one of the places that is in no route; {@link Position#NONE} where there is none. */
    public int spareReload(int place) {
        for (int node = model.sites.firstCopy(place); node < model.sites.firstCopy(place + 1); node++) {
            if (route[node] == UNUSED) return node;
        }
        return Position.NONE;
    }

    void link(int slot, int from, int to) {
        nodeJournal.save(from);
        nodeJournal.save(to);
        next[from] = to;
        previous[to] = from;
        legCost[from] = model.legs[type[slot]].cost.get(site[from], site[to]);
        costs.countLeg(slot, from, 1);
    }

    void count(int slot, int stop, int sign) {
        if (stop < model.stops) loads.count(slot, stop, sign);
        size[slot] += sign;
        if (size[slot] == (sign > 0 ? 1 : 0)) {
            typeJournal.save(type[slot]);
            typeJournal.save(model.types);
            used[type[slot]] += sign;
            used[model.types] += sign;
        }
    }

    /** Skips a held stop (+1), or holds a skipped one (-1). */
    public void skip(int stop, int sign) {
        release(stop);
        nodeJournal.save(stop);
        route[stop] = sign > 0 ? SKIPPED : HELD;
        cost += sign * skipCost[stop];
        if (skipCost[stop] > costs.peak) costs.peak = skipCost[stop];
        if (model.required[stop]) missingStops += sign;
    }

    public boolean isFeasible() {
        return lateRoutes == 0 && overloadedRoutes == 0 && missingStops == 0;
    }

    public void commit() {
        nodeJournal.commit();
        routeJournal.commit();
        typeJournal.commit();
        durations.journal.commit();
        stays.commit();
        costs.peak = 0;
        savedCost = cost;
        savedLate = lateRoutes;
        savedOverloaded = overloadedRoutes;
        savedMissing = missingStops;
    }

    public void undo() {
        int changed = routeJournal.size();
        nodeJournal.undo();
        routeJournal.undo();
        for (int entry = 0; entry < changed && model.loads.varies; entry++) {
            int slot = routeJournal.saved(entry);
            if (size[slot] > 0) trips.update(slot, type[slot], start(slot), end(slot));
        }
        typeJournal.undo();
        durations.journal.undo();
        stays.undo();
        costs.peak = 0;
        cost = savedCost;
        lateRoutes = savedLate;
        overloadedRoutes = savedOverloaded;
        missingStops = savedMissing;
    }
}
