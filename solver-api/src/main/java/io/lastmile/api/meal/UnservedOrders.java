package io.lastmile.api.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Deadline;
import io.lastmile.api.internal.Skips;
import io.lastmile.api.timeline.Skip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Says why orders cannot be served, or why a plan leaves them out. */
final class UnservedOrders {
    private static final int MAX_NAMED = 10;

    private final Meal meal;

    UnservedOrders(Meal meal) {
        this.meal = meal;
    }

    List<String> obstacles() {
        List<String> obstacles = new ArrayList<>();
        boolean mustServe = !Double.isFinite(meal.skipCost());
        double leastPay = Math.max(
                meal.couriers().stream().mapToDouble(Courier::guarantee).sum(),
                mustServe ? meal.payPerOrder() * meal.orders().size() : 0);
        if (leastPay > meal.costCap() + Problem.TOLERANCE) {
            obstacles.add("The pay is at least " + Audit.figure(leastPay) + ", above the cap of "
                    + Audit.figure(meal.costCap()) + ". Raise costCap.");
        }
        if (!mustServe) return obstacles;
        List<String> impossible = meal.orders().stream()
                .flatMap(order -> whyImpossible(order).stream())
                .toList();
        impossible.stream().limit(MAX_NAMED).forEach(obstacles::add);
        if (impossible.size() > MAX_NAMED)
            obstacles.add((impossible.size() - MAX_NAMED) + " more orders cannot be served.");
        return obstacles;
    }

    /** It leaves out the way to the restaurant, which other trips may shorten. */
    private Optional<String> whyImpossible(Order order) {
        String name = "The order \"" + order.id() + "\"";
        double pickup = Double.POSITIVE_INFINITY;
        for (Courier courier : meal.couriers()) {
            double time = Math.max(order.ready(), courier.on() + meal.pickupService() / 2);
            if (time <= courier.off() + Problem.TOLERANCE) pickup = Math.min(pickup, time);
        }
        if (pickup == Double.POSITIVE_INFINITY) {
            return Optional.of(name + " is ready at " + meal.terms().time(order.ready())
                    + ", and no courier is on shift then or later.");
        }
        double fixed = pickup + (meal.pickupService() + meal.dropoffService()) / 2 - order.placed();
        double limit = meal.maxClickToDoor() + Problem.TOLERANCE;
        double leg = meal.travel().time(order.restaurant(), order.place());
        if (Double.isFinite(leg) && fixed + leg <= limit) return Optional.empty();
        leg = Math.min(leg, otherWayIn(order));
        if (!Double.isFinite(leg)) return Optional.of(name + " is cut off: there is no way to it from the restaurant.");
        if (fixed + leg <= limit) return Optional.empty();
        return Optional.of(name + " takes at least " + meal.terms().duration(fixed + leg)
                + " from click to door, but maxClickToDoor is " + meal.terms().duration(meal.maxClickToDoor()) + ".");
    }

    /** The quickest last leg from another restaurant, or from another order of a bundle. */
    private double otherWayIn(Order order) {
        double least = Double.POSITIVE_INFINITY;
        for (Order other : meal.orders()) {
            if (meal.anyRestaurant()) least = Math.min(least, meal.travel().time(other.restaurant(), order.place()));
            boolean together =
                    meal.maxBundle() > 1 && (meal.anyRestaurant() || other.restaurant() == order.restaurant());
            if (together && !other.equals(order)) {
                least = Math.min(least, meal.dropoffService() + meal.travel().time(other.place(), order.place()));
            }
        }
        return least;
    }

    List<Skip> explain(MealEvaluator day, Deadline deadline) {
        List<Order> orders =
                Arrays.stream(day.skipped).mapToObj(meal.orders()::get).toList();
        return Skips.examine(
                orders.stream().map(meal::task).map(Skips::notExamined).toList(),
                at -> whyImpossible(orders.get(at))
                        .map(why -> Skip.of(meal.task(orders.get(at)), Skip.Reason.IMPOSSIBLE, why)),
                at -> byRoom(orders.get(at), day),
                deadline);
    }

    private Skip byRoom(Order order, MealEvaluator day) {
        double cheapest = Double.POSITIVE_INFINITY;
        for (Shift shift : day.shifts) cheapest = Math.min(cheapest, insertionCost(shift, order, day));
        return cheapest == Double.POSITIVE_INFINITY
                ? Skip.of(meal.task(order), Skip.Reason.NO_ROOM, "No courier has room for another trip with it.")
                : Skips.byCost(meal.task(order), cheapest, meal.skipCost());
    }

    /** As a trip of its own. */
    private double insertionCost(Shift shift, Order order, MealEvaluator day) {
        return shift.withCheapestTrip(order)
                .filter(longer -> day.pay + longer.pay() - shift.pay() <= meal.costCap() + Problem.TOLERANCE)
                .map(shift::riseTo)
                .orElse(Double.POSITIVE_INFINITY);
    }
}
