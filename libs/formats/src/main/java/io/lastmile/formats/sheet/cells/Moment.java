package io.lastmile.formats.sheet.cells;

import io.lastmile.formats.text.Units;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A time of day as it is written.
 *
 * @param date empty where there is none
 * @param mayBeAfternoon whether it is 1 to 12 o'clock with neither AM, PM nor a leading zero
 */
public record Moment(String date, double minutes, Optional<ZoneOffset> zone, boolean mayBeAfternoon) {
    public static final String DATE = "\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d{1,2}[./]\\d{1,2}[./]\\d{2,4}";
    private static final Pattern ANY_DATE = Pattern.compile(DATE);
    private static final Pattern DATED = Pattern.compile(
            "(" + DATE
                    + "),?[ T](.+?)(?: ?(Z|UTC|(?<=:\\d\\d:\\d\\d|\\.\\d{3}|T\\d\\d:\\d\\d| )[-+](?:0\\d|1[0-4])(?::?[0-5]\\d)?))?");
    private static final Pattern ZONED =
            Pattern.compile("()(\\d\\d:\\d\\d[:.\\d]*)(Z|\\+(?:0\\d|1[0-4])(?::?[0-5]\\d)?)");

    private static final Pattern HALF_DAY = Pattern.compile("([1-9]|1[0-2])[:h][\\d:.,]+");

    public static boolean hasDate(String text) {
        return ANY_DATE.matcher(text).find();
    }

    /** The moments that a cell names, by themselves or as the ends of spans. */
    public static List<Moment> allIn(String text) {
        return Span.split(text).stream()
                .flatMap(part -> Span.parse(part)
                        .map(span -> Stream.of(span.from(), span.to()))
                        .orElseGet(() -> Stream.of(part)))
                .flatMap(end -> parse(end).stream())
                .toList();
    }

    public static Optional<Moment> parse(String text) {
        Matcher whole = DATED.matcher(text);
        if (!whole.matches()) whole = ZONED.matcher(text);
        boolean more = whole.matches();
        String date = more ? whole.group(1) : "";
        String clock = more ? whole.group(2) : text;
        Optional<ZoneOffset> zone =
                Optional.ofNullable(more ? whole.group(3) : null).map(name -> ZoneOffset.of(name.replace("UTC", "Z")));
        return Units.clock(clock)
                .map(minutes ->
                        new Moment(date, minutes, zone, HALF_DAY.matcher(clock).matches()));
    }
}
