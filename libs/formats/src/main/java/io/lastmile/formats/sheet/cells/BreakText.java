package io.lastmile.formats.sheet.cells;

import io.lastmile.api.data.Data;
import io.lastmile.formats.text.Units;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A break as people write it: "12:00-13:30/30min", "30 min between 12 and 2", a span alone or a length alone.
 *
 * @param span when it may start; empty where that is not said
 * @param minutes NaN where the length is not said
 */
public record BreakText(String span, double minutes) {
    private static final Pattern LENGTH = Pattern.compile(
            "(?i)(?<![\\d:.,-])(?:\\d+(?:[.,]\\d+)? ?(?:hours?|hrs?|h) ?)?(?:\\d+(?:[.,]\\d+)? ?(?:minutes?|mins?|m|hours?|hrs?|h|s))(?![\\w-])|(?<=/)\\s*\\d{1,3}$");

    /** Several are separated by semicolons. */
    public static List<String> split(String text) {
        return Arrays.stream(text.split("[;|\\n]", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    public static Optional<BreakText> parse(String text) {
        if (Span.parse(text).isPresent()) return Optional.of(new BreakText(text, Double.NaN));
        for (Matcher length = LENGTH.matcher(text); length.find(); ) {
            String rest = (text.substring(0, length.start()) + " " + text.substring(length.end()))
                    .replaceAll("(?i)[/(),]|\\b(for|at|in)\\b", " ")
                    .strip();
            String span = Moment.parse(rest).isPresent() ? rest + "-" + rest : rest;
            Optional<Double> minutes = Units.minutes(length.group()).or(() -> Units.minutes(length.group() + "min"));
            if (minutes.isPresent() && (span.isEmpty() || Span.parse(span).isPresent()))
                return Optional.of(new BreakText(span, minutes.get()));
        }
        return Optional.empty();
    }

    /** Without a length, the break takes the whole span. Empty where an end that is needed is not given. */
    public static Optional<double[]> timed(double[] span, double minutes) {
        if (Double.isNaN(span[1]) || (Double.isNaN(span[0]) && Double.isNaN(minutes))) return Optional.empty();
        return Optional.of(
                Double.isNaN(minutes)
                        ? new double[] {span[0], span[0], span[1] - span[0]}
                        : new double[] {span[0], span[1], minutes});
    }

    /** A break that is {@link #timed}, on the side of midnight where it meets a shift. Empty where it is over by then. */
    public static Optional<double[]> inShift(double[] due, double[] shift) {
        double[] window =
                Clock.of(List.of(shift)).occurrences(Arrays.copyOf(due, 2)).get(0);
        return Optional.of(new double[] {window[0], window[1], due[2]}).filter(placed -> !(placed[1] < shift[0]));
    }

    /** From the first and last start and the length of each. */
    public static Data toData(List<double[]> breaks) {
        List<double[]> ordered = breaks.stream()
                .sorted(Comparator.comparingDouble(due -> due[1]))
                .toList();
        return Data.list(IntStream.range(0, ordered.size())
                .mapToObj(at -> Data.object()
                        .put("id", ordered.size() == 1 ? "break" : "break " + (at + 1))
                        .put("window", Data.numbers(ordered.get(at)[0], ordered.get(at)[1]))
                        .put("duration", ordered.get(at)[2])
                        .build())
                .toList());
    }
}
