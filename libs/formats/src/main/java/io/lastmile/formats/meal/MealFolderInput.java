package io.lastmile.formats.meal;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.spi.InputFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A folder of the Grubhub meal delivery data: minutes and metres, with travel times rounded up. */
public final class MealFolderInput implements InputFormat {
    private static final List<String> PARAMETERS = List.of(
            "meters per minute",
            "pickup service minutes",
            "dropoff service minutes",
            "target click to door",
            "maximum click to door",
            "pay per order",
            "guaranteed pay per hour");

    @Override
    public String name() {
        return "Grubhub folders";
    }

    @Override
    public boolean recognises(Source source) {
        return Files.exists(source.path().resolve("orders.txt"))
                || Files.exists(source.path().resolve("couriers.txt"));
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        Path folder = source.path();
        if (!recognises(source)) return Optional.empty();
        List<Columns.Row> parameterRows = Columns.read(folder.resolve("instance_parameters.txt"), PARAMETERS);
        if (parameterRows.size() != 1) {
            throw new InputException(folder.resolve("instance_parameters.txt") + ": found " + parameterRows.size()
                    + " rows. Give one below the header.");
        }
        Columns.Row parameters = parameterRows.get(0);
        Map<String, Data> places = new LinkedHashMap<>();
        for (Columns.Row row : Columns.read(folder.resolve("restaurants.txt"), List.of("restaurant", "x", "y"))) {
            place(row, "restaurant", places);
        }
        Set<String> restaurants = Set.copyOf(places.keySet());
        List<Data> orders = new ArrayList<>();
        for (Columns.Row row : Columns.read(
                folder.resolve("orders.txt"),
                List.of("order", "x", "y", "placement time", "restaurant", "ready time"))) {
            if (!restaurants.contains(row.text("restaurant"))) {
                throw row.line()
                        .error("there is no restaurant \"" + row.text("restaurant") + "\". Add it to restaurants.txt.");
            }
            Data times = row.interval("placement time", "ready time");
            orders.add(Data.object()
                    .put("id", place(row, "order", places))
                    .put("restaurant", row.text("restaurant"))
                    .put("placed", times.items().get(0))
                    .put("ready", times.items().get(1))
                    .build());
        }
        List<Data> couriers = new ArrayList<>();
        for (Columns.Row row :
                Columns.read(folder.resolve("couriers.txt"), List.of("courier", "x", "y", "on time", "off time"))) {
            couriers.add(Data.object()
                    .put("id", place(row, "courier", places))
                    .put("shift", row.interval("on time", "off time"))
                    .put("guaranteedPerHour", parameters.amount("guaranteed pay per hour"))
                    .build());
        }
        return Optional.of(Data.object()
                .put("version", 1)
                .put("name", String.valueOf(folder.toAbsolutePath().normalize().getFileName()))
                .put("problem", "meal")
                .put("timeUnit", "min")
                .put("places", List.copyOf(places.values()))
                .put(
                        "travel",
                        Data.object()
                                .put("speed", 60 * parameters.amount("meters per minute"))
                                .put("rounding", "ceil")
                                .build())
                .put("orders", orders)
                .put("couriers", couriers)
                .put("pickupService", parameters.amount("pickup service minutes"))
                .put("dropoffService", parameters.amount("dropoff service minutes"))
                .put("targetClickToDoor", parameters.amount("target click to door"))
                .put("maxClickToDoor", parameters.amount("maximum click to door"))
                .put("payPerOrder", parameters.amount("pay per order"))
                .build());
    }

    /** Adds the row's place, and gives its id. */
    private static String place(Columns.Row row, String column, Map<String, Data> places) {
        String id = row.text(column);
        Data place = Data.object()
                .put("id", id)
                .put("x", row.value("x"))
                .put("y", row.value("y"))
                .build();
        if (places.putIfAbsent(id, place) != null) {
            throw row.line().error("\"" + id + "\" is used twice. Give each restaurant, order and courier its own id.");
        }
        return id;
    }
}
