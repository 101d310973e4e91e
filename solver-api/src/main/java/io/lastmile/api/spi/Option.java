package io.lastmile.api.spi;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A typed solver option with its default and range. */
public final class Option<T> {
    private static final Pattern DURATION = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *(ms|s|m|min|h|)");
    private static final double CENTURY_NANOS = 3e18;

    private final String name;
    private final String description;
    private final T defaultValue;
    private final String range;
    private final Function<String, Optional<T>> parser;

    private Option(
            String name, String description, T defaultValue, String range, Function<String, Optional<T>> parser) {
        this.name = name;
        this.description = description;
        this.defaultValue = defaultValue;
        this.range = range;
        this.parser = parser;
    }

    public static Option<Boolean> flag(String name, boolean defaultValue, String description) {
        return new Option<>(name, description, defaultValue, "true or false", text -> switch (text) {
            case "true", "on" -> Optional.of(true);
            case "false", "off" -> Optional.of(false);
            default -> Optional.empty();
        });
    }

    public static Option<Integer> integer(String name, int defaultValue, int min, int max, String description) {
        return new Option<>(
                name,
                description,
                defaultValue,
                "a whole number from " + min + " to " + max,
                text -> decimal(text)
                        .filter(value -> value >= min && value <= max && value == Math.rint(value))
                        .map(Double::intValue));
    }

    public static Option<Double> number(String name, double defaultValue, double min, double max, String description) {
        String range = "a number from " + Data.of(min) + " to " + Data.of(max);
        return new Option<>(
                name, description, defaultValue, range, text -> decimal(text).filter(v -> v >= min && v <= max));
    }

    /** One of the choices, of which the first is the default. */
    public static Option<String> choice(String name, List<String> choices, String description) {
        List<String> copy = List.copyOf(choices);
        return new Option<>(
                name,
                description,
                copy.get(0),
                String.join(" or ", copy),
                text -> Optional.of(text).filter(copy::contains));
    }

    /** A positive time such as {@code 500ms}, {@code 2s}, {@code 5min} or {@code 1h}; bare numbers are seconds. */
    public static Option<Duration> duration(String name, Duration defaultValue, String description) {
        return new Option<>(
                name, description, defaultValue, "a time above 0 such as 500ms, 30s, 5min or 1h", Option::time);
    }

    private static Optional<Double> decimal(String text) {
        try {
            return Optional.of(new BigDecimal(text).doubleValue());
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static Optional<Duration> time(String text) {
        Matcher match = DURATION.matcher(text);
        if (!match.matches()) return Optional.empty();
        double unit =
                switch (match.group(2)) {
                    case "ms" -> 1e6;
                    case "m", "min" -> 60e9;
                    case "h" -> 3600e9;
                    default -> 1e9;
                };
        long nanos = (long) Math.min(Double.parseDouble(match.group(1)) * unit, CENTURY_NANOS);
        return nanos > 0 ? Optional.of(Duration.ofNanos(nanos)) : Optional.empty();
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public T defaultValue() {
        return defaultValue;
    }

    /** The allowed values, in words. */
    public String range() {
        return range;
    }

    /** The value of a text, or an {@link InputException} that gives the range. */
    public T parse(String text) {
        return parser.apply(text.strip())
                .orElseThrow(() -> new InputException(name + "=" + text + " is not allowed. Give " + range + "."));
    }
}
