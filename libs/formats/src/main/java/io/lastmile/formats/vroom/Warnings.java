package io.lastmile.formats.vroom;

import io.lastmile.api.data.Field;
import io.lastmile.api.data.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The warnings about a request. What holds for many jobs or vehicles is said once, at its first place. */
final class Warnings {
    private static final int MOST = 50;

    private record Kind(String name, List<String> known) {}

    private final Map<Kind, String> texts = new LinkedHashMap<>();
    private final Map<Kind, Integer> counts = new LinkedHashMap<>();

    void add(Field field, String message) {
        add(new Kind(message, List.of()), field, () -> message);
    }

    /** VROOM passes over the fields that it does not know, so one that is misspelt would go unnoticed. */
    void ofUnknownFields(Field item, List<String> known) {
        for (String name : item.names()) {
            if (!known.contains(name))
                add(
                        new Kind(name, known),
                        item.get(name),
                        () -> "unknown field, which has no effect. The nearest known one is \""
                                + Spelling.closest(name, known, 1).get(0) + "\".");
        }
    }

    private void add(Kind kind, Field field, Supplier<String> message) {
        if (counts.merge(kind, 1, Integer::sum) == 1 && texts.size() < MOST)
            texts.put(kind, String.valueOf(field.error(message.get()).getMessage()));
    }

    List<String> toList() {
        List<String> all = new ArrayList<>();
        texts.forEach((kind, text) -> {
            int count = counts.getOrDefault(kind, 1);
            all.add(count == 1 ? text : text + " This occurs " + count + " times.");
        });
        if (counts.size() > MOST) all.add("There are " + (counts.size() - MOST) + " more warnings about the request.");
        return all;
    }
}
