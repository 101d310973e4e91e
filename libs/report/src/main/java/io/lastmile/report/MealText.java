package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A meal plan by courier and by order, and its metrics. */
final class MealText {
    private MealText() {}

    static String render(Data plan, Data metrics) {
        Clock clock = new Clock(metrics);
        Table couriers = new Table("Courier", "On", "Off", "Pay", "Paid by", "Busy", "Trips");
        for (Data courier : plan.get("couriers").items()) {
            couriers.add(
                    courier.get("courier").text(),
                    clock.of(courier, "on"),
                    clock.of(courier, "off"),
                    Figures.number(courier.get("pay").number()),
                    courier.get("onGuarantee").isTrue() ? "guarantee" : "order",
                    Figures.percent(courier.get("utilization").number()),
                    courier.get("trips").items().stream().map(MealText::trip).collect(Collectors.joining(", ")));
        }
        Table orders = new Table("Order", "Courier", "Placed", "Ready", "Pickup", "Drop-off", "Click-to-door");
        for (Data order : plan.get("orders").items()) {
            orders.add(
                    order.get("order").text(),
                    order.get("courier").text(),
                    clock.of(order, "placed"),
                    clock.of(order, "ready"),
                    clock.of(order, "pickup"),
                    clock.of(order, "dropoff"),
                    clock.of(order, "clickToDoor"));
        }
        String cap = metrics.get("costCap").isNull()
                ? ""
                : " of at most " + Figures.number(metrics.get("costCap").number());
        return couriers.toText() + "\n" + orders.toText() + "\n" + FleetText.skips(plan, "order")
                + spreads(metrics, clock).toText()
                + "\nPay " + Figures.number(metrics.get("pay").number()) + cap + ". "
                + Figures.percent(metrics.get("guaranteedShare").number())
                + " of the couriers get their guarantee. Rounding: "
                + metrics.get("rounding").text() + ".\n"
                + clock.breakdown(metrics, "driving", "service", "waiting") + ".\n";
    }

    private static String trip(Data trip) {
        return trip.get("restaurant").text() + " > "
                + trip.get("orders").items().stream().map(Data::text).collect(Collectors.joining(" > "));
    }

    private static Table spreads(Data metrics, Clock clock) {
        Table table = new Table("", "Mean", "Median", "90%", "Maximum");
        DoubleFunction<String> time = value -> Figures.clock(value, clock.unit());
        spread(table, "Click-to-door", metrics.get("clickToDoor"), time);
        spread(table, "Overage", metrics.get("overage"), time);
        spread(table, "Ready-to-door", metrics.get("readyToDoor"), time);
        spread(table, "Ready-to-pickup", metrics.get("readyToPickup"), time);
        spread(table, "Busy, of the time worked", metrics.get("utilization"), Figures::percent);
        spread(table, "Busy, of the shift as given", metrics.get("shiftUtilization"), Figures::percent);
        spread(table, "Courier pay", metrics.get("courierPay"), Figures::number);
        return table;
    }

    private static void spread(Table table, String label, Data spread, DoubleFunction<String> show) {
        table.add(Stream.concat(
                        Stream.of(label), spread.fields().values().stream().map(value -> show.apply(value.number())))
                .toArray(String[]::new));
    }
}
