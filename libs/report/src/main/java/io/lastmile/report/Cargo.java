package io.lastmile.report;

import io.lastmile.api.timeline.Activity;
import io.lastmile.api.timeline.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What comes off and what goes on where one of several trips starts. */
record Cargo(UnitFormat format, Activity activity) {
    /** Such as "12 kg from a, b". Empty except at a reload. */
    String off() {
        return activity.kind() == Activity.Kind.RELOAD ? list(activity.unloaded(), Task::pickup, "from") : "";
    }

    /** Such as "300 kg for c, d". Empty where no such trip starts. */
    String on() {
        return activity.kind() == Activity.Kind.RELOAD || !activity.loaded().isEmpty()
                ? list(activity.loaded(), Task::load, "for")
                : "";
    }

    /** Such as "unload nothing; load 300 kg for c, d". */
    String both() {
        return Stream.of(off().isEmpty() ? "" : "unload " + off(), on().isEmpty() ? "" : "load " + on())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    private String list(List<Task> tasks, Function<Task, double[]> amounts, String preposition) {
        if (tasks.isEmpty()) return "nothing";
        List<double[]> loads = tasks.stream().map(amounts).toList();
        double[] total = IntStream.range(
                        0, loads.stream().mapToInt(load -> load.length).max().orElse(0))
                .mapToDouble(d -> loads.stream()
                        .mapToDouble(load -> d < load.length ? load[d] : 0)
                        .sum())
                .toArray();
        return (Arrays.stream(total).anyMatch(amount -> amount > 0) ? format.load(total) : "the goods") + " "
                + preposition + " " + tasks.stream().map(Task::id).collect(Collectors.joining(", "));
    }
}
