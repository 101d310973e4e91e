package io.lastmile.formats.sheet;

import static io.lastmile.formats.sheet.columns.Column.ID;
import static io.lastmile.formats.sheet.columns.Column.LABEL;
import static io.lastmile.formats.sheet.columns.Column.LAT;
import static io.lastmile.formats.sheet.columns.Column.LON;
import static io.lastmile.formats.sheet.columns.Column.NAME;
import static io.lastmile.formats.sheet.columns.Column.X;
import static io.lastmile.formats.sheet.columns.Column.Y;

import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.api.data.Spelling;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Day;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.AddressGroups;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Header;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.instance.CrewList;
import io.lastmile.formats.sheet.rows.Days;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the list of stops, and that of the vehicles or couriers, among a source's grids. */
final class Lists {
    private static final Pattern ADDRESS = Heading.anyOf(
            "^(?:\\w+ )?(?:address|street|stra(?:ss|\u00DF)e|adresse|post ?code|postal code|zip)(?: \\w+)?$");

    final List<Grid> grids;
    final Map<Column, String> mapped;
    private final Source source;
    private final boolean hasMap;

    Lists(Source source) throws IOException {
        this.source = source;
        mapped = mapping(source);
        grids = Grid.in(source);
        hasMap = source.geocoder().isPresent();
    }

    /** The option holds one FIELD=NAME per line. */
    private static Map<Column, String> mapping(Source source) {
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
            mapped.merge(
                    field,
                    sides[1].strip(),
                    (old, name) -> field == Column.IGNORE || field == Column.NOTE ? old + "\n" + name : name);
        }
        return mapped;
    }

    Optional<Sheet> stops() throws IOException {
        boolean hasMatrix = source.option("matrix").isPresent();
        List<Set<Column>> needed = new ArrayList<>(Header.LOCATED);
        if (hasMatrix) needed.addAll(0, List.of(Set.of(ID), Set.of(NAME)));
        if (hasMap) needed.add(Set.of(LABEL));
        List<Grid> candidates = candidates();
        for (Grid grid : candidates) {
            // Vehicles may have coordinates too, but are no stops.
            if (CrewList.isNamed(grid) && candidates.size() > 1) continue;
            Sheet sheet = Sheet.of(grid, mapped, needed).orElse(null);
            if (sheet == null) continue;
            AddressGroups.find(sheet, Family.of(source, sheet).subject, hasMap);
            if (hasMatrix
                    || (hasMap && sheet.has(LABEL))
                    || (sheet.has(LAT) && sheet.has(LON))
                    || (sheet.has(X) && sheet.has(Y))) return Optional.of(sheet);
        }
        return Optional.empty();
    }

    private List<Grid> candidates() {
        Optional<String> named = Grid.isWorkbook(source) ? source.option("sheet") : Optional.empty();
        List<Grid> candidates = grids.stream()
                .filter(grid -> named.map(grid.name()::equalsIgnoreCase).orElse(true))
                .sorted(Comparator.comparing(CrewList::isNamed).thenComparing(grid -> !isPicked(grid)))
                .toList();
        if (named.isPresent() && candidates.isEmpty())
            throw source.error("there is no sheet \"" + named.get() + "\". "
                    + Spelling.suggest(
                            named.get(), grids.stream().map(Grid::name).toList()));
        return candidates;
    }

    /** Whether a tab is named after the day of --day. */
    boolean isPicked(Grid tab) {
        return Days.ofTab(tab)
                .flatMap(day -> Days.wanted(source, Day.Order.UNKNOWN).filter(day::mayBe))
                .isPresent();
    }

    /** Why there is no list of stops; empty where the file may well be of another format. */
    Optional<InputException> lackOfStops() throws IOException {
        String fix =
                "columns lat and lon, map yours with --column lat=NAME --column lon=NAME, or give an id column and --matrix.";
        for (Grid grid : grids) {
            if (isListOfAddresses(grid))
                return explained(
                        grid,
                        grid.error(
                                hasMap
                                        ? "no column with the street was found. Name yours with --column label=NAME."
                                        : "this sheet has no coordinates. To place its addresses, give a map with --roads FILE.osm.pbf. Or add "
                                                + fix));
        }
        if (source.option("problem").isEmpty()
                && mapped.isEmpty()
                && !Grid.isWorkbook(source)
                && !hasSomePlaces(grids.get(0))) return Optional.empty();
        return explained(
                candidates().get(0),
                source.error("this sheet has no coordinates: no header with lat and lon, or x and y, was found. Add "
                        + fix));
    }

    private Optional<InputException> explained(Grid grid, InputException fault) throws IOException {
        return Optional.of(Doubts.explain(
                fault,
                Header.find(grid, mapped, List.of(Set.of())).stream().flatMap(header -> header.headings().stream())));
    }

    /** Whether a CSV file has half a position, or places under a heading that is not known. */
    private boolean hasSomePlaces(Grid grid) throws IOException {
        if (!source.path().toString().matches("(?i).*\\.[ct]sv")) return false;
        return Header.find(grid, mapped, Stream.of(LAT, LON, X, Y).map(Set::of).toList())
                        .isPresent()
                || grid.top(Header.MAX_ROWS_ABOVE).stream()
                        .flatMap(row -> row.cells().stream())
                        .map(List::of)
                        .anyMatch(cell -> Content.POSITION.fits(cell) || Content.ADDRESS.fits(cell));
    }

    static boolean isListOfAddresses(Grid grid) throws IOException {
        List<Row> top = grid.top(Header.MAX_ROWS_ABOVE);
        return top.size() > 1
                && top.stream()
                        .anyMatch(row -> row.cells().stream()
                                .anyMatch(cell -> Heading.of(cell).has(ADDRESS)));
    }

    /** The number that --vehicles gives in place of a list. */
    Optional<Integer> crewSize() {
        return source.option("vehicles")
                .filter(text -> text.matches("\\d{1,4}"))
                .map(Integer::valueOf);
    }

    /** From the file of --vehicles, or else from another tab. */
    Optional<Sheet> crew(Sheet stops) throws IOException {
        if (crewSize().isPresent()) return Optional.empty();
        Optional<String> file = source.option("vehicles");
        List<Grid> tabs = file.isPresent()
                ? Grid.in(Source.of(Path.of(file.get())))
                : grids.stream().filter(grid -> !grid.equals(stops.grid)).toList();
        Optional<Grid> grid = CrewList.among(tabs, mapped).or(() -> file.map(name -> tabs.get(0)));
        return grid.isEmpty() ? Optional.empty() : Optional.of(CrewList.read(grid.get(), mapped, hasMap));
    }
}
