package io.lastmile.api.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A valid meal plan with its times, and the metrics of the meal paper's section 3. */
final class MealFigures {
    private MealFigures() {}

    static Problem.Description describe(Meal meal, MealDay day) {
        List<Data> orders = new ArrayList<>();
        for (Shift shift : day.shifts) {
            for (Shift.Round round : shift.rounds) {
                round.dropoffs().forEach(dropoff -> orders.add(order(meal, shift, round, dropoff)));
            }
        }
        orders.sort(Comparator.comparingInt(
                order -> meal.orderIndex(order.get("order").text())));
        UnservedOrders unserved = new UnservedOrders(meal);
        Data plan = Data.object()
                .put(
                        "couriers",
                        day.shifts.stream().map(shift -> courier(meal, shift)).toList())
                .put(
                        "skipped",
                        Data.texts(Arrays.stream(day.skipped)
                                .mapToObj(meal.fields.orderIds::get)
                                .toList()))
                .put(
                        "skipReasons",
                        Arrays.stream(day.skipped)
                                .mapToObj(
                                        order -> unserved.explain(meal.orders().get(order), day))
                                .toList())
                .put("orders", orders)
                .build();
        return new Problem.Description(plan, metrics(meal, day, orders));
    }

    private static Data courier(Meal meal, Shift shift) {
        return Data.object()
                .put("courier", shift.courier.id())
                .put(
                        "trips",
                        shift.rounds.stream().map(round -> trip(meal, round)).toList())
                .put("on", shift.courier.on())
                .put("off", shift.courier.off())
                .put("delivered", shift.orders)
                .put("pay", shift.pay())
                .put("onGuarantee", isOnGuarantee(meal, shift))
                .put("utilization", shift.utilization())
                .put("shiftUtilization", shift.shiftUtilization())
                .put("distance", shift.distance)
                .build();
    }

    private static boolean isOnGuarantee(Meal meal, Shift shift) {
        return shift.courier.guarantee() > meal.payPerOrder() * shift.orders + Problem.TOLERANCE;
    }

    private static Data trip(Meal meal, Shift.Round round) {
        List<Data> times = round.dropoffs().stream()
                .map(dropoff -> Data.object()
                        .put("order", dropoff.order().id())
                        .put("arrive", dropoff.arrive())
                        .put("dropoff", dropoff.time())
                        .put("leave", dropoff.leave())
                        .build())
                .toList();
        return Data.object()
                .put("restaurant", meal.fields.basics.places().ids().get(round.restaurant()))
                .put("orders", times.stream().map(time -> time.get("order")).toList())
                .put("setOut", round.setOut())
                .put("arrive", round.arrive())
                .put("wait", Math.max(0, round.pickup() - round.arrive() - meal.pickupService() / 2))
                .put("pickup", round.pickup())
                .put("leave", round.pickup() + meal.pickupService() / 2)
                .put("times", times)
                .build();
    }

    private static Data order(Meal meal, Shift shift, Shift.Round round, Shift.Dropoff dropoff) {
        Order order = dropoff.order();
        return Data.object()
                .put("order", order.id())
                .put("courier", shift.courier.id())
                .put("placed", order.placed())
                .put("ready", order.ready())
                .put("pickup", round.pickup())
                .put("dropoff", dropoff.time())
                .put("clickToDoor", dropoff.time() - order.placed())
                .put("overage", Math.max(0, dropoff.time() - order.placed() - meal.targetClickToDoor()))
                .put("readyToDoor", dropoff.time() - order.ready())
                .put("readyToPickup", round.pickup() - order.ready())
                .build();
    }

    private static Data metrics(Meal meal, MealDay day, List<Data> orders) {
        long guaranteed =
                day.shifts.stream().filter(shift -> isOnGuarantee(meal, shift)).count();
        Data.Builder metrics = meal.fields
                .basics
                .metrics()
                .put("pay", day.pay)
                .put("costCap", meal.costCap())
                .put("guaranteedShare", (double) guaranteed / Math.max(1, day.shifts.size()))
                .put("delivered", orders.size())
                .put("skipped", day.skipped.length)
                .put("trips", perShift(day, shift -> shift.rounds.size()).sum());
        for (String name : List.of("clickToDoor", "overage", "readyToDoor", "readyToPickup")) {
            metrics.put(
                    name,
                    spread(orders.stream().mapToDouble(order -> order.get(name).number())));
        }
        return metrics.put("utilization", spread(perShift(day, Shift::utilization)))
                .put("shiftUtilization", spread(perShift(day, Shift::shiftUtilization)))
                .put("courierPay", spread(perShift(day, Shift::pay)))
                .put("distance", perShift(day, shift -> shift.distance).sum())
                .put("duration", perShift(day, Shift::duration).sum())
                .put("driving", perShift(day, shift -> shift.driving).sum())
                .put("service", perShift(day, shift -> shift.service).sum())
                .put(
                        "waiting",
                        perShift(day, shift -> shift.duration() - shift.driving - shift.service)
                                .sum())
                .build();
    }

    private static DoubleStream perShift(MealDay day, ToDoubleFunction<Shift> figure) {
        return day.shifts.stream().mapToDouble(figure);
    }

    private static Data spread(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return Data.object()
                .put("mean", Arrays.stream(sorted).average().orElse(Double.NaN))
                .put("median", quantile(sorted, 0.5))
                .put("p90", quantile(sorted, 0.9))
                .put("max", quantile(sorted, 1))
                .build();
    }

    /** Interpolated between neighbours, as in the data set's own evaluator. */
    private static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) return Double.NaN;
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
