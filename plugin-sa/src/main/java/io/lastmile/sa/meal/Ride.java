package io.lastmile.sa.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.meal.Meal;

/** Times a courier's slots trip by trip. */
final class Ride {
    private final MealModel model;
    private final Meal meal;
    private double off;

    int place;
    double free;

    /** Above the orders' floors. */
    double cost;

    /** Of the last trip. */
    int restaurant;

    Ride(MealModel model) {
        this.model = model;
        meal = model.meal;
    }

    void start(int courier, int from, double time) {
        off = model.courier[courier].off() + Problem.TOLERANCE / 2;
        place = from;
        free = time;
        cost = 0;
    }

    /** Drives the trip that starts at a slot. Gives the slot after it, or -1 where it breaks a rule. */
    int trip(int[] slots, int from, int size) {
        int first = model.orderIn(slots[from]);
        double placed = model.placed[first];
        double ready = model.ready[first];
        restaurant = model.order[first].restaurant();
        int end = from + 1;
        for (; end < size && (slots[end] & 1) == 1; end++) {
            int other = model.orderIn(slots[end]);
            if (end - from >= meal.maxBundle()
                    || (model.order[other].restaurant() != restaurant && !meal.anyRestaurant())) return -1;
            placed = Math.min(placed, model.placed[other]);
            ready = Math.max(ready, model.ready[other]);
        }
        double earliest = (free > placed ? free : placed) + model.halfPickup;
        if (meal.anyRestaurant()) {
            int named = model.restaurantIn(slots[from]);
            if (named < 0) {
                chooseRestaurant(first, earliest, ready);
            } else {
                restaurant = model.restaurants[first][named];
            }
        }
        double pickup = earliest + model.time.get(place, restaurant);
        if (pickup < ready) pickup = ready;
        if (pickup > off) return -1;
        place = restaurant;
        free = pickup + model.halfPickup;
        for (int at = from; at < end; at++) {
            int order = model.orderIn(slots[at]);
            int door = model.order[order].place();
            double dropoff = free + model.time.get(place, door) + model.halfDropoff;
            if (dropoff > model.deadline[order] || dropoff == Double.POSITIVE_INFINITY) return -1;
            cost += model.cost(order, pickup, dropoff) - model.floor[order];
            place = door;
            free = dropoff + model.halfDropoff;
        }
        return end;
    }

    /** The one that gets the first order to its door soonest; under ready-to-pickup, waiting counts for much more. */
    private void chooseRestaurant(int order, double earliest, double ready) {
        double weight = meal.objective() == Meal.Objective.READY_TO_PICKUP ? 10 : 1;
        double best = Double.POSITIVE_INFINITY;
        for (int candidate : model.restaurants[order]) {
            double onward = model.time.get(candidate, model.order[order].place());
            if (weight * Math.max(earliest, ready) + onward >= best) return;
            double pickup = Math.max(earliest + model.time.get(place, candidate), ready);
            boolean inTime =
                    pickup <= off && pickup + model.halfPickup + onward + model.halfDropoff <= model.deadline[order];
            if (inTime && weight * pickup + onward < best) {
                best = weight * pickup + onward;
                restaurant = candidate;
            }
        }
    }
}
