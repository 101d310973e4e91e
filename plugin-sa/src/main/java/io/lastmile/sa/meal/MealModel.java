package io.lastmile.sa.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.meal.Courier;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.Order;
import io.lastmile.api.spi.Outliers;
import io.lastmile.sa.engine.LegTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A meal day in flat arrays, shared by all threads. An itinerary is an array of slots, each an int that encodes one
 * order: its index times 2, plus 1 where it joins the trip of the order before. The high bits may name the restaurant
 * of a trip that starts with it.
 */
public final class MealModel {
    final Meal meal;
    final int orders;
    final int couriers;
    final Order[] order;
    final Courier[] courier;
    final LegTable time;
    final double halfPickup;
    final double halfDropoff;
    final double[] placed;
    final double[] ready;
    final double[] deadline;
    final boolean minimisesPay;

    /** An order's cost when it is picked up as soon as it is ready, and driven straight. Costs are kept above it. */
    final double[] floor;

    /** The couriers whose shifts suit each order. */
    final int[][] candidates;

    /** The orders by ready time, and each order's position there. */
    final int[] byReady;

    final int[] rank;

    /** With anyRestaurant: the restaurants from which each order can be reached, nearest first. */
    final int[][] restaurants;

    /** The mean time of a trip from the restaurant on. */
    final double usualTrip;

    private final int restaurantShift;

    public MealModel(Meal meal) {
        this.meal = meal;
        order = meal.orders().toArray(Order[]::new);
        courier = meal.couriers().toArray(Courier[]::new);
        orders = order.length;
        couriers = courier.length;
        restaurantShift = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(orders);
        time = new LegTable(meal.placeCount(), meal.travel()::time);
        halfPickup = meal.pickupService() / 2;
        halfDropoff = meal.dropoffService() / 2;
        minimisesPay = meal.objective() == Meal.Objective.COST;
        placed = meal.orders().stream().mapToDouble(Order::placed).toArray();
        ready = meal.orders().stream().mapToDouble(Order::ready).toArray();
        deadline = Arrays.stream(placed)
                .map(click -> click + meal.maxClickToDoor() + Problem.TOLERANCE / 2)
                .toArray();
        restaurants = meal.orders().stream().map(this::nearestRestaurants).toArray(int[][]::new);
        double[] ride = IntStream.range(0, orders)
                .mapToDouble(index ->
                        restaurants[index].length == 0 ? 0 : time.get(restaurants[index][0], order[index].place()))
                .toArray();
        floor = IntStream.range(0, orders)
                .mapToDouble(index -> cost(index, ready[index], ready[index] + halfPickup + ride[index] + halfDropoff))
                .toArray();
        double mean = Arrays.stream(Outliers.ordinary(ride, 20)).average().orElse(0) + 2 * (halfPickup + halfDropoff);
        usualTrip = mean > 0 ? mean : 1;
        candidates = IntStream.range(0, orders)
                .mapToObj(index -> IntStream.range(0, couriers)
                        .filter(other -> courier[other].on() <= deadline[index]
                                && courier[other].off() + Problem.TOLERANCE >= ready[index])
                        .toArray())
                .toArray(int[][]::new);
        byReady = sortedBy(ready);
        rank = new int[orders];
        for (int at = 0; at < orders; at++) rank[byReady[at]] = at;
    }

    int orderIn(int slot) {
        return (slot & ((1 << restaurantShift) - 1)) >> 1;
    }

    /** Its place in the order's {@link #restaurants}; -1 where the slot names none. */
    int restaurantIn(int slot) {
        return (slot >>> restaurantShift) - 1;
    }

    int withRestaurant(int slot, int choice) {
        return slot | (choice + 1) << restaurantShift;
    }

    int[] sortedBy(double[] key) {
        return IntStream.range(0, orders)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> key[index]))
                .mapToInt(index -> index)
                .toArray();
    }

    private int[] nearestRestaurants(Order wanted) {
        return (meal.anyRestaurant() ? meal.restaurants() : List.of(wanted.restaurant()))
                .stream()
                        .filter(place -> Double.isFinite(time.get(place, wanted.place())))
                        .sorted(Comparator.comparingDouble(place -> time.get(place, wanted.place())))
                        .mapToInt(place -> place)
                        .toArray();
    }

    /**
     * An order's service cost. Where the objective is pay, many plans cost the same, so the wait for the pickup stands
     * in to guide the search.
     */
    double cost(int index, double pickup, double dropoff) {
        return minimisesPay ? pickup - ready[index] : meal.serviceCost(order[index], pickup, dropoff);
    }
}
