package io.lastmile.report;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.Units;
import io.lastmile.api.Window;
import io.lastmile.api.timeline.Task;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * An instance's times as a clock shows them. Half an hour after the first midnight is "0:30 +1".
 *
 * @param isBrief whether times are to the minute
 */
record Clock(Units units, boolean isBrief) {
    static final String LEGEND = "A time with +1 is on the next day.";

    private static final long SECONDS_A_DAY = 86_400;
    private static final long LAST_DATED_DAY = 36_500;
    private static final DateTimeFormatter IN_WORDS = DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", Locale.ENGLISH);

    /** Such as "Monday 9 March 2026". */
    static String inWords(LocalDate date) {
        return IN_WORDS.format(date);
    }

    /** Counted from the first day's midnight. */
    double seconds(double time) {
        return units.time().to(UnitOfTime.SECONDS, units.startTime() + time);
    }

    private long rounded(double time) {
        return isBrief ? Math.round(60 * Math.rint(seconds(time) / 60)) : Math.round(seconds(time));
    }

    /** The number of midnights before this time. */
    long day(double time) {
        return Math.max(0, rounded(time) / SECONDS_A_DAY);
    }

    Optional<LocalDate> date(double time) {
        return units.date().filter(first -> day(time) <= LAST_DATED_DAY).map(first -> first.plusDays(day(time)));
    }

    /** Without its day. Empty where there is no such time. */
    String face(double time) {
        if (!Double.isFinite(time)) return "";
        long seconds = Math.abs(rounded(time) - day(time) * SECONDS_A_DAY);
        return String.format(Locale.ROOT, "%s%d:%02d", rounded(time) < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60)
                + (isBrief ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60));
    }

    /** With its day, unless that is the first. */
    String time(double time) {
        return face(time) + mark(time);
    }

    private String mark(double time) {
        return Double.isFinite(time) && day(time) > 0 ? " +" + day(time) : "";
    }

    String windows(Task task) {
        return task.windows().stream().map(this::window).collect(Collectors.joining("; "));
    }

    /** Such as "9:00-12:00", "by 12:00", "1:00-2:00 +1" or "23:00 to 1:00 +1". A limit is never rounded to the minute. */
    String window(Window window) {
        Clock exact = new Clock(units, false);
        String opens = exact.face(window.opens()).replaceFirst(":00$", "");
        String closes = exact.face(window.closes()).replaceFirst(":00$", "");
        String opensOn = exact.mark(window.opens());
        String closesOn = exact.mark(window.closes());
        if (opens.isEmpty()) return "by " + closes + closesOn;
        if (closes.isEmpty()) return "after " + opens + opensOn;
        return opens + (opensOn.equals(closesOn) ? "-" : opensOn + " to ") + closes + closesOn;
    }
}
