package io.lastmile.api.meal;

import io.lastmile.api.Evaluation;
import io.lastmile.api.Problem;
import io.lastmile.api.internal.Audit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The rules of a whole meal plan: who carries what, the pay, and the orders that are skipped. */
final class MealEvaluator {
    /** One per courier, idle or not. */
    final List<Shift> shifts;

    final int[] skipped;
    final double pay;
    private final Meal meal;
    final Audit audit;

    MealEvaluator(Meal meal, MealPlan plan) {
        this.meal = meal;
        audit = new Audit(meal.fields.orderIds, "order");
        shifts = meal.couriers().stream()
                .map(courier -> new Shift(meal, courier, audit))
                .toList();
        Set<String> listed = new HashSet<>();
        for (MealPlan.Itinerary itinerary : plan.couriers()) {
            String name = "courier \"" + itinerary.courier() + "\"";
            int courier = meal.courierIndex(itinerary.courier());
            if (courier < 0) audit.report("unknown-courier", "The instance has no " + name + ".");
            if (!listed.add(itinerary.courier()))
                audit.report("duplicate-courier", "The " + name + " appears more than once.");
            int number = 0;
            for (MealPlan.Trip trip : itinerary.trips()) {
                List<Order> bundle = Arrays.stream(audit.mention(trip.orders()))
                        .mapToObj(meal.orders()::get)
                        .toList();
                int restaurant = meal.placeIndex(trip.restaurant());
                check(trip, bundle, restaurant, "Trip " + ++number + " of " + name);
                if (courier >= 0 && restaurant >= 0 && !bundle.isEmpty())
                    shifts.get(courier).add(restaurant, bundle, trip.notBefore());
            }
        }
        skipped = audit.mention(plan.skipped());
        for (int index = 0; index < skipped.length && !Double.isFinite(meal.skipCost()); index++) {
            audit.report(
                    "skipped",
                    "The order \"" + meal.orders().get(skipped[index]).id()
                            + "\" is skipped, but there is no skipCost.");
        }
        pay = shifts.stream().mapToDouble(Shift::pay).sum();
        if (pay > meal.costCap() + Problem.TOLERANCE) {
            audit.report(
                    "cost-cap",
                    "The pay is " + Audit.figure(pay) + ", above the cap of " + Audit.figure(meal.costCap()) + ".");
        }
    }

    /** For each courier of the instance, whether the plan lists that courier or not. */
    List<List<Shift.Trip>> trips() {
        return shifts.stream().map(shift -> shift.trips).toList();
    }

    private void check(MealPlan.Trip trip, List<Order> bundle, int restaurant, String name) {
        if (trip.orders().isEmpty()) audit.report("empty-trip", name + " has no orders.");
        if (trip.orders().size() > meal.maxBundle()) {
            audit.report(
                    "max-bundle",
                    name + " carries " + trip.orders().size() + " orders, but maxBundle is " + meal.maxBundle() + ".");
        }
        if (meal.anyRestaurant()) {
            if (!meal.restaurants().contains(restaurant)) {
                audit.report(
                        "restaurant",
                        name + " starts at \"" + trip.restaurant() + "\", which is no order's restaurant.");
            }
            return;
        }
        for (Order order : bundle) {
            if (order.restaurant() != restaurant) {
                audit.report(
                        "restaurant",
                        name + " starts at \"" + trip.restaurant() + "\", but the order \"" + order.id()
                                + "\" is from another restaurant.");
            }
        }
    }

    Evaluation evaluation() {
        return audit.finish(objective(skipped.length == 0 ? 0 : skipped.length * meal.skipCost()));
    }

    double objective(double skipCosts) {
        if (meal.objective() == Meal.Objective.COST) return pay + skipCosts;
        double served = shifts.stream().mapToDouble(shift -> shift.serviceCost).sum();
        return (served + skipCosts) / Math.max(1, meal.orders().size());
    }
}
