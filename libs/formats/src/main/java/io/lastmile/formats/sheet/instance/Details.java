package io.lastmile.formats.sheet.instance;

import io.lastmile.api.data.Data;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Words;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The columns that the plan does not need travel with a stop's place, for its route sheet. */
final class Details {
    private static final Pattern OF_PICKUP = Heading.anyOf(Words.PICKUP + "|^from|^start");

    private final Sheet sheet;
    private final List<Integer> columns;

    Details(Sheet sheet) {
        this.sheet = sheet;
        columns = sheet.details();
    }

    Data all(Data place, Stop stop) {
        return with(place, stop, columns);
    }

    Data ofPickup(Data place, Stop stop) {
        return with(place, stop, columns.stream().filter(this::isOfPickup).toList());
    }

    Data ofDelivery(Data place, Stop stop) {
        return with(
                place,
                stop,
                columns.stream().filter(index -> !isOfPickup(index)).toList());
    }

    private boolean isOfPickup(int index) {
        return sheet.headings.get(index).has(OF_PICKUP);
    }

    private Data with(Data place, Stop stop, List<Integer> shown) {
        Map<String, Set<String>> details = new LinkedHashMap<>();
        for (int index : shown) {
            stop.rows().stream()
                    .map(row -> row.get(index).replaceFirst("^'(?=[-=+@])", ""))
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> details.computeIfAbsent(
                                    sheet.headings.get(index).text(), name -> new LinkedHashSet<>())
                            .add(text));
        }
        Data.Builder fields = Data.object();
        details.forEach((name, texts) -> fields.put(name, String.join("; ", texts)));
        return details.isEmpty()
                ? place
                : place.toBuilder().put("details", fields.build()).build();
    }
}
