package io.lastmile.sa.fleet.routes;

import io.lastmile.sa.engine.Journal;
import io.lastmile.sa.engine.StopList;
import io.lastmile.sa.fleet.model.FleetModel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fleet's routes as linked lists, with undo. Nodes are the stops, then a start and an end per route slot. Lateness
 * and overload are allowed at a price, so that the search can cross from one tight plan to another.
 */
public final class Routes {
    /** A stop's route while a move holds it, and when it is skipped. */
    public static final int HELD = -1;

    public static final int SKIPPED = -2;

    /** A term of this many usual legs leaves errors of 1e-9 legs in a sum. */
    private static final double BLURRING = 1e7;

    private static final int LATE = 1;
    private static final int OVERLOADED = 2;

    public final FleetModel model;
    public final int[] next;
    public final int[] previous;
    public final int[] route;
    public final int[] site;
    public final double[] legDistance;
    public final DurationSegments durations;

    public final @Nullable RouteRisks risks;

    public final int[] type;
    public final int[] size;
    public final LoadSegments loads;
    public final double[] overload;
    public final double[] risk;
    private final int[] faults;
    private final double[] distance;
    private final double[] routeCost;

    /** Vehicles in use and allowed, by type. The last entry is for all types together. */
    public final int[] used;

    public final int[] limit;

    /** One more than the highest slot that was ever used. */
    public int slots;

    public double warpPrice;
    public double overloadPrice;
    public double riskPrice;

    /** 0 while the vehicles are given and their cost is sunk; otherwise 1. */
    public double baseShare = 1;

    public double cost;
    public int lateRoutes;
    public int overloadedRoutes;
    public int missingStops;

    private final Journal nodeJournal;
    private final Journal routeJournal;
    private final Journal typeJournal;
    /** The largest term that this move has added to a running sum. */
    private double peak;

    private double savedCost;
    private int savedLate;
    private int savedOverloaded;
    private int savedMissing;

    public Routes(FleetModel model) {
        this.model = model;
        int routes = model.maxRoutes + 1;
        int nodes = model.stops + 2 * routes;
        next = new int[nodes];
        previous = new int[nodes];
        route = new int[nodes];
        site = new int[nodes];
        legDistance = new double[nodes];
        durations = new DurationSegments(model, next, previous, site);
        type = new int[routes];
        size = new int[routes];
        faults = new int[routes];
        loads = new LoadSegments(model, routes);
        overload = new double[routes];
        risks = model.fleet
                .risk()
                .map(rules -> new RouteRisks(model, rules, next))
                .orElse(null);
        risk = new double[risks == null ? 0 : routes];
        distance = new double[routes];
        routeCost = new double[routes];
        used = new int[model.types + 1];
        limit = Arrays.copyOf(model.count, model.types + 1);
        limit[model.types] = model.maxRoutes;
        nodeJournal = new Journal(nodes, List.of(next, previous, route, site), List.of(legDistance));
        routeJournal = new Journal(
                routes, List.of(type, size, faults), List.of(loads.totals, overload, risk, distance, routeCost));
        typeJournal = new Journal(used.length, List.of(used), List.of());
    }

    public int start(int slot) {
        return model.stops + 2 * slot;
    }

    public int end(int slot) {
        return model.stops + 2 * slot + 1;
    }

    /** No routes, and every stop held. */
    public void clear() {
        Arrays.setAll(site, node -> node < model.stops ? node : 0);
        Arrays.setAll(route, node -> node < model.stops ? HELD : (node - model.stops) / 2);
        List.of(size, faults, used).forEach(array -> Arrays.fill(array, 0));
        List.of(loads.totals, overload, risk, distance, routeCost).forEach(array -> Arrays.fill(array, 0));
        slots = 0;
        cost = 0;
        lateRoutes = 0;
        overloadedRoutes = 0;
        missingStops = 0;
        commit();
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
        distance[slot] = 0;
        loads.open(slot);
        nodeJournal.save(start(slot));
        nodeJournal.save(end(slot));
        site[start(slot)] = model.start(kind);
        site[end(slot)] = model.end(kind);
        legDistance[start(slot)] = 0;
        next[start(slot)] = end(slot);
        previous[end(slot)] = start(slot);
        if (model.timed) durations.open(start(slot), end(slot));
        return slot;
    }

    /** A new route over held stops. */
    public int add(int kind, int[] stops, int length) {
        int slot = open(kind);
        for (int at = 0; at < length; at++) attach(previous[end(slot)], stops[at]);
        settle(slot, start(slot), end(slot));
        return slot;
    }

    public void insertAfter(int before, int stop) {
        attach(before, stop);
        settle(route[stop], before, next[stop]);
    }

    private void attach(int before, int stop) {
        int slot = route[before];
        int after = next[before];
        routeJournal.save(slot);
        nodeJournal.save(stop);
        route[stop] = slot;
        distance[slot] -= legDistance[before];
        link(slot, before, stop);
        link(slot, stop, after);
        count(slot, stop, 1);
    }

    /** Takes out up to {@code length} stops from {@code first} on, and holds them in the list. */
    public void remove(int first, int length, StopList held) {
        int slot = route[first];
        int before = previous[first];
        routeJournal.save(slot);
        distance[slot] -= legDistance[before];
        int node = first;
        for (int taken = 0; taken < length && node < model.stops; taken++, node = next[node]) {
            nodeJournal.save(node);
            distance[slot] -= legDistance[node];
            route[node] = HELD;
            count(slot, node, -1);
            held.add(node);
        }
        link(slot, before, node);
        settle(slot, before, node);
    }

    private void link(int slot, int from, int to) {
        nodeJournal.save(from);
        nodeJournal.save(to);
        next[from] = to;
        previous[to] = from;
        legDistance[from] = model.distance.get(site[from], site[to]);
        distance[slot] += legDistance[from];
    }

    private void count(int slot, int stop, int sign) {
        loads.count(slot, stop, sign);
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
        nodeJournal.save(stop);
        route[stop] = sign > 0 ? SKIPPED : HELD;
        cost += sign * model.skipCost[stop];
        if (model.skipCost[stop] > peak) peak = model.skipCost[stop];
        if (model.required[stop]) missingStops += sign;
    }

    private void settle(int slot, int first, int last) {
        if (model.timed) durations.update(type[slot], first, last);
        overload[slot] = loads.overload(slot, type[slot]);
        if (risks != null) risk[slot] = risks.of(type[slot], start(slot), -1, -1);
        boolean late = warp(slot) > 0 || (risks != null && risk[slot] == Double.POSITIVE_INFINITY);
        int now = size[slot] == 0 ? 0 : (late ? LATE : 0) | (overload[slot] > 0 ? OVERLOADED : 0);
        lateRoutes += (now & LATE) - (faults[slot] & LATE);
        overloadedRoutes += now / OVERLOADED - faults[slot] / OVERLOADED;
        faults[slot] = now;
        double price = price(slot);
        cost += price - routeCost[slot];
        if (price > peak) peak = price;
        if (routeCost[slot] > peak) peak = routeCost[slot];
        routeCost[slot] = price;
    }

    /** Whether a huge term has passed through the running sums in this move, and taken their last digits with it. */
    public boolean isBlurred() {
        return peak > BLURRING * model.usualCost;
    }

    /** Within a move: works the sums out afresh. */
    public void resum() {
        for (int entry = 0; entry < routeJournal.size(); entry++) {
            int slot = routeJournal.saved(entry);
            distance[slot] = 0;
            for (int node = start(slot); node != end(slot); node = next[node]) distance[slot] += legDistance[node];
            routeCost[slot] = price(slot);
        }
        sumCosts();
    }

    private void sumCosts() {
        cost = 0;
        for (int slot = 0; slot < slots; slot++) cost += routeCost[slot];
        cost += skipCosts();
    }

    public double skipCosts() {
        double sum = 0;
        for (int stop = 0; stop < model.stops; stop++) {
            if (route[stop] == SKIPPED) sum += model.skipCost[stop];
        }
        return sum;
    }

    public double warp(int slot) {
        return model.timed ? durations.warp(end(slot)) : 0;
    }

    public boolean isFaulty(int slot) {
        return faults[slot] != 0;
    }

    private double price(int slot) {
        if (size[slot] == 0) return 0;
        int kind = type[slot];
        double price = baseShare * model.baseCost[kind] + model.perDistance[kind] * distance[slot];
        if (model.paysTime)
            price += model.perTime[kind] * (durations.departure(end(slot)) - durations.departure(start(slot)));
        if (risks != null) price += riskCost(risk[slot]);
        return price + warpPrice * warp(slot) + overloadPrice * overload[slot];
    }

    /** Linear where it matters. Beyond that it flattens, since an exponential measure would swamp all other digits. */
    public double riskCost(double value) {
        double knee = 20 * model.stops * model.usualCost;
        double priced = value == Double.POSITIVE_INFINITY ? 1e300 : Math.min(1e300, riskPrice * value);
        return priced <= knee ? priced : knee * (1 + Math.log(priced / knee));
    }

    /** Between moves: applies new prices, and sheds the rounding errors of the running total. */
    public void reprice() {
        if (isBlurred()) resum();
        for (int slot = 0; slot < slots; slot++) routeCost[slot] = price(slot);
        sumCosts();
        commit();
    }

    public boolean isFeasible() {
        return lateRoutes == 0 && overloadedRoutes == 0 && missingStops == 0;
    }

    public void commit() {
        nodeJournal.commit();
        routeJournal.commit();
        typeJournal.commit();
        durations.journal.commit();
        peak = 0;
        savedCost = cost;
        savedLate = lateRoutes;
        savedOverloaded = overloadedRoutes;
        savedMissing = missingStops;
    }

    public void undo() {
        nodeJournal.undo();
        routeJournal.undo();
        typeJournal.undo();
        durations.journal.undo();
        peak = 0;
        cost = savedCost;
        lateRoutes = savedLate;
        overloadedRoutes = savedOverloaded;
        missingStops = savedMissing;
    }
}
