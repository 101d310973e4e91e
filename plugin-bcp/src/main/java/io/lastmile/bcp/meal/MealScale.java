package io.lastmile.bcp.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.meal.Courier;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.Order;
import io.lastmile.api.spi.Outliers;
import io.lastmile.colgen.generation.CostStep;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** How large a meal plan's objective can be, how large it usually is, and the step that it moves in. */
final class MealScale {
    final double ceiling;
    final double magnitude;
    final double step;
    private final MealNetwork network;
    private final CostStep payStep = new CostStep();

    MealScale(MealNetwork network) {
        this.network = network;
        Meal meal = network.meal;
        CostStep steps = new CostStep();
        payStep.add(meal.payPerOrder());
        meal.couriers().forEach(courier -> payStep.add(courier.guarantee()));
        double longestLeg = 0;
        for (int from = 0; from < meal.placeCount(); from++) {
            for (Order to : network.order) {
                for (double time : new double[] {
                    meal.travel().time(from, to.place()), meal.travel().time(from, to.restaurant())
                }) {
                    if (Double.isFinite(time)) longestLeg = Math.max(longestLeg, time);
                    steps.add(time);
                }
            }
        }
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        DoubleStream.concat(
                        meal.orders().stream().flatMapToDouble(order -> DoubleStream.of(order.placed(), order.ready())),
                        meal.couriers().stream().mapToDouble(Courier::on))
                .forEach(time -> {
                    times.accept(time);
                    steps.add(time);
                });
        DoubleStream.of(meal.pickupService() / 2, meal.dropoffService() / 2, meal.targetClickToDoor())
                .forEach(steps::add);
        double longestTrip = 2 * longestLeg + meal.pickupService() + meal.dropoffService();
        double slowest = Math.min(
                meal.maxClickToDoor() + Problem.TOLERANCE,
                Math.max(0, times.getMax() - times.getMin()) + network.orders * longestTrip);
        double skip = Double.isFinite(meal.skipCost()) ? meal.skipCost() : 0;
        boolean pay = network.payWeight > 0;
        ceiling = pay ? network.guarantees() + network.orders * (meal.payPerOrder() + skip) : slowest + skip;
        double usual = pay
                ? network.guarantees() + network.orders * meal.payPerOrder()
                : Arrays.stream(Outliers.ordinary(network.quickestOut, 100))
                                .max()
                                .orElse(0)
                        + meal.dropoffService();
        magnitude = usual > 0 ? usual : ceiling > 0 ? ceiling : 1;
        if (pay) {
            CostStep money = new CostStep();
            DoubleStream.concat(
                            DoubleStream.of(meal.payPerOrder(), skip),
                            meal.couriers().stream().mapToDouble(Courier::guarantee))
                    .forEach(money::add);
            step = money.get();
        } else {
            steps.add(skip);
            step = network.weight * steps.get();
        }
    }

    /** An order's part of the objective when it is picked up as soon as it is ready, and driven straight. */
    double floor(int index) {
        Order order = network.order[index];
        double out = Double.isFinite(network.quickestOut[index]) ? network.quickestOut[index] : 0;
        double dropoff = order.ready() + out + network.meal.dropoffService() / 2;
        return network.weight * network.meal.serviceCost(order, order.ready(), dropoff)
                + network.payWeight * network.meal.payPerOrder();
    }

    /** The most pay up to this amount that a plan can have. */
    double roundDownPay(double amount) {
        double unit = payStep.get();
        return unit == 0 ? amount : Math.min(amount, unit * Math.floor(amount / unit + 1e-9));
    }
}
