package io.lastmile.formats.sheet;

import static io.lastmile.formats.sheet.Column.ID;
import static io.lastmile.formats.sheet.Column.KIND;
import static io.lastmile.formats.sheet.Column.LABEL;
import static io.lastmile.formats.sheet.Column.LAT;
import static io.lastmile.formats.sheet.Column.LOAD;
import static io.lastmile.formats.sheet.Column.LON;
import static io.lastmile.formats.sheet.Column.SERVICE;
import static io.lastmile.formats.sheet.Column.VOLUME;
import static io.lastmile.formats.sheet.Column.WEIGHT;
import static io.lastmile.formats.sheet.Column.X;
import static io.lastmile.formats.sheet.Column.Y;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.text.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An instance in the making: its places, the fields so far, and a note of each default that was taken. */
final class Draft {
    private static final double DRIVING_SPEED = 25;
    private static final double SERVICE_MINUTES = 3;
    static final double MORNING = 8 * 60;

    final Source source;
    final Sheet stops;
    final Data.Builder instance = Data.object().put("version", 1);
    final Set<String> notes = new LinkedHashSet<>();
    final Times times = new Times(notes);
    private final Map<String, Data> places = new LinkedHashMap<>();
    private final Map<Integer, String> ids = new HashMap<>();
    private final List<Column> loads = new ArrayList<>();

    Draft(Source source, Sheet stops, String family) {
        this.source = source;
        this.stops = stops;
        instance.put("problem", family).put("timeUnit", "min");
        if (stops.rows.isEmpty()) throw stops.grid.error("there are no rows below the header. Give one per stop.");
        if (!stops.has(ID)) notes.add("There is no id column, so stops go by their position in the list.");
        for (Row row : stops.rows) {
            Cell id = stops.cell(row, ID);
            if (stops.has(ID) && id.isEmpty()) throw id.error("the cell is empty. Give each row an id.");
            String name = stops.has(ID) ? id.text() : String.valueOf(ids.size() + 1);
            if (places.containsKey(name))
                throw id.error("\"" + name
                        + "\" is used twice. Give each row its own id, or name another column with --column id=NAME.");
            ids.put(row.number(), name);
            Data.Builder place = position(stops, row, List.of(LAT, LON, X, Y)).orElseGet(Data::object);
            if (place.build().fields().isEmpty() && source.option("matrix").isEmpty())
                throw stops.grid.error(row, "no coordinates. Fill them in, remove the row, or give --matrix.");
            if (!stops.cell(row, LABEL).isEmpty())
                place.put("label", stops.cell(row, LABEL).text());
            addPlace(name, place);
        }
    }

    /** From columns for latitude, longitude, x and y, in this order. */
    Optional<Data.Builder> position(Sheet sheet, Row row, List<Column> columns) {
        boolean geographic = stops.has(LAT);
        Cell first = sheet.cell(row, columns.get(geographic ? 0 : 2));
        Cell second = sheet.cell(row, columns.get(geographic ? 1 : 3));
        if (first.isEmpty() && second.isEmpty()) return Optional.empty();
        return Optional.of(
                geographic
                        ? Data.object().put("lat", first.degrees(90)).put("lon", second.degrees(180))
                        : Data.object().put("x", first.kilometres()).put("y", second.kilometres()));
    }

    /** Gives the place's id: this one, or a longer one where it is taken by another place. */
    String addPlace(String id, Data.Builder fields) {
        Data position = fields.build();
        for (String free = id; ; free += "'") {
            Data place = Data.object().put("id", free).putAll(position).build();
            if (places.computeIfAbsent(free, unused -> place).equals(place)) return free;
        }
    }

    String place(Cell reference) {
        if (!places.containsKey(reference.text()))
            throw reference.error(
                    "there is no row \"" + reference.text() + "\" among the stops. Add it, or give coordinates.");
        return reference.text();
    }

    String id(Row row) {
        return Objects.requireNonNull(ids.get(row.number()));
    }

    /** Whether a row is a depot or a restaurant, and so no stop. */
    boolean isBase(Row row) {
        Cell kind = stops.cell(row, KIND);
        if (kind.heading().key().endsWith("depot")) return kind.flag();
        if (kind.text().matches("(?i)pick-? ?up|collection"))
            throw kind.error("pickups are not supported. Remove the row, or make it a delivery.");
        return kind.text().matches("(?i)depot|warehouse|hub|restaurant") || id(row).equalsIgnoreCase("depot");
    }

    /** The place that --depot gives, or the first row marked as a depot, or else the first row. */
    String depot() {
        String given = source.option("depot").orElse("");
        if (places.containsKey(given)) return given;
        if (!given.isEmpty()) {
            double[] pair = Arrays.stream(given.split(",", -1))
                    .mapToDouble(part -> Numbers.parse(part.strip()))
                    .toArray();
            if (pair.length != 2 || Double.isNaN(pair[0] + pair[1]))
                throw new InputException("--depot " + given
                        + " is not understood. Give the id of a row, or coordinates like 52.52,13.40.");
            return addPlace(
                    "depot",
                    Data.object()
                            .put(stops.has(LAT) ? "lat" : "x", pair[0])
                            .put(stops.has(LAT) ? "lon" : "y", pair[1]));
        }
        return stops.rows.stream()
                .filter(this::isBase)
                .findFirst()
                .map(this::id)
                .orElseGet(() -> {
                    notes.add("The first row, \"" + id(stops.rows.get(0)) + "\", is the depot (--depot).");
                    return id(stops.rows.get(0));
                });
    }

    /** The rows to serve. */
    List<Row> stopRows(Collection<String> bases) {
        return stops.rows.stream()
                .filter(row -> !isBase(row) && !bases.contains(id(row)))
                .toList();
    }

    double service(Row row) {
        Cell cell = stops.cell(row, SERVICE);
        double usual = Units.duration(source, "service", SERVICE_MINUTES);
        if (cell.isEmpty())
            notes.add("A stop without a service time takes " + Units.brief(usual) + " min (--service).");
        return cell.isEmpty() ? usual : times.duration(cell);
    }

    /** The load columns that the stops have, in the order of capacities. */
    List<Column> loads() {
        if (loads.isEmpty()) Stream.of(LOAD, WEIGHT, VOLUME).filter(stops::has).forEach(loads::add);
        return loads;
    }

    void putLoad(Data.Builder stop, Row row) {
        if (!loads().isEmpty())
            stop.put(
                    "load",
                    Data.numbers(loads().stream()
                            .map(column -> stops.cell(row, column))
                            .mapToDouble(cell -> cell.isEmpty() ? 0 : cell.amount())
                            .toArray()));
    }

    /** The limits of --capacity, one per load column. NaN is no limit. */
    double[] capacity() {
        String given = source.option("capacity").orElse("");
        if (given.isEmpty())
            return loads().stream().mapToDouble(column -> Double.NaN).toArray();
        double[] limits = Arrays.stream(given.split(",", -1))
                .mapToDouble(part -> Numbers.parse(part.strip()))
                .toArray();
        if (limits.length != loads().size() || !Arrays.stream(limits).allMatch(limit -> limit >= 0)) {
            throw new InputException("--capacity " + given + " does not fit the stops. "
                    + (loads().isEmpty()
                            ? "Give them a load, weight or volume column."
                            : "Give one number for each of: "
                                    + loads().stream().map(Column::field).collect(Collectors.joining(",")) + "."));
        }
        return limits;
    }

    /** The shift of --shift, or one that starts at {@code usual} and has no end. */
    double[] shift(double usual) {
        return source.option("shift").map(Times::shift).orElseGet(() -> new double[] {usual, Double.NaN});
    }

    void noteShift(double[] shift) {
        notes.add("Work starts at " + Times.show(shift[0])
                + (Double.isNaN(shift[1]) ? ", with no set end" : " and ends by " + Times.show(shift[1]))
                + " (--shift).");
    }

    /** A {@code travel} or {@code walking} field from a matrix, or else from a speed. */
    Data network(String doing, String prefix, double usualSpeed) throws IOException {
        Optional<String> matrix = source.option(prefix + "matrix");
        if (matrix.isPresent()) {
            String unit = source.option("matrix-unit").orElse("min");
            if (Double.isNaN(Units.seconds(unit)))
                throw new InputException("--matrix-unit " + unit + " is not known. Use s, min or h.");
            notes.add(doing + " follows a matrix in " + unit + " (--matrix-unit); an empty cell is a missing leg.");
            return Data.object()
                    .put("time", matrix(matrix.get(), Units.seconds(unit) / 60, true))
                    .build();
        }
        double speed = Units.speed(source, prefix + "speed", usualSpeed);
        double detour = Units.number(source, "detour", 1, 10, 1);
        notes.add(doing + " follows straight lines" + (detour == 1 ? "" : " times " + Units.brief(detour)) + " at "
                + Units.brief(speed) + " km/h (--" + prefix + "speed, --detour)"
                + (stops.has(LAT) ? "." : ", with x and y in km."));
        return Data.object().put("speed", speed).put("detour", detour).build();
    }

    private Data matrix(String file, double scale, boolean times) throws IOException {
        return MatrixSheet.read(
                Grid.in(Source.of(Path.of(file))).values().iterator().next(),
                List.copyOf(places.keySet()),
                scale,
                times);
    }

    Data finish(Data.Builder ownFields) throws IOException {
        times.finish();
        Data.Builder travel = network("Driving", "", DRIVING_SPEED).toBuilder();
        Optional<String> distances = source.option("matrix").flatMap(matrix -> source.option("distance-matrix"));
        if (distances.isPresent()) travel.put("distance", matrix(distances.get(), 1, false));
        return instance.put("notes", Data.texts(notes))
                .put("places", List.copyOf(places.values()))
                .put("travel", travel.build())
                .putAll(ownFields.build())
                .build();
    }
}
