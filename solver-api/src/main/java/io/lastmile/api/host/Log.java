package io.lastmile.api.host;

import io.lastmile.api.data.Data;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What happened in a run. Any thread may warn; only the watchdog adds the rest. */
final class Log {
    private static final int MAX_WARNINGS = 20;
    private static final double HISTORY_STEP = 1.02;

    final List<Data> stages = new ArrayList<>();
    final List<Data> preludeStages = new ArrayList<>();
    final List<Stage.Conduct> conduct = new ArrayList<>();
    boolean cancelled;

    private final List<Progress> history = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    synchronized void warn(String message) {
        if (warnings.size() < MAX_WARNINGS) warnings.add(message);
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    void add(Stage stage) {
        stages.add(stage.record());
        conduct.add(stage.conduct());
    }

    void endPrelude(String purpose) {
        stages.forEach(stage ->
                preludeStages.add(stage.toBuilder().put("purpose", purpose).build()));
        stages.clear();
        conduct.clear();
    }

    /** Keeps about one point for each 2% that the time grows, and always the latest. */
    void add(Progress point) {
        if (!Double.isFinite(point.objective()) && !Double.isFinite(point.bound())) return;
        int size = history.size();
        if (size > 1 && point.seconds() < HISTORY_STEP * history.get(size - 2).seconds()) history.remove(size - 1);
        history.add(point);
    }

    List<Data> history() {
        return history.stream()
                .map(point -> Data.object()
                        .put("seconds", Math.round(point.seconds() * 1000) / 1000.0)
                        .put("objective", point.objective())
                        .put("bound", point.bound())
                        .build())
                .toList();
    }
}
