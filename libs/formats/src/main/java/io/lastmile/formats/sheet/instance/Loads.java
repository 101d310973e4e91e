package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.cells.Measure;
import io.lastmile.formats.sheet.cells.Measure.Kind;
import io.lastmile.formats.sheet.columns.Amounts;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stops' columns of loads, and what limits each of them. */
final class Loads {
    private static final Pattern NO_LOAD = Heading.anyOf(
            "per|each|unit (?:weight|volume|wt)|item weight|price|cost|value|rate|pick ?ups?|returns?|returned|collect\\w*|empties|time|date|id|ref|code|type|max\\w*|limit|capacity|(?:load|box|pallet|case) (?:no|number)|net|tare|volumetric|dim");
    private static final Pattern PICKUP = Heading.anyOf("pick ?ups?|returns?|collect|collections?|empties");
    private static final Pattern NO_PICKUP = Heading.anyOf(
            "per|price|cost|value|rate|fee|cash|cod|amount|time|date|id|ref|code|no|number|type|lat\\w*|lon\\w*|lng|x|y|zip|post\\w*|phone|window|from|to|by|after|before|until|earliest|latest|start|end|service|duration|min|mins|minutes|at|zone|address");
    private static final Pattern ON_FOOT = Heading.anyOf("carry|carries|walk\\w*|foot|hand|trolley");

    /** Such as 1,200kg, 1.200kg or 1,5t. */
    private static final Pattern MARK_IN_DOUBT = Pattern.compile(
            "(?i)(?<=^|[\\p{L}3\u00B3],) ?(?:[1-9]\\d{0,2}(?:,\\d{3} ?\\p{L}+|\\.\\d{3} ?(?:kg|lbs?|l)\\b)|\\d+,\\d\\d? ?(?:t\\b|ton\\w*|m3|m\u00B3|cbm))");

    private final Source source;
    private final List<Amounts> columns = new ArrayList<>();
    private final int usualColumns;
    private final LoadLimits limits;
    private final LoadLimits carry;
    private final Set<Amounts> limitedByFlag = new HashSet<>();

    /** The columns of what is picked up, each with the load whose unit and limit it shares. */
    private final Map<Amounts, Amounts> pickups = new LinkedHashMap<>();

    Loads(Source source, Sheet stops, boolean withPickups) {
        this.source = source;
        limits = new LoadLimits(source, columns);
        carry = new LoadLimits(source, columns);
        columns.addAll(byName(stops, List.of(Column.LOAD, Column.WEIGHT, Column.VOLUME)));
        usualColumns = columns.size();
        List<Amounts> others = byWords(stops, heading -> Measure.named(heading).isPresent() && !heading.has(NO_LOAD));
        // A net weight counts only where there is no other.
        others.addAll(byWords(stops, heading -> heading.words().matches("net (weight|wt).*")));
        for (Amounts column : others) {
            if (column.measure().kind() == Kind.COUNT
                    || columns.stream().noneMatch(known -> known.measure().isLike(column.measure())))
                columns.add(column);
        }
        if (withPickups)
            byWords(stops, heading -> heading.has(PICKUP) && !heading.has(NO_PICKUP))
                    .forEach(this::addPickup);
    }

    /** A pickup that measures what no load does is a load of its own. */
    private void addPickup(Amounts pickup) {
        List<Amounts> open =
                columns.stream().filter(load -> !pickups.containsValue(load)).toList();
        Optional<Amounts> like = Stream.<Predicate<Measure>>of(
                        pickup.measure()::equals, pickup.measure()::isLike, Measure.UNSPECIFIC::equals)
                .flatMap(fits -> open.stream().filter(load -> fits.test(load.measure())))
                .findFirst()
                .or(() -> open.stream()
                        .filter(any -> pickup.measure().kind() == Kind.UNSPECIFIC)
                        .findFirst());
        if (like.isEmpty()) columns.add(pickup);
        if (like.isPresent() && open.size() > 1 && pickup.measure().kind() == Kind.UNSPECIFIC)
            source.warn(pickup.sheet().grid.origin() + ": \"" + pickup.name() + "\" is taken to measure the same as \""
                    + like.get().name() + "\", which is a guess. End both headings in the same unit, such as (kg).");
        pickups.put(pickup, like.orElse(pickup));
    }

    private static List<Amounts> byName(Sheet sheet, List<Column> names) {
        return names.stream()
                .filter(sheet::has)
                .map(column -> Amounts.of(
                        sheet,
                        sheet.indexOf(column),
                        new Measure(
                                column == Column.WEIGHT
                                        ? Kind.WEIGHT
                                        : column == Column.VOLUME ? Kind.VOLUME : Kind.UNSPECIFIC,
                                "")))
                .toList();
    }

    private static List<Amounts> byWords(Sheet sheet, Predicate<Heading> suits) {
        return IntStream.range(0, sheet.headings.size())
                .filter(index -> sheet.isFree(index) && !sheet.isMapped(index) && suits.test(sheet.headings.get(index)))
                .filter(index -> !sheet.sample(index).isEmpty() && Content.NUMBER.fits(sheet.sample(index)))
                .mapToObj(index -> Amounts.of(sheet, index, Measure.UNSPECIFIC))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    boolean isEmpty() {
        return columns.isEmpty();
    }

    boolean isColumn(int index) {
        return columns.stream().anyMatch(column -> column.index() == index);
    }

    boolean isLoaded(Row row) {
        return Stream.concat(columns.stream(), pickups.keySet().stream())
                .anyMatch(column ->
                        column.sheet().value(row, column.index()).text().matches(".*[1-9].*"));
    }

    static boolean isSomething(Data load) {
        return load.items().stream().anyMatch(amount -> amount.number() > 0);
    }

    /** A stop's load: the sum over its rows. */
    Data of(List<Row> rows) {
        return Data.numbers(columns.stream()
                .mapToDouble(column -> pickups.containsKey(column) ? 0 : sum(column, rows))
                .toArray());
    }

    /** What the pickup columns say, in the units of the loads. */
    Data pickup(List<Row> rows) {
        double[] amounts = new double[columns.size()];
        pickups.forEach((pickup, load) -> amounts[columns.indexOf(load)] =
                sum(pickup, rows) * factor(pickup.measure(), load, "\"" + pickup.name() + "\""));
        return Data.numbers(amounts);
    }

    private static double sum(Amounts column, List<Row> rows) {
        return rows.stream()
                .mapToDouble(column::in)
                .filter(amount -> amount > 0)
                .sum();
    }

    List<String> units() {
        return columns.stream()
                .map(column -> column.measure().unit().isEmpty()
                        ? "in " + column.name()
                        : column.measure().unit())
                .toList();
    }

    /** Finds the limit of each load among the vehicles' columns. */
    void limitBy(Sheet vehicles) {
        List<Amounts> open =
                new ArrayList<>(byName(vehicles, List.of(Column.LOAD, Column.WEIGHT, Column.VOLUME, Column.CAPACITY)));
        open.addAll(byWords(vehicles, Measure::isLimit));
        limits.match(open);
    }

    /** The same for what a driver takes on a walk. It comes first, since such headings pass for capacities too. */
    void carryBy(Sheet vehicles) {
        carry.match(byWords(vehicles, heading -> heading.has(ON_FOOT) && !Measure.limitsNoLoad(heading)));
        carry.explain(" on a walk");
    }

    /** A vehicle's limits in the units of the loads. Where it has none, those of --capacity hold. NaN is no limit. */
    double[] capacity(Row vehicle) {
        return limits.over(capacity(), vehicle);
    }

    double[] carry(Row vehicle) {
        return carry.over(unlimited(), vehicle);
    }

    private double[] unlimited() {
        return columns.stream().mapToDouble(column -> Double.NaN).toArray();
    }

    static double factor(Measure limit, Amounts load, String what) {
        double factor = limit.factorTo(load.measure());
        if (Double.isNaN(factor))
            throw new InputException(what + " is in " + limit.unit() + " and \"" + load.name() + "\" in "
                    + load.measure().unit() + ". Tons and gallons differ by country. Use one unit for both.");
        return factor;
    }

    /** The limits of --capacity. One with a unit finds its load, and bare numbers go to the others in order. */
    double[] capacity() {
        double[] capacity = unlimited();
        String given = source.option("capacity").orElse("");
        if (given.isEmpty()) return capacity;
        List<Amounts> open = new ArrayList<>(columns);
        List<Double> bare = new ArrayList<>();
        for (String part : parts(given)) {
            Matcher written = Amounts.WITH_UNIT.matcher(part.strip());
            double amount = Numbers.parse(written.matches() ? written.group(1) : part.strip());
            if (!(amount >= 0) || part.matches("0\\d\\d.*")) throw misfit(given);
            if (!written.matches()) {
                bare.add(amount);
                continue;
            }
            Measure unit = Measure.ofUnit(written.group(2)).orElseThrow(() -> misfit(given));
            Amounts load = Stream.<Predicate<Measure>>of(unit::equals, unit::isLike, Measure.UNSPECIFIC::equals)
                    .flatMap(fits -> open.stream().filter(column -> fits.test(column.measure())))
                    .findFirst()
                    .orElseThrow(() -> misfit(given));
            capacity[columns.indexOf(load)] = amount * factor(unit, load, "--capacity " + given);
            open.remove(load);
        }
        boolean forUsualColumns = open.size() == columns.size() && bare.size() == usualColumns;
        if (!bare.isEmpty() && bare.size() != open.size() && !forUsualColumns) throw misfit(given);
        for (int at = 0; at < bare.size(); at++) capacity[columns.indexOf(open.get(at))] = bare.get(at);
        columns.stream()
                .filter(load -> !Double.isNaN(capacity[columns.indexOf(load)]))
                .forEach(limitedByFlag::add);
        return capacity;
    }

    /** A comma stands between limits, and for many people within a number too. */
    private List<String> parts(String given) {
        Matcher doubtful = MARK_IN_DOUBT.matcher(given);
        if (doubtful.find())
            throw new InputException(
                    "--capacity " + given + ": \"" + doubtful.group().strip()
                            + "\" can be read in two ways. Write each limit with its unit, a decimal point and no mark for"
                            + " thousands, such as 1200kg or 40boxes,1.5t.");
        if (columns.size() > 1 && given.matches("[1-9],\\d{3}"))
            source.warn("--capacity " + given + " is read as two limits. For one, leave out the comma.");
        return List.of(given.split(",", -1));
    }

    private InputException misfit(String given) {
        return new InputException("--capacity " + given + " does not fit the stops. "
                + (columns.isEmpty()
                        ? "Give them a load, weight or volume column."
                        : "Give a limit with its unit, such as 1200kg, or one number for each of: "
                                + columns.stream().map(Amounts::name).collect(Collectors.joining(", ")) + "."));
    }

    /** Records how the loads and their limits were read. */
    void explain() {
        pickups.forEach(
                (pickup, load) -> pickup.sheet().explain(pickup.index(), "picked up, and counted with " + load.name()));
        limits.explain("");
        for (Amounts load : columns) {
            String by = limits.of(load)
                    .map(limit -> "limited by " + limit.name())
                    .orElse(limitedByFlag.contains(load) ? "limited by --capacity" : "with no limit");
            load.sheet().explain(load.index(), (pickups.containsKey(load) ? "picked up, " : "load, ") + by);

            load.sheet().rows.stream()
                    .filter(row -> row.merged().contains(load.index()))
                    .findFirst()
                    .ifPresent(
                            row -> source.warn(
                                    load.sheet()
                                            .value(row, load.index())
                                            .said(
                                                    "a merged cell's load counts once for each of its rows. If it is their total, split it.")));
        }
    }
}
