package io.lastmile.sa.fleet.solution;

import io.lastmile.api.fleet.FleetPlan;
import io.lastmile.sa.fleet.pricing.Nodes;
import io.lastmile.sa.fleet.pricing.PlanSteps;
import io.lastmile.sa.fleet.pricing.Pricing;
import io.lastmile.sa.fleet.pricing.Proposal;
import io.lastmile.sa.fleet.pricing.Route;
import java.util.ArrayList;
import java.util.List;

/** Routes and skipped jobs, apart from any search. Neither is changed afterwards. */
public record Snapshot(List<Nodes> routes, List<Integer> skipped) {
    public static Snapshot of(Solution solution) {
        List<Nodes> routes = new ArrayList<>();
        for (int slot = 0; slot < solution.slots; slot++) {
            if (solution.routes[slot].size > 0) routes.add(new Nodes(solution.routes[slot]));
        }
        List<Integer> skipped = new ArrayList<>();
        for (int at = 0; at < solution.skipped.count(); at++) skipped.add(solution.skipped.get(at));
        return new Snapshot(routes, skipped);
    }

    /** Gives a solution a valid plan. */
    public static void load(FleetPlan plan, Solution into) {
        clear(into);
        PlanSteps steps = new PlanSteps(into.model);
        Proposal proposal = into.pricing.newProposal();
        for (FleetPlan.Route route : plan.routes()) into.apply(steps.propose(route, into.blank[0], proposal));
        for (int job : into.model.jobs.all) {
            if (into.slotOfJob(job) == Solution.OUT) into.skipped.toggle(job);
        }
        into.commit();
    }

    public static void clear(Solution solution) {
        Proposal proposal = solution.pricing.newProposal();
        for (int slot = 0; slot < solution.slots; slot++) {
            if (solution.routes[slot].size > 0)
                solution.apply(proposal.keep(solution.routes[slot], 0).end());
        }
        while (solution.skipped.count() > 0) solution.skipped.toggle(solution.skipped.get(0));
        solution.commit();
    }

    /** Each route takes the prices of the one that served its first stop until now. */
    public void restore(Solution into) {
        restore(into, prices(List.of(into)));
    }

    /** For each route, the prices of warp and overload on the route that serves its first stop in one of these solutions. */
    public double[] prices(List<Solution> priced) {
        double[] prices = new double[2 * routes.size()];
        for (int at = 0; at < routes.size(); at++) {
            int stop = routes.get(at).stopAt(1, 0);
            Route was = priced.get(0).blank[0];
            for (Solution other : priced) was = other.slotOf[stop] == Solution.OUT ? was : other.routeOf(stop);
            prices[2 * at] = was.warpPrice;
            prices[2 * at + 1] = was.overloadPrice;
        }
        return prices;
    }

    public void restore(Solution into, double[] prices) {
        clear(into);
        Proposal proposal = into.pricing.newProposal();
        for (int at = 0; at < routes.size(); at++) {
            Nodes nodes = routes.get(at);
            Route route = into.apply(proposal.replace(into.blank[0], nodes.vehicle)
                    .add(nodes, 1, nodes.size)
                    .end());
            route.warpPrice = prices[2 * at];
            route.overloadPrice = prices[2 * at + 1];
        }
        for (int job : skipped) into.skipped.toggle(job);
        into.commit();
        into.reprice();
    }

    /** Gives only the prices back, to the routes that keep the rules. */
    public void restorePrices(Solution into, double[] prices) {
        for (int at = 0; at < routes.size(); at++) {
            int slot = into.slotOf[routes.get(at).stopAt(1, 0)];
            if (slot == Solution.OUT || !into.pricing.isValid(into.routes[slot])) continue;
            into.routes[slot].warpPrice = prices[2 * at];
            into.routes[slot].overloadPrice = prices[2 * at + 1];
        }
    }

    public FleetPlan plan(Pricing pricing) {
        List<FleetPlan.Route> steps = new ArrayList<>();
        for (Nodes route : routes) steps.add(pricing.steps(route));
        return pricing.model.fleet.plan(steps);
    }
}
