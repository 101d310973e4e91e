package io.lastmile.formats.sheet.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Says on which side of midnight a time of day lies, from the hours in which anyone works. Times are minutes after the
 * first midnight, and an end that is not given is NaN.
 */
public final class Clock {
    static final int DAY = 1440;
    public static final int NOON = 720;
    static final int EVENING = 16 * 60;

    /** Knows no shift, and moves no time. */
    static final Clock PLAIN = new Clock(0, Double.NEGATIVE_INFINITY, false);

    private final double start;
    private final double end;

    /** Whether some work has no set end, so that {@link #end} is a guess. */
    private final boolean isOpen;

    private Clock(double start, double end, boolean isOpen) {
        this.start = start;
        this.end = end;
        this.isOpen = isOpen;
    }

    public static Clock of(List<double[]> shifts) {
        if (shifts.stream().anyMatch(shift -> shift[1] - shift[0] > DAY)) return PLAIN;
        double end = shifts.stream().mapToDouble(Clock::endOf).max().orElse(DAY);
        // Where nobody works by day, a shift that starts in the small hours is part of the others' night.
        boolean byDay = shifts.stream().anyMatch(shift -> !(shift[0] >= NOON || shift[0] + DAY < end));
        double start = shifts.stream()
                .mapToDouble(shift -> shift[0])
                .filter(first -> byDay || first + DAY >= end)
                .min()
                .orElse(Double.NaN);
        return new Clock(
                start,
                shifts.stream()
                        .filter(shift -> shift[0] < start && shift[1] < DAY)
                        .mapToDouble(shift -> shift[1] + DAY)
                        .reduce(end, Math::max),
                shifts.stream().anyMatch(shift -> Double.isNaN(shift[1])));
    }

    /** Work that starts in the evening and has no set end is taken to last up to twelve hours. */
    private static double endOf(double[] shift) {
        if (!Double.isNaN(shift[1])) return shift[1];
        return shift[0] >= EVENING ? shift[0] + NOON : DAY;
    }

    /** Where work has no set end, a window such as 22:00-2:00 shows that it goes on past midnight. */
    Clock reaching(Stream<double[]> windows) {
        if (!isOpen) return this;
        double last = windows.filter(Clock::passesMidnight)
                .mapToDouble(window -> window[1])
                .filter(close -> close <= DAY + NOON)
                .reduce(end, Math::max);
        return new Clock(start, last, true);
    }

    private static boolean passesMidnight(double[] window) {
        return window[0] < DAY && window[1] > DAY && window[1] - window[0] < DAY;
    }

    boolean hasNight() {
        return end > DAY;
    }

    /** Where the start is not known, the day begins when the night has ended. */
    private double start() {
        return Double.isNaN(start) ? Math.nextUp(Math.max(0, end - DAY)) : start;
    }

    /** A time from which something may happen. One before work starts has passed, unless the night reaches it. */
    public double opening(double time) {
        return hasNight() && time < start() && time + DAY <= end ? time + DAY : time;
    }

    /** Whether a time of day lies after midnight, in work that began the day before. */
    public boolean isInNight(double time) {
        return time < DAY && opening(time) >= DAY;
    }

    /** A time by which something must happen. One in the morning before a night's work is the next morning. */
    public double deadline(double time) {
        return (hasNight() || (end == DAY && time == 0 && start > 0)) && time <= Math.min(start(), NOON)
                ? time + DAY
                : time;
    }

    /** A stretch of time that happens once, such as a shift. */
    public double[] once(double[] written) {
        double first = opening(written[0]);
        return new double[] {first, Double.isNaN(first) ? deadline(written[1]) : written[1] + first - written[0]};
    }

    /** A window comes back every day. These are the times that it meets the working hours, or else itself. */
    List<double[]> occurrences(double[] window) {
        if (Double.isNaN(window[0] + window[1]))
            return List.<double[]>of(new double[] {opening(window[0]), deadline(window[1])});
        if (window[0] >= DAY || window[1] - window[0] >= DAY) return List.of(window);
        List<double[]> met = new ArrayList<>();
        if (window[1] - DAY > start) met.add(new double[] {0, window[1] - DAY});
        boolean today = window[1] > start() && (isOpen || window[0] <= end);
        if (today) met.add(window);
        if (hasNight() && window[0] + DAY <= end && !(isOpen && today))
            met.add(new double[] {window[0] + DAY, window[1] + DAY});
        return met.isEmpty() ? List.of(window) : met;
    }

    /** Such as 9:05, or 0:30 of the next day. */
    public static String show(double minutes) {
        int whole = (int) minutes;
        boolean isNextDay = whole >= DAY && whole < 2 * DAY;
        return String.format(Locale.ROOT, "%d:%02d", whole / 60 - (isNextDay ? 24 : 0), whole % 60)
                + (isNextDay ? " of the next day" : "");
    }
}
