package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.HOUSE_NUMBER;
import static io.lastmile.formats.sheet.columns.Column.LABEL;
import static io.lastmile.formats.sheet.columns.Column.LAT;
import static io.lastmile.formats.sheet.columns.Column.LON;
import static io.lastmile.formats.sheet.columns.Column.POSTCODE;
import static io.lastmile.formats.sheet.columns.Column.TOWN;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Geocoder;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives coordinates to the rows of a sheet that have only an address. After that, it reads like any other. */
public final class Addresses {
    private static final int MAX_LISTED = 50;
    private static final int MAX_NAMED = 10;

    /** By a row's number, the address at which it was placed. */
    public final Map<Integer, String> found = new HashMap<>();

    private final Source source;
    private final Geocoder geocoder;
    private final Sheet sheet;
    private final List<String> faults = new ArrayList<>();
    private final Map<String, List<Integer>> doubts = new TreeMap<>();

    public Addresses(Source source, Geocoder geocoder, Sheet sheet) {
        this.source = source;
        this.geocoder = geocoder;
        this.sheet = sheet;
    }

    /** "No" beside "Street" is a house number, unless it opens the list. */
    static void findHouseNumber(Sheet sheet) {
        if (!sheet.has(LABEL)
                || sheet.has(HOUSE_NUMBER)
                || !sheet.headings.get(sheet.indexOf(LABEL)).key().startsWith("str")) return;
        IntStream.of(sheet.indexOf(LABEL) + 1, sheet.indexOf(LABEL) - 1)
                .filter(index -> index > 0
                        && index < sheet.headings.size()
                        && sheet.headings.get(index).words().matches("no|nr|num|number")
                        && !sheet.isMapped(index))
                .findFirst()
                .ifPresent(index -> sheet.assign(HOUSE_NUMBER, index));
    }

    /** Fails with all the rows that cannot be placed. */
    public Addresses place(boolean areMeals) {
        if (sheet.has(Column.X) && !sheet.has(LAT)) return this;
        findHouseNumber(sheet);
        if (sheet.has(LABEL)) place(this::ownAddress, List.of(LAT, LON), "", true);
        Column origin = areMeals ? Column.RESTAURANT_LABEL : Column.FROM_LABEL;
        if (sheet.has(origin))
            place(
                    row -> sheet.cell(row, origin).text(),
                    areMeals
                            ? List.of(Column.RESTAURANT_LAT, Column.RESTAURANT_LON)
                            : List.of(Column.FROM_LAT, Column.FROM_LON),
                    areMeals ? "restaurant " : "from ",
                    false);
        return report();
    }

    /** In a list of vehicles or couriers, an address is where they start. */
    public void placeStarts() {
        if (!sheet.has(LABEL) || sheet.headings.get(streetColumn()).key().equals("label")) return;
        findHouseNumber(sheet);
        sheet.explain(streetColumn(), "the address where it starts");
        place(this::ownAddress, List.of(LAT, LON), "", true);
        report();
    }

    private Addresses report() {
        if (!faults.isEmpty())
            throw InputException.listing(
                    sheet.grid.origin() + ": " + (faults.size() == 1 ? "an address" : faults.size() + " addresses")
                            + " cannot be placed. Correct each, add its postcode or town, or give it lat and lon."
                            + (faults.size() > MAX_LISTED ? " These are the first " + MAX_LISTED + "." : ""),
                    faults.subList(0, Math.min(faults.size(), MAX_LISTED)));
        doubts.forEach((doubt, rows) -> source.warn(sheet.grid.origin() + ": " + (rows.size() == 1 ? "row " : "rows ")
                + rows.stream().limit(MAX_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
                + (rows.size() > MAX_NAMED ? " and " + (rows.size() - MAX_NAMED) + " more" : "")
                + ": placed by street and number alone. " + doubt + " To see where, use convert -o placed.csv."));
        return this;
    }

    private void place(Function<Row, String> addressOf, List<Column> axes, String prefix, boolean isOwn) {
        boolean inOneCell = isOwn && sheet.indexOf(LAT) < 0 && sheet.has(LAT);
        for (int at = 0; at < sheet.rows.size(); at++) {
            Row row = sheet.rows.get(at);
            if (!hasNoPosition(row, inOneCell ? List.of(Column.COORDINATES) : axes)) continue;
            String address = addressOf.apply(row);
            if (Content.isNothing(address)) continue;
            Geocoder.Match match = geocoder.locate(address);
            Place place = match.place().orElse(null);
            if (place == null) {
                if (!Sheet.isNamedTotal(row))
                    faults.add("row " + row.number() + ", \"" + address + "\": " + match.remark());
                continue;
            }
            if (!match.remark().isEmpty())
                doubts.computeIfAbsent(match.remark(), any -> new ArrayList<>()).add(row.number());
            if (isOwn) found.put(row.number(), place.label());
            String lat = Data.of(place.y()).text();
            String lon = Data.of(place.x()).text();
            sheet.rows.set(
                    at,
                    inOneCell
                            ? row.withTyped(sheet.indexOf(Column.COORDINATES), "POINT (" + lon + " " + lat + ")")
                            : row.withTyped(sheet.provide(axes.get(0), prefix + "lat"), lat)
                                    .withTyped(sheet.provide(axes.get(1), prefix + "lon"), lon));
        }
    }

    private boolean hasNoPosition(Row row, List<Column> columns) {
        return columns.stream().allMatch(column -> Content.isNothing(row.get(sheet.indexOf(column))));
    }

    private String ownAddress(Row row) {
        String street = row.get(streetColumn());
        if (Content.isNothing(street)) return "";
        String locality = Stream.of(POSTCODE, TOWN)
                .map(column -> text(row, column))
                .collect(Collectors.joining(" "))
                .strip();
        return (street + " " + text(row, HOUSE_NUMBER)).strip() + (locality.isEmpty() ? "" : ", " + locality);
    }

    /** A column that is called Label may stand beside the address. */
    private int streetColumn() {
        int label = sheet.indexOf(LABEL);
        return sheet.isMapped(label) || !sheet.headings.get(label).key().equals("label")
                ? label
                : IntStream.range(0, sheet.headings.size())
                        .filter(index -> LABEL.isSuggestedBy(sheet.headings.get(index)))
                        .findFirst()
                        .orElse(label);
    }

    private String text(Row row, Column column) {
        String text = sheet.cell(row, column).text();
        return Content.isNothing(text) ? "" : text;
    }
}
