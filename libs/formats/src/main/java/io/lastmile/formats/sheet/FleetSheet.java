package io.lastmile.formats.sheet;

import static io.lastmile.formats.sheet.Column.ALLOWED;
import static io.lastmile.formats.sheet.Column.CAPACITY;
import static io.lastmile.formats.sheet.Column.COUNT;
import static io.lastmile.formats.sheet.Column.EARLIEST;
import static io.lastmile.formats.sheet.Column.END_AT;
import static io.lastmile.formats.sheet.Column.END_LAT;
import static io.lastmile.formats.sheet.Column.END_LON;
import static io.lastmile.formats.sheet.Column.END_X;
import static io.lastmile.formats.sheet.Column.END_Y;
import static io.lastmile.formats.sheet.Column.FIXED_COST;
import static io.lastmile.formats.sheet.Column.ID;
import static io.lastmile.formats.sheet.Column.KIND;
import static io.lastmile.formats.sheet.Column.LAT;
import static io.lastmile.formats.sheet.Column.LATEST;
import static io.lastmile.formats.sheet.Column.LON;
import static io.lastmile.formats.sheet.Column.MAX_STOPS;
import static io.lastmile.formats.sheet.Column.PAY_DETOUR_ONLY;
import static io.lastmile.formats.sheet.Column.PER_DISTANCE;
import static io.lastmile.formats.sheet.Column.PER_HOUR;
import static io.lastmile.formats.sheet.Column.SHIFT;
import static io.lastmile.formats.sheet.Column.SHIFT_END;
import static io.lastmile.formats.sheet.Column.SHIFT_START;
import static io.lastmile.formats.sheet.Column.SKIP_COST;
import static io.lastmile.formats.sheet.Column.START_AT;
import static io.lastmile.formats.sheet.Column.WINDOW;
import static io.lastmile.formats.sheet.Column.X;
import static io.lastmile.formats.sheet.Column.Y;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Stops with windows and loads, and the vehicles for them. */
final class FleetSheet {
    private final Draft draft;
    private final Sheet sheet;
    private final Set<String> bases = new HashSet<>();
    private final List<String> typeIds = new ArrayList<>();
    private final double[] usualShift;

    FleetSheet(Draft draft) {
        this.draft = draft;
        sheet = draft.stops;
        // Vehicles must be able to reach the earliest window.
        double first = sheet.rows.stream()
                .flatMapToDouble(row -> Arrays.stream(window(row)))
                .filter(time -> !Double.isNaN(time))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        usualShift = draft.shift(first >= Draft.MORNING ? Draft.MORNING : Math.floor(first));
    }

    Data read(Optional<Sheet> vehicles, Optional<Integer> count) throws IOException {
        List<Data> types = vehicles.map(
                        list -> list.rows.stream().map(row -> type(list, row)).toList())
                .orElseGet(() -> List.of(van(count)));
        return draft.finish(Data.object()
                .put("vehicleTypes", types)
                .put("stops", draft.stopRows(bases).stream().map(this::stop).toList()));
    }

    private double[] window(Row row) {
        return draft.times.interval(sheet.cell(row, WINDOW), sheet.cell(row, EARLIEST), sheet.cell(row, LATEST));
    }

    private Data stop(Row row) {
        Data.Builder stop = Data.object().put("id", draft.id(row)).put("service", draft.service(row));
        draft.putLoad(stop, row);
        double[] window = window(row);
        if (!Double.isNaN(window[0]) || !Double.isNaN(window[1])) stop.put("window", Data.numbers(window));
        Data.Builder serviceBy = Data.object();
        for (String type : typeIds) {
            Cell service = sheet.cell(row, "service " + type);
            if (!service.isEmpty())
                stop.put(
                        "serviceBy",
                        serviceBy.put(type, draft.times.duration(service)).build());
        }
        Cell allowed = sheet.cell(row, ALLOWED);
        if (!allowed.isEmpty()) {
            List<String> types = List.of(allowed.text().split(" ?[,;|] ?", -1));
            for (String type : types) {
                if (!typeIds.contains(type))
                    throw allowed.error("there is no vehicle \"" + type + "\". " + Spelling.suggest(type, typeIds));
            }
            stop.put("allowed", Data.texts(types));
        }
        if (!sheet.cell(row, SKIP_COST).isEmpty())
            stop.put("skipCost", sheet.cell(row, SKIP_COST).amount());
        return stop.build();
    }

    private Data van(Optional<Integer> count) {
        String depot = draft.depot();
        bases.add(depot);
        typeIds.add("van");
        draft.notes.add("There are " + count.map(String::valueOf).orElse("any number of")
                + " vans (--vehicles), and the plan has the least distance.");
        Data.Builder van = Data.object()
                .put("id", "van")
                .put("start", depot)
                .put("shift", Data.numbers(shift(new double[] {Double.NaN, Double.NaN}, depot)))
                .put("capacity", capacity(draft.capacity()));
        count.ifPresent(number -> van.put("count", number));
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
                : sheet.rows.stream()
                        .filter(row -> draft.id(row).equals(depot))
                        .findFirst()
                        .map(this::window)
                        .orElse(usualShift);
        double[] shift = {
            Double.isNaN(own[0]) ? (Double.isNaN(hours[0]) ? usualShift[0] : hours[0]) : own[0],
            Double.isNaN(own[1]) ? hours[1] : own[1]
        };
        if (Double.isNaN(own[0])) draft.noteShift(shift);
        return shift;
    }

    private Data type(Sheet list, Row row) {
        Cell name = list.cell(row, list.has(ID) ? ID : KIND);
        String id = name.isEmpty() ? "vehicle " + (typeIds.size() + 1) : name.text();
        if (typeIds.contains(id))
            throw name.error("\"" + id + "\" is used twice. Give each vehicle its own id, or one row with a count.");
        typeIds.add(id);
        String start =
                end(list, row, START_AT, List.of(LAT, LON, X, Y), id + " start").orElseGet(draft::depot);
        bases.add(start);
        Data.Builder type = Data.object().put("id", id).put("start", start);
        if (list.cell(row, END_AT).text().equalsIgnoreCase("open")) {
            type.put("end", Data.NULL);
        } else {
            end(list, row, END_AT, List.of(END_LAT, END_LON, END_X, END_Y), id + " end")
                    .ifPresent(place -> {
                        bases.add(place);
                        type.put("end", place);
                    });
        }
        type.put("count", 1)
                .put(
                        "shift",
                        Data.numbers(shift(
                                draft.times.interval(
                                        list.cell(row, SHIFT), list.cell(row, SHIFT_START), list.cell(row, SHIFT_END)),
                                start)));
        type.put("capacity", capacity(limits(list, row)));
        for (Column column : List.of(COUNT, MAX_STOPS, FIXED_COST, PER_DISTANCE, PER_HOUR)) {
            Cell cell = list.cell(row, column);
            if (!cell.isEmpty())
                type.put(
                        column.field(),
                        column == FIXED_COST
                                ? cell.number()
                                : column == COUNT || column == MAX_STOPS ? cell.whole() : cell.amount());
        }
        if (list.cell(row, PER_DISTANCE).isEmpty())
            draft.notes.add("A vehicle without a perDistance costs 1 per unit of distance.");
        return type.put("payDetourOnly", list.cell(row, PAY_DETOUR_ONLY).flag()).build();
    }

    private Optional<String> end(Sheet list, Row row, Column reference, List<Column> position, String name) {
        Cell cell = list.cell(row, reference);
        return cell.isEmpty()
                ? draft.position(list, row, position).map(place -> draft.addPlace(name, place))
                : Optional.of(draft.place(cell));
    }

    /** A plain capacity column limits the first kind of load that has no column of its own. */
    private double[] limits(Sheet list, Row row) {
        double[] limits = draft.capacity();
        Optional<Column> plain =
                draft.loads().stream().filter(column -> !list.has(column)).findFirst();
        for (int at = 0; at < limits.length; at++) {
            Column column = draft.loads().get(at);
            Cell cell = list.cell(row, plain.equals(Optional.of(column)) ? CAPACITY : column);
            if (!cell.isEmpty()) limits[at] = cell.amount();
        }
        return limits;
    }
}
