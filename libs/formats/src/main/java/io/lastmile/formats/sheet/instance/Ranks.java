package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.FIRST_STOP;
import static io.lastmile.formats.sheet.columns.Column.LAST_STOP;
import static io.lastmile.formats.sheet.columns.Column.RANK;

import io.lastmile.api.data.Data;
import io.lastmile.formats.grid.Numbers;
import io.lastmile.formats.sheet.cells.Cell;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which stops come first or last on their route. */
final class Ranks {
    private static final String FIRST = "(?i)first( stop)?";
    private static final String LAST = "(?i)last( stop)?";

    private final Draft draft;
    private final Map<String, Double> ranks = new HashMap<>();

    /** Numbers alone may be the order of an old plan, so they count only where the user maps them. */
    static void claim(Sheet sheet) {
        sheet.claim(RANK, index -> {
            List<String> cells = sheet.sample(index);
            return !cells.isEmpty() && cells.stream().allMatch(cell -> cell.matches(FIRST) || cell.matches(LAST));
        });
        for (Column column : List.of(FIRST_STOP, LAST_STOP))
            sheet.claim(column, index -> sheet.sample(index).stream().allMatch(Content::isFlag));
    }

    Ranks(Draft draft, List<Stop> customers) {
        this.draft = draft;
        DoubleSummaryStatistics numbers = customers.stream()
                .mapToDouble(stop -> Numbers.parse(draft.cell(stop, RANK).text()))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (numbers.getCount() > 0)
            draft.notes.add("Along a route, ranks never fall. A stop without a rank has the rank 0.");
        for (Stop stop : customers) {
            Cell rank = draft.cell(stop, RANK);
            boolean isFirst = isYes(stop, FIRST_STOP) || rank.text().matches(FIRST);
            boolean isLast = isYes(stop, LAST_STOP) || rank.text().matches(LAST);
            if (isFirst && isLast)
                throw draft.sheet.grid.error(stop.rows().get(0), "it is marked as first and as last. Keep one.");
            if (isFirst || isLast) {
                ranks.put(stop.id(), isFirst ? Math.min(0, numbers.getMin()) - 1 : Math.max(0, numbers.getMax()) + 1);
            } else if (!Content.isNothing(rank.text())) {
                if (Double.isNaN(Numbers.parse(rank.text())))
                    throw rank.error("\"" + rank.text() + "\" is not a rank. Write first, last or a number.");
                ranks.put(stop.id(), rank.number());
            }
        }
    }

    private boolean isYes(Stop stop, Column column) {
        Cell cell = draft.cell(stop, column);
        return !Content.isNothing(cell.text()) && cell.flag();
    }

    /** By the stops' ids. A shipment's stop without a rank gives way to the other, so that the pickup can come first. */
    Map<String, Double> with(List<Data> shipments) {
        Map<String, Double> all = new HashMap<>(ranks);
        for (Data shipment : shipments) {
            String pickup = shipment.get("pickup").text();
            String delivery = shipment.get("delivery").text();
            double from = ranks.getOrDefault(pickup, 0.0);
            double to = ranks.getOrDefault(delivery, 0.0);
            if (from <= to) continue;
            if (ranks.containsKey(pickup) && ranks.containsKey(delivery))
                throw draft.sheet.grid.error("\"" + delivery + "\" is ranked before its pickup \"" + pickup
                        + "\". Change the rank of one of them.");
            all.putIfAbsent(pickup, to);
            all.putIfAbsent(delivery, from);
        }
        return all;
    }
}
