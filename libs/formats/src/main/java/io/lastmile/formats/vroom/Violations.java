package io.lastmile.formats.vroom;

import io.lastmile.api.data.Data;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rules that a step, a route or a whole answer breaks: each cause once, with the sum of its seconds. */
final class Violations {
    enum Cause {
        LEAD_TIME,
        DELAY,
        LOAD,
        MAX_TASKS,
        SKILLS,
        PRECEDENCE,
        MISSING_BREAK,
        MAX_TRAVEL_TIME,
        MAX_LOAD,
        MAX_DISTANCE
    }

    private final Map<Cause, Double> seconds = new EnumMap<>(Cause.class);

    Violations add(Cause cause, boolean applies) {
        if (applies) seconds.putIfAbsent(cause, 0.0);
        return this;
    }

    /** An answer has whole seconds, so less than half of one is none. */
    Violations add(Cause cause, double duration) {
        if (Math.rint(duration) > 0) seconds.merge(cause, Math.rint(duration), Double::sum);
        return this;
    }

    Violations addAll(Violations others) {
        others.seconds.forEach((cause, duration) -> seconds.merge(cause, duration, Double::sum));
        return this;
    }

    List<Data> toData() {
        return seconds.entrySet().stream()
                .map(entry -> {
                    Data.Builder fields =
                            Data.object().put("cause", entry.getKey().name().toLowerCase(Locale.ROOT));
                    return (entry.getValue() > 0 ? fields.put("duration", entry.getValue()) : fields).build();
                })
                .toList();
    }
}
