package io.lastmile.formats.sheet;

import static io.lastmile.formats.sheet.columns.Column.EARLIEST;
import static io.lastmile.formats.sheet.columns.Column.ID;
import static io.lastmile.formats.sheet.columns.Column.LAT;
import static io.lastmile.formats.sheet.columns.Column.LATEST;
import static io.lastmile.formats.sheet.columns.Column.LON;
import static io.lastmile.formats.sheet.columns.Column.NAME;
import static io.lastmile.formats.sheet.columns.Column.WINDOW;
import static io.lastmile.formats.sheet.columns.Column.X;
import static io.lastmile.formats.sheet.columns.Column.Y;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.data.Spelling;
import io.lastmile.api.spi.InputFormat;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Times;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Header;
import io.lastmile.formats.sheet.columns.Readings;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.instance.Addresses;
import io.lastmile.formats.sheet.instance.CrewList;
import io.lastmile.formats.sheet.instance.Draft;
import io.lastmile.formats.sheet.instance.FleetSheet;
import io.lastmile.formats.sheet.instance.MealSheet;
import io.lastmile.formats.sheet.instance.Shifts;
import io.lastmile.formats.sheet.instance.TourSheet;
import io.lastmile.formats.sheet.instance.VehicleRules;
import io.lastmile.formats.sheet.routes.RouteSheetInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a list of stops or orders from CSV, TSV or xlsx. The source's options supply what the list does not say. */
public final class SheetInput implements InputFormat {
    private static final List<String> FAMILIES = List.of("fleet", "driver-aide", "park-and-walk", "meal");
    private static final String OLD_WORKBOOK = "\u00D0\u00CF\u0011";

    @Override
    public String name() {
        return "CSV, TSV or xlsx with lat and lon columns (--column maps other names)";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        if (source.head().isBlank() || source.head().stripLeading().startsWith("{")) return false;
        if (Grid.isWorkbook(source) || source.head().startsWith(OLD_WORKBOOK)) return true;
        Grid grid = Grid.in(source).get(0);
        return Header.find(grid, Map.of(), Header.LOCATED).isPresent() || isListOfAddresses(grid);
    }

    @Override
    public Optional<Data> readInstance(Source source) throws IOException {
        if (source.head().isBlank()) return Optional.empty();
        if (source.head().startsWith(OLD_WORKBOOK))
            throw source.error("this is an old xls workbook, or one with a password. Save it as xlsx or CSV.");
        Map<Column, String> mapped = mapping(source);
        List<Grid> grids = Grid.in(source);
        if (RouteSheetInput.isOne(grids))
            throw source.error(
                    "these are route sheets, which hold a plan. Give the list of stops here, and these to check or --start.");
        Sheet stops = stops(source, grids, mapped).orElse(null);
        if (stops == null) {
            String fix =
                    "Add columns lat and lon, map yours with --column lat=NAME --column lon=NAME, or give an id column and --matrix.";
            for (Grid grid : grids) {
                if (isListOfAddresses(grid))
                    throw grid.error(
                            source.geocoder().isPresent()
                                    ? "no column with the street was found. Name yours with --column label=NAME."
                                    : "this sheet has no coordinates. To place its addresses, give a map with --roads FILE.osm.pbf. "
                                            + fix.replace("Add", "Or add"));
            }
            if (source.option("problem").isEmpty() && mapped.isEmpty() && !Grid.isWorkbook(source))
                return Optional.empty();
            throw source.error(
                    "this sheet has no coordinates: no header with lat and lon, or x and y, was found. " + fix);
        }
        String family = family(source, stops);

        boolean hasCrew = family.equals("fleet") || family.equals("meal");
        Optional<String> given = hasCrew ? source.option("vehicles") : Optional.empty();
        Optional<Integer> count = given.filter(text -> text.matches("\\d{1,4}")).map(Integer::valueOf);
        Optional<Sheet> crew = hasCrew && count.isEmpty()
                ? crew(
                        given,
                        grids.stream().filter(grid -> !grid.equals(stops.grid)).toList(),
                        mapped)
                : Optional.empty();
        Set<String> notes = new LinkedHashSet<>();
        Times times = new Times(source, notes);
        if (family.equals("fleet")) crew.ifPresent(VehicleRules::claimColumns);
        Shifts.tell(times, source, crew);
        source.geocoder().ifPresent(geocoder -> new Addresses(source, geocoder, stops).place(family.equals("meal")));
        Draft draft = new Draft(source, stops, family, times, notes);
        if (source.option("problem").isEmpty()) draft.notes.add("The problem is " + family + " (--problem).");
        source.geocoder()
                .ifPresent(geocoder -> crew.ifPresent(list -> new Addresses(source, geocoder, list).placeStarts()));
        Data instance =
                switch (family) {
                    case "driver-aide" -> TourSheet.driverAide(draft);
                    case "park-and-walk" -> TourSheet.parkAndWalk(draft);
                    case "meal" -> new MealSheet(draft).read(crew, count);
                    default -> new FleetSheet(draft, crew).read(count);
                };
        List<Sheet> sheets = Stream.concat(Stream.of(stops), crew.stream()).toList();
        mapped.forEach((column, names) -> names.lines().forEach(name -> {
            if (sheets.stream().noneMatch(sheet -> sheet.hasHeading(name)))
                throw source.error(
                        "--column " + column.field() + "=" + name + ": there is no such column. Check its spelling.");
        }));
        for (Sheet sheet : sheets) {
            String unused = sheet.unread().stream()
                    .map(index -> sheet.headings.get(index).text())
                    .collect(Collectors.joining(", "));
            if (!unused.isEmpty()) draft.notes.add("Unused columns: " + unused + " (--column maps them).");
        }
        List<Integer> windows = family.equals("fleet")
                ? List.of()
                : Stream.of(WINDOW, EARLIEST, LATEST)
                        .map(stops::indexOf)
                        .filter(stops.unread()::contains)
                        .toList();
        if (!windows.isEmpty())
            source.warn("Time windows are not kept in " + family + " plans. Use --problem fleet for them.");
        boolean weighs = family.equals("fleet") || family.equals("park-and-walk");
        new Readings(source, stops)
                .report(
                        "not planned with; shown on the route sheets",
                        index -> windows.contains(index) || (!weighs && draft.isLoad(index)));
        crew.map(list -> new Readings(source, list)).ifPresent(readings -> {
            readings.report("not used", index -> false);
            readings.warnOfBareRows();
        });
        boolean otherLists = grids.stream()
                .anyMatch(
                        grid -> !CrewList.isNamed(grid) && sheets.stream().noneMatch(sheet -> sheet.grid.equals(grid)));
        if (otherLists && source.option("sheet").isEmpty())
            source.warn("The stops are from " + stops.grid.origin() + ". --sheet picks another.");
        return Optional.of(
                instance.toBuilder().put("notes", Data.texts(draft.notes)).build());
    }

    static String family(Source source, Sheet stops) {
        String family = source.option("problem")
                .orElse(stops.hasHeading("restaurant") || stops.hasHeading("placed") ? "meal" : "fleet");
        if (!FAMILIES.contains(family))
            throw new InputException("--problem " + family + " is not known. " + Spelling.suggest(family, FAMILIES));
        return family;
    }

    private static boolean isListOfAddresses(Grid grid) throws IOException {
        Pattern address = Heading.anyOf(
                "^(?:\\w+ )?(?:address|street|stra(?:ss|\u00DF)e|adresse|post ?code|postal code|zip)(?: \\w+)?$");
        List<Row> top = grid.top(Header.MAX_ROWS_ABOVE);
        return top.size() > 1
                && top.stream()
                        .anyMatch(row -> row.cells().stream()
                                .anyMatch(cell -> Heading.of(cell).has(address)));
    }

    /** The option holds one FIELD=NAME per line. */
    static Map<Column, String> mapping(Source source) {
        Map<Column, String> mapped = new EnumMap<>(Column.class);
        List<String> fields = Arrays.stream(Column.values()).map(Column::field).toList();
        for (String pair : source.option("column").orElse("").lines().toList()) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2)
                throw new InputException("--column " + pair + ": write it as FIELD=NAME, such as lat=Breite.");
            Column field = Arrays.stream(Column.values())
                    .filter(column -> column.field().equalsIgnoreCase(sides[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "--column " + pair + ": there is no such field. " + Spelling.suggest(sides[0], fields)));
            mapped.merge(field, sides[1].strip(), (old, name) -> field == Column.IGNORE ? old + "\n" + name : name);
        }
        return mapped;
    }

    static Optional<Sheet> stops(Source source, List<Grid> grids, Map<Column, String> mapped) throws IOException {
        boolean hasMatrix = source.option("matrix").isPresent();
        boolean places = source.geocoder().isPresent();
        List<Set<Column>> needed = new ArrayList<>(Header.LOCATED);
        if (hasMatrix) needed.addAll(0, List.of(Set.of(ID), Set.of(NAME)));
        if (places) needed.add(Set.of(Column.LABEL));
        Optional<String> named = Grid.isWorkbook(source) ? source.option("sheet") : Optional.empty();
        List<Grid> candidates = grids.stream()
                .filter(grid -> named.map(grid.name()::equalsIgnoreCase).orElse(true))
                .sorted(Comparator.comparing(CrewList::isNamed))
                .toList();
        if (named.isPresent() && candidates.isEmpty())
            throw source.error("there is no sheet \"" + named.get() + "\". "
                    + Spelling.suggest(
                            named.get(), grids.stream().map(Grid::name).toList()));
        for (Grid grid : candidates) {
            // Vehicles may have coordinates too, but are no stops.
            if (CrewList.isNamed(grid) && candidates.size() > 1) continue;
            Optional<Sheet> sheet = Sheet.of(grid, mapped, needed)
                    .filter(found -> hasMatrix
                            || (places && found.has(Column.LABEL))
                            || (found.has(LAT) && found.has(LON))
                            || (found.has(X) && found.has(Y)));
            if (sheet.isPresent()) return sheet;
        }
        return Optional.empty();
    }

    private static Optional<Sheet> crew(Optional<String> file, List<Grid> otherTabs, Map<Column, String> mapped)
            throws IOException {
        List<Grid> tabs = file.isPresent() ? Grid.in(Source.of(Path.of(file.get()))) : otherTabs;
        Optional<Grid> grid = CrewList.among(tabs, mapped).or(() -> file.map(name -> tabs.get(0)));
        return grid.isEmpty() ? Optional.empty() : Optional.of(CrewList.read(grid.get(), mapped));
    }
}
