package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.*;
import static io.lastmile.formats.sheet.columns.Column.COUNT;
import static io.lastmile.formats.sheet.columns.Column.DRIVER;
import static io.lastmile.formats.sheet.columns.Column.END_AT;
import static io.lastmile.formats.sheet.columns.Column.FIXED_COST;
import static io.lastmile.formats.sheet.columns.Column.ID;
import static io.lastmile.formats.sheet.columns.Column.KIND;
import static io.lastmile.formats.sheet.columns.Column.MAX_STOPS;
import static io.lastmile.formats.sheet.columns.Column.NAME;
import static io.lastmile.formats.sheet.columns.Column.PAY_DETOUR_ONLY;
import static io.lastmile.formats.sheet.columns.Column.PER_DISTANCE;
import static io.lastmile.formats.sheet.columns.Column.PER_HOUR;
import static io.lastmile.formats.sheet.columns.Column.START_AT;
import static io.lastmile.formats.sheet.columns.Column.VEHICLE;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.RuleField;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import io.lastmile.formats.text.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stops with windows and loads, and the vehicles for them. */
public final class FleetSheet {
    private final Draft draft;
    private final Set<String> bases = new HashSet<>();
    private final List<String> typeIds = new ArrayList<>();
    private final StopWindows windows;
    private final Assignments assignments;
    private final DayOptions options;
    private final Optional<Crews> crews;
    private final Optional<VehicleRules> rules;
    private Optional<Skills> skills = Optional.empty();
    private final Optional<Sheet> vehicles;
    private final double[] usualShift;
    private final double hourly;

    public FleetSheet(Draft draft, Optional<Sheet> vehicles) {
        this.draft = draft;
        this.vehicles = vehicles;
        hourly = Units.money(draft.source, "hourly");
        options = new DayOptions(draft.source);
        crews = vehicles.map(list -> new Crews(draft, list));
        rules = vehicles.map(list -> new VehicleRules(draft, list, options.leavesLate()));

        windows = new StopWindows(draft);
        assignments = new Assignments(draft.source, draft.sheet);
        // Vehicles must be able to reach the earliest window.
        double first = windows.firstTime();
        usualShift = draft.shift(first >= Draft.MORNING ? Draft.MORNING : Math.floor(first));
    }

    public Data read(Optional<Integer> count) throws IOException {
        vehicles.ifPresent(list -> {
            Stream.of(COUNT, MAX_STOPS, ID, VEHICLE, NAME, DRIVER).forEach(list::has);
            draft.loads.limitBy(list);
            skills = Optional.of(new Skills(draft.sheet, list));
        });
        List<Data> types = vehicles.map(
                        list -> list.rows.stream().map(row -> type(list, row)).toList())
                .orElseGet(() -> List.of(van(count)));
        List<Stop> customers = draft.customers(bases);
        Set<String> planned =
                Stream.concat(bases.stream(), customers.stream().map(Stop::id)).collect(Collectors.toSet());
        draft.stops.stream()
                .filter(stop ->
                        !planned.contains(stop.id()) && !draft.parkings().contains(stop))
                .findFirst()
                .ifPresent(stop -> draft.source.warn("\"" + stop.id()
                        + "\" is marked as a depot, but no vehicle starts there. Give the vehicles a startAt column."));
        Data.Builder fields = Data.object().put("vehicleTypes", types);
        assignments.findColumns();
        new Jobs(draft, windows, types, new FleetStops(draft, windows, types, assignments, skills).of(customers))
                .put(fields, customers);
        if (types.stream().anyMatch(type -> !type.get("walk").isNull())) {
            fields.put("walking", draft.networks().walking());
            if (customers.stream().allMatch(stop -> draft.setup(stop).isEmpty()))
                draft.notes.add("Parking takes no time (--parking-time, or a setup column).");
        } else if (!draft.parkings().isEmpty()) {
            draft.source.warn("\"" + draft.parkings().get(0).id()
                    + "\" is a parking place, but no driver walks. Give the vehicles a walks column.");
        }
        AsItGoesColumns asItGoes = new AsItGoesColumns(draft, customers, vehicles, assignments);
        draft.finishLoads();
        Data instance = asItGoes.addTo(options.applyTo(draft.finish(fields)));
        instance.get("notes").items().forEach(note -> draft.notes.add(note.text()));
        return instance;
    }

    private Data van(Optional<Integer> count) {
        String depot = draft.depot();
        bases.add(depot);
        assignments.add("van", depot, Stream.empty());
        draft.notes.add("There are " + count.map(String::valueOf).orElse("any number of") + " vans (--vehicles), and "
                + (hourly > 0
                        ? "each costs 1 per unit of distance and " + Units.brief(hourly) + " per hour (--hourly)."
                        : "the plan has the least distance."));
        Data.Builder van = Data.object()
                .put("id", "van")
                .put("start", depot)
                .put("shift", Data.numbers(shift(new double[] {Double.NaN, Double.NaN}, depot)))
                .put("capacity", capacity(draft.loads.capacity()));
        count.ifPresent(number -> van.put("count", number));
        if (hourly > 0) van.put("perHour", hourly);
        return van.build();
    }

    private Data capacity(double[] limits) {
        if (Arrays.stream(limits).anyMatch(Double::isNaN))
            draft.notes.add("A vehicle without a capacity takes any load (--capacity).");
        return Data.numbers(limits);
    }

    /** A vehicle's own hours come first, then those of --shift, and then the window of its depot's row. */
    private double[] shift(double[] own, String depot) {
        double[] hours = draft.source.option("shift").isPresent()
                ? usualShift
                : windows.hours(depot).orElse(usualShift);
        double[] shift = {
            Double.isNaN(own[0]) ? (Double.isNaN(hours[0]) ? usualShift[0] : hours[0]) : own[0],
            Double.isNaN(own[1]) ? hours[1] : own[1]
        };
        if (Double.isNaN(own[0])) draft.noteShift(shift);
        return shift;
    }

    private Data type(Sheet list, Row row) {
        Cell name = CrewList.name(list, row);
        String id = name.isEmpty() ? "vehicle " + (typeIds.size() + 1) : name.text();
        if (typeIds.contains(id))
            throw name.error("\"" + id + "\" is used twice. Give each vehicle its own id, or one row with a count.");
        typeIds.add(id);
        String start = end(list, row, START_AT, Site.OWN, id + " start").orElseGet(draft::depot);
        bases.add(start);
        assignments.add(
                id,
                start,
                Stream.of(ID, VEHICLE, NAME, KIND, DRIVER)
                        .map(column -> list.peek(row, column).text()));
        Data.Builder type = Data.object().put("id", id);
        Cell driver = list.cell(row, DRIVER);
        if (!driver.isEmpty() && !driver.text().equals(id)) type.put("label", driver.text());
        type.put("start", start);
        if (list.cell(row, END_AT).text().equalsIgnoreCase("open")) {
            type.put("end", Data.NULL);
        } else {
            end(list, row, END_AT, Site.END, id + " end").ifPresent(place -> {
                bases.add(place);
                type.put("end", place);
            });
        }
        type.put("count", 1);
        rules.orElseThrow().put(row, shift(Shifts.of(draft.times, list, row), start), start, type);
        crews.orElseThrow().put(row, type);
        skills.ifPresent(known -> known.add(id, row));
        type.put("capacity", capacity(draft.loads.capacity(row)));
        for (Column column : List.of(COUNT, MAX_STOPS)) {
            if (!list.cell(row, column).isEmpty())
                type.put(column.field(), list.cell(row, column).whole());
        }
        putCosts(list, row, type);
        new RuleColumns(draft, list, RuleField.Owner.VEHICLE_TYPE).put(List.of(row), type);
        return type.put("payDetourOnly", list.cell(row, PAY_DETOUR_ONLY).flag()).build();
    }

    private void putCosts(Sheet list, Row row, Data.Builder type) {
        Cell fixed = list.cell(row, FIXED_COST).money();
        if (!fixed.isEmpty()) type.put("fixedCost", fixed.number());
        Cell perDistance = list.cell(row, PER_DISTANCE).money();
        if (perDistance.isEmpty()) {
            draft.notes.add("A vehicle without a perDistance costs 1 per unit of distance.");
        } else {
            boolean perMile = perDistance.heading().words().matches(".*\\bper mi(le)?\\b.*")
                    && draft.source.option("matrix").isEmpty();
            if (perMile) list.explain(list.indexOf(PER_DISTANCE), "cost by distance, converted from miles to km");
            type.put("perDistance", perDistance.amount() / (perMile ? Units.KM_PER_MILE : 1));
        }
        Cell perHour = list.cell(row, PER_HOUR).money();
        if (!perHour.isEmpty() || hourly > 0) type.put("perHour", perHour.isEmpty() ? hourly : perHour.amount());
        if (hourly > 0)
            draft.notes.add("A vehicle without a perHour costs " + Units.brief(hourly) + " per hour (--hourly).");
    }

    private Optional<String> end(Sheet list, Row row, Column reference, Site site, String name) {
        Cell cell = list.cell(row, reference);
        return cell.isEmpty()
                ? draft.labelled(list, row, site).map(place -> draft.addPlace(name, place))
                : Optional.of(draft.place(cell));
    }
}
