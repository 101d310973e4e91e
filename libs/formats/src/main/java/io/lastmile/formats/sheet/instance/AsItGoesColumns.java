package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.MAX_RIDE;
import static io.lastmile.formats.sheet.columns.Column.PREFER_COST;

import io.lastmile.api.data.Data;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.rules.Prices;
import io.lastmile.formats.text.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns for the day as it goes: lateness, usual drivers, ranks, relations, rides and priorities. Their default prices
 * follow from the day's costs, so they are added to the finished instance.
 */
public final class AsItGoesColumns {
    private final Draft draft;
    private final Map<String, Stop> customers = new LinkedHashMap<>();
    private final Optional<Sheet> vehicles;
    private final Optional<LateColumns> lateBack;
    private final LateColumns late;
    private final Assignments assignments;
    private final Ranks ranks;
    private final Relations relations;
    private final Priorities priorities;
    private @Nullable Prices prices;

    /** These headings have words in common with those of windows, service times and costs, so they are found first. */
    public static void claim(Sheet stops) {
        LateColumns.claim(stops);
        Ranks.claim(stops);
        Relations.claim(stops);
        Priorities.claim(stops);
        stops.has(MAX_RIDE);
        stops.has(PREFER_COST);
    }

    /** To be made before the draft is finished, which settles the columns that are only shown. */
    AsItGoesColumns(Draft draft, List<Stop> customers, Optional<Sheet> vehicles, Assignments assignments) {
        this.draft = draft;
        this.vehicles = vehicles;
        this.assignments = assignments;
        customers.forEach(stop -> this.customers.put(stop.id(), stop));
        late = new LateColumns(draft, draft.sheet);
        lateBack = vehicles.map(list -> new LateColumns(draft, list));
        ranks = new Ranks(draft, customers);
        relations = new Relations(draft, customers);
        priorities = new Priorities(draft, customers);
        if (draft.sheet.has(MAX_RIDE)) markRead(MAX_RIDE);
        if (draft.sheet.has(PREFER_COST) && assignments.hasWishes()) markRead(PREFER_COST);
    }

    private void markRead(Column column) {
        draft.sheet.explain(draft.sheet.indexOf(column), column.meaning);
    }

    Data addTo(Data instance) {
        Map<String, Data.Builder> stops = new LinkedHashMap<>();
        instance.get("stops").items().forEach(stop -> stops.put(stop.get("id").text(), stop.toBuilder()));
        List<Data> shipments = instance.get("shipments").items();
        // A pickup on its delivery's row may be as late as that row says.
        Map<String, Stop> rows = new HashMap<>(customers);
        shipments.forEach(
                shipment -> rows.putIfAbsent(shipment.get("pickup").text(), customer(shipment.get("delivery"))));
        Map<String, Double> rankOf = ranks.with(shipments);
        stops.forEach((id, fields) -> {
            late.of(
                            Objects.requireNonNull(rows.get(id)).rows(),
                            () -> prices(instance).hourLate())
                    .ifPresent(own -> fields.put("late", own));
            if (customers.containsKey(id)) putPreference(customers.get(id), fields, instance);
            if (rankOf.containsKey(id)) fields.put("rank", rankOf.get(id));
        });

        Map<String, Double> skipCosts =
                priorities.skipCosts(() -> prices(instance).skip());
        Map<String, Stop> unshipped = new LinkedHashMap<>(customers);
        Map<String, Data.Builder> single = new HashMap<>(stops);
        Data.Builder changed = instance.toBuilder();
        for (String kind : List.of("shipments", "alternatives")) {
            List<Data> jobs = new ArrayList<>();
            for (Data job : instance.get(kind).items()) {
                boolean isShipment = job.get("stops").isNull();
                List<String> members = (isShipment
                                ? List.of(job.get("pickup"), job.get("delivery"))
                                : job.get("stops").items())
                        .stream().map(Data::text).toList();
                members.forEach(single::remove);
                Data.Builder fields = job.toBuilder();
                putSkipCost(fields, members, skipCosts);
                if (isShipment)
                    putRide(
                            fields,
                            members.stream()
                                    .map(unshipped::remove)
                                    .filter(Objects::nonNull)
                                    .toList());
                jobs.add(fields.build());
            }
            if (!jobs.isEmpty()) changed.put(kind, jobs);
        }
        single.forEach((id, fields) -> putSkipCost(fields, List.of(id), skipCosts));
        warnOfRides(List.copyOf(unshipped.values()));

        changed.put("stops", stops.values().stream().map(Data.Builder::build).toList());
        if (!relations.all().isEmpty()) changed.put("relations", relations.all());
        vehicles.ifPresent(list -> changed.put("vehicleTypes", typesWithLateness(list, instance)));
        return changed.build();
    }

    private Stop customer(Data id) {
        return Objects.requireNonNull(customers.get(id.text()));
    }

    private Prices prices(Data instance) {
        if (prices == null) prices = new Prices(draft.sheet.origin(), instance);
        return prices;
    }

    private List<Data> typesWithLateness(Sheet list, Data instance) {
        List<Data> types = instance.get("vehicleTypes").items();
        return IntStream.range(0, types.size())
                .mapToObj(at -> lateBack.orElseThrow()
                        .of(List.of(list.rows.get(at)), () -> prices(instance).hourLate())
                        .map(own -> types.get(at).toBuilder().put("late", own).build())
                        .orElse(types.get(at)))
                .toList();
    }

    private void putPreference(Stop stop, Data.Builder fields, Data instance) {
        assignments.preferred(stop).ifPresent(types -> {
            Cell own = draft.cell(stop, PREFER_COST);
            double cost =
                    own.isEmpty() ? usualPreferenceCost(instance) : own.money().amount();
            fields.put(
                    "prefer",
                    Data.object()
                            .put("types", Data.texts(types))
                            .put("cost", cost)
                            .build());
        });
    }

    private double usualPreferenceCost(Data instance) {
        double cost = draft.source.option("prefer-cost").isPresent()
                ? Units.money(draft.source, "prefer-cost")
                : prices(instance).otherDriver();
        draft.notes.add("A stop costs " + Prices.show(cost) + " more without its usual driver (--prefer-cost).");
        return cost;
    }

    /** A job is as important as the most important of its stops. A skip cost that the sheet gives stays. */
    private static void putSkipCost(Data.Builder job, List<String> members, Map<String, Double> skipCosts) {
        members.stream()
                .map(skipCosts::get)
                .filter(Objects::nonNull)
                .max(Double::compare)
                .filter(cost ->
                        Double.isFinite(cost) && job.build().get("skipCost").isNull())
                .ifPresent(cost -> job.put("skipCost", cost));
    }

    private void putRide(Data.Builder shipment, List<Stop> members) {
        rides(members).stream()
                .mapToDouble(draft.durations::minutes)
                .min()
                .ifPresent(most -> shipment.put("maxRide", most));
    }

    private List<Cell> rides(List<Stop> stops) {
        return stops.stream()
                .map(stop -> draft.cell(stop, MAX_RIDE))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private void warnOfRides(List<Stop> unshipped) {
        rides(unshipped).stream()
                .findFirst()
                .ifPresent(
                        cell -> draft.source.warn(
                                cell.said(
                                        "only a shipment's ride can be limited, so the plan does not keep to this. Give the row a pickup elsewhere, or an end to its window.")));
    }
}
