package io.lastmile.report;

import io.lastmile.api.data.Data;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Shows the times of one result, which are in its own unit and count from its {@code startTime}. */
record Clock(String unit, double startTime) {
    private static final Set<String> TIMES_OF_DAY = Set.of(
            "arrive", "start", "leave", "end", "driverBack", "on", "off", "placed", "ready", "pickup", "dropoff");

    Clock(Data metrics) {
        this(
                metrics.get("timeUnit").text(),
                metrics.get("startTime").isNull() ? 0 : metrics.get("startTime").number());
    }

    String of(Data owner, String field) {
        double time = owner.get(field).number();
        return TIMES_OF_DAY.contains(field) ? at(time) : Figures.clock(time, unit);
    }

    String at(double time) {
        return Figures.clock(startTime + time, unit);
    }

    /** A pair of times of which either may be null, such as 9:00-12:00 or "by 12:00". */
    String window(Data pair) {
        List<String> ends = pair.items().stream()
                .map(end -> at(end.number()).replaceFirst(":00$", ""))
                .toList();
        if (ends.size() < 2 || ends.stream().allMatch(String::isEmpty)) return "";
        if (ends.get(0).isEmpty()) return "by " + ends.get(1);
        return ends.get(1).isEmpty() ? "after " + ends.get(0) : ends.get(0) + "-" + ends.get(1);
    }

    /** Empty where it is zero. */
    String span(double duration) {
        return duration > 1e-9 ? Figures.clock(duration, unit) : "";
    }

    double secondOfDay(double time) {
        return Math.rint(10 * (startTime + time) * Figures.secondsIn(unit)) / 10;
    }

    /** The duration as the sum of its parts. */
    String breakdown(Data metrics, String... parts) {
        return "Duration " + of(metrics, "duration") + " = "
                + Arrays.stream(parts)
                        .map(part -> part + " " + of(metrics, part))
                        .collect(Collectors.joining(" + "));
    }

    /** The time after a label; empty where it is zero or missing. */
    String unlessZero(String label, Data owner, String field) {
        return owner.get(field).number() > 1e-9 ? label + of(owner, field) : "";
    }
}
