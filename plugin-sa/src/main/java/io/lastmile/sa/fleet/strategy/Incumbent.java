package io.lastmile.sa.fleet.strategy;

import io.lastmile.sa.fleet.pricing.Nodes;
import io.lastmile.sa.fleet.pricing.Route;
import io.lastmile.sa.fleet.solution.Snapshot;
import io.lastmile.sa.fleet.solution.Solution;
import io.lastmile.sa.fleet.tables.FleetModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The best plan of a cooling, put together from the solutions that the search passes through. Where some routes of a
 * solution serve the same jobs as some of this plan's, the cheaper ones stay. So a gain in one region counts even while
 * another region is worse or breaks a rule.
 */
public final class Incumbent {
    private static final int SKIPPED = -1, ELSEWHERE = -2;

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Kept(Nodes nodes, int[] stops, double cost) {}

    private final Solution solution;
    private final FleetModel model;
    private List<Kept> routes = new ArrayList<>();

    /** By job: its route in this plan, or in the solution; else {@link #SKIPPED} or {@link #ELSEWHERE}. */
    private final int[] keptIn;

    private final int[] slotOf;

    /** A union-find over the solution's slots and then this plan's routes. Its sets are the regions. */
    private final int[] parent;

    /** By region. A huge skip cost must not blur the routes' costs, so it has a sum of its own. */
    private final double[] gain;

    private final double[] skipGain;
    private final boolean[] isTaken;
    private final int[] used;
    private double cost;
    private double risk;
    private int missing;
    private int skipped;

    public Incumbent(Solution solution) {
        this.solution = solution;
        model = solution.model;
        keptIn = new int[model.stops];
        slotOf = new int[model.stops];
        parent = new int[solution.routes.length + model.maxRoutes];
        gain = new double[parent.length];
        skipGain = new double[parent.length];
        isTaken = new boolean[parent.length];
        used = new int[solution.used.length];
        clear();
    }

    /** To the plan that skips every job. */
    public void clear() {
        adopt(new ArrayList<>());
        risk = Double.POSITIVE_INFINITY;
    }

    public boolean isFeasible() {
        return missing == 0 && (model.fleet.risk().isEmpty() || risk < Double.POSITIVE_INFINITY);
    }

    public boolean skipsNothing() {
        return skipped == 0;
    }

    public double cost() {
        return cost;
    }

    public double objective() {
        return model.fleet.risk().isPresent() ? risk : cost;
    }

    public Snapshot snapshot() {
        List<Nodes> nodes = new ArrayList<>();
        for (Kept route : routes) nodes.add(route.nodes);
        List<Integer> jobs = new ArrayList<>();
        for (int job : model.jobs.all) {
            if (keptIn[job] == SKIPPED) jobs.add(job);
        }
        return new Snapshot(nodes, jobs);
    }

    /** Becomes the same plan as another. */
    public void copy(Incumbent other) {
        adopt(new ArrayList<>(other.routes));
        risk = other.risk;
    }

    /** Between moves: takes what is better in the solution, and says whether there was any. */
    public boolean improve() {
        if (model.fleet.risk().isPresent()) return improveRisk();
        int slots = solution.slots;
        int all = slots + routes.size();
        findRegions(slots, all);
        double whole = 0;
        boolean any = false;
        for (int region = 0; region < all; region++) {
            if (parent[region] != region) continue;
            whole += gain[region] + skipGain[region];
            isTaken[region] = gain[region] + skipGain[region] > 1e-9 * model.usual.cost;
            any |= isTaken[region];
        }
        if (!any) return false;
        if (!hasVehicles(slots, all)) {
            // The vehicle that one region needs may come free in another.
            if (!(whole > 1e-9 * model.usual.cost)) return false;
            Arrays.fill(isTaken, true);
        }
        List<Kept> merged = new ArrayList<>();
        for (int at = 0; at < all; at++) {
            if (at >= slots && !isTaken[find(at)]) merged.add(routes.get(at - slots));
            if (at < slots && isTaken[find(at)] && solution.routes[at].size > 0) merged.add(keep(solution.routes[at]));
        }
        adopt(merged);
        return true;
    }

    private void findRegions(int slots, int all) {
        for (int at = 0; at < all; at++) {
            parent[at] = at;
            gain[at] = skipGain[at] = 0;
        }
        for (int job : model.jobs.all) {
            int slot = solution.slotOfJob(job);
            slotOf[job] = slot != Solution.OUT ? slot : solution.skipped.contains(job) ? SKIPPED : ELSEWHERE;
            if (slot >= 0 && keptIn[job] >= 0) parent[find(slots + keptIn[job])] = find(slot);
        }
        for (int job : model.jobs.all) {
            if (slotOf[job] >= 0 && keptIn[job] < 0) skipGain[find(slotOf[job])] += model.skipPrice(job);
            if (slotOf[job] < 0 && keptIn[job] >= 0)
                skipGain[find(slots + keptIn[job])] -=
                        slotOf[job] == SKIPPED ? model.skipPrice(job) : Double.POSITIVE_INFINITY;
        }
        for (int at = 0; at < all; at++) {
            Route route = at < slots ? solution.routes[at] : null;
            gain[find(at)] += route == null
                    ? routes.get(at - slots).cost
                    : solution.pricing.isValid(route) ? -route.cost() : Double.NEGATIVE_INFINITY;
        }
    }

    private int find(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Whether the fleet has the vehicles for the plan with the regions that are taken. */
    private boolean hasVehicles(int slots, int all) {
        Arrays.fill(used, 0);
        int total = 0;
        for (int at = 0; at < all; at++) {
            Nodes route = at < slots ? solution.routes[at] : routes.get(at - slots).nodes;
            if (route.size == 0 || isTaken[find(at)] != at < slots) continue;
            if (++used[route.vehicle.index] > route.vehicle.count || ++total > model.maxRoutes) return false;
        }
        return true;
    }

    /** The budget is for the whole plan, so there are no regions. */
    private boolean improveRisk() {
        double found = solution.risk();
        if (!(found < risk * (1 - 1e-10)) || solution.isOverBudget() || !solution.isFeasible()) return false;
        List<Kept> all = new ArrayList<>();
        for (int slot = 0; slot < solution.slots; slot++) {
            if (solution.routes[slot].size > 0) all.add(keep(solution.routes[slot]));
        }
        adopt(all);
        risk = found;
        return true;
    }

    private Kept keep(Route route) {
        return new Kept(new Nodes(route), route.stops(model.stops), route.cost());
    }

    private void adopt(List<Kept> plan) {
        routes = plan;
        Arrays.fill(keptIn, SKIPPED);
        cost = 0;
        for (int index = 0; index < plan.size(); index++) {
            cost += plan.get(index).cost;
            for (int stop : plan.get(index).stops) keptIn[model.jobs.jobOf[stop]] = index;
        }
        missing = skipped = 0;
        for (int job : model.jobs.all) {
            if (keptIn[job] != SKIPPED) continue;
            cost += model.skipPrice(job);
            skipped++;
            if (model.jobs.isRequired(job)) missing++;
        }
    }
}
