package io.lastmile.formats.sheet;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Grid;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Header;
import io.lastmile.formats.sheet.instance.CrewList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A sheet's columns, for a user who wants to see and correct how they were read. */
public final class SheetColumns {
    private static final int SAMPLES = 3;

    /** One column. Its reading is empty where the sheet could not be read that far. */
    public record Seen(boolean ofVehicles, String name, List<String> samples, String reading) {}

    private SheetColumns() {}

    /** The fields that {@code --column} can name in a list of stops or of vehicles, with their meanings. */
    public static Map<String, String> fields(boolean ofVehicles) {
        Set<Column> columns = ofVehicles
                ? EnumSet.range(Column.DRIVER, Column.GUARANTEED_PER_HOUR)
                : EnumSet.range(Column.ID, Column.RESTAURANT_Y);
        columns.remove(Column.NAME);
        Map<String, String> fields = new LinkedHashMap<>();
        Stream.of(Column.IGNORE, Column.NOTE).forEach(column -> fields.put(column.field(), column.meaning));
        columns.forEach(column -> fields.put(column.field(), column.meaning));
        return fields;
    }

    /** Whether a file may be a sheet: a workbook, or text whose first rows have several cells. */
    public static boolean isSheet(Source source) throws IOException {
        if (source.head().isBlank() || source.head().stripLeading().startsWith("{")) return false;
        return new SheetInput().recognises(source) || source.path().toString().matches("(?i).*\\.[ct]sv");
    }

    /** {@code explanations} are those of a source that has been read, or tried. */
    public static List<Seen> of(Source source, List<String> explanations, boolean ofVehicles) throws IOException {
        List<Seen> columns = new ArrayList<>();
        Lists lists = new Lists(source);
        for (Grid grid : lists.grids) {
            int start = explanations.indexOf(Readings.title(grid));
            Header header = Header.find(grid, lists.mapped, List.of(Set.of())).orElse(null);
            if (header == null || (start < 0 && !explanations.isEmpty())) continue;
            List<Row> rows = grid.top(2 * Header.MAX_ROWS_ABOVE).stream()
                    .filter(row -> row.number() > header.row().number())
                    .toList();
            for (int at = 0; at < header.headings().size(); at++) {
                int index = at;
                String name = header.headings().get(index).text();
                if (name.isEmpty()) continue;
                String opening = Readings.opening(name);
                columns.add(new Seen(
                        ofVehicles || CrewList.isNamed(grid),
                        name,
                        rows.stream()
                                .map(row -> row.get(index))
                                .filter(text -> !text.isEmpty())
                                .limit(SAMPLES)
                                .toList(),
                        explanations.stream()
                                .skip(start + 1)
                                .filter(line -> line.startsWith(opening))
                                .map(line -> line.substring(opening.length()))
                                .findFirst()
                                .orElse("")));
            }
        }
        return columns;
    }
}
