package io.lastmile.formats.sheet.cells;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Two coordinates in one cell. */
public final class Position {
    private static final Pattern PAIR = Pattern.compile(
            "(?i)(point ?)?[(\\[]?([-+\u2212]?\\d{1,3}[.,]\\d++ ?\u00B0? ?[nsew]?)(?: ?[,;/|] ?| )([-+\u2212]?\\d{1,3}[.,]\\d++ ?\u00B0? ?[nsew]?)[)\\]]?");

    private Position() {}

    /** The latitude and then the longitude. Well-known text has them the other way round. */
    static Optional<List<String>> parts(String text) {
        Matcher pair = PAIR.matcher(text);
        if (!pair.matches()) return Optional.empty();
        return Optional.of(
                pair.group(1) == null ? List.of(pair.group(2), pair.group(3)) : List.of(pair.group(3), pair.group(2)));
    }

    /** One coordinate of a cell. A heading such as "lon, lat" gives their order. */
    public static Cell part(Cell both, boolean latitude) {
        if (both.isEmpty()) return both;
        List<String> parts = parts(both.text())
                .orElseThrow(
                        () -> both.error("\"" + both.text() + "\" is not a position. Write it like 52.52, 13.40."));
        boolean swapped = both.heading().words().matches(".*\\b(lon|lng).*lat.*")
                && !both.text().matches("(?i)point.*");
        return both.with(parts.get(latitude == swapped ? 1 : 0));
    }
}
