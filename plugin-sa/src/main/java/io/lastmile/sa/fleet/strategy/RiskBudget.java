package io.lastmile.sa.fleet.strategy;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Risk;
import io.lastmile.sa.fleet.routes.Routes;
import java.util.Arrays;

/**
 * Turns "least risk within a budget" into one cost to anneal: money, plus risk at a price, plus a penalty above the
 * budget. The price is steered so that the search stays at the budget's edge.
 */
public final class RiskBudget {
    private static final int PERIOD = 100;
    private static final double STEP = 0.25;
    private static final double SHARE_ABOVE = 0.4;
    private static final double PENALTY = 1;

    private final Routes routes;
    private final double limit;
    private int moves;
    private int movesAbove;

    public RiskBudget(Routes routes, Risk risk) {
        this.routes = routes;
        limit = risk.budget() + 0.9 * Problem.TOLERANCE;
    }

    public double risk() {
        double total = 0;
        for (int slot = 0; slot < routes.slots; slot++) total += routes.risk[slot];
        return total;
    }

    /** How far the cost without its risk is above the budget. */
    double excess() {
        double money = routes.cost;
        for (int slot = 0; slot < routes.slots; slot++) money -= routes.costs.riskCost(routes.risk[slot]);
        return Math.max(0, money - limit);
    }

    public double penalty() {
        return PENALTY * excess();
    }

    /** Prices all of the present risk at a few percent of the cost. */
    public void calibrate() {
        double finite = Arrays.stream(routes.risk, 0, routes.slots)
                .filter(Double::isFinite)
                .sum();
        setPrice(0.1 * routes.model.usualCost * routes.model.stops / Math.max(0.05, finite));
    }

    /** Called after every move. */
    public void observe() {
        if (excess() > 0) movesAbove++;
        if (++moves < PERIOD) return;
        double price = routes.riskPrice * Math.exp(STEP * (SHARE_ABOVE - (double) movesAbove / moves));
        // Beyond these limits a change of price no longer changes any choice, and would only take time to undo.
        double total = Math.min(1e300, risk());
        double unit = routes.model.usualCost / (total > 0 ? total : 1e-3);
        setPrice(Math.max(Math.min(routes.riskPrice, 1e-3 * unit), Math.min(price, 20 * routes.model.stops * unit)));
        moves = 0;
        movesAbove = 0;
    }

    private void setPrice(double price) {
        routes.riskPrice = price;
        routes.costs.reprice();
    }
}
