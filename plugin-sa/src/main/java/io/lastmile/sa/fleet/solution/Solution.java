package io.lastmile.sa.fleet.solution;

import io.lastmile.sa.fleet.pricing.Cheapest;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.tables.FleetModel;
import io.lastmile.sa.fleet.tables.Vehicle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The routes that one thread works on. A move changes them, and ends by keeping or undoing its changes. Between moves a
 * job is served, skipped, or in the hands of another thread.
 */
public final class Solution implements Cheapest.Taker {
    /** The slot of a stop that is on no route. */
    public static final int OUT = -1;

    public final FleetModel model;
    public final Pricing pricing;
    public final SkippedJobs skipped;

    /** By slot. Those below {@link #slots} exist, and some of them are empty. */
    public final Route[] routes;

    public int slots;

    /** By stop. */
    public final int[] slotOf;

    /** By type: an empty route that stands for a further vehicle. */
    public final Route[] blank;

    /** By type, and then for all together: the vehicles in use, and the most that may be. */
    public final int[] used;

    public final int[] limit;

    /** What the cost may be at most. The rest is paid twice. */
    public double budget = Double.POSITIVE_INFINITY;

    /** How many moves have lowered the price. */
    public long gains;

    /** By slot: the route before this move, if that has changed it. */
    private final Route[] saved;

    private final boolean[] isChanged;
    private final int[] changed;
    private int changes;

    /** By stop: its node's position, where its route is indexed. Most changes are undone or changed again before anyone asks. */
    private final int[] position;

    private final boolean[] isIndexed;
    private final int types;
    private final @Nullable Checker checker;

    /** The cost before this move; kept only under a budget. */
    private double spent;

    /** With {@code checks}, every change is held against its predicted price and against the rules. */
    public Solution(FleetModel model, boolean checks) {
        this.model = model;
        pricing = new Pricing(model);
        skipped = new SkippedJobs(model);
        types = model.vehicles.length;
        // A route that a move empties keeps its slot until the move ends.
        routes = new Route[2 * model.maxRoutes + 4];
        saved = new Route[routes.length];
        isChanged = new boolean[routes.length];
        isIndexed = new boolean[routes.length];
        changed = new int[routes.length];
        slotOf = new int[model.stops];
        position = new int[model.stops];
        Arrays.fill(slotOf, OUT);
        blank = new Route[types];
        for (Vehicle vehicle : model.vehicles) blank[vehicle.index] = pricing.newRoute(vehicle, OUT);
        used = new int[types + 1];
        limit = new int[types + 1];
        resetLimits();
        checker = checks ? new Checker(pricing) : null;
    }

    public void resetLimits() {
        for (Vehicle vehicle : model.vehicles) limit[vehicle.index] = vehicle.count;
        limit[types] = model.maxRoutes;
    }

    public int vehicles() {
        return used[types];
    }

    public boolean canOpen(Vehicle vehicle) {
        return used[vehicle.index] < limit[vehicle.index] && used[types] < limit[types];
    }

    /** Of a stop that is served. */
    public Route routeOf(int stop) {
        return routes[slotOf[stop]];
    }

    /** The slot of the route that serves a job, or {@link #OUT}. */
    public int slotOfJob(int job) {
        int slot = slotOf[job];
        for (int at = 1; slot == OUT && at < model.jobs.stops[job].length; at++)
            slot = slotOf[model.jobs.stops[job][at]];
        return slot;
    }

    /** Of the node that serves a stop. */
    public int position(int stop) {
        int slot = slotOf[stop];
        if (!isIndexed[slot]) {
            own(routes[slot], 1, routes[slot].size);
            isIndexed[slot] = true;
        }
        return position[stop];
    }

    private void own(Route route, int first, int last) {
        for (int at = first; at <= last; at++) {
            int site = route.sites[at];
            if (site < model.stops) {
                slotOf[site] = route.slot;
                position[site] = at;
            }
        }
        for (int at = first; at <= last && route.vehicle.hasRounds; at++) {
            for (int index = route.stopsAt(at, model.stops) - 1; index >= 0; index--) {
                slotOf[route.stopAt(at, index)] = route.slot;
                position[route.stopAt(at, index)] = at;
            }
        }
    }

    /** Leaves alone the stops that another route has taken already. */
    private void disown(Route route, int first, int last) {
        for (int at = first; at <= last; at++) {
            for (int index = route.stopsAt(at, model.stops) - 1; index >= 0; index--) {
                int stop = route.stopAt(at, index);
                if (slotOf[stop] == route.slot) slotOf[stop] = OUT;
            }
        }
    }

    /** How many routes this move has changed. */
    public int changes() {
        return changes;
    }

    public Route changed(int index) {
        return routes[changed[index]];
    }

    public boolean isChanged(int slot) {
        return isChanged[slot];
    }

    /** The route to change, which for a blank is one in a free slot. */
    private Route edit(Route route) {
        int slot = route.slot;
        if (slot == OUT) {
            do slot++;
            while (slot < slots && (routes[slot].size > 0 || isChanged[slot]));
            if (slot == slots) {
                routes[slot] = pricing.newRoute(route.vehicle, slot);
                saved[slots++] = pricing.newRoute(route.vehicle, slot);
            }
            routes[slot].copy(route);
        }
        if (!isChanged[slot]) {
            isChanged[slot] = true;
            changed[changes++] = slot;
            saved[slot].copy(routes[slot]);
        }
        isIndexed[slot] = false;
        count(routes[slot], -1);
        return routes[slot];
    }

    private void count(Route route, int sign) {
        if (route.size == 0) return;
        used[route.vehicle.index] += sign;
        used[types] += sign;
    }

    @Override
    public void insert(Route into, int after, int stop, double predicted) {
        Route route = edit(into);
        if (checker != null) checker.before(route, predicted);
        pricing.insert(route, after, stop);
        slotOf[stop] = route.slot;
        edited(route);
    }

    /** For a change that is made whatever it costs. */
    public Route apply(Proposal proposal) {
        return apply(proposal, checker == null ? Double.NaN : pricing.change(proposal, Double.POSITIVE_INFINITY));
    }

    /** Stops that the proposal drops are then on no route. */
    @Override
    public Route apply(Proposal proposal, double predicted) {
        Route route = edit(proposal.route);
        if (checker != null) checker.before(route, predicted);
        disown(route, proposal.before + 1, proposal.after - 1);
        pricing.apply(route, proposal);
        own(route, proposal.before + 1, proposal.before + proposal.size);
        edited(route);
        return route;
    }

    private void edited(Route route) {
        count(route, 1);
        if (pricing.care != Pricing.Care.LAZY || route.vehicle.isForecast) pricing.settle(route);
        if (checker != null) checker.after(route);
    }

    /** What this move has added to the price so far. */
    public double change() {
        double change = skipped.change();
        for (int at = 0; at < changes; at++) change += routes[changed[at]].price - saved[changed[at]].price;
        if (budget == Double.POSITIVE_INFINITY) return change;
        return change + Math.max(0, spent + costChange() - budget) - Math.max(0, spent - budget);
    }

    private double costChange() {
        double change = skipped.change();
        for (int at = 0; at < changes; at++) change += routes[changed[at]].cost() - saved[changed[at]].cost();
        return change;
    }

    /** The least that the move will have added in the end. More stops might mend a missing or huge leg. */
    public double leastChange() {
        double change = change();
        for (int at = 0; at < changes; at++) {
            Route route = routes[changed[at]];
            if (route.legCost() >= model.usual.huge) return Double.NEGATIVE_INFINITY;
            change -= pricing.mendable(route);
        }
        return change;
    }

    /** Ends a move. It is kept where it adds less than the allowance to the price. */
    public boolean conclude(double allowance) {
        for (int at = 0; at < changes; at++) pricing.settle(routes[changed[at]]);
        double change = change();
        // Stops that belong together are inserted one by one, so a part of them counts only now.
        for (int at = 0; at < changes && model.order.isUsed; at++)
            change += 100 * model.gapCost * (routes[changed[at]].incomplete - saved[changed[at]].incomplete);
        if (change >= allowance || (change < -model.usual.dear / 2 && savesVehicleByFault())) {
            undo();
            return false;
        }
        if (change < -1e-9 * model.usual.cost) gains++;
        commit();
        return true;
    }

    /** No ordinary penalty would keep a dear vehicle in use. Only a trial may give one up while rules are broken, since it can go back. */
    private boolean savesVehicleByFault() {
        double base = 0;
        for (int at = 0; at < changes; at++) {
            Route now = routes[changed[at]];
            Route was = saved[changed[at]];
            base += (now.size == 0 ? 0 : now.vehicle.type.baseCost())
                    - (was.size == 0 ? 0 : was.vehicle.type.baseCost());
        }
        return base < -model.usual.dear && !isFeasible();
    }

    public void commit() {
        for (int at = 0; at < changes; at++) pricing.settle(routes[changed[at]]);
        if (budget < Double.POSITIVE_INFINITY) spent += costChange();
        while (changes > 0) isChanged[changed[--changes]] = false;
        skipped.commit();
    }

    public void undo() {
        skipped.undo();
        // Only then can the move have served a stop that was on no route.
        boolean anyOut = skipped.count() > 0 || model.jobs.hasAlternatives;
        for (int at = 0; at < changes && anyOut; at++) disown(routes[changed[at]], 1, routes[changed[at]].size);
        while (changes > 0) {
            int slot = changed[--changes];
            Route undone = routes[slot];
            Route route = saved[slot];
            routes[slot] = route;
            saved[slot] = undone;
            count(undone, -1);
            count(route, 1);
            own(route, 1, route.size);
            isIndexed[slot] = true;
            isChanged[slot] = false;
        }
    }

    /** Between moves: applies new prices. */
    public void reprice() {
        for (int slot = 0; slot < slots; slot++) pricing.reprice(routes[slot]);
        if (budget < Double.POSITIVE_INFINITY) spent = cost();
    }

    /** Without penalties, but with the price of required jobs that are left out. */
    public double cost() {
        double cost = 0;
        for (int slot = 0; slot < slots; slot++) cost += routes[slot].cost();
        return cost + skipped.total();
    }

    public double risk() {
        double risk = 0;
        for (int slot = 0; slot < slots; slot++) risk += routes[slot].risk;
        return risk;
    }

    public boolean isOverBudget() {
        return spent > budget;
    }

    /** Whether its routes keep the rules, and no required job is skipped. */
    public boolean isFeasible() {
        for (int slot = 0; slot < slots; slot++) {
            if (!pricing.isValid(routes[slot])) return false;
        }
        return skipped.required() == 0;
    }
}
