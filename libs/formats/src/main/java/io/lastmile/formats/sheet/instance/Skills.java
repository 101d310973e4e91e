package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.SKILLS;

import io.lastmile.api.data.Spelling;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Measure;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which vehicles have what a stop needs. Both lists have a column of skills, or a column of the same name: one of yes
 * and no, such as Refrigerated, or one of words, such as Zone.
 */
final class Skills {
    /** Both lists may have these, and alike, without either needing the other. */
    private static final Pattern NO_NEED =
            Heading.anyOf(Words.FOR_PEOPLE + "|" + Words.GEOGRAPHY + "|status|date|days?|active|available|priority");
    /** Under other headings, numbers are amounts. */
    private static final Pattern NUMBERED =
            Heading.anyOf("zones?|areas?|regions?|territory|district|group|team|skills?|tags?|class");

    /** A column of the stops, and its like among the vehicles. */
    private record Need(int ofStops, int ofVehicles, boolean isFlag) {}

    private final Sheet stops;
    private final Sheet vehicles;
    /** What each vehicle has. */
    private final Map<Need, Map<String, Set<String>>> offers = new LinkedHashMap<>();

    Skills(Sheet stops, Sheet vehicles) {
        this.stops = stops;
        this.vehicles = vehicles;
        if (stops.has(SKILLS) && vehicles.has(SKILLS))
            use(new Need(stops.indexOf(SKILLS), vehicles.indexOf(SKILLS), false));
        for (int index : stops.free()) {
            Heading heading = stops.headings.get(index);
            vehicles.free().stream()
                    .filter(other -> !heading.key().isEmpty()
                            && vehicles.headings.get(other).key().equals(heading.key()))
                    .findFirst()
                    .flatMap(other -> need(heading, index, other))
                    .ifPresent(this::use);
        }
    }

    private Optional<Need> need(Heading heading, int index, int other) {
        Set<String> needed = stops.entries(index);
        Set<String> offered = vehicles.entries(other);
        if (needed.isEmpty() || offered.isEmpty()) return Optional.empty();
        boolean takesNumbers = heading.has(NUMBERED);
        boolean mayBeAmounts = takesNumbers || Measure.named(heading).isPresent() || heading.has(NO_NEED);
        if (Stream.concat(needed.stream(), offered.stream())
                .allMatch(entry -> Content.isFlag(entry) || (entry.matches("[01]") && !mayBeAmounts)))
            return Optional.of(new Need(index, other, true));
        Set<String> shared = stops.words(index);
        shared.retainAll(vehicles.words(other));
        shared.removeIf(word -> !takesNumbers && word.matches("\\d.*"));
        return Optional.of(new Need(index, other, false))
                .filter(any -> !shared.isEmpty() && (takesNumbers || !heading.has(NO_NEED)));
    }

    private void use(Need need) {
        offers.put(need, new HashMap<>());
        stops.show(need.ofStops, "needs a vehicle that has it");
        vehicles.explain(need.ofVehicles, "what some stops need");
    }

    void add(String type, Row row) {
        offers.forEach((need, byType) -> byType.put(type, names(need, vehicles.value(row, need.ofVehicles))));
    }

    private static Set<String> names(Need need, Cell cell) {
        return need.isFlag ? (cell.flag() ? Set.of("yes") : Set.of()) : Content.words(cell.text());
    }

    /** Those of the types that have all that the stop's rows need. */
    List<String> able(Stop stop, List<String> types) {
        List<String> able = new ArrayList<>(types);
        offers.forEach((need, byType) -> {
            for (Row row : stop.rows()) {
                Cell cell = stops.value(row, need.ofStops);
                Set<String> needed = names(need, cell);
                if (!need.isFlag) checkOffered(cell, needed, byType.values());
                able.removeIf(type -> !byType.getOrDefault(type, Set.of()).containsAll(needed));
            }
        });
        return able;
    }

    private static void checkOffered(Cell cell, Set<String> needed, Collection<Set<String>> offered) {
        for (String name : needed) {
            if (offered.stream().noneMatch(own -> own.contains(name)))
                throw cell.error("no vehicle has \"" + name + "\". "
                        + Spelling.suggest(
                                name,
                                offered.stream()
                                        .flatMap(Set::stream)
                                        .distinct()
                                        .sorted()
                                        .toList()));
        }
    }
}
