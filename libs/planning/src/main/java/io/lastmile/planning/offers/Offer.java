package io.lastmile.planning.offers;

import io.lastmile.api.UnitOfTime;
import io.lastmile.api.data.Data;
import io.lastmile.api.timeline.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words the entries of a result's {@code offers}. */
final class Offer {
    private static final int MOST_NAMED = 5;

    private Offer() {}

    static Data late(Trial trial, Allowance allowance) {
        List<String> stops = trial.late().stream()
                .flatMap(activity -> activity.task().stream())
                .map(Task::id)
                .distinct()
                .toList();
        int routes = (int) trial.late().stream()
                .filter(activity -> activity.task().isEmpty())
                .count();
        List<String> parts = new ArrayList<>();
        if (!stops.isEmpty()) parts.add(count(stops.size(), "stop") + " late (" + names(stops) + ")");
        if (routes > 0)
            parts.add(
                    count(routes, "route") + (routes == 1 ? " ending after its shift" : " ending after their shifts"));
        String summary = "has " + String.join(" and ", parts) + ", by " + (stops.size() + routes > 1 ? "at most " : "")
                + duration(trial.maxLateness(), trial.timeline().units().time());
        return offer("late", "--late ", allowance.text(), summary)
                .put("lateStops", Data.texts(stops))
                .put("lateRoutes", routes)
                .put("maxLateness", trial.maxLateness())
                .build();
    }

    static Data partial(Trial trial, double skipCost, int allStops) {
        List<String> skipped = trial.timeline().skipped().stream()
                .map(skip -> skip.task().id())
                .toList();
        String summary =
                "leaves out " + skipped.size() + " of " + count(allStops, "stop") + " (" + names(skipped) + ")";
        return offer("partial", "--set skipCost=", Data.of(skipCost).text(), summary)
                .put("skipped", Data.texts(skipped))
                .build();
    }

    private static Data.Builder offer(String kind, String flag, String value, String summary) {
        return Data.object()
                .put("kind", kind)
                .put("flag", flag + value)
                .put("value", value)
                .put("summary", "The best " + kind + " plan found " + summary + ".")
                .put("message", "The best " + kind + " plan found " + summary + ". To get it: " + flag + value);
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static String names(List<String> ids) {
        return ids.stream().limit(MOST_NAMED).map(id -> '"' + id + '"').collect(Collectors.joining(", "))
                + (ids.size() > MOST_NAMED ? " and " + (ids.size() - MOST_NAMED) + " more" : "");
    }

    private static String duration(double time, UnitOfTime unit) {
        long seconds = Math.max(1, Math.round(unit.to(UnitOfTime.SECONDS, time)));
        return Stream.of(seconds / 3600 + " h", seconds / 60 % 60 + " min", seconds % 60 + " s")
                .filter(part -> !part.startsWith("0"))
                .collect(Collectors.joining(" "));
    }
}
