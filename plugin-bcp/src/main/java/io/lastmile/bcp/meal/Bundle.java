package io.lastmile.bcp.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.Order;

/** The orders of one trip, in the order of their drop-offs. Times count from the arrival at the first door. */
final class Bundle {
    final int[] orders;
    final int last;

    /** The earliest placement and the latest ready time. */
    final double placed;

    final double ready;

    /** When each order is dropped off, and when the courier is free. */
    final double[] dropoff;

    final double end;

    /** The latest arrival at the first door that keeps all orders within their limit. */
    final double latestArrival;

    Bundle(Meal meal, int[] orders) {
        this.orders = orders;
        last = orders[orders.length - 1];
        dropoff = new double[orders.length];
        double earliest = Double.POSITIVE_INFINITY;
        double latest = Double.NEGATIVE_INFINITY;
        double limit = Double.MAX_VALUE;
        double time = 0;
        for (int at = 0; at < orders.length; at++) {
            Order order = meal.orders().get(orders[at]);
            if (at > 0)
                time += meal.travel().time(meal.orders().get(orders[at - 1]).place(), order.place());
            dropoff[at] = time + meal.dropoffService() / 2;
            time += meal.dropoffService();
            earliest = Math.min(earliest, order.placed());
            latest = Math.max(latest, order.ready());
            limit = Math.min(limit, order.placed() + meal.maxClickToDoor() + 0.999 * Problem.TOLERANCE - dropoff[at]);
        }
        placed = earliest;
        ready = latest;
        end = time;
        latestArrival = Double.isFinite(time) ? limit : Double.NEGATIVE_INFINITY;
    }
}
