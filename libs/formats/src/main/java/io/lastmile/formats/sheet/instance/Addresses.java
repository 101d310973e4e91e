package io.lastmile.formats.sheet.instance;

import static io.lastmile.formats.sheet.columns.Column.LAT;

import io.lastmile.api.Place;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Geocoder;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import io.lastmile.formats.sheet.columns.Column;
import io.lastmile.formats.sheet.columns.Sheet;
import io.lastmile.formats.sheet.columns.Site;
import io.lastmile.formats.sheet.columns.Site.Part;
import io.lastmile.formats.sheet.rows.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

    /** Places the addresses of these sites. Fails with all the rows that cannot be placed. */
    public Addresses place(Site... sites) {
        if (sheet.has(Column.X) && !sheet.has(LAT)) return this;
        for (Site site : sites) {
            if (sheet.has(site.column(Part.STREET))) placeRows(site);
        }
        return report();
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

    private void placeRows(Site site) {
        Column lat = site.column(Part.LAT);
        Column lon = site.column(Part.LON);
        int both = sheet.indexOf(lat) < 0 ? sheet.indexOf(site.column(Part.COORDINATES)) : -1;
        String prefix = site == Site.OWN ? "" : site.name().toLowerCase(Locale.ROOT) + " ";
        for (int at = 0; at < sheet.rows.size(); at++) {
            Row row = sheet.rows.get(at);
            if (!IntStream.of(sheet.indexOf(lat), sheet.indexOf(lon), both)
                    .allMatch(index -> Content.isNothing(row.get(index)))) continue;
            String address = site.address(sheet, row);
            if (address.isEmpty() || Totals.isNamedAs(address)) continue;
            Geocoder.Match match = geocoder.locate(address);
            Place place = match.place().orElse(null);
            if (place == null) {
                faults.add("row " + row.number() + ", \"" + address + "\": " + match.remark());
                continue;
            }
            if (!match.remark().isEmpty())
                doubts.computeIfAbsent(match.remark(), any -> new ArrayList<>()).add(row.number());
            if (site == Site.OWN) found.put(row.number(), place.label());
            String north = Data.of(place.y()).text();
            String east = Data.of(place.x()).text();
            sheet.rows.set(
                    at,
                    both >= 0
                            ? row.withTyped(both, "POINT (" + east + " " + north + ")")
                            : row.withTyped(sheet.provide(lat, prefix + "lat"), north)
                                    .withTyped(sheet.provide(lon, prefix + "lon"), east));
        }
    }
}
