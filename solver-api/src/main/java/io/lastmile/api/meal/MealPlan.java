package io.lastmile.api.meal;

import static java.util.Objects.requireNonNull;

import io.lastmile.api.Plan;
import io.lastmile.api.data.Field;
import java.util.List;

/** The couriers' trips, and the orders that are left out. An idle courier need not be listed. */
public record MealPlan(List<Itinerary> couriers, List<String> skipped) implements Plan {
    /** One courier's trips in order. */
    public record Itinerary(String courier, List<Trip> trips) implements Plan.Part {
        public Itinerary {
            requireNonNull(courier);
            trips = List.copyOf(trips);
        }
    }

    /** One pickup, and its orders in the order of their drop-offs. */
    public record Trip(String restaurant, List<String> orders) {
        public Trip {
            requireNonNull(restaurant);
            orders = List.copyOf(orders);
        }
    }

    public MealPlan {
        couriers = List.copyOf(couriers);
        skipped = List.copyOf(skipped);
    }

    static MealPlan read(Field plan) {
        List<Itinerary> couriers = plan.get("couriers").items().stream()
                .map(courier -> new Itinerary(
                        courier.get("courier").text(),
                        courier.get("trips").itemsOrNone().stream()
                                .map(trip -> new Trip(
                                        trip.get("restaurant").text(),
                                        trip.get("orders").texts()))
                                .toList()))
                .toList();
        return new MealPlan(couriers, plan.get("skipped").texts());
    }
}
