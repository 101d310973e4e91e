package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Spelling;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import io.lastmile.formats.sheet.instance.StopList.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fleet's stops from their rows, with the shipments and alternatives that tie them together. */
final class FleetStops {
    private final Draft draft;
    private final Sheet sheet;
    private final Map<String, List<double[]>> windows = new HashMap<>();
    private final Map<String, List<double[]>> pickupWindows = new HashMap<>();
    private final Map<String, Data.Builder> stops = new LinkedHashMap<>();
    private final List<Data> shipments = new ArrayList<>();
    private final Set<String> shipped = new HashSet<>();
    private final boolean hasOrigins;

    /** Whether a van has an aide. */
    boolean withAides;

    /** Reads the windows at once, since they tell when the day starts. */
    FleetStops(Draft draft) {
        this.draft = draft;
        sheet = draft.sheet;
        hasOrigins = sheet.has(Column.FROM_AT)
                || sheet.has(Column.FROM_LABEL)
                || (sheet.has(Column.LAT)
                        ? sheet.has(Column.FROM_LAT) && sheet.has(Column.FROM_LON)
                        : sheet.has(Column.FROM_X) && sheet.has(Column.FROM_Y));
        for (Stop stop : draft.stops) {
            if (hasOrigins)
                pickupWindows.put(stop.id(), read(stop, Column.FROM_WINDOW, Column.FROM_EARLIEST, Column.FROM_LATEST));
            windows.put(stop.id(), read(stop, Column.WINDOW, Column.EARLIEST, Column.LATEST));
        }
        draft.times.see(allWindows());
        Stream.of(windows, pickupWindows).forEach(all -> all.replaceAll((id, own) -> draft.times.placed(own)));
    }

    private List<double[]> read(Stop stop, Column both, Column from, Column to) {
        return draft.times.windows(draft.cell(stop, both), draft.cell(stop, from), draft.cell(stop, to));
    }

    private Stream<double[]> allWindows() {
        return Stream.of(windows, pickupWindows)
                .flatMap(all -> all.values().stream())
                .flatMap(List::stream);
    }

    /** The first time that any window names; infinite without one. */
    double firstTime() {
        return allWindows()
                .flatMapToDouble(Arrays::stream)
                .filter(time -> !Double.isNaN(time))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** From the opening of a row's first window to the closing of its last. */
    Optional<double[]> hours(String id) {
        return Optional.ofNullable(windows.get(id))
                .filter(own -> !own.isEmpty())
                .map(own -> new double[] {own.get(0)[0], own.get(own.size() - 1)[1]});
    }

    /** Adds the instance's {@code stops}, and any {@code shipments} and {@code alternatives}. */
    void put(
            Data.Builder instance,
            List<Stop> customers,
            Set<String> bases,
            List<String> types,
            Optional<Skills> skills) {
        customers.forEach(stop -> stops.put(stop.id(), stop(stop, types, skills)));
        Map<String, Stop> byId = customers.stream().collect(Collectors.toMap(Stop::id, stop -> stop));
        draft.pickupsOf.forEach((pickup, delivery) -> {
            if (byId.containsKey(delivery))
                ship(delivery, Objects.requireNonNull(byId.get(pickup)), byId.get(delivery));
        });
        if (customers.stream().anyMatch(this::isPickup))
            groups(customers, Column.SHIPMENT).forEach(this::pair);
        if (hasOrigins)
            customers.stream()
                    .filter(stop -> !shipped.contains(stop.id()))
                    .forEach(stop -> shipFromOrigin(stop, bases));
        List<Data> alternatives = new ArrayList<>();
        groups(customers, Column.ALTERNATIVE).forEach((name, members) -> alternatives.add(alternatives(name, members)));
        instance.put("stops", stops.values().stream().map(Data.Builder::build).toList());
        if (!shipments.isEmpty()) instance.put("shipments", shipments);
        if (!alternatives.isEmpty()) instance.put("alternatives", alternatives);
    }

    private boolean isPickup(Stop stop) {
        return StopList.isPickup(sheet.peek(stop.rowFor(sheet, Column.KIND), Column.KIND))
                && !draft.cell(stop, Column.KIND).isEmpty();
    }

    private Data.Builder stop(Stop stop, List<String> types, Optional<Skills> skills) {
        Data.Builder fields = Data.object().put("id", stop.id());
        Data.Builder serviceBy = Data.object();
        for (String type : types) {
            // Headings are matched without marks, so a name of marks alone would claim the plain Service column.
            if (Heading.fold(type).isEmpty()) continue;
            Cell service = sheet.cell(stop.rows().get(0), "service " + type, "service time with " + type);
            if (!service.isEmpty()) serviceBy.put(type, draft.durations.minutes(service));
        }
        fields.put("service", draft.service(stop));
        putLoads(fields, stop);
        putWindows(fields, windows.getOrDefault(stop.id(), List.of()));
        if (!serviceBy.build().fields().isEmpty()) fields.put("serviceBy", serviceBy.build());
        List<String> named = allowed(draft.cell(stop, Column.ALLOWED), types);
        List<String> able = skills.map(known -> known.able(stop, named)).orElse(named);
        if (able.size() < types.size()) fields.put("allowed", Data.texts(able));
        if (!draft.cell(stop, Column.SKIP_COST).isEmpty())
            fields.put("skipCost", draft.cell(stop, Column.SKIP_COST).money().amount());
        if (withAides
                || sheet.has(Column.JUMPER_SAVING)
                || sheet.has(Column.HELPER_FACTOR)
                || draft.source.option("jumper-saving").isPresent()) TourSheet.putAideFactors(draft, stop, fields);
        Cell onFoot = draft.cell(stop, Column.WALK_ONLY);
        if (!Content.isNothing(onFoot.text()) && onFoot.flag()) fields.put("walkOnly", true);
        draft.setup(stop).ifPresent(setup -> fields.put("setup", setup));
        if ((sheet.has(Column.SETUP) || draft.setup(stop).isPresent())
                && !draft.firstPlaceLike(stop.id()).equals(stop.id()))
            fields.put("at", draft.firstPlaceLike(stop.id()));
        if (!draft.cell(stop, Column.RELEASE).isEmpty())
            fields.put("release", draft.times.opening(draft.cell(stop, Column.RELEASE)));
        return fields;
    }

    /** The load of a row that is marked as a pickup comes on. */
    private void putLoads(Data.Builder fields, Stop stop) {
        if (draft.loads.isEmpty()) return;
        Data load = draft.loads.of(stop.rows());
        Data pickup = draft.loads.pickup(stop.rows());
        if (!isPickup(stop)) fields.put("load", load);
        if (isSomething(pickup) || isPickup(stop)) fields.put("pickup", isSomething(pickup) ? pickup : load);
    }

    private static boolean isSomething(Data load) {
        return load.items().stream().anyMatch(amount -> amount.number() > 0);
    }

    private static void putWindows(Data.Builder fields, List<double[]> own) {
        if (own.size() == 1) fields.put("window", Data.numbers(own.get(0)));
        if (own.size() > 1)
            fields.put("windows", own.stream().map(Data::numbers).toList());
    }

    private static List<String> allowed(Cell cell, List<String> types) {
        if (!types.contains(cell.text()) && cell.text().matches("(?i)|any|all|-|n/a")) return types;
        List<String> named = List.of(cell.text().split(" ?[,;|] ?", -1));
        for (String type : named) {
            if (!types.contains(type))
                throw cell.error("there is no vehicle \"" + type + "\". " + Spelling.suggest(type, types));
        }
        return named.stream().distinct().toList();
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
            throw draft.cell(members.get(members.size() - 1), Column.SHIPMENT)
                    .error("\"" + name + "\" is on " + members.size() + " rows, " + pickups.size()
                            + " of them pickups. Give each shipment one pickup row and one delivery row.");
        ship(name, pickups.get(0), members.get(1 - members.indexOf(pickups.get(0))));
    }

    private void ship(String name, Stop pickup, Stop delivery) {
        Data.Builder from = fields(pickup.id());
        Data given = from.build().get("pickup");
        Data taken = fields(delivery.id()).build().get("load");
        if (isSomething(given) && isSomething(taken) && !given.equals(taken))
            throw sheet.grid.error(
                    delivery.rows().get(0),
                    "\"" + name + "\" delivers another load than it picks up in row "
                            + pickup.rows().get(0).number() + ". Give both the same load, or one of them none.");
        from.remove("pickup");
        add(name, pickup.id(), delivery.id(), isSomething(taken) ? taken : given);
    }

    /** A row that starts at a depot is a plain delivery. */
    private void shipFromOrigin(Stop stop, Set<String> bases) {
        String id = stop.id() + " pickup";
        Cell named = draft.cell(stop, Column.FROM_AT);
        Optional<Data.Builder> position = draft.labelled(
                sheet, stop.rowFor(sheet, sheet.has(Column.LAT) ? Column.FROM_LAT : Column.FROM_X), Site.FROM);
        if (position.isEmpty() && Content.isNothing(named.text())) return;
        if (position.map(at -> bases.stream().anyMatch(base -> draft.isAt(base, at.build())))
                .orElseGet(() -> bases.contains(draft.place(named)))) return;
        if (stops.containsKey(id))
            throw sheet.grid.error(
                    stop.rows().get(0),
                    "its pickup would be called \"" + id + "\", as another row is. Rename that row.");
        String place = position.map(at -> draft.addPlace(id, at)).orElseGet(() -> draft.place(named));
        Data delivery = fields(stop.id()).build();
        Data.Builder pickup = Data.object()
                .put("id", id)
                .put("at", place)
                .put(
                        "service",
                        draft.service(stop, sheet.has(Column.FROM_SERVICE) ? Column.FROM_SERVICE : Column.SERVICE));
        putWindows(pickup, pickupWindows.getOrDefault(stop.id(), List.of()));
        stops.put(id, pickup);
        add(stop.id(), id, stop.id(), delivery.get("load"));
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
            throw draft.cell(stop, Column.ALTERNATIVE).error("a shipment cannot be an alternative. Empty the cell.");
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
