package io.lastmile.sa.meal;

import io.lastmile.api.Plan;
import io.lastmile.api.meal.MealPlan;
import io.lastmile.sa.engine.RandomSource;
import io.lastmile.sa.engine.Search;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The search for meal delivery. */
public final class MealSearch implements Search {
    private static final double RUIN_SHARE = 0.03;
    private static final int MAX_LOOKS_INFEASIBLE = 400;

    private final MealModel model;
    private final Itineraries state;
    private final MealWeights weights;
    private final MealRuin ruin;
    private final MealExchange exchange;
    private final RandomSource random;
    private @Nullable Supplier<Plan> lastFeasible;
    private int looksInfeasible;

    public MealSearch(MealModel model, RandomSource random) {
        this.model = model;
        this.random = random;
        state = new Itineraries(model);
        weights = new MealWeights(state);
        ruin = new MealRuin(state, weights, random);
        exchange = new MealExchange(state, weights, random);
    }

    @Override
    public void construct() {
        state.clear();
        ruin.construct();
    }

    @Override
    public void load(Plan plan) {
        state.load((MealPlan) plan);
    }

    @Override
    public Tuning tuning() {
        long size = model.orders;
        double hot = (size < 30 ? 0.5 : 0.1) * weights.unit;
        return new Tuning(
                hot,
                (model.minimisesPay ? 0.03 : 0.008) * weights.unit,
                5000 + 10_000 * size * Math.min(size, 100) / 100,
                10_000 + 1500 * size * Math.min(size, 100),
                0);
    }

    @Override
    public void advance(double progress, double temperature) {
        weights.cool(temperature);
        weights.adapt();
        if (Double.isFinite(model.meal.costCap())) returnIfStranded();
    }

    /**
     * Goes back to the last feasible solution after long above the cap on pay. A courier may earn the guarantee with
     * only one set of orders, which the search seldom finds a second time.
     */
    private void returnIfStranded() {
        if (isFeasible()) {
            lastFeasible = state.snapshot();
            looksInfeasible = 0;
        } else if (lastFeasible != null && ++looksInfeasible > MAX_LOOKS_INFEASIBLE) {
            load(lastFeasible.get());
            looksInfeasible = 0;
        }
    }

    @Override
    public boolean move(double allowance) {
        if (model.orders == 0) return false;
        boolean kept;
        if (random.chance(model.orders < 30 ? 0.3 : RUIN_SHARE)) {
            double limit = weights.total() + allowance;
            kept = ruin.apply(limit) && weights.total() <= limit;
        } else {
            kept = exchange.apply(allowance);
        }
        if (kept) {
            state.commit();
        } else {
            state.undo();
        }
        return kept;
    }

    @Override
    public double cost() {
        return weights.objective();
    }

    @Override
    public boolean isFeasible() {
        return weights.isFeasible();
    }

    @Override
    public Supplier<Plan> snapshot() {
        return state.snapshot();
    }

    @Override
    public List<MealPlan.Itinerary> parts(boolean finished) {
        return isFeasible() ? ((MealPlan) snapshot().get()).couriers() : List.of();
    }
}
