package io.lastmile.formats.sheet;

import static io.lastmile.formats.sheet.Column.CAPACITY;
import static io.lastmile.formats.sheet.Column.COUNT;
import static io.lastmile.formats.sheet.Column.EARLIEST;
import static io.lastmile.formats.sheet.Column.ID;
import static io.lastmile.formats.sheet.Column.LAT;
import static io.lastmile.formats.sheet.Column.LATEST;
import static io.lastmile.formats.sheet.Column.LON;
import static io.lastmile.formats.sheet.Column.WINDOW;
import static io.lastmile.formats.sheet.Column.X;
import static io.lastmile.formats.sheet.Column.Y;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.data.Spelling;
import io.lastmile.api.spi.InputFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a list of stops or orders from CSV, TSV or xlsx. The source's options supply what the list does not say. */
public final class SheetInput implements InputFormat {
    private static final List<String> FAMILIES = List.of("fleet", "driver-aide", "park-and-walk", "meal");
    private static final List<String> CREW_SHEETS = List.of("vehicles", "couriers", "fleet", "drivers");
    private static final Set<Column> RULES = Set.of(WINDOW, EARLIEST, LATEST);

    @Override
    public String name() {
        return "CSV, TSV or xlsx with lat and lon columns (--column maps other names)";
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (source.head().isBlank()) return Optional.empty();
        if (source.head().startsWith("\u00D0\u00CF\u0011"))
            throw source.error("this is an old xls workbook, or one with a password. Save it as xlsx or CSV.");
        Map<Column, String> mapped = mapping(source);
        Map<String, Grid> grids = Grid.in(source);
        Sheet stops = stops(source, grids, mapped).orElse(null);
        if (stops == null) {
            if (source.option("problem").isEmpty() && mapped.isEmpty() && !Workbook.isOne(source))
                return Optional.empty();
            throw source.error(
                    "no header with lat and lon, or x and y, was found. Name those columns, map yours with --column lat=NAME --column lon=NAME, or give an id column and --matrix. Addresses alone cannot be placed.");
        }
        String family = source.option("problem")
                .orElse(stops.hasHeading("restaurant") || stops.hasHeading("placed") ? "meal" : "fleet");
        if (!FAMILIES.contains(family))
            throw new InputException("--problem " + family + " is not known. " + Spelling.suggest(family, FAMILIES));
        Draft draft = new Draft(source, stops, family);
        if (source.option("problem").isEmpty()) draft.notes.add("The problem is " + family + " (--problem).");
        boolean hasCrew = family.equals("fleet") || family.equals("meal");
        Optional<String> given = hasCrew ? source.option("vehicles") : Optional.empty();
        Optional<Integer> count = given.filter(text -> text.matches("\\d{1,4}")).map(Integer::valueOf);
        Optional<Sheet> crew = hasCrew && count.isEmpty() ? crew(given, grids, mapped) : Optional.empty();
        Data instance =
                switch (family) {
                    case "driver-aide" -> TourSheet.driverAide(draft);
                    case "park-and-walk" -> TourSheet.parkAndWalk(draft);
                    case "meal" -> new MealSheet(draft).read(crew, count);
                    default -> new FleetSheet(draft).read(crew, count);
                };
        List<Sheet> sheets = Stream.concat(Stream.of(stops), crew.stream()).toList();
        mapped.forEach((column, name) -> {
            if (sheets.stream().noneMatch(sheet -> sheet.hasHeading(name)))
                throw source.error(
                        "--column " + column.field() + "=" + name + ": there is no such column. Check its spelling.");
        });
        for (Sheet sheet : sheets) {
            if (!sheet.unusedColumns().isEmpty())
                draft.notes.add(
                        "Unused columns: " + String.join(", ", sheet.unusedColumns()) + " (--column maps them).");
        }
        if (!family.equals("fleet") && RULES.stream().anyMatch(stops::has))
            source.warn("Time windows are not kept in " + family + " plans. Use --problem fleet for them.");
        return Optional.of(
                instance.toBuilder().put("notes", Data.texts(draft.notes)).build());
    }

    /** The option holds one FIELD=NAME per line. */
    private static Map<Column, String> mapping(Source source) {
        Map<Column, String> mapped = new EnumMap<>(Column.class);
        List<String> fields = Arrays.stream(Column.values()).map(Column::field).toList();
        for (String pair : source.option("column").orElse("").lines().toList()) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2)
                throw new InputException("--column " + pair + ": write it as FIELD=NAME, such as lat=Breite.");
            mapped.put(
                    Arrays.stream(Column.values())
                            .filter(column -> column.field().equalsIgnoreCase(sides[0].strip()))
                            .findFirst()
                            .orElseThrow(() -> new InputException("--column " + pair + ": there is no such field. "
                                    + Spelling.suggest(sides[0], fields))),
                    sides[1].strip());
        }
        return mapped;
    }

    private static Optional<Sheet> stops(Source source, Map<String, Grid> grids, Map<Column, String> mapped)
            throws IOException {
        List<Set<Column>> needed = source.option("matrix").isPresent()
                ? List.of(Set.of(ID), Set.of(LAT, LON), Set.of(X, Y))
                : List.of(Set.of(LAT, LON), Set.of(X, Y));
        Optional<String> named = Workbook.isOne(source)
                ? source.option("sheet").map(name -> name.toLowerCase(Locale.ROOT))
                : Optional.empty();
        if (named.isPresent() && !grids.containsKey(named.get()))
            throw source.error(
                    "there is no sheet \"" + named.get() + "\". " + Spelling.suggest(named.get(), grids.keySet()));
        for (Map.Entry<String, Grid> grid : grids.entrySet()) {
            if (named.isPresent() ? !named.get().equals(grid.getKey()) : CREW_SHEETS.contains(grid.getKey())) continue;
            Optional<Sheet> sheet = Sheet.of(grid.getValue(), mapped, needed);
            if (sheet.isEmpty()) continue;
            if (named.isEmpty()
                    && grids.keySet().stream()
                                    .filter(name -> !CREW_SHEETS.contains(name))
                                    .count()
                            > 1)
                source.warn("The stops are from " + grid.getValue().origin() + ". --sheet picks another.");
            return sheet;
        }
        return Optional.empty();
    }

    private static Optional<Sheet> crew(Optional<String> file, Map<String, Grid> own, Map<Column, String> mapped)
            throws IOException {
        Map<String, Grid> grids = file.isPresent() ? Grid.in(Source.of(Path.of(file.get()))) : own;
        Grid grid = CREW_SHEETS.stream()
                .filter(grids::containsKey)
                .findFirst()
                .map(grids::get)
                .or(() -> file.flatMap(name -> grids.values().stream().findFirst()))
                .orElse(null);
        if (grid == null) return Optional.empty();
        return Optional.of(Sheet.of(grid, mapped, List.of(Set.of(ID), Set.of(COUNT), Set.of(CAPACITY)))
                .orElseThrow(() ->
                        grid.error("no header was found. Give a row of names such as id, count, capacity and shift.")));
    }
}
