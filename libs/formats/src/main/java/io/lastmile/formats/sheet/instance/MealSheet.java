package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.GUARANTEED_PER_HOUR;
import static io.lastmile.formats.sheet.columns.Column.PLACED;
import static io.lastmile.formats.sheet.columns.Column.READY;
import static io.lastmile.formats.sheet.columns.Column.RESTAURANT;
import static io.lastmile.formats.sheet.columns.Column.RESTAURANT_LAT;
import static io.lastmile.formats.sheet.columns.Column.RESTAURANT_X;
import static io.lastmile.formats.sheet.columns.Column.START_AT;

import io.lastmile.api.data.Data;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import io.lastmile.formats.text.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders with their restaurants, and the couriers for them. */
public final class MealSheet {
    private static final int ORDERS_PER_COURIER = 5;

    private final Draft draft;
    private final Sheet sheet;
    private final Set<String> bases = new LinkedHashSet<>();
    private final Map<Data, String> unnamed = new HashMap<>();
    private final Map<String, Data> positions = new HashMap<>();

    public MealSheet(Draft draft) {
        this.draft = draft;
        sheet = draft.sheet;
    }

    public Data read(Optional<Sheet> couriers, Optional<Integer> count) throws IOException {
        if (Stream.of(RESTAURANT, RESTAURANT_LAT, RESTAURANT_X).noneMatch(sheet::has)) {
            bases.add(draft.depot());
            draft.notes.add("No restaurant is given, so all orders come from the depot.");
        }
        Map<String, String> restaurants = new HashMap<>();
        draft.customers(bases)
                .forEach(stop -> restaurant(stop.rows().get(0)).ifPresent(place -> restaurants.put(stop.id(), place)));
        bases.addAll(new TreeSet<>(restaurants.values()));
        List<Data> orders = draft.customers(bases).stream()
                .map(stop -> order(stop, restaurants.get(stop.id())))
                .toList();
        double[] shift = draft.shift(Math.floor(orders.stream()
                .mapToDouble(order -> order.get("placed").number())
                .min()
                .orElse(Draft.MORNING)));
        List<String> starts = bases.isEmpty() ? List.of(draft.depot()) : List.copyOf(bases);
        List<Data> crew = new ArrayList<>();
        if (couriers.isPresent()) {
            for (Row row : couriers.get().rows) crew.add(courier(couriers.get(), row, crew.size(), starts, shift));
        } else {
            int size = count.orElse((orders.size() + ORDERS_PER_COURIER - 1) / ORDERS_PER_COURIER);
            draft.notes.add("There are " + size + " couriers (--couriers), who start at the restaurants in turn.");
            draft.noteShift(shift);
            for (int at = 0; at < size; at++)
                crew.add(Data.object()
                        .put("id", "courier " + (at + 1))
                        .put("at", starts.get(at % starts.size()))
                        .put("shift", Data.numbers(shift))
                        .build());
        }
        draft.notes.add("A trip carries one order (--set maxBundle=2).");
        draft.notes.add("A pickup takes no time (--set pickupService=4).");
        double dropoff = Units.duration(draft.source, "service", 0);
        draft.notes.add("A drop-off takes " + Units.brief(dropoff) + " min (--service, or --set dropoffService=4).");
        return draft.finish(Data.object()
                .put("dropoffService", dropoff)
                .put("orders", orders)
                .put("couriers", crew));
    }

    private Optional<String> restaurant(Row row) {
        Cell name = sheet.cell(row, RESTAURANT);
        Data position = draft.labelled(sheet, row, Site.RESTAURANT)
                .map(Data.Builder::build)
                .orElse(Data.NULL);
        if (position.isNull()) {
            if (name.isEmpty())
                return sheet.has(RESTAURANT) || sheet.has(RESTAURANT_LAT) || sheet.has(RESTAURANT_X)
                        ? Optional.empty()
                        : bases.stream().findFirst();
            position = positions.getOrDefault(name.text(), Data.NULL);
            if (position.isNull()) return Optional.of(draft.place(name));
        }
        String id = name.isEmpty()
                ? unnamed.computeIfAbsent(position, unused -> "restaurant " + (unnamed.size() + 1))
                : name.text();
        positions.put(id, position);
        return Optional.of(draft.addPlace(id, position.toBuilder()));
    }

    private Data order(Stop stop, @Nullable String restaurant) {
        Row row = stop.rows().get(0);
        if (restaurant == null)
            throw sheet.grid.error(row, "the order has no restaurant. Name one, or give its coordinates.");
        double[] times = draft.times
                .clock()
                .once(draft.times.interval(
                        sheet.cell(row, PLACED).with(""), sheet.cell(row, PLACED), sheet.cell(row, READY)));
        if (Double.isNaN(times[0])) {
            times[0] = Double.isNaN(times[1]) ? draft.shift(Draft.MORNING)[0] : times[1];
            draft.notes.add("An order without a time is placed when it is ready, or else when work starts.");
        }
        if (Double.isNaN(times[1])) draft.notes.add("An order without a ready time is ready at once.");
        return Data.object()
                .put("id", stop.id())
                .put("restaurant", restaurant)
                .put("placed", times[0])
                .put("ready", Double.isNaN(times[1]) ? times[0] : times[1])
                .build();
    }

    private Data courier(Sheet list, Row row, int index, List<String> starts, double[] usual) {
        Cell name = CrewList.name(list, row);
        String id = name.isEmpty() ? "courier " + (index + 1) : name.text();
        Cell start = list.cell(row, START_AT);
        String at = !start.isEmpty()
                ? draft.place(start)
                : draft.labelled(list, row, Site.OWN)
                        .map(place -> draft.addPlace(id, place))
                        .orElseGet(() -> {
                            draft.notes.add("Couriers without a place start at the restaurants in turn.");
                            return starts.get(index % starts.size());
                        });
        double[] shift = Shifts.of(draft.times, list, row);
        if (Double.isNaN(shift[0])) draft.noteShift(usual);
        Arrays.setAll(shift, end -> Double.isNaN(shift[end]) ? usual[end] : shift[end]);
        Cell guarantee = list.cell(row, GUARANTEED_PER_HOUR).money();
        return Data.object()
                .put("id", id)
                .put("at", at)
                .put("shift", Data.numbers(Shifts.withLength(draft.durations, list, row, shift)))
                .put("guaranteedPerHour", guarantee.isEmpty() ? 0 : guarantee.amount())
                .build();
    }
}
