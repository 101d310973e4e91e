package io.lastmile.sa.fleet.strategy;

import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Risk;
import io.lastmile.sa.fleet.solution.Solution;

/**
 * Turns "least risk within a budget" into one price to anneal: money, plus risk at a price, plus a penalty above the
 * budget. The price of risk is steered so that the search stays at the budget's edge.
 */
public final class RiskBudget {
    private static final int PERIOD = 100;
    private static final double STEP = 0.25;
    private static final double SHARE_ABOVE = 0.4;

    private final Solution solution;
    private int moves;
    private int movesAbove;

    public RiskBudget(Solution solution, Risk risk) {
        this.solution = solution;
        solution.budget = risk.budget() + 0.9 * Problem.TOLERANCE;
    }

    /** Prices all of the present risk at a few percent of the cost. */
    public void calibrate() {
        double finite = 0;
        for (int slot = 0; slot < solution.slots; slot++)
            finite += Double.isFinite(solution.routes[slot].risk) ? solution.routes[slot].risk : 0;
        setPrice(0.1 * solution.model.usual.cost * solution.model.stops / Math.max(0.05, finite));
    }

    /** Called after every move. */
    public void observe() {
        if (solution.isOverBudget()) movesAbove++;
        if (++moves < PERIOD) return;
        double old = solution.pricing.riskPrice;
        double price = old * Math.exp(STEP * (SHARE_ABOVE - (double) movesAbove / moves));
        // Beyond these limits a change of price no longer changes any choice, and would only take time to undo.
        double total = Math.min(1e300, solution.risk());
        double unit = solution.model.usual.cost / (total > 0 ? total : 1e-3);
        setPrice(Math.max(Math.min(old, 1e-3 * unit), Math.min(price, 20 * solution.model.stops * unit)));
        moves = 0;
        movesAbove = 0;
    }

    private void setPrice(double price) {
        solution.pricing.riskPrice = price;
        solution.reprice();
    }
}
