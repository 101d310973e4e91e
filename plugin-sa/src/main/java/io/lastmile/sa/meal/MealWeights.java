package io.lastmile.sa.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.meal.Courier;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.Order;

/** What the search minimises: service, pay, orders left out, and pay above the cap, at weights that follow its state. */
final class MealWeights {
    private static final double PLATEAU_SLOPE = 3;
    private static final int LOOKS_BEFORE_LEAPS = 20;

    private final Itineraries state;
    private final MealModel model;
    private final double cap;
    private final double perUnserved;

    /** The size of a typical change in the objective's sum. */
    final double unit;

    final TopUpPrices topUps;

    double service = 1;
    private double overCap;
    private int looksOverCap;

    MealWeights(Itineraries state) {
        this.state = state;
        model = state.model;
        Meal meal = model.meal;
        cap = meal.costCap() + Problem.TOLERANCE / 2;
        double perOrder = meal.payPerOrder() > 0 ? meal.payPerOrder() : 1;
        double skip = meal.skipCost();
        unit = !model.minimisesPay
                ? model.usualTrip
                : meal.payPerOrder() == 0 && skip > 0 && Double.isFinite(skip) ? skip : perOrder;
        double day = meal.orders().stream().mapToDouble(Order::ready).max().orElse(0)
                - meal.orders().stream().mapToDouble(Order::placed).min().orElse(0);
        double lastOn = meal.couriers().stream()
                .mapToDouble(Courier::on)
                .map(Math::abs)
                .max()
                .orElse(0);
        perUnserved = Double.isFinite(skip) ? skip : 100 * unit + (model.minimisesPay ? 0 : 4 * (day + lastOn));
        overCap = unit / perOrder;
        topUps = new TopUpPrices(state, perUnserved / perOrder);
        cool(0.1 * unit);
    }

    /**
     * Where the objective is pay, the weight of the wait for pickups falls with the temperature, so that it cannot
     * outweigh any pay in the end.
     */
    void cool(double temperature) {
        if (model.minimisesPay) service = temperature / (PLATEAU_SLOPE * model.usualTrip);
    }

    /** Steers the price of pay above the cap, so that the search stays near the cap. */
    void adapt() {
        double usual = unit / Math.max(1e-9, model.meal.payPerOrder());
        // The price may grow until leaving an order out is cheaper only where orders may be skipped.
        double most = (Double.isFinite(model.meal.skipCost()) ? 10 : 0.5) * Math.max(usual, usual * perUnserved / unit);
        if (state.pay > cap) topUps.raise(0.01 * overCap);
        else topUps.lower();
        looksOverCap = state.pay > cap ? looksOverCap + 1 : 0;
        // Small steps would take too long to outbid a huge skip cost.
        double step = looksOverCap > LOOKS_BEFORE_LEAPS && most > 1e4 * usual ? 1.5 : 1.02;
        overCap = state.pay > cap ? Math.min(most, overCap * step) : Math.max(0.01 * usual, overCap * 0.99);
    }

    double total() {
        return service * state.excess
                + ofPay(state.pay)
                + topUps.total()
                + perUnserved * state.unserved
                + (model.minimisesPay ? 0 : state.floors);
    }

    double payRise(double extraPay) {
        return extraPay == 0 ? 0 : ofPay(state.pay + extraPay) - ofPay(state.pay);
    }

    private double ofPay(double pay) {
        return (model.minimisesPay ? pay : 0) + (pay > cap ? overCap * (pay - cap) : 0);
    }

    /** What serving an order saves, before its own excess and pay. */
    double prize(int order) {
        return perUnserved - (model.minimisesPay ? 0 : model.floor[order]);
    }

    boolean isFeasible() {
        return state.pay <= cap && (state.unserved == 0 || Double.isFinite(model.meal.skipCost()));
    }

    double objective() {
        double skips = perUnserved * state.unserved;
        return model.minimisesPay
                ? state.pay + skips
                : (state.excess + state.floors + skips) / Math.max(1, model.orders);
    }
}
