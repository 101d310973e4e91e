package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.ALTERNATIVE;
import static io.lastmile.formats.sheet.columns.Column.FROM_AT;
import static io.lastmile.formats.sheet.columns.Column.FROM_LABEL;
import static io.lastmile.formats.sheet.columns.Column.FROM_LAT;
import static io.lastmile.formats.sheet.columns.Column.FROM_LON;
import static io.lastmile.formats.sheet.columns.Column.FROM_SERVICE;
import static io.lastmile.formats.sheet.columns.Column.FROM_X;
import static io.lastmile.formats.sheet.columns.Column.FROM_Y;
import static io.lastmile.formats.sheet.columns.Column.LAT;
import static io.lastmile.formats.sheet.columns.Column.SERVICE;
import static io.lastmile.formats.sheet.columns.Column.SHIPMENT;

import io.lastmile.api.data.Data;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import io.lastmile.formats.sheet.columns.WindowColumns;
import io.lastmile.formats.sheet.rows.Actions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ties a fleet's stops into shipments and alternatives. */
final class Jobs {
    private final Draft draft;
    private final Sheet sheet;
    private final StopWindows windows;
    private final List<Data> types;
    private final Map<String, Data.Builder> stops;
    private final List<Data> shipments = new ArrayList<>();
    private final Set<String> shipped = new HashSet<>();

    /** It changes the {@code stops}, and adds the pickups that have no row of their own. */
    Jobs(Draft draft, StopWindows windows, List<Data> types, Map<String, Data.Builder> stops) {
        this.draft = draft;
        this.windows = windows;
        this.types = types;
        this.stops = stops;
        sheet = draft.sheet;
    }

    /** Adds the instance's {@code stops}, and any {@code shipments} and {@code alternatives}. */
    void put(Data.Builder instance, List<Stop> customers) {
        if (customers.stream().anyMatch(this::isPickup)) pairRows(customers);
        if (Stream.of(FROM_AT, FROM_LABEL).anyMatch(sheet::has)
                || (sheet.has(LAT) ? Stream.of(FROM_LAT, FROM_LON) : Stream.of(FROM_X, FROM_Y)).allMatch(sheet::has))
            customers.stream().filter(stop -> !shipped.contains(stop.id())).forEach(this::shipFromOrigin);
        List<Stop> plain =
                customers.stream().filter(stop -> !shipped.contains(stop.id())).toList();
        plain.stream().filter(windows::hasPickupWindow).findFirst().ifPresent(this::warnOfPickupWindow);
        warnOfGoodsOnBoard(plain);
        List<Data> alternatives = new ArrayList<>();
        groups(customers, ALTERNATIVE).forEach((name, members) -> alternatives.add(alternatives(name, members)));
        instance.put("stops", stops.values().stream().map(Data.Builder::build).toList());
        if (!shipments.isEmpty()) instance.put("shipments", shipments);
        if (!alternatives.isEmpty()) instance.put("alternatives", alternatives);
    }

    private boolean isPickup(Stop stop) {
        return Actions.isPickup(sheet, stop.rows().get(0));
    }

    private void pairRows(List<Stop> customers) {
        Map<String, Stop> byId = customers.stream().collect(Collectors.toMap(Stop::id, stop -> stop));
        for (Stop stop : customers) {
            Stop named = byId.get(draft.cell(stop, SHIPMENT).text());
            if (named == null || isPickup(named) == isPickup(stop) || shipped.contains(stop.id())) continue;
            if (shipped.contains(named.id()))
                throw draft.cell(stop, SHIPMENT)
                        .error(
                                "\"" + named.id()
                                        + "\" is tied to another row too. Give each shipment one pickup row and one delivery row.");
            Stop delivery = isPickup(stop) ? named : stop;
            ship(delivery.id(), isPickup(stop) ? stop : named, delivery);
        }
        groups(customers, SHIPMENT).forEach(this::pair);
        draft.pickupsOf.forEach((pickup, delivery) -> {
            // At one place, they are a delivery and its returns.
            if (byId.containsKey(delivery)
                    && Stream.of(pickup, delivery).noneMatch(shipped::contains)
                    && !draft.areTogether(pickup, delivery))
                ship(delivery, Objects.requireNonNull(byId.get(pickup)), byId.get(delivery));
        });
    }

    private void warnOfPickupWindow(Stop stop) {
        WindowColumns.OF_PICKUP.stream()
                .flatMap(WindowColumns::columns)
                .map(column -> draft.cell(stop, column))
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .ifPresent(
                        cell -> draft.source.warn(
                                cell.said(
                                        "the row has no place to pick up at, so the plan does not keep to this time. Give it one, such as depot in a fromAt column.")));
    }

    /** A vehicle takes its deliveries on where it starts, which may be its driver's home. */
    private void warnOfGoodsOnBoard(List<Stop> plain) {
        List<String> depots = draft.depots();
        if (depots.isEmpty()) return;
        plain.stream()
                .filter(stop -> !isPickup(stop))
                .flatMap(this::servers)
                .distinct()
                .filter(type -> !draft.isRow(type.get("start").text()))
                .filter(type -> depots.stream()
                        .noneMatch(depot ->
                                draft.areTogether(depot, type.get("start").text())))
                .findFirst()
                .ifPresent(
                        type -> draft.source.warn(
                                "\"" + type.get("id").text()
                                        + "\" does not start at the depot, and is taken to have its deliveries on board. Where it must fetch them, name the depot in a fromAt column."));
    }

    private Stream<Data> servers(Stop stop) {
        Data allowed = fields(stop.id()).build().get("allowed");
        return types.stream().filter(type -> allowed.isNull() || allowed.items().contains(type.get("id")));
    }

    /** The rows that share an entry in a column, where they are more than one. */
    private Map<String, List<Stop>> groups(List<Stop> customers, Column column) {
        Map<String, List<Stop>> groups = customers.stream()
                .filter(stop -> !Content.isNothing(draft.cell(stop, column).text()))
                .collect(Collectors.groupingBy(
                        stop -> draft.cell(stop, column).text(), LinkedHashMap::new, Collectors.toList()));
        groups.values().removeIf(members -> members.size() == 1);
        return groups;
    }

    private void pair(String name, List<Stop> members) {
        List<Stop> pickups = members.stream().filter(this::isPickup).toList();
        if (pickups.isEmpty() || members.stream().allMatch(stop -> shipped.contains(stop.id()))) return;
        if (members.size() != 2
                || pickups.size() != 1
                || members.stream().anyMatch(stop -> shipped.contains(stop.id())))
            throw draft.cell(members.get(members.size() - 1), SHIPMENT)
                    .error("\"" + name + "\" is on " + members.size() + " rows, " + pickups.size()
                            + " of them pickups. Give each shipment one pickup row and one delivery row.");
        ship(name, pickups.get(0), members.get(1 - members.indexOf(pickups.get(0))));
    }

    private void ship(String name, Stop pickup, Stop delivery) {
        Data.Builder from = fields(pickup.id());
        Data given = from.build().get("pickup");
        Data taken = fields(delivery.id()).build().get("load");
        if (Loads.isSomething(given) && Loads.isSomething(taken) && !given.equals(taken))
            throw sheet.grid.error(
                    delivery.rows().get(0),
                    "\"" + name + "\" delivers another load than it picks up in row "
                            + pickup.rows().get(0).number() + ". Give both the same load, or one of them none.");
        from.remove("pickup");
        add(name, pickup.id(), delivery.id(), Loads.isSomething(taken) ? taken : given);
    }

    /** A row is a plain delivery where its goods wait at the start of every vehicle that may serve it. */
    private void shipFromOrigin(Stop stop) {
        String id = stop.id() + " pickup";
        Cell named = draft.cell(stop, FROM_AT);
        Optional<Data.Builder> position =
                draft.labelled(sheet, stop.rowFor(sheet, sheet.has(LAT) ? FROM_LAT : FROM_X), Site.FROM);
        if (position.isEmpty() && Content.isNothing(named.text())) return;
        Predicate<String> isOrigin = start -> position.map(at -> draft.isAt(start, at.build()))
                .orElseGet(() -> draft.areTogether(start, draft.place(named)));
        if (!windows.hasPickupWindow(stop)
                && servers(stop).map(type -> type.get("start").text()).allMatch(isOrigin)) return;
        if (stops.containsKey(id))
            throw sheet.grid.error(
                    stop.rows().get(0),
                    "its pickup would be called \"" + id + "\", as another row is. Rename that row.");
        String place = position.map(at -> draft.addPickupPlace(stop, id, at)).orElseGet(() -> draft.place(named));
        Data.Builder pickup = Data.object()
                .put("id", id)
                .put("at", place)
                .put("service", draft.service(stop, sheet.has(FROM_SERVICE) ? FROM_SERVICE : SERVICE));
        windows.putOfPickup(stop, pickup);
        stops.put(id, pickup);
        Data delivery = fields(stop.id()).build();
        // A row that is marked as a pickup and has two places carries its load from one to the other.
        if (isPickup(stop)) fields(stop.id()).remove("pickup");
        add(stop.id(), id, stop.id(), delivery.get(isPickup(stop) ? "pickup" : "load"));
    }

    private void add(String name, String pickup, String delivery, Data load) {
        fields(delivery).remove("load");
        shipped.addAll(List.of(pickup, delivery));
        Data.Builder shipment =
                Data.object().put("id", name).put("pickup", pickup).put("delivery", delivery);
        if (!load.isNull()) shipment.put("load", load);
        shipments.add(withSkipCost(shipment, List.of(pickup, delivery)));
    }

    private Data alternatives(String name, List<Stop> members) {
        members.stream().filter(stop -> shipped.contains(stop.id())).findFirst().ifPresent(stop -> {
            throw draft.cell(stop, ALTERNATIVE).error("a shipment cannot be an alternative. Empty the cell.");
        });
        List<String> ids = members.stream().map(Stop::id).toList();
        return withSkipCost(Data.object().put("id", name).put("stops", Data.texts(ids)), ids);
    }

    /** The job takes the highest of its rows' skip costs. */
    private Data withSkipCost(Data.Builder job, List<String> members) {
        members.stream()
                .mapToDouble(id -> fields(id).build().get("skipCost").number())
                .filter(Double::isFinite)
                .max()
                .ifPresent(cost -> job.put("skipCost", cost));
        members.forEach(id -> fields(id).remove("skipCost"));
        return job.build();
    }

    private Data.Builder fields(String id) {
        return Objects.requireNonNull(stops.get(id));
    }
}
