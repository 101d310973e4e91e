package io.lastmile.formats.sheet.cells;

import io.lastmile.formats.grid.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The two ends of a span of time in one cell, as text. An open end is empty. */
record Span(String from, String to) {
    private static final Pattern DASH = Pattern.compile("(?i) ?[-\u2013\u2014~] ?| (?:to|till?|until|and|bis) | ?/ ?");
    private static final Pattern LATEST =
            Pattern.compile("(?i)(?:by|before|until|till?|latest|no later than|not after|<=?) ?(.+)");
    private static final Pattern EARLIEST =
            Pattern.compile("(?i)(?:after|from|earliest|not before|>=?) ?(.+)|(.+?) ?(?:\\+|onwards?|or later)");
    private static final Pattern FIGURES = Pattern.compile("\\d{1,5}([.,]\\d{1,9})?(?: ?h)?");
    private static final Pattern MERIDIEM = Pattern.compile("(?i)([\\d:.]+) ?([ap])\\.?( ?m\\.?)?");
    private static final Pattern LIST = Pattern.compile(
            "(?i)\\s*(?:[;|&\\n/]|,? (?:or|and|und|oder) |, |,(?=\\d{1,2}[:-]))\\s*|(?<=[\\dm]) (?=\\d{1,2}(?::\\d\\d)? ?-)");
    private static final int MAX_LENGTH = 80;

    static Optional<Span> parse(String text) {
        if (text.length() > MAX_LENGTH
                || text.matches(Moment.DATE)
                || (text.contains("T") && Moment.parse(text).isPresent())) return Optional.empty();
        String range = text.replaceFirst("(?i)^(between|from) ", "");
        // Dates and zones have dashes too, so each dash is tried.
        for (Matcher dash = DASH.matcher(range); dash.find(); ) {
            Span span = new Span(range.substring(0, dash.start()), range.substring(dash.end()));
            boolean slash = dash.group().contains("/");
            if (isEnd(span.from)
                    && isEnd(span.to)
                    && !(span.from + span.to).isEmpty()
                    && (!slash || span.from.contains("T"))) return Optional.of(span);
        }
        Matcher latest = LATEST.matcher(text);
        if (latest.matches() && isEnd(latest.group(1))) return Optional.of(new Span("", latest.group(1)));
        Matcher earliest = EARLIEST.matcher(text);
        return Optional.of(earliest)
                .filter(Matcher::matches)
                .map(match -> Objects.requireNonNullElse(match.group(1), match.group(2)))
                .filter(Span::isEnd)
                .map(from -> new Span(from, ""));
    }

    /** The spans of a cell such as "9:00-12:00; 14:00-17:00", as text. A cell that holds no list is its own only part. */
    static List<String> split(String text) {
        if (text.length() > 8 * MAX_LENGTH || parse(text).isPresent()) return List.of(text);
        List<String> parts = Arrays.stream(LIST.split(text, -1))
                .filter(part -> !part.isEmpty())
                .toList();
        return parts.size() > 1 && parts.stream().allMatch(part -> parse(part).isPresent()) ? parts : List.of(text);
    }

    private static boolean isEnd(String text) {
        return text.isEmpty()
                || FIGURES.matcher(text).matches()
                || Moment.parse(text).isPresent();
    }

    /** Phone numbers and codes have dashes too, but are rarely round and rising. */
    boolean isPlausible() {
        double start = Numbers.parse(from);
        double end = Numbers.parse(to);
        if (Double.isNaN(start + end) || Math.max(start, end) <= 24) return true;
        return start < end && end <= 2400 && start % 5 == 0 && end % 5 == 0;
    }

    /** The same with 9, 9h and 9.30 written as 9:00 and 9:30, and with the PM of 1-4 PM at both ends. */
    Span asClockTimes() {
        boolean hours =
                Stream.of(from, to).allMatch(end -> !Double.isFinite(Numbers.parse(end)) || Numbers.parse(end) <= 24)
                        && !from.matches("0\\d{3}");
        Span span = hours ? new Span(clock(from), clock(to)) : this;
        Optional<Moment> start = Moment.parse(span.from).filter(Moment::mayBeAfternoon);
        Matcher meridiem = MERIDIEM.matcher(to);
        if (start.isEmpty() || !meridiem.matches()) return span;
        double end = Moment.parse(to).map(Moment::minutes).orElse(0.0);
        boolean afternoon = meridiem.group(2).equalsIgnoreCase("p");
        boolean sameHalf = start.get().minutes() % 720 <= end % 720;
        return new Span(span.from + (afternoon == sameHalf ? " PM" : " AM"), to);
    }

    private static String clock(String end) {
        return end.replaceFirst("^(\\d{1,2}) ?h?$", "$1:00").replaceFirst("^(\\d{1,2})[.,]([0-5]\\d) ?h?$", "$1:$2");
    }
}
