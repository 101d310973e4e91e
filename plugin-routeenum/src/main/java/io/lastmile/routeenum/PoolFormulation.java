package io.lastmile.routeenum;

import io.lastmile.api.Plan;
import io.lastmile.api.Problem;
import io.lastmile.api.fleet.Risk;
import io.lastmile.colgen.fleet.FleetFormulation;
import io.lastmile.colgen.generation.Formulation;
import io.lastmile.colgen.generation.Pricing;
import io.lastmile.colgen.master.Column;
import io.lastmile.colgen.master.CostRange;
import io.lastmile.colgen.master.Row;
import io.lastmile.colgen.master.RowExpression;
import io.lastmile.colgen.master.Solution;
import io.lastmile.colgen.pricing.PathPricing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Set partitioning over listed routes. Under risk, their lateness is the objective and their cost is a row. */
final class PoolFormulation implements Formulation {
    private final FleetFormulation costs;
    private final Optional<Risk> risk;
    private final PathPricing pricing;
    private final List<Column> columns;

    PoolFormulation(FleetFormulation costs, Optional<Risk> risk, PathPricing pricing, List<Column> columns) {
        this.costs = costs;
        this.risk = risk;
        this.pricing = pricing;
        this.columns = columns;
    }

    @Override
    public int stops() {
        return costs.stops();
    }

    @Override
    public int graphs() {
        return costs.graphs();
    }

    /**
     * The budget's row is negated into a lower bound, so that a budget below zero gets an artificial column; see
     * {@link Formulation#rows}.
     */
    @Override
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>(costs.rows());
        risk.ifPresent(rules -> {
            double factor = -stops()
                    / Math.max(Math.abs(rules.budget()), costs.costRange().magnitude());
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
    public List<Column> firstColumns() {
        return columns.stream().limit(3L * stops()).toList();
    }

    @Override
    public List<Row> separate(Solution solution) {
        return costs.separate(solution);
    }

    @Override
    public List<List<RowExpression>> branchings(Solution solution) {
        return costs.branchings(solution);
    }

    @Override
    public boolean rowsAreComplete() {
        return true;
    }

    @Override
    public Plan plan(List<Column> chosen) {
        return costs.plan(chosen);
    }

    @Override
    public CostRange costRange() {
        double dearest = Math.min(
                1e300, columns.stream().mapToDouble(column -> column.cost).max().orElse(0));
        if (risk.isPresent()) return new CostRange(stops() * dearest, dearest > 0 ? dearest : 1, 0);
        CostRange money = costs.costRange();
        return costs.isRelaxation()
                ? new CostRange(Math.max(money.ceiling(), stops() * dearest), money.magnitude(), money.step())
                : money;
    }
}
