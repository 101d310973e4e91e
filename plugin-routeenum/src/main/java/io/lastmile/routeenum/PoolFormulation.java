package io.lastmile.routeenum;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Risk;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.fleet.ListedRoutes;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.pricing.PathPricing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Set partitioning over listed routes. Under risk, their lateness is the objective and their cost is a row. */
final class PoolFormulation extends ListedRoutes {

    private final Optional<Risk> risk;
    private final PathPricing pricing;

    PoolFormulation(FleetFormulation whole, Optional<Risk> risk, PathPricing pricing, List<Column> columns) {
        super(whole, columns);
        this.risk = risk;
        this.pricing = pricing;
    }

    /**
     * The budget's row is negated into a lower bound, so that a budget below zero gets an artificial column; see
     * {@link Formulation#rows}.
     */
    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(whole.rows());
        risk.ifPresent(rules -> {
            double factor = -stops()
                    / Math.max(Math.abs(rules.budget()), whole.costRange().magnitude());
            rows.add(Row.atLeast(
                    new RowExpression.Spend(factor), factor * (rules.budget() + Problem.TOLERANCE), Row.Role.MODEL));
        });
        return rows;
    }

    @Override
    public Pricing pricing() {
        return pricing.over(columns);
    }

    @Override
    public Plan plan(List<Column> chosen) {
        return whole.plan(chosen);
    }

    @Override
    public CostRange costRange() {
        double dearest = Math.min(
                1e300, columns.stream().mapToDouble(column -> column.cost).max().orElse(0));
        if (risk.isPresent()) return new CostRange(stops() * dearest, dearest > 0 ? dearest : 1, 0);
        CostRange money = whole.costRange();
        return whole.isRelaxation()
                ? new CostRange(Math.max(money.ceiling(), stops() * dearest), money.magnitude(), money.step())
                : money;
    }
}
