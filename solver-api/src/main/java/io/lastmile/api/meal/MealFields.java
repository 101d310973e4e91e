package io.lastmile.api.meal;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import io.lastmile.api.internal.CommonFields;
import io.lastmile.api.internal.Ids;
import io.lastmile.api.internal.Interval;
import io.lastmile.api.internal.Places;
import java.util.List;

/** The validated fields of a meal instance that stay the same under every objective and cap. */
final class MealFields {
    final CommonFields common;
    final Ids orderIds;
    final Ids courierIds;
    final List<Order> orders;
    final List<Courier> couriers;
    final List<Integer> restaurants;
    final double pickupService;
    final double dropoffService;
    final double payPerOrder;
    final double targetClickToDoor;
    final double maxClickToDoor;
    final double skipCost;
    final int maxBundle;
    final boolean anyRestaurant;

    MealFields(Field instance) {
        common = new CommonFields(
                instance,
                "orders",
                "couriers",
                "pickupService",
                "dropoffService",
                "payPerOrder",
                "targetClickToDoor",
                "maxClickToDoor",
                "costCap",
                "costCapFactor",
                "maxBundle",
                "anyRestaurant",
                "skipCost",
                "objective");
        List<Field> orderFields = instance.get("orders").items();
        List<Field> courierFields = instance.get("couriers").items();
        orders = orderFields.stream().map(field -> order(field, common)).toList();
        couriers = courierFields.stream().map(field -> courier(field, common)).toList();
        orderIds = new Ids("order", orderFields);
        courierIds = new Ids("courier", courierFields);
        restaurants = orders.stream().map(Order::restaurant).distinct().toList();
        pickupService = instance.get("pickupService").amount(0);
        dropoffService = instance.get("dropoffService").amount(0);
        payPerOrder = instance.get("payPerOrder").amount(0);
        targetClickToDoor = instance.get("targetClickToDoor").limit();
        maxClickToDoor = instance.get("maxClickToDoor").limit();
        skipCost = instance.get("skipCost").amount(Double.POSITIVE_INFINITY);
        maxBundle = instance.get("maxBundle").count(1, 1);
        anyRestaurant = instance.get("anyRestaurant").flag(false);
    }

    private static Order order(Field order, CommonFields common) {
        order.allowing("id", "at", "restaurant", "placed", "ready");
        double placed = order.get("placed").number();
        Field ready = order.get("ready");
        if (ready.number() < placed) {
            throw ready.error(ready.data() + " is before the order is placed. Give at least " + Data.of(placed) + ".");
        }
        Places places = common.places();
        return new Order(
                order.get("id").text(),
                places.of(order),
                places.ids().find(order.get("restaurant")),
                placed,
                ready.number());
    }

    private static Courier courier(Field courier, CommonFields common) {
        courier.allowing("id", "at", "shift", "guaranteedPerHour");
        Interval shift = Interval.read(courier.get("shift"), 0);
        double rate = courier.get("guaranteedPerHour").amount(0);
        if (rate > 0 && !Double.isFinite(shift.to())) {
            throw courier.get("shift").error("has no end, which guaranteed pay needs. Give [on, off].");
        }
        double guarantee = rate == 0 ? 0 : rate * (shift.to() - shift.from()) / common.unitsPerHour();
        return new Courier(courier.get("id").text(), common.places().of(courier), shift.from(), shift.to(), guarantee);
    }
}
