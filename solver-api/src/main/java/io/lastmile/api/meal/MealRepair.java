package io.lastmile.api.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.internal.Audit;
import io.lastmile.api.internal.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes a plan valid again: it keeps the trips that still hold, and gives each other order the cheapest trip of its own. */
final class MealRepair {
    private final Meal meal;
    private final List<Shift> shifts = new ArrayList<>();
    private final Set<Order> served = new HashSet<>();

    MealRepair(Meal meal) {
        this.meal = meal;
        Audit unused = Audit.trial();
        meal.couriers().forEach(courier -> shifts.add(new Shift(meal, courier, unused)));
    }

    /** At the deadline, the orders that are still open are skipped. */
    MealPlan of(MealPlan plan, Deadline deadline) {
        for (MealPlan.Itinerary itinerary : plan.couriers()) {
            int courier = meal.courierIndex(itinerary.courier());
            if (courier >= 0) itinerary.trips().forEach(trip -> keep(courier, trip));
        }
        deadline.allows(() -> meal.orders().stream()
                .filter(order -> !served.contains(order))
                .sorted(Comparator.comparingDouble(Order::ready))
                .forEach(order -> {
                    deadline.check();
                    insert(order);
                }));
        return meal.plan(shifts.stream().map(this::itinerary).toList());
    }

    private void keep(int courier, MealPlan.Trip trip) {
        int restaurant = meal.placeIndex(trip.restaurant());
        if (!meal.restaurants().contains(restaurant)) return;
        List<Order> bundle = trip.orders().stream()
                .map(meal::orderIndex)
                .filter(index -> index >= 0)
                .map(meal.orders()::get)
                .filter(order -> !served.contains(order) && (meal.anyRestaurant() || order.restaurant() == restaurant))
                .distinct()
                .limit(meal.maxBundle())
                .toList();
        if (bundle.isEmpty()) return;
        Shift shift = shifts.get(courier);
        shift.with(shift.trips.size(), restaurant, bundle)
                .filter(longer -> isAffordable(shift, longer))
                .ifPresent(longer -> {
                    shifts.set(courier, longer);
                    served.addAll(bundle);
                });
    }

    private void insert(Order order) {
        double least = meal.skipCost();
        Optional<Shift> best = Optional.empty();
        for (Shift shift : shifts) {
            Optional<Shift> longer = shift.withCheapestTrip(order);
            if (longer.isEmpty() || shift.riseTo(longer.get()) >= least || !isAffordable(shift, longer.get())) continue;
            least = shift.riseTo(longer.get());
            best = longer;
        }
        best.ifPresent(longer -> shifts.set(meal.courierIndex(longer.courier.id()), longer));
    }

    private boolean isAffordable(Shift shift, Shift longer) {
        return shifts.stream().mapToDouble(Shift::pay).sum() + longer.pay() - shift.pay()
                <= meal.costCap() + Problem.TOLERANCE;
    }

    private MealPlan.Itinerary itinerary(Shift shift) {
        return new MealPlan.Itinerary(
                shift.courier.id(),
                shift.trips.stream()
                        .map(trip -> meal.trip(
                                trip.restaurant(),
                                trip.orders().stream()
                                        .map(Order::id)
                                        .mapToInt(meal::orderIndex)
                                        .toArray()))
                        .toList());
    }
}
