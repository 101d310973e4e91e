package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.*;
import static io.lastmile.formats.sheet.columns.Column.CAPACITY;
import static io.lastmile.formats.sheet.columns.Column.COUNT;
import static io.lastmile.formats.sheet.columns.Column.DRIVER;
import static io.lastmile.formats.sheet.columns.Column.END_AT;
import static io.lastmile.formats.sheet.columns.Column.ID;
import static io.lastmile.formats.sheet.columns.Column.KIND;
import static io.lastmile.formats.sheet.columns.Column.NAME;
import static io.lastmile.formats.sheet.columns.Column.START_AT;
import static io.lastmile.formats.sheet.columns.Column.VEHICLE;

import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.columns.AddressGroups;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Header;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Subject;
import io.lastmile.formats.sheet.rows.Totals;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A list of vehicles or couriers: where it is, and what the two have in common. */
public final class CrewList {
    private static final Pattern TAB = Pattern.compile(
            "(?i)(?!.*(stop|order|deliver(y list|ies)|customer|job)).*\\b(vehicles|vans|trucks|lorries|cars|bikes|couriers|riders|fleet|drivers|crew)\\b.*|(vehicle|van|truck|courier|driver)( list| info)?");
    private static final List<Set<Column>> NEEDED =
            Stream.of(ID, NAME, VEHICLE, DRIVER, COUNT, CAPACITY).map(Set::of).toList();

    private CrewList() {}

    public static boolean isNamed(Grid tab) {
        return TAB.matcher(tab.name()).matches();
    }

    /** The tab that is named like such a list, or else one that has a capacity or a shift and no coordinates. */
    public static Optional<Grid> among(List<Grid> tabs, Map<Column, String> mapped) throws IOException {
        // A workbook may list its drivers beside its vehicles.
        Optional<Grid> named = tabs.stream()
                .filter(CrewList::isNamed)
                .min(Comparator.comparing(tab -> tab.name().matches("(?i).*drivers?.*")));
        if (named.isPresent()) return named;
        for (Grid tab : tabs) {
            boolean limits = Header.find(tab, mapped, NEEDED).stream()
                    .flatMap(header -> header.headings().stream())
                    .anyMatch(heading -> heading.words().matches(".*\\b(capacity|payload|shift)\\b.*"));
            if (limits && Header.find(tab, mapped, Header.LOCATED).isEmpty()) return Optional.of(tab);
        }
        return Optional.empty();
    }

    public static Sheet read(Grid grid, Map<Column, String> mapped, boolean hasMap) throws IOException {
        String first = grid.top(1).stream()
                .flatMap(row -> row.cells().stream())
                .limit(10)
                .collect(Collectors.joining(", "));
        Sheet list = Sheet.of(grid, mapped, NEEDED)
                .orElseThrow(() -> grid.error("no header was found; the first row is \"" + first
                        + "\". Give a row of names such as id, count, capacity and shift."));
        AddressGroups.find(list, Subject.CREW, hasMap);
        Totals.leaveOutOfCrew(list);
        // These may be named start and end, as the shift's ends may.
        Stream.of(START_AT, END_AT).forEach(list::has);
        return list;
    }

    public static Cell name(Sheet list, Row row) {
        // Beside "Vehicle", a column such as "No" only counts the rows.
        boolean byVehicle =
                Stream.of("vehicle", "vehicle id", "courier", "courier id").anyMatch(list::hasHeading)
                        && !list.hasHeading("id")
                        && !(list.has(ID) && list.isMapped(list.indexOf(ID)));
        Column column = Stream.of(byVehicle ? VEHICLE : ID, VEHICLE, NAME, KIND, DRIVER)
                .filter(list::has)
                .findFirst()
                .orElse(ID);
        if (list.has(column)) list.explain(list.indexOf(column), ID.meaning);
        return list.cell(row, column);
    }
}
