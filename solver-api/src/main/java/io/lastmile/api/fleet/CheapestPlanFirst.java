package io.lastmile.api.fleet;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import java.util.Optional;

/**
 * Under risk, the cheapest plan sets the budget, starts the search and is shown beside the result.
 *
 * @param first the same fleet without risk
 */
record CheapestPlanFirst(Fleet fleet, Risk risk, Fleet first) implements Problem.Prelude {
    @Override
    public String purpose() {
        return "cheapest plan";
    }

    @Override
    public boolean setsLimit() {
        return !Double.isFinite(risk.budget());
    }

    @Override
    public boolean givesStart() {
        return true;
    }

    @Override
    public Problem then(Plan best) {
        return fleet.withRisk(risk.withCheapestCost(first.evaluate(best).objective()), Optional.of((FleetPlan) best));
    }

    @Override
    public Optional<Problem> recall(Data metrics) {
        return Optional.of(metrics.get("budget").number())
                .filter(Double::isFinite)
                .map(budget -> fleet.withRisk(risk.withBudget(budget), Optional.empty()));
    }
}
