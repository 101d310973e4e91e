package io.lastmile.formats.text;

import io.lastmile.api.data.Data;
import io.lastmile.api.data.InputException;
import io.lastmile.api.data.Source;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Speeds and durations as people write them. */
public final class Units {
    public static final double KM_PER_MILE = 1.609344;

    private static final String AMOUNT = "(\\d{1,12}(?:[.,]\\d{1,20})?|[.,]\\d{1,20})";
    private static final Pattern SPEED = Pattern.compile(AMOUNT + " *(km/?h|kph|mph|mi/h|m/s|m/min|)");
    private static final Pattern PART = Pattern.compile("\\G *" + AMOUNT + " *([a-z]+)\\.?");
    private static final Pattern SPACE = Pattern.compile("\\h");
    private static final Pattern NAMED_TIME = Pattern.compile("(?:12 ?)?(noon|midday|midnight)");
    private static final Pattern CLOCK = Pattern.compile(
            "(\\d{1,2})(?:(?:[:h]|\\.(?=\\d\\d *[apu]))([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?)? *(?:([ap])\\.?(?: ?m\\.?)?|(uhr))?");

    private Units() {}

    /** A flag's speed in km/h, which is also the unit of a bare number. */
    public static double speed(Source source, String option, double fallback) {
        return source.option(option)
                .map(text -> {
                    Matcher match = SPEED.matcher(folded(text));
                    if (!match.matches() || amount(match.group(1)) == 0)
                        throw new InputException(
                                "--" + option + " " + text + " is not a speed. Write it like 25km/h or 15mph.");
                    return amount(match.group(1))
                            * switch (match.group(2)) {
                                case "mph", "mi/h" -> KM_PER_MILE;
                                case "m/s" -> 3.6;
                                case "m/min" -> 0.06;
                                default -> 1.0;
                            };
                })
                .orElse(fallback);
    }

    /** A flag's duration in minutes, which is also the unit of a bare number. */
    public static double duration(Source source, String option, double fallback) {
        return source.option(option)
                .map(text -> minutes(text)
                        .or(() -> minutes(text + "min"))
                        .orElseThrow(() -> new InputException(
                                "--" + option + " " + text + " is not a duration. Write it like 90s or 5min.")))
                .orElse(fallback);
    }

    /** A flag's plain number, or percentage, within a range. */
    public static double number(Source source, String option, double min, double max, double fallback) {
        return source.option(option)
                .map(text -> {
                    Matcher match = Pattern.compile(AMOUNT + " *(%?)").matcher(text.strip());
                    double value = match.matches()
                            ? amount(match.group(1)) / (match.group(2).isEmpty() ? 1 : 100)
                            : Double.NaN;
                    if (!(value >= min && value <= max))
                        throw new InputException("--" + option + " " + text + " is not allowed. Give a number from "
                                + Data.of(min) + " to " + Data.of(max) + ".");
                    return value;
                })
                .orElse(fallback);
    }

    /** A flag's rate, with or without a currency; 0 where the flag is not given. */
    public static double money(Source source, String option) {
        return source.option(option)
                .map(text -> {
                    Matcher match = Pattern.compile("\\p{Sc}? ?" + AMOUNT + " ?\\p{Sc}?(/h(r|our)?)?")
                            .matcher(folded(text));
                    if (!match.matches() || match.group(1).matches("[1-9]\\d{0,2},\\d{3}"))
                        throw new InputException(
                                "--" + option + " " + text + " is not a rate. Write it like 30 or 22.50.");
                    return amount(match.group(1));
                })
                .orElse(0.0);
    }

    /** Seconds in a unit of time; NaN for any other word. */
    public static double seconds(String unit) {
        return switch (unit) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "m", "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours" -> 3600;
            default -> Double.NaN;
        };
    }

    /** A duration with units, such as 90s or 1 h 5 min, in minutes. */
    public static Optional<Double> minutes(String text) {
        String rest = folded(text);
        Matcher part = PART.matcher(rest);
        double seconds = 0;
        int end = 0;
        while (part.find()) {
            seconds += amount(part.group(1)) * seconds(part.group(2));
            end = part.end();
        }
        return end > 0 && end == rest.length() && !Double.isNaN(seconds) ? Optional.of(seconds / 60) : Optional.empty();
    }

    /** A time of day, such as 9:00, 09:00:00 or 2:30 PM, in minutes after midnight. */
    public static Optional<Double> clock(String text) {
        String plain = folded(text);
        Matcher named = NAMED_TIME.matcher(plain);
        if (named.matches()) return Optional.of(named.group(1).equals("midnight") ? 1440.0 : 720.0);
        Matcher match = CLOCK.matcher(plain);
        if (!match.matches() || (match.group(2) == null && match.group(4) == null && match.group(5) == null))
            return Optional.empty();
        double hours = amount(match.group(1));
        if (match.group(4) != null) {
            if (hours < 1 || hours > 12) return Optional.empty();
            hours = hours % 12 + (match.group(4).equals("p") ? 12 : 0);
        }
        return Optional.of(60 * hours
                + (match.group(2) == null ? 0 : amount(match.group(2)))
                + (match.group(3) == null ? 0 : amount(match.group(3)) / 60));
    }

    /** A figure for a note, with at most two decimals. */
    public static String brief(double value) {
        return Data.of(Math.round(value * 100) / 100.0).text();
    }

    private static String folded(String text) {
        return SPACE.matcher(text).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }

    private static double amount(String digits) {
        return Double.parseDouble(digits.replace(',', '.'));
    }

    /** A proved gap, as a fraction. Errors start with {@code name}. */
    public static double gap(String name, String gap) {
        Matcher match =
                Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e-\\d+)?) *(%?)").matcher(gap.strip());
        if (match.matches()) {
            double value = Double.parseDouble(match.group(1));
            if (!match.group(2).isEmpty()) return value / 100;
            if (value < 1) return value;
        }
        throw new InputException(
                name + " " + gap + " is not allowed. Give a percentage (2%) or a fraction below 1 (0.02).");
    }
}
