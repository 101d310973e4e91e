package io.lastmile.testing;

import io.lastmile.api.Problem;
import io.lastmile.api.meal.Courier;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.Order;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The optimum of a meal day of up to 6 orders, or infinity, by trying every itinerary of every courier. */
public final class ExhaustiveMeals {
    private final Meal meal;
    private final int orders;

    /** By courier and set of orders: the least service cost. */
    private final double[][] cheapest;

    private ExhaustiveMeals(Meal meal) {
        this.meal = meal;
        orders = meal.orders().size();
        cheapest = new double[meal.couriers().size()][1 << orders];
        for (int courier = 0; courier < cheapest.length; courier++) {
            Arrays.fill(cheapest[courier], Double.POSITIVE_INFINITY);
            Courier own = meal.couriers().get(courier);
            extend(courier, 0, own.place(), own.on(), 0);
        }
    }

    public static double optimum(Meal meal) {
        double total = new ExhaustiveMeals(meal).share(0, (1 << meal.orders().size()) - 1, 0);
        return meal.objective() == Meal.Objective.COST
                ? total
                : total / Math.max(1, meal.orders().size());
    }

    private double share(int courier, int left, double pay) {
        if (courier == cheapest.length) {
            if (pay > meal.costCap() + Problem.TOLERANCE) return Double.POSITIVE_INFINITY;
            return (left == 0 ? 0 : Integer.bitCount(left) * meal.skipCost())
                    + (meal.objective() == Meal.Objective.COST ? pay : 0);
        }
        double best = Double.POSITIVE_INFINITY;
        for (int set = 0; set <= left; set++) {
            if ((set & ~left) != 0 || !Double.isFinite(cheapest[courier][set])) continue;
            double own = meal.pay(meal.couriers().get(courier), Integer.bitCount(set));
            best = Math.min(best, cheapest[courier][set] + share(courier + 1, left - set, pay + own));
        }
        return best;
    }

    private void extend(int courier, int served, int place, double free, double cost) {
        cheapest[courier][served] = Math.min(cheapest[courier][served], cost);
        for (int restaurant : meal.restaurants()) {
            double arrival = meal.travel().time(place, restaurant);
            if (Double.isFinite(arrival))
                grow(courier, served, List.of(), restaurant, new double[] {free, arrival, cost});
        }
    }

    /** Tries the bundle with each further order. {@code from} holds the courier's free time, way and cost so far. */
    private void grow(int courier, int served, List<Order> bundle, int restaurant, double[] from) {
        for (int index = 0; index < orders && bundle.size() < meal.maxBundle(); index++) {
            Order order = meal.orders().get(index);
            if ((served >> index & 1) == 1 || (order.restaurant() != restaurant && !meal.anyRestaurant())) continue;
            List<Order> longer =
                    Stream.concat(bundle.stream(), Stream.of(order)).toList();
            drive(courier, served | 1 << index, longer, restaurant, from);
            grow(courier, served | 1 << index, longer, restaurant, from);
        }
    }

    private void drive(int courier, int served, List<Order> bundle, int restaurant, double[] from) {
        double setOut = Math.max(
                from[0],
                Collections.min(bundle, Comparator.comparingDouble(Order::placed))
                        .placed());
        double ready = Collections.max(bundle, Comparator.comparingDouble(Order::ready))
                .ready();
        double pickup = Math.max(setOut + from[1] + meal.pickupService() / 2, ready);
        if (pickup > meal.couriers().get(courier).off() + Problem.TOLERANCE) return;
        double time = pickup + meal.pickupService() / 2;
        double cost = from[2];
        int place = restaurant;
        for (Order order : bundle) {
            time += meal.travel().time(place, order.place()) + meal.dropoffService() / 2;
            if (!Double.isFinite(time) || time > order.placed() + meal.maxClickToDoor() + Problem.TOLERANCE) return;
            cost += meal.serviceCost(order, pickup, time);
            time += meal.dropoffService() / 2;
            place = order.place();
        }
        extend(courier, served, place, time, cost);
    }
}
