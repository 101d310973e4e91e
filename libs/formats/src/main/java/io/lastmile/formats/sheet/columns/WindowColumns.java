package io.lastmile.formats.sheet.columns;

import static io.lastmile.formats.sheet.columns.Column.ACTION;
import static io.lastmile.formats.sheet.columns.Column.EARLIEST;
import static io.lastmile.formats.sheet.columns.Column.EARLIEST_2;
import static io.lastmile.formats.sheet.columns.Column.EARLIEST_3;
import static io.lastmile.formats.sheet.columns.Column.FROM_AT;
import static io.lastmile.formats.sheet.columns.Column.FROM_EARLIEST;
import static io.lastmile.formats.sheet.columns.Column.FROM_EARLIEST_2;
import static io.lastmile.formats.sheet.columns.Column.FROM_LABEL;
import static io.lastmile.formats.sheet.columns.Column.FROM_LAT;
import static io.lastmile.formats.sheet.columns.Column.FROM_LATEST;
import static io.lastmile.formats.sheet.columns.Column.FROM_LATEST_2;
import static io.lastmile.formats.sheet.columns.Column.FROM_WINDOW;
import static io.lastmile.formats.sheet.columns.Column.FROM_WINDOW_2;
import static io.lastmile.formats.sheet.columns.Column.FROM_X;
import static io.lastmile.formats.sheet.columns.Column.LATEST;
import static io.lastmile.formats.sheet.columns.Column.LATEST_2;
import static io.lastmile.formats.sheet.columns.Column.LATEST_3;
import static io.lastmile.formats.sheet.columns.Column.WINDOW;
import static io.lastmile.formats.sheet.columns.Column.WINDOW_2;
import static io.lastmile.formats.sheet.columns.Column.WINDOW_3;

import io.lastmile.formats.sheet.cells.Heading;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns of one time window: one for both ends, and one for each. */
public record WindowColumns(Column both, Column earliest, Column latest) {
    public static final List<WindowColumns> OWN = List.of(
            new WindowColumns(WINDOW, EARLIEST, LATEST),
            new WindowColumns(WINDOW_2, EARLIEST_2, LATEST_2),
            new WindowColumns(WINDOW_3, EARLIEST_3, LATEST_3));
    public static final List<WindowColumns> OF_PICKUP = List.of(
            new WindowColumns(FROM_WINDOW, FROM_EARLIEST, FROM_LATEST),
            new WindowColumns(FROM_WINDOW_2, FROM_EARLIEST_2, FROM_LATEST_2));

    private static final Pattern PICKUP = Heading.anyOf(Words.PICKUP);
    private static final Pattern READY = Heading.anyOf("ready|available");
    private static final List<Pattern> ORDINALS = Stream.of(
                    "1|1st|first|morning|am",
                    "2|2nd|second|afternoon|pm|alt|alternative|alternate",
                    "3|3rd|third|evening")
            .map(Heading::anyOf)
            .toList();

    public Stream<Column> columns() {
        return Stream.of(both, earliest, latest);
    }

    /** Finds all the windows of a list of stops. Those that a word or a number marks come first. */
    public static void find(Sheet sheet) {
        boolean hasPickups =
                Stream.of(FROM_AT, FROM_LABEL, FROM_LAT, FROM_X, ACTION).anyMatch(sheet::has);
        Optional<String> origin = Site.FROM.columns().stream()
                .map(sheet::indexOf)
                .filter(index -> index >= 0)
                .flatMap(index -> Stream.of("start ", "from ")
                        .filter(sheet.headings.get(index).words()::startsWith))
                .findFirst();
        for (int index = 0; index < sheet.headings.size(); index++) {
            if (!sheet.isFree(index)) continue;
            String words = sheet.headings.get(index).words().replaceAll("(?<=[a-z]{2})(?=\\d\\b)", " ");
            boolean byPrefix = origin.filter(words::startsWith).isPresent();
            boolean ofPickup = byPrefix || (hasPickups && PICKUP.matcher(words).find());
            if (ofPickup)
                words = byPrefix
                        ? words.substring(words.indexOf(' '))
                        : PICKUP.matcher(words).replaceAll("");
            int ordinal = repeat(sheet, index);
            for (int at = 0; at < ORDINALS.size(); at++) {
                Matcher marked = ORDINALS.get(at).matcher(words);
                if (!marked.find()) continue;
                words = marked.replaceAll("");
                ordinal = at;
            }
            List<WindowColumns> all = ofPickup ? OF_PICKUP : OWN;
            if ((ofPickup || ordinal >= 0) && ordinal < all.size())
                all.get(Math.max(0, ordinal)).offer(sheet, index, Heading.of(words), byPrefix);
        }
        OWN.get(0).columns().forEach(sheet::has);
    }

    /** Which of the columns with this very heading it is, from 0; -1 where there is no other. */
    private static int repeat(Sheet sheet, int index) {
        Heading heading = sheet.headings.get(index);
        return Collections.frequency(sheet.headings, heading) > 1
                ? Collections.frequency(sheet.headings.subList(0, index), heading)
                : -1;
    }

    /** {@code rest} is the heading without the words that chose this window. "Start time" then says no more than "time". */
    private void offer(Sheet sheet, int index, Heading rest, boolean opensByDefault) {
        Column column;
        if (sheet.fits(both, index)) {
            column = both;
            if (!rest.key().isEmpty() && !WINDOW.isSuggestedBy(rest)) return;
        } else if (EARLIEST.isSuggestedBy(rest) || rest.has(READY)) {
            column = earliest;
        } else if (LATEST.isSuggestedBy(rest)) {
            column = latest;
        } else if (opensByDefault && rest.key().equals("time")) {
            column = earliest;
        } else {
            return;
        }
        if (sheet.fits(column, index)) sheet.offer(column, index);
    }
}
