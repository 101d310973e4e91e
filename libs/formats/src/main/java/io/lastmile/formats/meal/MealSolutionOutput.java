package io.lastmile.formats.meal;

import io.lastmile.api.Problem;
import io.lastmile.api.data.Data;
import io.lastmile.api.meal.Courier;
import io.lastmile.api.meal.Meal;
import io.lastmile.api.meal.Order;
import io.lastmile.api.spi.OutputFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The three solution files that the Grubhub data set's own evaluator reads. */
public final class MealSolutionOutput implements OutputFormat.Folder {
    @Override
    public String ending() {
        return "mdrp";
    }

    @Override
    public boolean needsPlan() {
        return true;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        if (!(problem instanceof Meal meal)) return Optional.of("a .mdrp folder holds meal plans only. Use .json.");
        Stream<String> ids = Stream.of(
                        meal.orders().stream().map(Order::id),
                        meal.couriers().stream().map(Courier::id),
                        meal.restaurants().stream()
                                .map(place -> meal.trip(place).restaurant()))
                .flatMap(some -> some);
        return ids.filter(id -> !id.matches("\\S+"))
                .findFirst()
                .map(id -> "the id \"" + id + "\" has a space, which this format cannot hold. Use .json.");
    }

    @Override
    public Optional<String> warning(Problem problem) {
        return problem instanceof Meal meal && meal.anyRestaurant()
                ? Optional.of(
                        "Grubhub's evaluator does not know anyRestaurant. It calls a plan infeasible that picks an order up elsewhere.")
                : Optional.empty();
    }

    @Override
    public Map<String, String> files(Problem problem, Data result) {
        Meal meal = (Meal) problem;
        StringBuilder assignments = new StringBuilder("assignment_time pickup_time courier orders\n");
        StringBuilder moves = new StringBuilder("courier departure_time origin destination\n");
        for (Data courier : result.get("plan").get("couriers").items()) {
            Data id = courier.get("courier");
            Data origin = Data.of(0);
            for (Data trip : courier.get("trips").items()) {
                List<Data> bundle = trip.get("orders").items();
                // The courier may set out earlier: a bundle can grow on the way to the restaurant.
                double assigned = bundle.stream()
                        .mapToDouble(order ->
                                meal.orders().get(meal.orderIndex(order.text())).placed())
                        .reduce(trip.get("setOut").number(), Math::max);
                assignments.append(
                        line(Stream.concat(Stream.of(Data.of(assigned), trip.get("pickup"), id), bundle.stream())));
                moves.append(line(Stream.of(id, trip.get("setOut"), origin, trip.get("restaurant"))));
                origin = trip.get("restaurant");
                Data leave = trip.get("leave");
                for (Data dropoff : trip.get("times").items()) {
                    moves.append(line(Stream.of(id, leave, origin, dropoff.get("order"))));
                    origin = dropoff.get("order");
                    leave = dropoff.get("leave");
                }
            }
        }
        StringBuilder orders = new StringBuilder("order placement_time ready_time pickup_time dropoff_time courier\n");
        for (Data order : result.get("plan").get("orders").items()) {
            orders.append(line(Stream.of("order", "placed", "ready", "pickup", "dropoff", "courier")
                    .map(order::get)));
        }
        return Map.of(
                "solution_info_assignments.txt", assignments.toString(),
                "solution_info_couriers.txt", moves.toString(),
                "solution_info_orders.txt", orders.toString());
    }

    private static String line(Stream<Data> cells) {
        return cells.map(Data::text).collect(Collectors.joining(" ", "", "\n"));
    }
}
