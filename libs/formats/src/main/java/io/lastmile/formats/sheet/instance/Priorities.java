package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.IMPORTANCE;
import static io.lastmile.formats.sheet.columns.Column.PRIORITY;

import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.rules.Prices;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Who is left out first where not all stops fit. A higher level matters more. */
final class Priorities {
    /** From the lowest level up. */
    private static final List<String> WORDS = List.of(
            "lowest|very low",
            "low|optional",
            "normal|medium|med|standard|regular|no|n|false",
            "high|important|yes|y|x|true",
            "highest|very high|urgent|critical|top|vip");

    private static final double NORMAL = 2;
    private static final String MUST = "(?i)must|required|mandatory";
    private static final String NUMBER = "(?i)p?-?\\d{1,9}([.,]\\d{1,2})?";

    /** The most that the highest skip cost may be of the lowest, so that the routes' own costs still count beside it. */
    private static final double WIDEST_RATIO = 100_000;

    private final Draft draft;
    private final Column column;
    private final Map<String, Double> levels = new HashMap<>();

    /** A column of other words, such as a carrier's services, is left to the doubts. */
    static void claim(Sheet sheet) {
        for (Column column : List.of(PRIORITY, IMPORTANCE))
            sheet.claim(column, index -> {
                List<String> cells = sheet.sample(index);
                return 2 * cells.stream().filter(Priorities::isLevel).count() > cells.size();
            });
    }

    private static boolean isLevel(String text) {
        return text.matches(NUMBER) || text.matches(MUST) || word(text).isPresent();
    }

    private static Optional<Double> word(String text) {
        return IntStream.range(0, WORDS.size())
                .filter(level -> text.matches("(?i)(" + WORDS.get(level) + ")( priority)?"))
                .mapToObj(level -> (double) level)
                .findFirst();
    }

    Priorities(Draft draft, List<Stop> customers) {
        this.draft = draft;
        Sheet sheet = draft.sheet;
        column = sheet.has(PRIORITY) ? PRIORITY : IMPORTANCE;
        if (!sheet.has(column)) return;
        int index = sheet.indexOf(column);
        boolean byNumber = sheet.entries(index).stream().anyMatch(entry -> entry.matches(NUMBER));
        // Zeros and ones are no and yes.
        boolean countsUp = column == IMPORTANCE
                || (!sheet.isMapped(index) && sheet.entries(index).equals(Set.of("0", "1")));
        for (Stop stop : customers)
            stop.rows()
                    .forEach(row ->
                            levels.merge(stop.id(), level(sheet.cell(row, column), byNumber, countsUp), Math::max));
        if (levels.values().stream().distinct().count() < 2) {
            levels.clear();
            sheet.show(index, "alike for all stops, so it decides nothing");
            return;
        }
        sheet.show(
                index,
                "who is left out first" + (!byNumber ? "" : countsUp ? ": the lowest number" : ": the highest number"));
        String heading = sheet.headings.get(index).text();
        if (byNumber && column == PRIORITY && !sheet.isMapped(index))
            draft.source.warn(sheet.origin() + ": in the column \"" + heading + "\", a "
                    + (countsUp ? "higher" : "lower")
                    + " number is taken to matter more. To choose, add --column \"priority="
                    + heading + "\" where the lowest matters most, or --column \"importance=" + heading
                    + "\" where the highest does.");
    }

    private static double level(Cell cell, boolean byNumber, boolean countsUp) {
        if (Content.isNothing(cell.text())) return byNumber ? Double.NEGATIVE_INFINITY : NORMAL;
        if (cell.text().matches(MUST)) return Double.POSITIVE_INFINITY;
        if (cell.text().matches(NUMBER))
            return (countsUp ? 1 : -1)
                    * cell.with(cell.text().replaceFirst("(?i)^p", "")).number();
        return word(cell.text())
                .filter(any -> !byNumber)
                .orElseThrow(
                        () -> cell.error(
                                "\"" + cell.text()
                                        + "\" is not a priority like the others. Write numbers throughout, or must, urgent, high, normal and low."));
    }

    /** By the ids of the stops that may be left out; infinite for those that must be served. */
    Map<String, Double> skipCosts(DoubleSupplier lowest) {
        NavigableMap<Double, Integer> counts = new TreeMap<>();
        levels.values().stream()
                .filter(level -> level < Double.POSITIVE_INFINITY)
                .forEach(level -> counts.merge(level, 1, Integer::sum));
        if (counts.isEmpty()) return Map.of();
        Map<Double, Double> byLevel = costs(counts, lowest.getAsDouble());
        double least = Collections.min(byLevel.values());
        double most = Collections.max(byLevel.values());
        draft.notes.add("Where not all stops fit, those of low priority are left out first. Leaving one out costs "
                + (least == most ? "" : "from " + Prices.show(least) + " to ") + Prices.show(most) + ", by its \""
                + draft.sheet.headings.get(draft.sheet.indexOf(column)).text() + "\".");
        Map<String, Double> costs = new HashMap<>();
        levels.forEach((id, level) -> costs.put(id, byLevel.getOrDefault(level, Double.POSITIVE_INFINITY)));
        return costs;
    }

    /** A stop outweighs all stops of lower levels together. Where that takes too wide a range, each step shrinks alike. */
    private static Map<Double, Double> costs(NavigableMap<Double, Integer> counts, double lowest) {
        double range = counts.headMap(counts.lastKey()).values().stream()
                .mapToDouble(count -> Math.log(count + 1.0))
                .sum();
        double shrink = Math.min(1, Math.log(WIDEST_RATIO) / range);
        Map<Double, Double> costs = new HashMap<>();
        double cost = lowest;
        for (Map.Entry<Double, Integer> level : counts.entrySet()) {
            costs.put(level.getKey(), cost);
            cost *= Math.pow(level.getValue() + 1.0, shrink);
            if (cost > 1000) cost = Math.rint(cost);
        }
        return costs;
    }
}
