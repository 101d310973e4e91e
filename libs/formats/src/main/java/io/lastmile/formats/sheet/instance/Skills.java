package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Spelling;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Which vehicles have what a stop needs. Both lists have a column of skills, or a yes-or-no column of the same name,
 * such as Refrigerated.
 */
final class Skills {
    private static final Pattern FLAG = Pattern.compile("(?i)true|false|yes|no|[ynx]");

    private final Sheet stops;
    private final Sheet vehicles;
    private final boolean listed;

    /** The positions of like columns, among the stops and among the vehicles. */
    private final Map<Integer, Integer> flags = new LinkedHashMap<>();

    private final Map<String, Set<String>> byType = new LinkedHashMap<>();

    Skills(Sheet stops, Sheet vehicles) {
        this.stops = stops;
        this.vehicles = vehicles;
        listed = stops.has(Column.SKILLS) && vehicles.has(Column.SKILLS);
        for (int index = 0; index < stops.headings.size(); index++) {
            int other = vehicles.headings.stream()
                    .map(Heading::key)
                    .toList()
                    .indexOf(stops.headings.get(index).key());
            if (other < 0 || !isFlag(stops, index) || !isFlag(vehicles, other)) continue;
            flags.put(index, other);
            stops.explain(index, "needs a vehicle that has it");
            vehicles.explain(other, "what some stops need");
        }
    }

    private static boolean isFlag(Sheet sheet, int index) {
        return sheet.isFree(index)
                && !sheet.headings.get(index).key().isEmpty()
                && !sheet.sample(index).isEmpty()
                && sheet.sample(index).stream().allMatch(FLAG.asMatchPredicate());
    }

    void add(String type, Row row) {
        Set<String> own = listed ? names(vehicles.cell(row, Column.SKILLS)) : new HashSet<>();
        flags.forEach((index, other) -> {
            if (vehicles.value(row, other).flag())
                own.add(stops.headings.get(index).key());
        });
        byType.put(type, own);
    }

    private static Set<String> names(Cell cell) {
        return Arrays.stream(cell.text().split("[,;|+&]| and ", -1))
                .filter(name -> !Content.isNothing(name.strip()))
                .map(Heading::fold)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Those of the types that have all that the stop's rows need. */
    List<String> able(Stop stop, List<String> types) {
        Set<String> needed = new HashSet<>();
        for (Row row : stop.rows()) {
            if (listed) needed.addAll(known(stops.cell(row, Column.SKILLS)));
            flags.keySet().stream()
                    .filter(index -> stops.value(row, index).flag())
                    .forEach(index -> needed.add(stops.headings.get(index).key()));
        }
        return types.stream()
                .filter(type -> byType.getOrDefault(type, Set.of()).containsAll(needed))
                .toList();
    }

    private Set<String> known(Cell cell) {
        Set<String> names = names(cell);
        for (String name : names) {
            if (byType.values().stream().noneMatch(own -> own.contains(name)))
                throw cell.error("no vehicle has \"" + name + "\". "
                        + Spelling.suggest(
                                name,
                                byType.values().stream()
                                        .flatMap(Set::stream)
                                        .distinct()
                                        .sorted()
                                        .toList()));
        }
        return names;
    }
}
