package io.lastmile.sa.meal;

import io.lastmile.api.Plan;
import io.lastmile.api.meal.MealPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Each courier's sequence of orders as slots (see {@link MealModel}), with their times and costs, and undo. */
final class Itineraries {
    static final int UNSERVED = -1;
    private static final double BLURRING = 1e5;

    final MealModel model;
    final int[][] slots;
    final int[] size;
    final int[] courierOf;

    /** At each slot, and after the last: when the courier is free before that slot's trip, and the cost until then. */
    final double[][] freeBefore;

    final double[][] costBefore;

    /** The service cost of the orders that are served, above their {@link MealModel#floor}s. */
    double excess;

    double floors;
    double pay;
    int unserved;

    private final Ride ride;
    private final int[][] savedSlots;
    private final int[] savedSize;
    private final int[] touched;
    private int touchedCount;

    /** The largest that the sums have been in this move. */
    private double peak;

    Itineraries(MealModel model) {
        this.model = model;
        ride = new Ride(model);
        slots = new int[model.couriers][8];
        savedSlots = new int[model.couriers][8];
        freeBefore = new double[model.couriers][9];
        costBefore = new double[model.couriers][9];
        size = new int[model.couriers];
        savedSize = new int[model.couriers];
        touched = new int[model.couriers];
        courierOf = new int[model.orders];
        Arrays.fill(savedSize, -1);
        clear();
    }

    void clear() {
        commit();
        Arrays.fill(size, 0);
        Arrays.fill(courierOf, UNSERVED);
        excess = 0;
        floors = 0;
        pay = 0;
        unserved = model.orders;
        for (int courier = 0; courier < model.couriers; courier++) {
            freeBefore[courier][0] = model.courier[courier].on();
            pay += payFor(courier, 0);
        }
    }

    double payFor(int courier, int orders) {
        return model.meal.pay(model.courier[courier], orders);
    }

    double costOf(int courier) {
        return costBefore[courier][size[courier]];
    }

    /** The first slot of the trip that a slot belongs to. */
    int tripStart(int courier, int slot) {
        int at = slot;
        while (at > 0 && (slots[courier][at] & 1) == 1) at--;
        return at;
    }

    int slotOf(int order) {
        int[] own = slots[courierOf[order]];
        int at = 0;
        while (model.orderIn(own[at]) != order) at++;
        return at;
    }

    /**
     * By how much a courier's cost would rise with other slots; infinite where they break a rule.
     *
     * @param sameHead how many first slots are as they are now
     * @param sameTail how many last slots are
     * @param limit a rise from which on infinity will do
     */
    double rise(int courier, int[] draft, int count, int sameHead, int sameTail, double limit) {
        int[] own = slots[courier];
        int at = sameHead;
        boolean splits = at < size[courier] && (own[at] & 1) == 1;
        if (at > 0 && (splits || (at < count && (draft[at] & 1) == 1))) at = tripStart(courier, at - 1);
        ride.start(courier, placeBefore(courier, at), freeBefore[courier][at]);
        double[] before = costBefore[courier];
        double replaced = before[size[courier]] - before[at];
        while (at < count) {
            at = ride.trip(draft, at, count);
            if (at < 0 || ride.cost - replaced >= limit) return Double.POSITIVE_INFINITY;
            int old = at + size[courier] - count;
            if (at > count - sameTail && at < count && ride.free == freeBefore[courier][old]) {
                return ride.cost - replaced + before[size[courier]] - before[old];
            }
        }
        return ride.cost - replaced;
    }

    int placeBefore(int courier, int slot) {
        return slot == 0
                ? model.courier[courier].place()
                : model.order[model.orderIn(slots[courier][slot - 1])].place();
    }

    /** Gives a courier other slots, up to the first trip that breaks a rule. Returns how many that is. */
    int set(int courier, int[] draft, int count) {
        if (savedSize[courier] < 0) {
            if (savedSlots[courier].length < size[courier]) savedSlots[courier] = new int[slots[courier].length];
            System.arraycopy(slots[courier], 0, savedSlots[courier], 0, size[courier]);
            savedSize[courier] = size[courier];
            touched[touchedCount++] = courier;
        }
        return assign(courier, draft, count);
    }

    private int assign(int courier, int[] draft, int count) {
        for (int at = 0; at < size[courier]; at++) {
            int order = model.orderIn(slots[courier][at]);
            // In an exchange, the other courier may have it already.
            if (courierOf[order] == courier) courierOf[order] = UNSERVED;
            floors -= model.floor[order];
        }
        peak = Math.max(peak, Math.abs(excess) + Math.abs(floors));
        excess -= costOf(courier);
        pay -= payFor(courier, size[courier]);
        unserved += size[courier];
        if (slots[courier].length < count) {
            slots[courier] = new int[2 * count];
            freeBefore[courier] = new double[2 * count + 1];
            costBefore[courier] = new double[2 * count + 1];
        }
        int[] own = slots[courier];
        System.arraycopy(draft, 0, own, 0, count);
        own[0] &= ~1;
        size[courier] = time(courier, count);
        for (int at = 0; at < size[courier]; at++) {
            courierOf[model.orderIn(own[at])] = courier;
            floors += model.floor[model.orderIn(own[at])];
        }
        excess += costOf(courier);
        pay += payFor(courier, size[courier]);
        unserved -= size[courier];
        return size[courier];
    }

    private int time(int courier, int count) {
        ride.start(courier, model.courier[courier].place(), model.courier[courier].on());
        for (int at = 0; ; ) {
            freeBefore[courier][at] = ride.free;
            costBefore[courier][at] = ride.cost;
            int end = at < count ? ride.trip(slots[courier], at, count) : -1;
            if (end < 0) return at;
            for (at++; at < end; at++) {
                freeBefore[courier][at] = freeBefore[courier][at - 1];
                costBefore[courier][at] = costBefore[courier][at - 1];
            }
        }
    }

    /** Works the sums out afresh where a huge term has passed through them, and taken their last digits with it. */
    private void resumIfBlurred() {
        if (peak > BLURRING * (model.usualTrip + Math.abs(excess))) {
            excess =
                    IntStream.range(0, model.couriers).mapToDouble(this::costOf).sum();
            floors = IntStream.range(0, model.orders)
                    .filter(order -> courierOf[order] != UNSERVED)
                    .mapToDouble(order -> model.floor[order])
                    .sum();
        }
        peak = 0;
    }

    void commit() {
        resumIfBlurred();
        while (touchedCount > 0) savedSize[touched[--touchedCount]] = -1;
    }

    void undo() {
        for (int at = 0; at < touchedCount; at++) assign(touched[at], savedSlots[touched[at]], savedSize[touched[at]]);
        commit();
    }

    void load(MealPlan plan) {
        clear();
        int[] draft = new int[model.orders];
        for (MealPlan.Itinerary itinerary : plan.couriers()) {
            int courier = model.meal.courierIndex(itinerary.courier());
            int count = 0;
            for (MealPlan.Trip trip : itinerary.trips()) {
                int first = count;
                for (String id : trip.orders()) {
                    draft[count] = 2 * model.meal.orderIndex(id) + (count > first ? 1 : 0);
                    count++;
                }
                if (model.meal.anyRestaurant())
                    keepRestaurant(courier, draft, first, count, model.meal.placeIndex(trip.restaurant()));
            }
            assign(courier, draft, count);
        }
    }

    /** Names the restaurant of a draft's last trip, where it is not the one that a ride would choose. */
    private void keepRestaurant(int courier, int[] draft, int first, int count, int restaurant) {
        if (assign(courier, draft, count) == count && ride.restaurant == restaurant) return;
        int choice = Arrays.stream(model.restaurants[model.orderIn(draft[first])])
                .boxed()
                .toList()
                .indexOf(restaurant);
        draft[first] = model.withRestaurant(draft[first], choice);
    }

    Supplier<Plan> snapshot() {
        int[][] copy = new int[model.couriers][];
        Arrays.setAll(copy, courier -> Arrays.copyOf(slots[courier], size[courier]));
        return () -> model.meal.plan(IntStream.range(0, copy.length)
                .filter(courier -> copy[courier].length > 0)
                .mapToObj(courier -> itinerary(courier, copy[courier]))
                .toList());
    }

    private MealPlan.Itinerary itinerary(int courier, int[] own) {
        ride.start(courier, model.courier[courier].place(), model.courier[courier].on());
        List<MealPlan.Trip> trips = new ArrayList<>();
        for (int at = 0; at < own.length; ) {
            int end = ride.trip(own, at, own.length);
            trips.add(model.meal.trip(
                    ride.restaurant,
                    Arrays.stream(own, at, end).map(slot -> model.orderIn(slot)).toArray()));
            at = end;
        }
        return new MealPlan.Itinerary(model.courier[courier].id(), trips);
    }
}
