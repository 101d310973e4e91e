package io.lastmile.report;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.Units;
import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Breakdown;
import io.lastmile.api.timeline.Figures;
import io.lastmile.api.timeline.Metric;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows figures in the units of one timeline.
 *
 * @param isBrief whether times are to the minute and distances to two decimals, as on a page
 */
record UnitFormat(Units units, boolean isBrief) {
    UnitFormat(Units units) {
        this(units, false);
    }

    Clock clock() {
        return new Clock(units, isBrief);
    }

    /** Such as "1 h 5 min", since 1:05 looks like a time of day. Empty where there is no such time. */
    String duration(double time) {
        if (!Double.isFinite(time)) return "";
        long exact = Math.round(units.time().to(UnitOfTime.SECONDS, Math.abs(time)));
        long seconds = isBrief && exact >= 60 ? Math.round(60.0 * Math.round(exact / 60.0)) : exact;
        if (seconds == 0) return "0 min";
        return (time < 0 ? "-" : "")
                + Stream.of(seconds / 3600 + " h", seconds / 60 % 60 + " min", seconds % 60 + " s")
                        .filter(part -> !part.startsWith("0"))
                        .collect(Collectors.joining(" "));
    }

    /** Such as "driving 1 h 5 min". */
    String named(Metric metric, Figures figures) {
        return metric.label() + " " + figure(metric, figures);
    }

    String timeOfDay(double time) {
        return clock().time(time);
    }

    /** Empty where there is none. */
    String waitOf(Activity activity) {
        double wait = activity.start() - activity.arrive();
        return wait > 1e-9 ? duration(wait) : "";
    }

    /** As a spreadsheet reads it, such as 0:05:00. Empty where there is none. */
    String waitInDigits(Activity activity) {
        return waitOf(activity).isEmpty() ? "" : digits(activity.start() - activity.arrive());
    }

    /** Empty where it is in time. */
    String lateness(Activity activity) {
        return activity.lateness() > 0 ? duration(visibleLateness(activity)) : "";
    }

    /** Such as "5 min late". Empty where it is in time. */
    String late(Activity activity) {
        return activity.lateness() > 0 ? lateness(activity) + " late" : "";
    }

    String latenessInDigits(Activity activity) {
        return activity.lateness() > 0 ? digits(visibleLateness(activity)) : "";
    }

    /** What is late must not be rounded to 0. */
    private double visibleLateness(Activity activity) {
        return Math.max(activity.lateness(), UnitOfTime.SECONDS.to(units.time(), 1));
    }

    private String digits(double duration) {
        long seconds = Math.round(units.time().to(UnitOfTime.SECONDS, duration));
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    /** The dimensions side by side. */
    String load(double[] amounts) {
        return IntStream.range(0, amounts.length)
                .mapToObj(d -> withUnit(amounts[d], units.load(d)))
                .collect(Collectors.joining(" / "));
    }

    private static String withUnit(double amount, String unit) {
        return (Format.number(Math.abs(amount) < 1e-9 ? 0 : amount) + " " + Format.printable(unit)).strip();
    }

    String figure(Metric metric, double value) {
        return switch (metric.quantity()) {
            case NUMBER -> Format.number(shortened(value));
            case DURATION -> duration(value);
            case TIME_OF_DAY -> timeOfDay(value);
            case DISTANCE -> withUnit(shortened(value), units.distance());
            case SHARE -> Format.percent(value);
            case YES_OR_NO -> value != 0 ? "yes" : "no";
        };
    }

    private double shortened(double value) {
        return isBrief && Math.abs(value) >= 0.1 ? Math.rint(value * 100) / 100 : value;
    }

    /** Empty where the metric is not among the figures. */
    String figure(Metric metric, Figures figures) {
        return figures.metrics().contains(metric) ? figure(metric, figures.get(metric)) : "";
    }

    Table table(Breakdown breakdown) {
        Map<String, Figures> entries = breakdown.entries();
        List<Metric> metrics = entries.values().stream()
                .flatMap(figures -> figures.metrics().stream())
                .distinct()
                .toList();
        if (breakdown.isSideBySide()) {
            Table table = new Table(row(breakdown.title(), entries.keySet().stream()));
            metrics.forEach(metric -> table.add(row(
                    Format.capitalised(metric.label()),
                    entries.values().stream().map(figures -> figure(metric, figures)))));
            return table;
        }
        Table table =
                new Table(row(breakdown.title(), metrics.stream().map(metric -> Format.capitalised(metric.label()))));
        entries.forEach((name, figures) ->
                table.add(row(name, metrics.stream().map(metric -> figure(metric, figures)))));
        return table;
    }

    private static String[] row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
    }
}
