package io.lastmile.formats.sheet.columns;

import io.lastmile.formats.grid.Row;
import io.lastmile.formats.sheet.cells.Content;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of one of a row's places. */
public enum Site {
    OWN(
            Column.LABEL,
            Column.HOUSE_NUMBER,
            Column.POSTCODE,
            Column.TOWN,
            Column.LAT,
            Column.LON,
            Column.COORDINATES,
            Column.X,
            Column.Y),
    FROM(
            Column.FROM_LABEL,
            Column.FROM_HOUSE_NUMBER,
            Column.FROM_POSTCODE,
            Column.FROM_TOWN,
            Column.FROM_LAT,
            Column.FROM_LON,
            Column.FROM_COORDINATES,
            Column.FROM_X,
            Column.FROM_Y),
    END(
            Column.END_LABEL,
            Column.END_HOUSE_NUMBER,
            Column.END_POSTCODE,
            Column.END_TOWN,
            Column.END_LAT,
            Column.END_LON,
            Column.END_COORDINATES,
            Column.END_X,
            Column.END_Y),
    RESTAURANT(
            Column.RESTAURANT_LABEL,
            Column.FROM_HOUSE_NUMBER,
            Column.FROM_POSTCODE,
            Column.FROM_TOWN,
            Column.RESTAURANT_LAT,
            Column.RESTAURANT_LON,
            Column.FROM_COORDINATES,
            Column.RESTAURANT_X,
            Column.RESTAURANT_Y);

    /** In the order of a site's columns. {@code COORDINATES} holds both latitude and longitude. */
    public enum Part {
        STREET,
        HOUSE_NUMBER,
        POSTCODE,
        TOWN,
        LAT,
        LON,
        COORDINATES,
        X,
        Y;

        boolean isPosition() {
            return compareTo(LAT) >= 0;
        }
    }

    private static final Pattern FIGURE = Pattern.compile("[^a-zA-Z]*\\d.*|(?i)(point|[nsew]).*\\d.*");
    private static final Pattern QUOTED_DIGITS = Pattern.compile("'\\d+");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<Part, Column> columns = new EnumMap<>(Part.class);

    Site(Column... columns) {
        for (Part part : Part.values()) this.columns.put(part, columns[this.columns.size()]);
    }

    public Column column(Part part) {
        return Objects.requireNonNull(columns.get(part));
    }

    public List<Column> columns() {
        return List.copyOf(columns.values());
    }

    /** The site of which this is the latitude or the longitude. */
    static Optional<Site> withAxis(Column column) {
        for (Site site : values()) {
            if (site.column(Part.LAT) == column || site.column(Part.LON) == column) return Optional.of(site);
        }
        return Optional.empty();
    }

    /** Whether a row has a figure among its coordinates. */
    public boolean hasPosition(Sheet sheet, Row row) {
        for (Part part : Part.values()) {
            if (part.isPosition()
                    && FIGURE.matcher(row.get(sheet.indexOf(column(part)))).matches()) return true;
        }
        return false;
    }

    /** The street with its house number, in the order of their columns. */
    public String street(Sheet sheet, Row row) {
        if (!sheet.has(column(Part.HOUSE_NUMBER)) && !sheet.has(column(Part.STREET))) return "";
        return joined(
                sheet,
                row,
                Stream.of(Part.STREET, Part.HOUSE_NUMBER)
                        .sorted(Comparator.comparingInt(part -> sheet.indexOf(column(part)))));
    }

    /** The whole address in one line, as a geocoder takes it; empty without a street. */
    public String address(Sheet sheet, Row row) {
        if (joined(sheet, row, Stream.of(Part.STREET)).isEmpty()) return "";
        return withLocality(joined(sheet, row, Stream.of(Part.STREET, Part.HOUSE_NUMBER)), sheet, row);
    }

    /** The address for people. Its postcode and town are part of it where they have placed it. */
    public String label(Sheet sheet, Row row) {
        boolean placed = Stream.of(Part.POSTCODE, Part.TOWN)
                .anyMatch(part -> sheet.reading(sheet.indexOf(column(part))).isPresent());
        return placed ? withLocality(street(sheet, row), sheet, row) : street(sheet, row);
    }

    private String withLocality(String street, Sheet sheet, Row row) {
        String locality = joined(sheet, row, Stream.of(Part.POSTCODE, Part.TOWN));
        return street.isEmpty() || locality.isEmpty() ? street + locality : street + ", " + locality;
    }

    private String joined(Sheet sheet, Row row, Stream<Part> parts) {
        return parts.map(part -> sheet.cell(row, column(part)).text())
                // Exports put an apostrophe before a postcode, to keep its leading zero.
                .map(text -> QUOTED_DIGITS.matcher(text).matches() ? text.substring(1) : text)
                .filter(text -> !Content.isNothing(text))
                .collect(Collectors.joining(" "));
    }
}
