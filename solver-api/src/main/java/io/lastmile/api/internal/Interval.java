package io.lastmile.api.internal;

import io.lastmile.api.Window;
import io.lastmile.api.data.Data;
import io.lastmile.api.data.Field;
import java.util.ArrayList;
import java.util.List;

/** A window or shift, written {@code [from, to]}. */
public record Interval(double from, double to) {
    /** Either end may be null: the start is then {@code defaultFrom}, and the end is open. */
    public static Interval read(Field field, double defaultFrom) {
        if (!field.isPresent()) return new Interval(defaultFrom, Double.POSITIVE_INFINITY);
        List<Field> ends = field.items();
        if (ends.size() != 2) throw field.error("found " + ends.size() + " entries. Give two: [from, to].");
        double from = ends.get(0).isPresent() ? ends.get(0).number() : defaultFrom;
        double to = ends.get(1).data().number() < 0
                ? ends.get(1).number()
                : ends.get(1).limit();
        if (to < from) throw field.error(field.data() + " ends before it starts. Give [from, to].");
        return new Interval(from, to);
    }

    /** An item's {@code window} or {@code windows}; none where its work may start at any time. */
    public static List<Window> windows(Field item) {
        Field several = item.get("windows");
        if (several.isPresent() && item.get("window").isPresent())
            throw several.error("cannot stand beside window. Put all the windows in windows.");
        if (several.isPresent() && several.items().isEmpty())
            throw several.error("empty. Give at least one window, or leave it out for any time.");
        List<Window> windows = new ArrayList<>();
        for (Field field : several.isPresent() ? several.items() : List.of(item.get("window"))) {
            if (several.isPresent() && field.data().kind() != Data.Kind.LIST)
                throw several.error("give a list of windows, as in [[60, 120], [240, 300]].");
            Interval window = read(field, Double.NEGATIVE_INFINITY);
            if (!windows.isEmpty()
                    && window.from < windows.get(windows.size() - 1).closes())
                throw field.error(field.data()
                        + " opens before the window ahead of it closes. Give the windows in order and apart.");
            if (Double.isFinite(window.from) || Double.isFinite(window.to))
                windows.add(Window.of(window.from, window.to));
        }
        return List.copyOf(windows);
    }
}
