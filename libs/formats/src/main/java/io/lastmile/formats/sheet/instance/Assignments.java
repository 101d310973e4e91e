package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.ALLOWED;
import static io.lastmile.formats.sheet.columns.Column.KIND;
import static io.lastmile.formats.sheet.columns.Column.PREFER;

import io.lastmile.api.data.Source;
import io.lastmile.api.data.Spelling;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which vehicles may serve a stop, and which it prefers, by the columns that name its vehicle, its driver or its depot. */
public final class Assignments {
    private static final String WHO =
            "(?:drivers?|vans?|vehicles?|trucks?|lorry|couriers?|riders?|route|round|tour|fahrer|fahrzeug)";
    private static final Pattern HEADING = Heading.anyOf(
            "^(?:\\w+ ){0,2}" + WHO
                    + "(?: (?:name|id|no|nr|number|type|reg\\w*|code|assigned|required|needed|excluded|(?:not )?allowed))?$|^(?:assigned|allocated)(?: to)?$");
    private static final Pattern DEPOT_HEADING =
            Pattern.compile("(?:(?:home|from|assigned) )?(?:depot|warehouse|hub|base|branch)(?: (?:name|id|code))?");
    private static final Pattern HISTORY = Heading.anyOf("last|previous|prev|yesterday\\w*|original|former|actual");
    private static final Pattern EXCLUDES =
            Heading.anyOf("not|^no|never|excluded?|except|banned|barred|blocked|avoid|forbidden");
    private static final Pattern WISH = Heading.anyOf("usual|prefer\\w*|regular|default|favou?rite|normal");

    private final Source source;
    private final Sheet stops;
    private final List<String> types = new ArrayList<>();
    /** By a name without case and marks, the vehicles that go by it. */
    private final Map<String, Set<String>> byName = new HashMap<>();

    private final Map<String, Set<String>> byDepot = new HashMap<>();
    private final List<Integer> columns = new ArrayList<>();
    private final List<Integer> wishes = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();

    Assignments(Source source, Sheet stops) {
        this.source = source;
        this.stops = stops;
    }

    /** Whether a heading says that its column names a stop's vehicle or driver. */
    public static boolean isSuggestedBy(Heading heading) {
        return heading.has(HEADING) && !heading.has(HISTORY);
    }

    /** {@code names} are its driver's, its number plate and the like. */
    void add(String type, String start, Stream<String> names) {
        types.add(type);
        Stream.concat(Stream.of(type), names)
                .map(Heading::fold)
                .filter(name -> !name.isEmpty())
                .forEach(name ->
                        byName.computeIfAbsent(name, any -> new HashSet<>()).add(type));
        byDepot.computeIfAbsent(Heading.fold(start), any -> new HashSet<>()).add(type);
    }

    /** To be called once all vehicles are known. A column counts where its cells name some of them. */
    void findColumns() {
        stops.has(ALLOWED);
        if (stops.has(PREFER)) {
            wishes.add(stops.indexOf(PREFER));
            stops.show(stops.indexOf(PREFER), PREFER.meaning);
        }
        List<Integer> open = new ArrayList<>(stops.free());
        // "Depot" and "Vehicle type" may have been taken for the kind of a row.
        if (stops.has(KIND) && stops.reading(stops.indexOf(KIND)).isEmpty()) open.add(stops.indexOf(KIND));
        for (int index : open) {
            Heading heading = stops.headings.get(index);
            if (!(isSuggestedBy(heading) || isOfDepots(heading))
                    || stops.entries(index).stream()
                            .flatMap(entry -> names(entry, heading).stream())
                            .allMatch(name -> vehicles(name, heading).isEmpty())) continue;
            if (heading.has(WISH)) {
                wishes.add(index);
                stops.show(index, heading.has(EXCLUDES) ? "the vehicles that cost more here" : PREFER.meaning);
            } else {
                columns.add(index);
                stops.show(index, heading.has(EXCLUDES) ? "the vehicles that may not serve it" : ALLOWED.meaning);
            }
        }
    }

    boolean hasWishes() {
        return !wishes.isEmpty();
    }

    /** The vehicles that a stop would rather have, in their order; empty where it has no wish. */
    Optional<List<String>> preferred(Stop stop) {
        Set<String> liked = new HashSet<>();
        Set<String> disliked = new HashSet<>();
        for (Row row : stop.rows()) {
            for (int index : wishes) {
                Cell cell = stops.value(row, index);
                named(cell, false).ifPresent(cell.heading().has(EXCLUDES) ? disliked::addAll : liked::addAll);
            }
        }
        List<String> preferred = types.stream()
                .filter(type -> (liked.isEmpty() || liked.contains(type)) && !disliked.contains(type))
                .toList();
        return Optional.of(preferred).filter(some -> !some.isEmpty() && some.size() < types.size());
    }

    private static boolean isOfDepots(Heading heading) {
        return DEPOT_HEADING.matcher(heading.words()).matches();
    }

    /** In the order of the vehicles. */
    List<String> allowed(Stop stop) {
        List<String> allowed = new ArrayList<>(types);
        for (Row row : stop.rows()) {
            named(stops.cell(row, ALLOWED), true).ifPresent(allowed::retainAll);
            for (int index : columns) {
                Cell cell = stops.value(row, index);
                named(cell, false).ifPresent(cell.heading().has(EXCLUDES) ? allowed::removeAll : allowed::retainAll);
            }
        }
        return allowed;
    }

    /** Empty where the cell leaves the choice open. An export may name a driver who is off today, which is no error. */
    private Optional<Set<String>> named(Cell cell, boolean mustExist) {
        if (cell.isEmpty()
                || (vehicles(cell.text(), cell.heading()).isEmpty()
                        && (Content.isNothing(cell.text())
                                || cell.text().matches("(?i)all|anyone|unassigned|tb[acd]")))) return Optional.empty();
        Set<String> named = new HashSet<>();
        for (String name : names(cell.text(), cell.heading())) {
            Set<String> vehicles = vehicles(name, cell.heading());
            named.addAll(vehicles);
            if (!vehicles.isEmpty()) continue;
            String fault = "there is no vehicle \"" + name + "\"";
            if (mustExist) throw cell.error(fault + ". " + Spelling.suggest(name, types));
            if (warned.add(name))
                source.warn(cell.said(
                        fault + ", so the plan does not keep to this name. " + Spelling.suggest(name, types)));
        }
        return Optional.of(named).filter(any -> !named.isEmpty());
    }

    private List<String> names(String text, Heading heading) {
        return vehicles(text, heading).isEmpty() ? List.of(text.split(" ?[,;|/] ?| or ", -1)) : List.of(text);
    }

    private Set<String> vehicles(String name, Heading heading) {
        if (isOfDepots(heading)) return byDepot.getOrDefault(Heading.fold(name), Set.of());
        return types.contains(name) ? Set.of(name) : byName.getOrDefault(Heading.fold(name), Set.of());
    }
}
