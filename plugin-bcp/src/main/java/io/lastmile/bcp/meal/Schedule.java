package io.lastmile.bcp.meal;

import io.lastmile.api.meal.MealPlan;
import io.lastmile.colgen.master.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to drive a sequence of orders: where its trips start, and at which restaurants. It lets a column be
 * just a courier and a sequence, like any route.
 */
record Schedule(@Nullable Schedule before, int[] trip, int restaurant, double free, double cost) {
    /** Empty where every way breaks a rule. */
    static Optional<Schedule> of(MealNetwork network, int courier, int[] sequence) {
        List<List<Schedule>> upTo = new ArrayList<>();
        upTo.add(List.of(
                new Schedule(null, new int[0], -1, network.courier(courier).on(), 0)));
        for (int end = 1; end <= sequence.length; end++) {
            List<Schedule> found = new ArrayList<>();
            for (int start = end - 1; start >= 0 && end - start <= network.meal.maxBundle(); start--) {
                if (start < end - 1 && !mayJoin(network, sequence, start, end)) break;
                Bundle bundle = new Bundle(network.meal, Arrays.copyOfRange(sequence, start, end));
                int node = start == 0 ? network.orders + courier : sequence[start - 1];
                for (MealNetwork.Way way : network.waysFrom(node)[sequence[start]]) {
                    for (Schedule before : upTo.get(start)) {
                        double pickup = MealNetwork.pickup(bundle, way, before.free, network.latestPickup(courier));
                        if (!Double.isFinite(pickup)) continue;
                        double arrival = pickup + way.out();
                        keep(
                                found,
                                new Schedule(
                                        before,
                                        bundle.orders,
                                        way.restaurant(),
                                        arrival + bundle.end,
                                        before.cost + network.cost(bundle, pickup, arrival)));
                    }
                }
            }
            upTo.add(found);
        }
        return upTo.get(sequence.length).stream().min(Comparator.comparingDouble(Schedule::cost));
    }

    private static boolean mayJoin(MealNetwork network, int[] sequence, int start, int end) {
        return (network.meal.anyRestaurant()
                        || network.order[sequence[start]].restaurant() == network.order[sequence[end - 1]].restaurant())
                && Arrays.stream(sequence, start + 1, end).noneMatch(order -> order == sequence[start]);
    }

    private static void keep(List<Schedule> found, Schedule added) {
        if (found.stream().anyMatch(other -> other.free <= added.free && other.cost <= added.cost)) return;
        found.removeIf(other -> added.free <= other.free && added.cost <= other.cost);
        found.add(added);
    }

    static Optional<Column> column(MealNetwork network, int courier, int[] sequence) {
        double pay = network.extraPay(courier, sequence.length);
        return of(network, courier, sequence)
                .map(best -> new Column(courier, sequence, pay).withObjective(best.cost + network.payWeight * pay));
    }

    MealPlan.Itinerary itinerary(MealNetwork network, int courier) {
        List<MealPlan.Trip> trips = new ArrayList<>();
        for (Schedule at = this; at.before != null; at = at.before)
            trips.add(0, network.meal.trip(at.restaurant, at.trip));
        return new MealPlan.Itinerary(network.courier(courier).id(), trips);
    }
}
