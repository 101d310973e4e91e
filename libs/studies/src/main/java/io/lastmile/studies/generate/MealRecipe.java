package io.lastmile.studies.generate;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A day of orders with a lunch and a dinner peak, at the Grubhub data's speed, service times and pay. */
final class MealRecipe {
    private static final double OPENS = 10 * 60;
    private static final double CLOSES = 22 * 60;
    private static final double LUNCH = 12.5 * 60;
    private static final double DINNER = 18.5 * 60;
    private static final double SHIFT = 180;
    private static final double MILES_PER_HOUR = 12;

    private MealRecipe() {}

    static Recipe recipe() {
        return new Recipe(
                "meal",
                MealRecipe::day,
                new Factor("orders", 100, 1, 20_000, "Orders"),
                new Factor("couriers", 0, 0, 10_000, "Couriers; 0 is one per 4 orders, and 5 more"),
                new Factor("restaurants", 15, 1, 10_000, "Restaurants"),
                new Factor("region", 3, 0.01, 100, "Side of the square, in miles"));
    }

    private static Data.Builder day(Draw draw) {
        List<Data> places = new ArrayList<>();
        Function<String, String> placed = id -> {
            places.add(draw.place(id, draw.get("region"), 1000));
            return id;
        };
        List<String> restaurants = IntStream.rangeClosed(1, draw.count("restaurants"))
                .mapToObj(number -> placed.apply("r" + number))
                .toList();
        double[] times = DoubleStream.generate(() -> orderTime(draw))
                .limit(draw.count("orders"))
                .sorted()
                .toArray();
        List<Data> orders = new ArrayList<>();
        for (double time : times) {
            orders.add(Data.object()
                    .put("id", placed.apply("o" + (orders.size() + 1)))
                    .put("restaurant", restaurants.get(draw.random().nextInt(restaurants.size())))
                    .put("placed", time)
                    .put("ready", time + 5 + draw.random().nextInt(21))
                    .build());
        }
        int count = draw.count("couriers") > 0 ? draw.count("couriers") : 5 + times.length / 4;
        List<Data> couriers = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            // Shifts follow the orders, from the first to the last.
            double on = 15
                    * Math.rint((times[(int) ((times.length - 1L) * index / Math.max(1, count - 1))] - SHIFT / 2) / 15);
            couriers.add(Data.object()
                    .put("id", placed.apply("c" + (index + 1)))
                    .put("shift", Data.numbers(on, on + SHIFT))
                    .put("guaranteedPerHour", 15)
                    .build());
        }
        return Data.object()
                .put("problem", "meal")
                .put(
                        "travel",
                        Draw.speed(MILES_PER_HOUR).toBuilder()
                                .put("rounding", "none")
                                .build())
                .put("pickupService", 4)
                .put("dropoffService", 4)
                .put("payPerOrder", 10)
                .put("targetClickToDoor", 40)
                .put("maxClickToDoor", 90)
                .put("places", places)
                .put("orders", orders)
                .put("couriers", couriers);
    }

    private static double orderTime(Draw draw) {
        double kind = draw.random().nextDouble();
        double time = kind < 0.2
                ? draw.uniform(OPENS, CLOSES)
                : kind < 0.5
                        ? LUNCH + 45 * draw.random().nextGaussian()
                        : DINNER + 60 * draw.random().nextGaussian();
        return Math.rint(Math.max(OPENS, Math.min(CLOSES, time)));
    }
}
