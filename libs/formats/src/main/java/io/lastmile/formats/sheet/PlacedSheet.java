package io.lastmile.formats.sheet;

import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Heading;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.instance.Addresses;
import io.lastmile.formats.sheet.instance.CrewList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A list of stops with the coordinates of its addresses, for a person to check and to plan from. */
public final class PlacedSheet {
    private static final String FOUND = "Placed on the map at";

    private PlacedSheet() {}

    /** The header, and then the rows. The source must have a geocoder. */
    public static List<List<String>> of(Source source) throws IOException {
        Lists lists = new Lists(source);
        Sheet sheet = lists.stops()
                .orElseThrow(() -> source.error("only a sheet with addresses can be written as .csv. Write .json."));
        Addresses addresses = new Addresses(source, source.geocoder().orElseThrow(), sheet)
                .place(Family.of(source, sheet).sites());
        if (lists.grids.stream().anyMatch(grid -> CrewList.isNamed(grid) && !grid.equals(sheet.grid)))
            source.warn("A CSV file holds only the stops. To plan from it, add --vehicles " + source.path() + ".");
        // A sheet that was placed before keeps its column.
        boolean isNew = !sheet.hasHeading(FOUND);
        List<List<String>> rows = new ArrayList<>(List.of(Stream.concat(
                        sheet.headings.stream().map(Heading::text),
                        Stream.of(FOUND).filter(any -> isNew))
                .toList()));
        int found = rows.get(0).indexOf(FOUND);
        for (Row row : sheet.rows)
            rows.add(IntStream.range(0, rows.get(0).size())
                    .mapToObj(column -> column == found
                            ? addresses.found.getOrDefault(row.number(), row.get(column))
                            : text(sheet, row, column))
                    .toList());
        return rows;
    }

    /** With two decimal marks in one file, 1,234 would be in doubt. */
    private static String text(Sheet sheet, Row row, int column) {
        return row.isTyped(column) && sheet.numbers().haveDecimalCommas()
                ? row.get(column).replace('.', ',')
                : row.get(column);
    }
}
